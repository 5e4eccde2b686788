package org.heschl.kernel.linalg;

final class ScalarBandScan implements BandScan {
  @Override
  public void addMoments(float[] running, int from, int stride, int samples, float[] moments) {
    int bands = moments.length / 2;
    for (int band = 0; band < bands; band++) {
      int length = 1 + band % LENGTHS;
      float sum = 0;
      float squares = 0;
      for (int i = 0, at = from + band / LENGTHS; i < samples; i++, at += stride) {
        float value = running[at + length] - running[at];
        sum += value;
        squares += value * value;
      }
      moments[band] += sum;
      moments[bands + band] += squares;
    }
  }

  @Override
  public void scan(
      float[] a, float[] b, float[] offsets, float[] limits, float[] table, float[] best) {
    for (int labelling = 0; labelling < best.length; labelling++) {
      float largest = 0;
      for (int low = 0, end = 1; low < limits.length; low = end++) {
        int at = low * best.length + labelling;
        float sum = a[at] + b[at] + offsets[low];
        if (Math.abs(sum) > limits[low]) {
          float sign = Math.signum(sum);
          for (at += best.length;
              end < limits.length && sign * (a[at] + b[at] + offsets[end]) > limits[end];
              at += best.length, end++) {
            sum += a[at] + b[at] + offsets[end];
          }
          float r2 =
              end - low <= LENGTHS
                  ? sum * sum * table[low * LENGTHS + end - low - 1]
                  : Float.POSITIVE_INFINITY;
          largest = r2 > largest ? r2 : largest;
        }
      }
      best[labelling] = largest;
    }
  }
}
