package org.heschl.analysis.intersubject;

/**
 * Internal. Granger links within one brain, task against rest. Each array is indexed by {@code
 * source * channels + target}, and is NaN where nothing could be fitted.
 *
 * @param gTask with {@code gRest}: the mean g over windows
 * @param t Welch's, of those two
 * @param excessTask with {@code excessRest}: the mean of g less the g of a displaced source
 */
public record WithinLinks(
    double[] gTask,
    double[] gRest,
    double[] t,
    double[] pPublished,
    double[] excessTask,
    double[] excessRest,
    double[] pCalibrated) {}
