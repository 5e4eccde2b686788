package org.heschl.bench.rates;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.heschl.Heschl;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.Position;
import org.heschl.recording.Recording;
import org.heschl.signal.Noise;

/**
 * Simulated signals on a grid of 4 by 4 sites, 10 mm apart, each a region of its own. Every source
 * is white noise whose amplitude follows a slow rhythm.
 */
final class RestingGrid {
  static final int SITES = 16;
  static final int SEGMENT_S = 10;
  private static final int RATE_HZ = 128;
  private static final int SOUND_RATE_HZ = 300;
  private static final double VOLTS = 20e-6;

  private static final List<Channel> CHANNELS =
      IntStream.range(0, SITES)
          .mapToObj(
              s ->
                  new Channel(
                      "G" + s,
                      ChannelType.ECOG,
                      "V",
                      false,
                      new Position(10 * (s % 4), 10 * Math.floorDiv(s, 4), 0, "ACPC", false),
                      Map.of("roi", "r" + s)))
          .toList();

  /** How a site's rhythm follows each of some shared ones in a segment; at most 1 in all. */
  interface Loadings {
    double[] of(int site, int segment);
  }

  private final Noise noise;
  private final double[][] signals;

  RestingGrid(Noise noise, int segments, Loadings loadings) {
    this.noise = noise;
    int length = SEGMENT_S * RATE_HZ;
    signals = new double[SITES][segments * length];
    for (int segment = 0; segment < segments; segment++) {
      double[][] shared = new double[loadings.of(0, segment).length][];
      Arrays.setAll(shared, c -> rhythm(length));
      for (int site = 0; site < SITES; site++) {
        double[] weights = loadings.of(site, segment);
        double own = Math.sqrt(Math.max(0, 1 - Arrays.stream(weights).map(w -> w * w).sum()));
        double[] level = rhythm(length);
        for (int i = 0; i < length; i++) {
          double sum = own * level[i];
          for (int c = 0; c < shared.length; c++) {
            sum += weights[c] * shared[c][i];
          }
          signals[site][segment * length + i] = carrier(sum);
        }
      }
    }
  }

  static RestingGrid uncoupled(Noise noise, int segments) {
    return new RestingGrid(noise, segments, (site, segment) -> new double[0]);
  }

  private double carrier(double level) {
    return Math.exp(0.4 * level) * noise.normal();
  }

  /** Lines between random values, 0.5 s apart. */
  private double[] rhythm(int length) {
    int step = RATE_HZ / 2;
    double[] knots =
        IntStream.rangeClosed(0, length / step).mapToDouble(k -> noise.normal()).toArray();
    double[] rhythm = new double[length];
    Arrays.setAll(
        rhythm, i -> knots[i / step] + (knots[i / step + 1] - knots[i / step]) * (i % step) / step);
    return rhythm;
  }

  /** Each site picks up the others' sources, less with distance. */
  RestingGrid conducted(double widthMm) {
    double[][] sources = Arrays.stream(signals).map(double[]::clone).toArray(double[][]::new);
    for (int site = 0; site < SITES; site++) {
      for (int other = 0; other < SITES; other++) {
        double mm =
            10 * Math.hypot(site % 4 - other % 4, Math.floorDiv(site, 4) - Math.floorDiv(other, 4));
        add(site, other == site ? 0 : Math.exp(-mm * mm / (2 * widthMm * widthMm)), sources[other]);
      }
    }
    return this;
  }

  /** One further source enters all sites, against which the sites' own signals differ in size. */
  RestingGrid referenced() {
    double[] reference = Arrays.stream(rhythm(signals[0].length)).map(this::carrier).toArray();
    IntStream.range(0, SITES).forEach(site -> add(site, noise.uniform(0.2, 3), reference));
    return this;
  }

  /** Steady noise of so many times the signal's size is added to half of the sites. */
  RestingGrid buried(double size) {
    for (int site = 0; site < SITES / 2; site++) {
      add(site, size, Arrays.stream(signals[site]).map(any -> noise.normal()).toArray());
    }
    return this;
  }

  private void add(int site, double weight, double[] source) {
    Arrays.setAll(signals[site], i -> signals[site][i] + weight * source[i]);
  }

  Recording recording() {
    return wrap(signals, RATE_HZ, List.of());
  }

  /** So many sounds, with a wave of 90 Hz in four sites from some time after each, for 0.25 s. */
  static Recording sounds(Noise noise, int trials, double size, double latencyS, boolean locked) {
    double[][] signals = new double[SITES][(int) ((1.2 * trials + 3) * SOUND_RATE_HZ)];
    Arrays.stream(signals).forEach(row -> Arrays.setAll(row, i -> noise.normal()));
    List<Event> events =
        IntStream.range(0, trials)
            .mapToObj(t -> new Event(1 + 1.2 * t + 0.01 * noise.index(20), 0.3, "word"))
            .toList();
    for (Event event : events) {
      for (int site = 0; site < 4; site++) {
        double phase = locked ? 0 : noise.uniform(0, 2 * Math.PI);
        int start = (int) Math.round((event.onsetS() + latencyS) * SOUND_RATE_HZ);
        for (int i = 0; i < SOUND_RATE_HZ / 4; i++) {
          signals[site][start + i] += size * Math.cos(phase + 2 * Math.PI * 90 * i / SOUND_RATE_HZ);
        }
      }
    }
    return wrap(signals, SOUND_RATE_HZ, events);
  }

  private static Recording wrap(double[][] signals, int rateHz, List<Event> events) {
    double[][] volts = new double[SITES][];
    Arrays.setAll(volts, site -> Arrays.stream(signals[site]).map(v -> v * VOLTS).toArray());
    return Heschl.wrap(volts, rateHz, CHANNELS, events);
  }
}
