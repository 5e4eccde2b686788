package org.heschl.format.freesurfer;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.heschl.anatomy.Transform;
import org.heschl.format.Limits;
import org.heschl.format.Text;
import org.heschl.recording.Numbers;

/** A linear transform in the text of MINC, as {@code mri/transforms/talairach.xfm} is. */
public final class Xfm {
  private static final Pattern MATRIX = Pattern.compile("(?m)^\\s*Linear_Transform\\s*=([^;]*);");

  private Xfm() {}

  /** Reads it. FreeSurfer's leads from the scanner's coordinates to MNI305. */
  public static Transform read(Path file) {
    Matcher found = MATRIX.matcher(Text.read(file, Limits.HEADER_BYTES, encoding -> {}));
    double[] matrix =
        found.find()
            ? Pattern.compile("\\s+")
                .splitAsStream(found.group(1).strip())
                .limit(13)
                .mapToDouble(Text::number)
                .toArray()
            : new double[0];
    if (matrix.length != 12 || found.find() || !Transform.affine(matrix).isInvertible()) {
      throw FreeSurfer.unsound(
          file, "transform", "it does not hold one Linear_Transform of 12 numbers");
    }
    return Transform.affine(matrix);
  }

  /** The text of a file of this transform. */
  public static String text(Transform transform) {
    StringBuilder text =
        new StringBuilder("MNI Transform File\n\nTransform_Type = Linear;\nLinear_Transform =");
    for (int i = 0; i < 12; i++) {
      text.append(i % 4 == 0 ? '\n' : ' ').append(Numbers.format(transform.matrix()[i]));
    }
    return text.append(";\n").toString();
  }
}
