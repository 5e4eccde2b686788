package org.heschl.kernel.fft;

import static org.heschl.kernel.fft.LaneFft.LANES;

/** {@link Butterflies} one lane at a time. */
final class ScalarButterflies implements Butterflies {
  @Override
  public void radix2(float[] data, int re, int im, int step, float[] twiddles, int w) {
    for (int lane = 0; lane < LANES; lane++) {
      int r = re + lane;
      int i = im + lane;
      float x0R = data[r];
      float x0I = data[i];
      float inR = data[r + step];
      float inI = data[i + step];
      float cos = twiddles[w];
      float sin = twiddles[w + 1];
      float x1R = inR * cos - inI * sin;
      float x1I = inR * sin + inI * cos;
      data[r] = x0R + x1R;
      data[i] = x0I + x1I;
      data[r + step] = x0R - x1R;
      data[i + step] = x0I - x1I;
    }
  }

  @Override
  public void radix3(float[] data, int re, int im, int step, float[] twiddles, int w) {
    for (int lane = 0; lane < LANES; lane++) {
      int r = re + lane;
      int i = im + lane;
      float x0R = data[r];
      float x0I = data[i];
      float inR = data[r + step];
      float inI = data[i + step];
      float cos = twiddles[w];
      float sin = twiddles[w + 1];
      float x1R = inR * cos - inI * sin;
      float x1I = inR * sin + inI * cos;
      inR = data[r + 2 * step];
      inI = data[i + 2 * step];
      cos = twiddles[w + 2];
      sin = twiddles[w + 3];
      float x2R = inR * cos - inI * sin;
      float x2I = inR * sin + inI * cos;
      float sumR = x1R + x2R;
      float sumI = x1I + x2I;
      float evenR = x0R - sumR * HALF;
      float evenI = x0I - sumI * HALF;
      float oddR = (x1R - x2R) * SIN_60;
      float oddI = (x1I - x2I) * SIN_60;
      data[r] = x0R + sumR;
      data[i] = x0I + sumI;
      data[r + step] = evenR + oddI;
      data[i + step] = evenI - oddR;
      data[r + 2 * step] = evenR - oddI;
      data[i + 2 * step] = evenI + oddR;
    }
  }

  @Override
  public void radix4(float[] data, int re, int im, int step, float[] twiddles, int w) {
    for (int lane = 0; lane < LANES; lane++) {
      int r = re + lane;
      int i = im + lane;
      float x0R = data[r];
      float x0I = data[i];
      float inR = data[r + step];
      float inI = data[i + step];
      float cos = twiddles[w];
      float sin = twiddles[w + 1];
      float x1R = inR * cos - inI * sin;
      float x1I = inR * sin + inI * cos;
      inR = data[r + 2 * step];
      inI = data[i + 2 * step];
      cos = twiddles[w + 2];
      sin = twiddles[w + 3];
      float x2R = inR * cos - inI * sin;
      float x2I = inR * sin + inI * cos;
      inR = data[r + 3 * step];
      inI = data[i + 3 * step];
      cos = twiddles[w + 4];
      sin = twiddles[w + 5];
      float x3R = inR * cos - inI * sin;
      float x3I = inR * sin + inI * cos;
      float aR = x0R + x2R;
      float aI = x0I + x2I;
      float bR = x0R - x2R;
      float bI = x0I - x2I;
      float cR = x1R + x3R;
      float cI = x1I + x3I;
      float dR = x1R - x3R;
      float dI = x1I - x3I;
      data[r] = aR + cR;
      data[i] = aI + cI;
      data[r + step] = bR + dI;
      data[i + step] = bI - dR;
      data[r + 2 * step] = aR - cR;
      data[i + 2 * step] = aI - cI;
      data[r + 3 * step] = bR - dI;
      data[i + 3 * step] = bI + dR;
    }
  }

  @Override
  public void radix5(float[] data, int re, int im, int step, float[] twiddles, int w) {
    for (int lane = 0; lane < LANES; lane++) {
      int r = re + lane;
      int i = im + lane;
      float x0R = data[r];
      float x0I = data[i];
      float inR = data[r + step];
      float inI = data[i + step];
      float cos = twiddles[w];
      float sin = twiddles[w + 1];
      float x1R = inR * cos - inI * sin;
      float x1I = inR * sin + inI * cos;
      inR = data[r + 2 * step];
      inI = data[i + 2 * step];
      cos = twiddles[w + 2];
      sin = twiddles[w + 3];
      float x2R = inR * cos - inI * sin;
      float x2I = inR * sin + inI * cos;
      inR = data[r + 3 * step];
      inI = data[i + 3 * step];
      cos = twiddles[w + 4];
      sin = twiddles[w + 5];
      float x3R = inR * cos - inI * sin;
      float x3I = inR * sin + inI * cos;
      inR = data[r + 4 * step];
      inI = data[i + 4 * step];
      cos = twiddles[w + 6];
      sin = twiddles[w + 7];
      float x4R = inR * cos - inI * sin;
      float x4I = inR * sin + inI * cos;
      float aR = x1R + x4R;
      float aI = x1I + x4I;
      float bR = x2R + x3R;
      float bI = x2I + x3I;
      float cR = x1R - x4R;
      float cI = x1I - x4I;
      float dR = x2R - x3R;
      float dI = x2I - x3I;
      float even1R = x0R + aR * COS_72 + bR * COS_144;
      float even1I = x0I + aI * COS_72 + bI * COS_144;
      float even2R = x0R + aR * COS_144 + bR * COS_72;
      float even2I = x0I + aI * COS_144 + bI * COS_72;
      float odd1R = cR * SIN_72 + dR * SIN_144;
      float odd1I = cI * SIN_72 + dI * SIN_144;
      float odd2R = cR * SIN_144 - dR * SIN_72;
      float odd2I = cI * SIN_144 - dI * SIN_72;
      data[r] = x0R + aR + bR;
      data[i] = x0I + aI + bI;
      data[r + step] = even1R + odd1I;
      data[i + step] = even1I - odd1R;
      data[r + 2 * step] = even2R + odd2I;
      data[i + 2 * step] = even2I - odd2R;
      data[r + 3 * step] = even2R - odd2I;
      data[i + 3 * step] = even2I + odd2R;
      data[r + 4 * step] = even1R - odd1I;
      data[i + 4 * step] = even1I + odd1R;
    }
  }
}
