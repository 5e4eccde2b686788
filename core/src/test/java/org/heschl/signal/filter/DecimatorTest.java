package org.heschl.signal.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.heschl.parallel.Workers;
import org.heschl.recording.ArrayRecording;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.ForwardingRecording;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.signal.Breaks;
import org.heschl.signal.filter.Decimator.Filtered;

class DecimatorTest {
  private static final double[] TAPS = new Random(1).doubles(61, -0.1, 0.2).toArray();

  @Property(tries = 25, seed = "1")
  void equalsPlainConvolution(
      @ForAll @IntRange(min = 1, max = 10) int step,
      @ForAll @IntRange(min = 2, max = 5000) int length,
      @ForAll @IntRange(min = 1, max = 18) int channels) {
    float[][] x = noise(channels, length);
    List<Filtered> filtered = filter(x, step, List.of());
    for (int c : new int[] {0, channels - 1}) {
      assertThat(filtered.get(c).samples())
          .containsExactly(convolve(x[c], step, List.of(new Span(0, length))), within(1e-4f));
    }
  }

  @Example
  void neitherUsesNorCrossesABreakAndKeepsAHoleToItsChannel() {
    float[][] x = noise(3, 3000);
    Arrays.stream(x).forEach(channel -> Arrays.fill(channel, 1000, 1100, 1e9f));
    Arrays.fill(x[1], 2001, 2010, Float.NaN);
    Arrays.fill(x[2], 7);

    List<Filtered> filtered = filter(x, 3, List.of(new Event(1000, 100, "BAD_jump")));

    Span before = new Span(0, 1000);
    assertThat(filtered.get(0).samples())
        .containsExactly(convolve(x[0], 3, List.of(before, new Span(1100, 3000))), within(1e-4f));
    assertThat(filtered.get(1).samples())
        .containsExactly(
            convolve(x[1], 3, List.of(before, new Span(1100, 2001), new Span(2010, 3000))),
            within(1e-4f));
    assertThat(filtered).extracting(Filtered::flat).containsExactly(false, false, true);
    assertThat(filtered.get(0).holes()).isEmpty();
    assertThat(filtered.get(1).holes()).containsExactly(new Span(2001, 2010));
  }

  @Example
  void readsTheOverlapOfAdjoiningBlocksOnce() {
    float[][] x = noise(1, 20_000);
    List<Channel> channel = List.of(new Channel("E", ChannelType.EEG, "V"));
    int[] read = new int[1];
    Recording counted =
        counting(new ArrayRecording(x, 1, channel, List.of(new Event(9001, 3, "BAD_jump"))), read);

    Filtered filtered =
        new Decimator(counted, TAPS, 3).filter(new int[] {0}, Workers.ONE, done -> {}).get(0);

    assertThat(read[0]).isEqualTo(20_000 - 3);
    assertThat(filtered.samples())
        .containsExactly(
            convolve(x[0], 3, List.of(new Span(0, 9001), new Span(9004, 20_000))), within(1e-4f));
  }

  @Property(tries = 8)
  void channelsWithTheirOwnHolesShareOneMorePass(@ForAll @IntRange(min = 1, max = 7) int step) {
    int length = 6000;
    float[][] x = noise(20, length);
    Random random = new Random(step);
    for (float[] channel : x) {
      for (int hole = 0; hole < 12; hole++) {
        int from = random.nextInt(length + 40) - 40;
        Arrays.fill(
            channel,
            Math.max(0, from),
            Math.min(length, Math.max(1, from + 1 + random.nextInt(400))),
            Float.NaN);
      }
    }
    Arrays.fill(x[19], Float.NaN);
    int[] all = IntStream.range(0, x.length).toArray();
    List<Channel> channels =
        Arrays.stream(all).mapToObj(c -> new Channel("E" + c, ChannelType.EEG, "V")).toList();
    int[] read = new int[1];
    Recording counted = counting(new ArrayRecording(x, 1, channels, List.of()), read);

    List<Filtered> filtered =
        new Decimator(counted, TAPS, step).filter(all, Workers.ONE, done -> {});

    // The second pass reads each block with its overlap, and as far as the next one reaches.
    assertThat(read[0]).isLessThan(4 * length);
    for (int c : all) {
      Breaks holes = new Breaks(length, Breaks.nonFinite(x[c], length, 0));
      assertThat(filtered.get(c).holes()).isEqualTo(holes.spans());
      assertThat(filtered.get(c).samples())
          .containsExactly(convolve(x[c], step, holes.cleanStretches()), within(1e-4f));
    }
  }

  /** Adds the samples that are read to {@code read[0]}. */
  private static Recording counting(Recording recording, int[] read) {
    return new ForwardingRecording(recording) {
      @Override
      public void read(int[] channels, long start, int count, float[][] into, int offset) {
        read[0] += count;
        source.read(channels, start, count, into, offset);
      }
    };
  }

  /** Noise on an offset that would swamp it in a single-precision transform. */
  private static float[][] noise(int channels, int length) {
    Random random = new Random(length);
    float[][] x = new float[channels][length];
    for (float[] channel : x) {
      for (int i = 0; i < length; i++) {
        channel[i] = (float) (1e4 + random.nextGaussian());
      }
    }
    return x;
  }

  private static List<Filtered> filter(float[][] x, int step, List<Event> events) {
    int[] all = IntStream.range(0, x.length).toArray();
    List<Channel> channels =
        Arrays.stream(all).mapToObj(c -> new Channel("E" + c, ChannelType.EEG, "V")).toList();
    return new Decimator(new ArrayRecording(x, 1, channels, events), TAPS, step)
        .filter(all, new Workers(2), done -> {});
  }

  private static float[] convolve(float[] x, int step, List<Span> stretches) {
    float[] y = new float[(x.length + step - 1) / step];
    for (Span stretch : stretches) {
      int from = (int) stretch.start();
      int to = (int) stretch.end();
      double mean = IntStream.range(from, to).mapToDouble(i -> x[i]).average().orElseThrow();
      for (int m = (from + step - 1) / step; m * step < to; m++) {
        int first = m * step - TAPS.length / 2;
        y[m] =
            (float)
                IntStream.range(Math.max(from, first), Math.min(to, first + TAPS.length))
                    .mapToDouble(i -> TAPS[i - first] * (x[i] - mean))
                    .sum();
      }
    }
    return y;
  }
}
