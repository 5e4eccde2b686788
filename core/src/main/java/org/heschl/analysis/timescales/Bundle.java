package org.heschl.analysis.timescales;

import static org.heschl.kernel.fft.LaneFft.LANES;
import static org.heschl.kernel.fft.LaneFft.POINT;

import java.util.Arrays;
import java.util.List;
import org.heschl.kernel.fft.LaneFft;
import org.heschl.recording.Span;

/**
 * Up to 16 leads across the vector lanes: their signal and spectrum in the current block. Each lead
 * is scaled by a power of two to about 1, so that squares of teslas do not underflow.
 */
final class Bundle {
  /** Samples further than this from 0, in typical ranges, would overflow the transform. */
  private static final float LARGEST = 1e12f;

  private final List<Rejection> leads;
  private final float[] scales;
  private final LaneFft fft;

  /** Sample i of lane l lies at {@code 16 i + l}. */
  private final float[] signal;

  private final float[] spectrum;

  Bundle(List<Rejection> leads, LaneFft fft) {
    this.leads = leads;
    this.fft = fft;
    this.signal = new float[fft.length() * LANES];
    this.spectrum = fft.newBuffer();
    this.scales = new float[leads.size()];
    for (int lane = 0; lane < scales.length; lane++) {
      scales[lane] = Math.scalb(1f, -Math.getExponent((float) leads.get(lane).typicalRange()));
    }
  }

  /** The heap that one takes, less its sums. */
  static long bytes(int blockLength) {
    return (long) blockLength * (LANES + POINT) * Float.BYTES;
  }

  int size() {
    return leads.size();
  }

  boolean keeps(int lane, int trial) {
    return leads.get(lane).kept()[trial];
  }

  int keptCount(int lane) {
    return leads.get(lane).keptCount();
  }

  float scale(int lane) {
    return scales[lane];
  }

  float[] signal() {
    return signal;
  }

  float[] spectrum() {
    return spectrum;
  }

  /** Takes a stretch of the contacts in at sample {@code at} of the block. NaN becomes 0. */
  void fill(Run run, float[][] contacts, int count, int at) {
    for (int lane = 0; lane < size(); lane++) {
      Lead lead = leads.get(lane).lead();
      fillLane(
          contacts[lead.plus()],
          Run.reference(lead, contacts),
          run.mean(lead),
          scales[lane],
          count,
          at * LANES + lane);
    }
  }

  private void fillLane(float[] plus, float[] minus, float mean, float scale, int count, int at) {
    for (int i = 0; i < count; i++) {
      float value = (plus[i] - minus[i] - mean) * scale;
      signal[at + i * LANES] = Math.abs(value) < LARGEST ? value : 0;
    }
  }

  /** Transforms the filled block, with zeros in its bad spans and after its end. */
  void transform(Block block) {
    Span span = block.span();
    Arrays.fill(signal, (int) span.length() * LANES, signal.length, 0);
    for (Span bad : block.run().breaks().spans()) {
      if (bad.start() > span.start() && bad.end() < span.end()) {
        Arrays.fill(
            signal,
            (int) (bad.start() - span.start()) * LANES,
            (int) (bad.end() - span.start()) * LANES,
            0);
      }
    }
    Arrays.fill(spectrum, 0);
    for (int i = 0; i < fft.length(); i++) {
      System.arraycopy(signal, i * LANES, spectrum, fft.inputAt(i), LANES);
    }
    fft.forward(spectrum);
  }
}
