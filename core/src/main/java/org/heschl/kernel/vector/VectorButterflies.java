package org.heschl.kernel.vector;

import static org.heschl.kernel.fft.LaneFft.LANES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.heschl.kernel.fft.Butterflies;

/** {@link Butterflies} on whole vectors of lanes; it rounds exactly as its scalar twin does. */
public final class VectorButterflies implements Butterflies {
  private static final VectorSpecies<Float> FLOATS = VectorLanes.FLOATS;

  @Override
  public void radix2(float[] data, int re, int im, int step, float[] twiddles, int w) {
    for (int lane = 0; lane < LANES; lane += FLOATS.length()) {
      int r = re + lane;
      int i = im + lane;
      FloatVector x0R = FloatVector.fromArray(FLOATS, data, r);
      FloatVector x0I = FloatVector.fromArray(FLOATS, data, i);
      FloatVector inR = FloatVector.fromArray(FLOATS, data, r + step);
      FloatVector inI = FloatVector.fromArray(FLOATS, data, i + step);
      FloatVector cos = FloatVector.broadcast(FLOATS, twiddles[w]);
      FloatVector sin = FloatVector.broadcast(FLOATS, twiddles[w + 1]);
      FloatVector x1R = inR.mul(cos).sub(inI.mul(sin));
      FloatVector x1I = inR.mul(sin).add(inI.mul(cos));
      x0R.add(x1R).intoArray(data, r);
      x0I.add(x1I).intoArray(data, i);
      x0R.sub(x1R).intoArray(data, r + step);
      x0I.sub(x1I).intoArray(data, i + step);
    }
  }

  @Override
  public void radix3(float[] data, int re, int im, int step, float[] twiddles, int w) {
    for (int lane = 0; lane < LANES; lane += FLOATS.length()) {
      int r = re + lane;
      int i = im + lane;
      FloatVector x0R = FloatVector.fromArray(FLOATS, data, r);
      FloatVector x0I = FloatVector.fromArray(FLOATS, data, i);
      FloatVector inR = FloatVector.fromArray(FLOATS, data, r + step);
      FloatVector inI = FloatVector.fromArray(FLOATS, data, i + step);
      FloatVector cos = FloatVector.broadcast(FLOATS, twiddles[w]);
      FloatVector sin = FloatVector.broadcast(FLOATS, twiddles[w + 1]);
      FloatVector x1R = inR.mul(cos).sub(inI.mul(sin));
      FloatVector x1I = inR.mul(sin).add(inI.mul(cos));
      inR = FloatVector.fromArray(FLOATS, data, r + 2 * step);
      inI = FloatVector.fromArray(FLOATS, data, i + 2 * step);
      cos = FloatVector.broadcast(FLOATS, twiddles[w + 2]);
      sin = FloatVector.broadcast(FLOATS, twiddles[w + 3]);
      FloatVector x2R = inR.mul(cos).sub(inI.mul(sin));
      FloatVector x2I = inR.mul(sin).add(inI.mul(cos));
      FloatVector sumR = x1R.add(x2R);
      FloatVector sumI = x1I.add(x2I);
      FloatVector evenR = x0R.sub(sumR.mul(HALF));
      FloatVector evenI = x0I.sub(sumI.mul(HALF));
      FloatVector oddR = x1R.sub(x2R).mul(SIN_60);
      FloatVector oddI = x1I.sub(x2I).mul(SIN_60);
      x0R.add(sumR).intoArray(data, r);
      x0I.add(sumI).intoArray(data, i);
      evenR.add(oddI).intoArray(data, r + step);
      evenI.sub(oddR).intoArray(data, i + step);
      evenR.sub(oddI).intoArray(data, r + 2 * step);
      evenI.add(oddR).intoArray(data, i + 2 * step);
    }
  }

  @Override
  public void radix4(float[] data, int re, int im, int step, float[] twiddles, int w) {
    for (int lane = 0; lane < LANES; lane += FLOATS.length()) {
      int r = re + lane;
      int i = im + lane;
      FloatVector x0R = FloatVector.fromArray(FLOATS, data, r);
      FloatVector x0I = FloatVector.fromArray(FLOATS, data, i);
      FloatVector inR = FloatVector.fromArray(FLOATS, data, r + step);
      FloatVector inI = FloatVector.fromArray(FLOATS, data, i + step);
      FloatVector cos = FloatVector.broadcast(FLOATS, twiddles[w]);
      FloatVector sin = FloatVector.broadcast(FLOATS, twiddles[w + 1]);
      FloatVector x1R = inR.mul(cos).sub(inI.mul(sin));
      FloatVector x1I = inR.mul(sin).add(inI.mul(cos));
      inR = FloatVector.fromArray(FLOATS, data, r + 2 * step);
      inI = FloatVector.fromArray(FLOATS, data, i + 2 * step);
      cos = FloatVector.broadcast(FLOATS, twiddles[w + 2]);
      sin = FloatVector.broadcast(FLOATS, twiddles[w + 3]);
      FloatVector x2R = inR.mul(cos).sub(inI.mul(sin));
      FloatVector x2I = inR.mul(sin).add(inI.mul(cos));
      inR = FloatVector.fromArray(FLOATS, data, r + 3 * step);
      inI = FloatVector.fromArray(FLOATS, data, i + 3 * step);
      cos = FloatVector.broadcast(FLOATS, twiddles[w + 4]);
      sin = FloatVector.broadcast(FLOATS, twiddles[w + 5]);
      FloatVector x3R = inR.mul(cos).sub(inI.mul(sin));
      FloatVector x3I = inR.mul(sin).add(inI.mul(cos));
      FloatVector aR = x0R.add(x2R);
      FloatVector aI = x0I.add(x2I);
      FloatVector bR = x0R.sub(x2R);
      FloatVector bI = x0I.sub(x2I);
      FloatVector cR = x1R.add(x3R);
      FloatVector cI = x1I.add(x3I);
      FloatVector dR = x1R.sub(x3R);
      FloatVector dI = x1I.sub(x3I);
      aR.add(cR).intoArray(data, r);
      aI.add(cI).intoArray(data, i);
      bR.add(dI).intoArray(data, r + step);
      bI.sub(dR).intoArray(data, i + step);
      aR.sub(cR).intoArray(data, r + 2 * step);
      aI.sub(cI).intoArray(data, i + 2 * step);
      bR.sub(dI).intoArray(data, r + 3 * step);
      bI.add(dR).intoArray(data, i + 3 * step);
    }
  }

