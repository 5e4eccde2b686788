package org.heschl.kernel;

final class ScalarBandScan implements BandScan {
  @Override
  public void tabulate(float[] running, int stride, int samples, int feature, float[] into) {
    for (int j = 0; j < LENGTHS; j++) {
      float sum = 0;
      float squares = 0;
      for (int i = 0, at = feature; i < samples; i++, at += stride) {
        float band = running[at + 1 + j] - running[at];
        sum += band;
        squares += band * band;
      }
      into[feature * LENGTHS + j] = 1 / (squares - sum * sum / samples);
    }
  }

  @Override
  public void scan(float[] covariances, float[] limits, float[] table, float[] best) {
    for (int labelling = 0; labelling < best.length; labelling++) {
      float largest = 0;
      for (int low = 0, end = 1; low < limits.length; low = end++) {
        float sum = covariances[low * best.length + labelling];
        if (Math.abs(sum) > limits[low]) {
          float sign = Math.signum(sum);
          while (end < limits.length
              && sign * covariances[end * best.length + labelling] > limits[end]) {
            sum += covariances[end++ * best.length + labelling];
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
