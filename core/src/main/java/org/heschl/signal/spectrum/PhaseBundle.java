package org.heschl.signal.spectrum;

import static org.heschl.kernel.fft.LaneFft.LANES;
import static org.heschl.kernel.fft.LaneFft.POINT;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.kernel.fft.LaneFft;
import org.heschl.kernel.spectral.Phasors;
import org.heschl.signal.spectrum.PhaseCoherence.Stretch;
import org.heschl.signal.spectrum.PhaseCoherence.Subject;

/**
 * Up to 16 channels of a {@link PhaseCoherence} across the vector lanes: their signal and spectrum
 * in the current stretch, and their sums of {@code z / |z|} for each wavelet and lag.
 */
final class PhaseBundle {
  /** Samples further than this from 0, in typical sizes, would overflow the transform. */
  private static final float LARGEST = 1e12f;

  /** One thread's buffers. */
  record WorkSpace(float[] work, float[] z, float[] turn) {
    static WorkSpace of(List<MorletCoefficients> ways) {
      return new WorkSpace(
          new float[ways.stream().mapToInt(MorletCoefficients::workSize).max().orElse(0)],
          new float[ways.stream().mapToInt(way -> way.lags().length).max().orElse(0) * POINT],
          new float[POINT]);
    }
  }

  private final List<Subject> subjects;
  private final LaneFft fft;
  private final List<MorletCoefficients> ways;

  /** Sample i of lane l lies at {@code 16 i + l}. */
  private final float[] signal;

  private final float[] spectrum;

  /**
   * By slot and wavelet: one slot for all trials, or one for each. Single precision serves, as a
   * sum of n unit phasors errs by about 1e-7 sqrt(n) of n.
   */
  private final float[][][] sums;

  PhaseBundle(List<Subject> subjects, LaneFft fft, List<MorletCoefficients> ways, int slots) {
    this.subjects = subjects;
    this.fft = fft;
    this.ways = ways;
    this.signal = new float[fft.length() * LANES];
    this.spectrum = fft.newBuffer();
    this.sums = new float[slots][][];
    Arrays.setAll(
        sums,
        slot ->
            ways.stream().map(way -> new float[way.lags().length * POINT]).toArray(float[][]::new));
  }

  /** The heap that one takes, with so many sums in each lane. */
  static long bytes(int blockLength, long sums) {
    return ((long) blockLength * (LANES + POINT) + sums * POINT) * Float.BYTES;
  }

  float[] signal() {
    return signal;
  }

  float[] spectrum() {
    return spectrum;
  }

  /**
   * Takes samples in, from sample {@code at} of the stretch on. NaN becomes 0. They are scaled by a
   * power of two to about 1, so that squares of teslas do not underflow.
   */
  void fill(int lane, float[] samples, float mean, int count, int at) {
    float scale = Math.scalb(1f, -Math.getExponent((float) subjects.get(lane).typicalSize()));
    for (int i = 0, to = at * LANES + lane; i < count; i++, to += LANES) {
      float value = (samples[i] - mean) * scale;
      signal[to] = Math.abs(value) < LARGEST ? value : 0;
    }
  }

  /** Transforms the filled stretch, with zeros in its breaks and after its end. */
  void transform(Stretch stretch) {
    Arrays.fill(signal, (int) stretch.span().length() * LANES, signal.length, 0);
    stretch
        .breaks()
        .forEach(bad -> Arrays.fill(signal, (int) bad.start() * LANES, (int) bad.end() * LANES, 0));
    Arrays.fill(spectrum, 0);
    for (int i = 0; i < fft.length(); i++) {
      System.arraycopy(signal, i * LANES, spectrum, fft.inputAt(i), LANES);
    }
    fft.forward(spectrum);
  }

  /** Adds the trials of the transformed stretch. Threads may add different wavelets at once. */
  void add(Stretch stretch, int wavelet, WorkSpace space) {
    MorletCoefficients way = ways.get(wavelet);
    way.prepare(this, space.work);
    for (int t = 0; t < stretch.events().length; t++) {
      double angle = way.compute(this, space.work, stretch.events()[t], space.z);
      setTurn(stretch.firstTrial() + t, angle, space.turn);
      float[][] slot = sums[sums.length == 1 ? 0 : stretch.firstTrial() + t];
      Phasors.KERNEL.addPhases(space.z, way.lags().length, space.turn, slot[wavelet]);
    }
  }

  /** A lane that rejects the trial is turned by 0, and so adds nothing. */
  private void setTurn(int trial, double angle, float[] turn) {
    float cos = (float) Math.cos(angle);
    float sin = (float) Math.sin(angle);
    for (int lane = 0; lane < subjects.size(); lane++) {
      boolean kept = subjects.get(lane).kept()[trial];
      turn[lane] = kept ? cos : 0;
      turn[LANES + lane] = kept ? sin : 0;
    }
  }

  /** One lane's coherence, shaped [wavelet][lag]. */
  float[][] coherence(int lane) {
    boolean[] kept = subjects.get(lane).kept();
    long trials = IntStream.range(0, kept.length).filter(t -> kept[t]).count();
    return Stream.of(sums[0])
        .map(points -> lengths(points, lane, (double) trials))
        .toArray(float[][]::new);
  }

  /** One lane's phasor in each slot: both parts at each lag of each wavelet in turn. */
  float[][] phasors(int lane) {
    int points = ways.stream().mapToInt(way -> way.lags().length).sum();
    float[][] phasors = new float[sums.length][2 * points];
    for (int slot = 0; slot < sums.length; slot++) {
      int to = 0;
      for (float[] wavelet : sums[slot]) {
        for (int at = lane; at < wavelet.length; at += LANES) {
          phasors[slot][to++] = wavelet[at];
        }
      }
    }
    return phasors;
  }

  private static float[] lengths(float[] points, int lane, double trials) {
    float[] lengths = new float[points.length / POINT];
    for (int lag = 0; lag < lengths.length; lag++) {
      double re = points[lag * POINT + lane];
      double im = points[lag * POINT + LANES + lane];
      lengths[lag] = (float) Math.min(1, Math.sqrt(re * re + im * im) / trials);
    }
    return lengths;
  }
}