  @Override
  public void radix5(float[] data, int re, int im, int step, float[] twiddles, int w) {
    for (int lane = 0; lane < LANES; lane += FLOATS.length()) {
      int r = re + lane;
      int i = im + lane;
      FloatVector x0R = FloatVector.fromArray(FLOATS, data, r);
      FloatVector x0I = FloatVector.fromArray(FLOATS, data, i);
      FloatVector inR = FloatVector.fromArray(FLOATS, data, r + step);
      FloatVector inI = FloatVector.fromArray(FLOATS, data, i + step);
      FloatVector cos = FloatVector.broadcast(FLOATS, twiddles[w]);
      FloatVector sin = FloatVector.broadcast(FLOATS, twiddles[w + 1]);
      FloatVector x1R = inR.mul(cos).sub(inI.mul(sin));
      FloatVector x1I = inR.mul(sin).add(inI.mul(cos));
      inR = FloatVector.fromArray(FLOATS, data, r + 2 * step);
      inI = FloatVector.fromArray(FLOATS, data, i + 2 * step);
      cos = FloatVector.broadcast(FLOATS, twiddles[w + 2]);
      sin = FloatVector.broadcast(FLOATS, twiddles[w + 3]);
      FloatVector x2R = inR.mul(cos).sub(inI.mul(sin));
      FloatVector x2I = inR.mul(sin).add(inI.mul(cos));
      inR = FloatVector.fromArray(FLOATS, data, r + 3 * step);
      inI = FloatVector.fromArray(FLOATS, data, i + 3 * step);
      cos = FloatVector.broadcast(FLOATS, twiddles[w + 4]);
      sin = FloatVector.broadcast(FLOATS, twiddles[w + 5]);
      FloatVector x3R = inR.mul(cos).sub(inI.mul(sin));
      FloatVector x3I = inR.mul(sin).add(inI.mul(cos));
      inR = FloatVector.fromArray(FLOATS, data, r + 4 * step);
      inI = FloatVector.fromArray(FLOATS, data, i + 4 * step);
      cos = FloatVector.broadcast(FLOATS, twiddles[w + 6]);
      sin = FloatVector.broadcast(FLOATS, twiddles[w + 7]);
      FloatVector x4R = inR.mul(cos).sub(inI.mul(sin));
      FloatVector x4I = inR.mul(sin).add(inI.mul(cos));
      FloatVector aR = x1R.add(x4R);
      FloatVector aI = x1I.add(x4I);
      FloatVector bR = x2R.add(x3R);
      FloatVector bI = x2I.add(x3I);
      FloatVector cR = x1R.sub(x4R);
      FloatVector cI = x1I.sub(x4I);
      FloatVector dR = x2R.sub(x3R);
      FloatVector dI = x2I.sub(x3I);
      FloatVector even1R = x0R.add(aR.mul(COS_72)).add(bR.mul(COS_144));
      FloatVector even1I = x0I.add(aI.mul(COS_72)).add(bI.mul(COS_144));
      FloatVector even2R = x0R.add(aR.mul(COS_144)).add(bR.mul(COS_72));
      FloatVector even2I = x0I.add(aI.mul(COS_144)).add(bI.mul(COS_72));
      FloatVector odd1R = cR.mul(SIN_72).add(dR.mul(SIN_144));
      FloatVector odd1I = cI.mul(SIN_72).add(dI.mul(SIN_144));
      FloatVector odd2R = cR.mul(SIN_144).sub(dR.mul(SIN_72));
      FloatVector odd2I = cI.mul(SIN_144).sub(dI.mul(SIN_72));
      x0R.add(aR).add(bR).intoArray(data, r);
      x0I.add(aI).add(bI).intoArray(data, i);
      even1R.add(odd1I).intoArray(data, r + step);
      even1I.sub(odd1R).intoArray(data, i + step);
      even2R.add(odd2I).intoArray(data, r + 2 * step);
      even2I.sub(odd2R).intoArray(data, i + 2 * step);
      even2R.sub(odd2I).intoArray(data, r + 3 * step);
      even2I.add(odd2R).intoArray(data, i + 3 * step);
      even1R.sub(odd1I).intoArray(data, r + 4 * step);
      even1I.add(odd1R).intoArray(data, i + 4 * step);
    }
  }
}
