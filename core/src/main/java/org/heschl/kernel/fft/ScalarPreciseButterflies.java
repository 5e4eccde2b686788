package org.heschl.kernel.fft;

import static org.heschl.kernel.fft.PreciseFft.LANES;

/**
 * {@link PreciseButterflies} lane by lane. Outputs p and n - p are even -+ i odd, where even holds
 * the cosine terms and odd the sine terms.
 */
final class ScalarPreciseButterflies implements PreciseButterflies {
  @Override
  public void two(double[] data, int at, int step, double[] twiddles, int w) {
    for (int lane = 0; lane < LANES; lane++) {
      int re = at + lane;
      int im = re + LANES;
      double x0Re = data[re];
      double x0Im = data[im];
      double x1Re = data[re + step];
      double x1Im = data[im + step];
      data[re] = x0Re + x1Re;
      data[im] = x0Im + x1Im;
      store(data, re + step, x0Re - x1Re, x0Im - x1Im, twiddles, w);
    }
  }

  @Override
  public void three(double[] data, int at, int step, double[] twiddles, int w) {
    for (int lane = 0; lane < LANES; lane++) {
      int re = at + lane;
      int im = re + LANES;
      double x0Re = data[re];
      double x0Im = data[im];
      double x1Re = data[re + step];
      double x1Im = data[im + step];
      double x2Re = data[re + 2 * step];
      double x2Im = data[im + 2 * step];
      double sumRe = x1Re + x2Re;
      double sumIm = x1Im + x2Im;
      double evenRe = x0Re - sumRe * 0.5;
      double evenIm = x0Im - sumIm * 0.5;
      double oddRe = (x1Re - x2Re) * SIN_THIRD;
      double oddIm = (x1Im - x2Im) * SIN_THIRD;
      data[re] = x0Re + sumRe;
      data[im] = x0Im + sumIm;
      store(data, re + step, evenRe + oddIm, evenIm - oddRe, twiddles, w);
      store(data, re + 2 * step, evenRe - oddIm, evenIm + oddRe, twiddles, w + 2);
    }
  }

  @Override
  public void four(double[] data, int at, int step, double[] twiddles, int w) {
    for (int lane = 0; lane < LANES; lane++) {
      int re = at + lane;
      int im = re + LANES;
      double x0Re = data[re];
      double x0Im = data[im];
      double x1Re = data[re + step];
      double x1Im = data[im + step];
      double x2Re = data[re + 2 * step];
      double x2Im = data[im + 2 * step];
      double x3Re = data[re + 3 * step];
      double x3Im = data[im + 3 * step];
      double sum02Re = x0Re + x2Re;
      double sum02Im = x0Im + x2Im;
      double sum13Re = x1Re + x3Re;
      double sum13Im = x1Im + x3Im;
      double evenRe = x0Re - x2Re;
      double evenIm = x0Im - x2Im;
      double oddRe = x1Re - x3Re;
      double oddIm = x1Im - x3Im;
      data[re] = sum02Re + sum13Re;
      data[im] = sum02Im + sum13Im;
      store(data, re + step, evenRe + oddIm, evenIm - oddRe, twiddles, w);
      store(data, re + 2 * step, sum02Re - sum13Re, sum02Im - sum13Im, twiddles, w + 2);
      store(data, re + 3 * step, evenRe - oddIm, evenIm + oddRe, twiddles, w + 4);
    }
  }

  @Override
  public void fives(double[] data, int at, int step, double[] twiddles) {
    for (int j = 0, w = 0; j < step; j += PreciseFft.POINT, w += 8) {
      five(data, at + j, step, twiddles, w);
    }
  }

  private static void five(double[] data, int at, int step, double[] twiddles, int w) {
    for (int lane = 0; lane < LANES; lane++) {
      int re = at + lane;
      int im = re + LANES;
      double x0Re = data[re];
      double x0Im = data[im];
      double x1Re = data[re + step];
      double x1Im = data[im + step];
      double x2Re = data[re + 2 * step];
      double x2Im = data[im + 2 * step];
      double x3Re = data[re + 3 * step];
      double x3Im = data[im + 3 * step];
      double x4Re = data[re + 4 * step];
      double x4Im = data[im + 4 * step];
      double sum14Re = x1Re + x4Re;
      double sum14Im = x1Im + x4Im;
      double sum23Re = x2Re + x3Re;
      double sum23Im = x2Im + x3Im;
      double less14Re = x1Re - x4Re;
      double less14Im = x1Im - x4Im;
      double less23Re = x2Re - x3Re;
      double less23Im = x2Im - x3Im;
      double even1Re = x0Re + sum14Re * COS_FIFTH + sum23Re * COS_TWO_FIFTHS;
      double even1Im = x0Im + sum14Im * COS_FIFTH + sum23Im * COS_TWO_FIFTHS;
      double even2Re = x0Re + sum14Re * COS_TWO_FIFTHS + sum23Re * COS_FIFTH;
      double even2Im = x0Im + sum14Im * COS_TWO_FIFTHS + sum23Im * COS_FIFTH;
      double odd1Re = less14Re * SIN_FIFTH + less23Re * SIN_TWO_FIFTHS;
      double odd1Im = less14Im * SIN_FIFTH + less23Im * SIN_TWO_FIFTHS;
      double odd2Re = less14Re * SIN_TWO_FIFTHS - less23Re * SIN_FIFTH;
      double odd2Im = less14Im * SIN_TWO_FIFTHS - less23Im * SIN_FIFTH;
      data[re] = x0Re + sum14Re + sum23Re;
      data[im] = x0Im + sum14Im + sum23Im;
      store(data, re + step, even1Re + odd1Im, even1Im - odd1Re, twiddles, w);
      store(data, re + 2 * step, even2Re + odd2Im, even2Im - odd2Re, twiddles, w + 2);
      store(data, re + 3 * step, even2Re - odd2Im, even2Im + odd2Re, twiddles, w + 4);
      store(data, re + 4 * step, even1Re - odd1Im, even1Im + odd1Re, twiddles, w + 6);
    }
  }

  private static void store(double[] data, int at, double re, double im, double[] twiddles, int w) {
    data[at] = re * twiddles[w] - im * twiddles[w + 1];
    data[at + LANES] = re * twiddles[w + 1] + im * twiddles[w];
  }
}
