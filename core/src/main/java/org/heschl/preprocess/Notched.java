package org.heschl.preprocess;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Lazy;
import org.heschl.recording.Span;
import org.heschl.signal.Band;
import org.heschl.signal.filter.Butterworth;

/**
 * The signals less some narrow bands. They are filtered in fixed blocks, so that no value depends
 * on how reads are split, and never across a break. The latest blocks are kept for the next read.
 */
final class Notched extends Step {
  private static final int ORDER = 2;
  private static final double HALF_WIDTH_HZ = 1;
  private static final int MOST_HARMONICS = 40;
  private static final double BLOCK_S = 10;

  /** In this time the filter forgets all but 2e-5 of the mains. */
  private static final double MARGIN_S = 2.5;

  /** So many channels are filtered together. */
  private static final int GROUP = 16;

  private static final Set<ChannelType> UNFILTERED =
      EnumSet.of(ChannelType.TRIG, ChannelType.AUDIO, ChannelType.MISC);

  private record Key(Span block, int group) {}

  private final Butterworth filter;
  private final double[] means;
  private final NavigableMap<Long, Span> stretches = new TreeMap<>();
  private final long blockLength;
  private final Map<Key, Lazy<float[][]>> kept = new LinkedHashMap<>(16, 0.75f, true);

  Notched(PreparedRun run, List<Band> bands) {
    super(run.signal());
    this.filter = Butterworth.bandStop(ORDER, bands, samplingRateHz());
    this.means = run.means();
    this.blockLength = Math.round(BLOCK_S * samplingRateHz());
    run.breaks().cleanStretches().forEach(stretch -> stretches.put(stretch.end(), stretch));
  }

  /** The bands round a frequency and its harmonics that lie below half the rate. */
  static List<Band> bands(double hz, double rateHz) {
    return IntStream.rangeClosed(1, MOST_HARMONICS)
        .mapToDouble(harmonic -> harmonic * hz)
        .filter(line -> line > HALF_WIDTH_HZ && line + HALF_WIDTH_HZ < rateHz / 2)
        .mapToObj(line -> new Band(line - HALF_WIDTH_HZ, line + HALF_WIDTH_HZ))
        .toList();
  }

  @Override
  public void read(int[] channels, long start, int count, float[][] into, int offset) {
    Objects.checkFromIndexSize(start, count, sampleCount());
    long end = start + count;
    for (long at = start; at < end; ) {
      Map.Entry<Long, Span> next = stretches.higherEntry(at);
      int place = offset + (int) (at - start);
      if (next == null || next.getValue().start() > at) {
        long until = next == null ? end : Math.min(end, next.getValue().start());
        source.read(channels, at, (int) (until - at), into, place);
        at = until;
        continue;
      }
      Span stretch = next.getValue();
      long first = at - (at - stretch.start()) % blockLength;
      Span block = new Span(first, Math.min(stretch.end(), first + blockLength));
      int length = (int) (Math.min(end, block.end()) - at);
      for (int c = 0; c < channels.length; c++) {
        float[] filtered = block(new Key(block, channels[c] / GROUP), stretch)[channels[c] % GROUP];
        System.arraycopy(filtered, (int) (at - first), into[c], place, length);
      }
      at += length;
    }
  }

  private float[][] block(Key key, Span stretch) {
    Lazy<float[][]> block;
    synchronized (kept) {
      block = kept.computeIfAbsent(key, absent -> new Lazy<>(() -> compute(key, stretch)));
      // Room for a few threads, each at two blocks of every channel.
      if (kept.size() > 8 * (means.length / GROUP + 1)) {
        kept.remove(kept.keySet().iterator().next());
      }
    }
    return block.get();
  }

  private float[][] compute(Key key, Span stretch) {
    int margin = (int) Math.round(MARGIN_S * samplingRateHz());
    long from = Math.max(stretch.start(), key.block.start() - margin);
    int count = (int) (Math.min(stretch.end(), key.block.end() + margin) - from);
    int[] channels =
        IntStream.range(GROUP * key.group, Math.min(means.length, GROUP * (key.group + 1)))
            .toArray();
    float[][] raw = source.read(channels, from, count);
    float[][] filtered = new float[channels.length][count];
    for (int c = 0; c < channels.length; c++) {
      for (int i = 0; i < count; i++) {
        filtered[c][i] = Float.isFinite(raw[c][i]) ? raw[c][i] - (float) means[channels[c]] : 0;
      }
    }
    filter.filter(filtered, margin);
    int skipped = (int) (key.block.start() - from);
    float[][] block = new float[channels.length][(int) key.block.length()];
    for (int c = 0; c < channels.length; c++) {
      boolean stays = UNFILTERED.contains(channels().get(channels[c]).type());
      for (int i = 0; i < block[c].length; i++) {
        float stored = raw[c][skipped + i];
        block[c][i] =
            stays || !Float.isFinite(stored)
                ? stored
                : filtered[c][skipped + i] + (float) means[channels[c]];
      }
    }
    return block;
  }
}
