package org.heschl.analysis.locate;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.anatomy.Transform;
import org.heschl.anatomy.Volume;
import org.heschl.recording.NumericArray;

/**
 * Internal. A volume to draw slices of: upright, cut to the brain, and in 64 shades.
 *
 * @param shape its voxels to the right, to the front and upward; the first runs fastest
 * @param cornerMm the place of the first
 * @param isAtlas whether the shades stand for labels, there being no MRI
 */
public record Slab(int[] shape, double[] cornerMm, double stepMm, byte[] values, boolean isAtlas) {
  private static final int SHADES = 63;
  private static final double MARGIN_MM = 6;

  /** The voxels of all participants together, which keeps a page under some 15 MB. */
  private static final double MOST_VOXELS = 9e6;

  /** Of an MRI, or of the labels themselves, round all that has a label. */
  static Slab of(Volume labels, Optional<Volume> scan) {
    Volume source = scan.orElse(labels);
    double[][] box = bounds(labels);
    double step =
        Math.max(1, Math.rint(10 * DoubleStream.of(source.stepsMm()).min().orElseThrow()) / 10);
    int[] shape =
        IntStream.range(0, 3)
            .map(a -> (int) Math.min(300, (box[1][a] - box[0][a]) / step) + 1)
            .toArray();
    double[] m =
        Transform.affine(
                new double[] {step, 0, 0, box[0][0], 0, step, 0, box[0][1], 0, 0, step, box[0][2]})
            .then(source.toMm().inverse())
            .matrix();
    float white = white(source);
    byte[] values = new byte[shape[0] * shape[1] * shape[2]];
    for (int row = 0; row < shape[1] * shape[2]; row++) {
      int j = row % shape[1];
      int k = row / shape[1];
      double[] start = {
        m[1] * j + m[2] * k + m[3], m[5] * j + m[6] * k + m[7], m[9] * j + m[10] * k + m[11]
      };
      sample(
          source, start, m, scan.isEmpty() ? Float.NaN : white, values, row * shape[0], shape[0]);
    }
    return new Slab(shape, box[0], step, values, scan.isEmpty());
  }

  /**
   * One row. Without a level of white the values are labels, of which neighbours get unlike shades.
   */
  private static void sample(
      Volume source, double[] start, double[] m, float white, byte[] into, int at, int count) {
    for (int i = 0; i < count; i++) {
      float value =
          source.at(
              (int) Math.rint(start[0] + m[0] * i),
              (int) Math.rint(start[1] + m[4] * i),
              (int) Math.rint(start[2] + m[8] * i));
      if (value > 0) {
        into[at + i] =
            (byte)
                (Float.isNaN(white)
                    ? 20 + (int) value % 41 * 17 % 41
                    : Math.min(SHADES, Math.round(SHADES * value / white)));
      }
    }
  }

  /** A little above nearly all of the voxels that are not empty. */
  private static float white(Volume scan) {
    float[] values = scan.values();
    double[] some =
        IntStream.iterate(0, v -> v < values.length, v -> v + 101)
            .mapToDouble(v -> values[v])
            .filter(value -> value > 0)
            .sorted()
            .toArray();
    return some.length == 0 ? 1 : (float) (1.1 * some[(int) (0.98 * some.length)]);
  }

  /** The lowest and the highest corner. */
  private static double[][] bounds(Volume labels) {
    DoubleSummaryStatistics[] axes =
        Stream.generate(DoubleSummaryStatistics::new)
            .limit(3)
            .toArray(DoubleSummaryStatistics[]::new);
    int[] shape = labels.shape();
    for (int k = 0; k < shape[2]; k += 3) {
      for (int j = 0; j < shape[1]; j += 3) {
        for (int i = 0; i < shape[0]; i += 3) {
          if (labels.at(i, j, k) != 0) {
            double[] mm = labels.toMm().movePoints(i, j, k);
            IntStream.range(0, 3).forEach(axis -> axes[axis].accept(mm[axis]));
          }
        }
      }
    }
    return new double[][] {
      Stream.of(axes)
          .mapToDouble(axis -> axis.getCount() == 0 ? 0 : Math.floor(axis.getMin() - MARGIN_MM))
          .toArray(),
      Stream.of(axes)
          .mapToDouble(axis -> axis.getCount() == 0 ? 0 : axis.getMax() + MARGIN_MM)
          .toArray()
    };
  }

  /** As an array, thinned so that so many fit a page. */
  NumericArray array(int volumes) {
    int stride = (int) Math.ceil(Math.cbrt((double) values.length * volumes / MOST_VOXELS));
    int[] kept = IntStream.of(shape).map(length -> (length + stride - 1) / stride).toArray();
    float[] shades = new float[kept[0] * kept[1] * kept[2]];
    for (int row = 0, to = 0; row < kept[1] * kept[2]; row++) {
      int from = stride * shape[0] * (row % kept[1] + shape[1] * (row / kept[1]));
      for (int i = 0; i < kept[0]; i++) {
        shades[to++] = values[from + stride * i];
      }
    }
    return NumericArray.of(shades, kept[2], kept[1], kept[0])
        .withAxes("z", "y", "x")
        .with("unit", isAtlas ? "a shade for each label" : "brightness, from 0 to 63")
        .with("is_atlas", isAtlas ? 1 : 0)
        .with("corner_mm", cornerMm)
        .with("step_mm", stepMm * stride);
  }
}
