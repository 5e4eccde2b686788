package org.heschl.format.gifti;

import java.util.Map;

/**
 * One data array of a GIFTI file.
 *
 * @param intent what it holds, such as "NIFTI_INTENT_POINTSET"
 * @param values in C order (the last index runs fastest), whatever the file's order and type
 * @param metadata its own entries, such as "Name"
 * @param labels the file's names for the values of label arrays
 */
public record GiftiArray(
    String intent,
    int[] shape,
    double[] values,
    Map<String, String> metadata,
    Map<Integer, String> labels) {}
