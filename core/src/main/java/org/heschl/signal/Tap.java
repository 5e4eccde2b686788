package org.heschl.signal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.recording.ForwardingRecording;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;

/**
 * Keeps a few channels in memory while others are read, within some spans. Later reads of just
 * those channels, such as an ECG that is filtered to a band of its own, then need no further pass
 * through a multiplexed file. Any other read goes to the source.
 */
public final class Tap extends ForwardingRecording {
  private final List<Integer> tapped;
  private final List<Span> spans;

  /** Shaped [span][channel][sample]. */
  private final float[][][] kept;

  /** Which samples of each span are held. */
  private final BitSet[] held;

  /** The spans may overlap, and reach outside the recording. */
  public Tap(Recording source, List<Integer> tapped, List<Span> spans) {
    super(source);
    this.tapped = tapped;
    this.spans = new Breaks(source.sampleCount(), spans).spans();
    this.kept =
        this.spans.stream()
            .map(span -> new float[tapped.size()][Math.toIntExact(span.length())])
            .toArray(float[][][]::new);
    this.held = Stream.generate(BitSet::new).limit(kept.length).toArray(BitSet[]::new);
  }

  @Override
  public void read(int[] channels, long start, int count, float[][] into, int offset) {
    int s =
        IntStream.range(0, kept.length)
            .filter(i -> spans.get(i).start() <= start && start + count <= spans.get(i).end())
            .findFirst()
            .orElse(-1);
    int from = s < 0 ? 0 : (int) (start - spans.get(s).start());
    if (s >= 0 && !holds(s, from, count)) {
      int[] all =
          IntStream.concat(IntStream.of(channels), tapped.stream().mapToInt(c -> c)).toArray();
      float[][] rows = Arrays.copyOf(into, all.length);
      Arrays.setAll(rows, c -> c < channels.length ? into[c] : new float[offset + count]);
      source.read(all, start, count, rows, offset);
      keep(s, from, count, Arrays.copyOfRange(rows, channels.length, all.length), offset);
    } else if (s >= 0 && IntStream.of(channels).allMatch(tapped::contains)) {
      for (int c = 0; c < channels.length; c++) {
        System.arraycopy(kept[s][tapped.indexOf(channels[c])], from, into[c], offset, count);
      }
    } else {
      source.read(channels, start, count, into, offset);
    }
  }

  private synchronized boolean holds(int span, int from, int count) {
    return from + count <= held[span].length()
        && held[span].get(from, from + count).cardinality() == count;
  }

  private synchronized void keep(int span, int from, int count, float[][] rows, int offset) {
    for (int c = 0; c < rows.length; c++) {
      System.arraycopy(rows[c], offset, kept[span][c], from, count);
    }
    held[span].set(from, from + count);
  }
}
