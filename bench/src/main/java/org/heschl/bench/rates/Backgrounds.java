package org.heschl.bench.rates;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.heschl.Heschl;
import org.heschl.preprocess.Sensors;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Epoched;
import org.heschl.recording.Event;
import org.heschl.recording.ForwardingRecording;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.signal.Noise;
import org.heschl.stats.Ranks;
import org.heschl.stats.permutation.Shuffles;

/**
 * Recordings of 8 ECoG sites and 100 trials, on the backgrounds that could mislead a test of
 * responses.
 */
public final class Backgrounds {
  public static final double RATE_HZ = 320;
  public static final int CHANNELS = 8;
  private static final int TRIALS = 100;
  public static final double SD_V = 40e-6;

  public interface Background {
    float[] draw(Noise noise, int channel, int count);
  }

  /** Events come at intervals from {@code leastS} to {@code mostS}. */
  public record Scene(
      String name, double rateHz, double leastS, double mostS, Background background) {
    Scene(String name, double leastS, double mostS, BiConsumer<Noise, float[]> spoil) {
      this(
          name,
          RATE_HZ,
          leastS,
          mostS,
          (noise, channel, count) -> {
            float[] x = noise.pink(count, RATE_HZ, SD_V);
            spoil.accept(noise, x);
            return x;
          });
    }
  }

  public static final Scene PLAIN = new Scene("1/f noise", 1, 1.4, (noise, x) -> {});
  private static final Scene EPOCHS =
      new Scene(
          "stored epochs with drift and mains",
          1,
          1,
          (noise, x) -> {
            drift(noise, x);
            noise.addSine(x, RATE_HZ, 50, SD_V);
          });

  public static final List<Scene> SIMULATED =
      List.of(
          PLAIN,
          new Scene("skewed power", 1, 1.4, Backgrounds::burst),
          new Scene("slow drift", 1, 1.4, Backgrounds::drift),
          new Scene("spikes", 1, 1.4, Backgrounds::spike),
          new Scene("events 1 s apart", 1, 1, (noise, x) -> {}),
          new Scene(
              "locked mains",
              1,
              1,
              (noise, x) -> {
                noise.addSine(x, RATE_HZ, 50, 2 * SD_V);
                noise.addSine(x, RATE_HZ, 100, SD_V / 2);
              }),
          new Scene(
              "a locked rhythm of 1 to 30 Hz",
              1,
              1,
              (noise, x) ->
                  noise.addSine(
                      x, RATE_HZ, 1 + noise.index(30), SD_V * Math.exp(noise.uniform(-2.5, 1)))),
          new Scene("events 0.5 to 0.7 s apart", 0.5, 0.7, (noise, x) -> {}),
          new Scene("events 0.1 to 0.3 s apart", 0.1, 0.3, (noise, x) -> {}),
          new Scene("events 0.3 s apart", 0.3, 0.3, (noise, x) -> {}),
          EPOCHS);

  private Backgrounds() {}

  /**
   * A channel's samples, and the size of its noise: that of its changes over 0.2 s, over root 2.
   */
  public record Lead(float[] samples, double noise) {
    static Lead of(float[] x, double rateHz) {
      int lag = (int) (0.2 * rateHz);
      return new Lead(
          x,
          Ranks.robustSd(
                  IntStream.range(1, x.length / lag)
                      .mapToDouble(i -> x[i * lag] - x[(i - 1) * lag])
                      .toArray())
              / Math.sqrt(2));
    }
  }

  public interface Plant {
    void add(Lead lead, int channel, Event event);
  }

  /** One event in five is rare. */
  public static Recording record(Scene scene, int draw, Plant plant) {
    return record(scene, draw, new Shuffles(TRIALS, draw).order(0), plant);
  }

  /** The same with all the rare events first. */
  static Recording inBlocks(Scene scene, int draw, Plant plant) {
    return record(scene, draw, IntStream.range(0, TRIALS).toArray(), plant);
  }

  private static Recording record(Scene scene, int draw, int[] order, Plant plant) {
    Noise noise = new Noise(draw, scene.name.hashCode());
    List<Event> events = new ArrayList<>();
    double onsetS = 1.4;
    for (int trial : order) {
      events.add(new Event(onsetS, 0, trial < TRIALS / 5 ? "rare" : "usual"));
      onsetS += noise.uniform(scene.leastS, scene.mostS);
    }
    int count = (int) ((onsetS + 1.6) * scene.rateHz);
    List<float[]> samples = new ArrayList<>();
    List<Channel> channels = new ArrayList<>();
    for (int c = 0; c < CHANNELS; c++) {
      Lead lead = Lead.of(scene.background.draw(noise, c, count), scene.rateHz);
      for (Event event : events) {
        plant.add(lead, c, event);
      }
      samples.add(lead.samples);
      channels.add(new Channel("G" + c, ChannelType.ECOG, "V"));
    }
    Recording whole = Heschl.wrap(samples.toArray(float[][]::new), scene.rateHz, channels, events);
    return scene.equals(EPOCHS) ? cut(whole) : whole;
  }

  /** Cuts a recording whose events are 1 s apart into epochs from -0.4 to 0.6 s. */
  private static Recording cut(Recording whole) {
    return new ForwardingRecording(whole) {
      @Override
      public List<Span> gaps() {
        return LongStream.rangeClosed(1, TRIALS + 1)
            .map(second -> second * (long) RATE_HZ)
            .mapToObj(at -> new Span(at, at))
            .toList();
      }

      @Override
      public <T> Optional<T> detail(Class<T> kind) {
        return Optional.of(new Epoched(-0.4, 0.6 - 1 / RATE_HZ))
            .filter(kind::isInstance)
            .map(kind::cast);
      }
    };
  }

  /** Each channel of a study is a stretch from a random place in one of the recording's. */
  static Scene real(String name, Path file) {
    try (Recording recording = Heschl.open(file)) {
      int[] brain =
          IntStream.range(0, recording.channels().size())
              .filter(c -> Sensors.BRAIN.include(recording.channels().get(c)))
              .toArray();
      float[][] x = recording.read(brain, 0, Math.toIntExact(recording.sampleCount()));
      Background stretch =
          (noise, channel, count) -> {
            int from = noise.index(x[0].length - count);
            return Arrays.copyOfRange(x[noise.index(x.length)], from, from + count);
          };
      return new Scene(name, recording.samplingRateHz(), 0.3, 1.3, stretch);
    }
  }

  /** The amplitude is log-normal, and changes five times a second. */
  private static void burst(Noise noise, float[] x) {
    double level = 0;
    double memory = Math.exp(-5 / RATE_HZ);
    for (int i = 0; i < x.length; i++) {
      level = memory * level + Math.sqrt(1 - memory * memory) * noise.normal();
      x[i] *= (float) Math.exp(0.6 * level);
    }
  }

  /** A steady slope, a slow wave, and a gain that doubles. */
  private static void drift(Noise noise, float[] x) {
    double perSecond = SD_V * noise.uniform(0.5, 1.5);
    for (int i = 0; i < x.length; i++) {
      x[i] = (float) (x[i] * (0.7 + 0.7 * i / x.length) + perSecond * i / RATE_HZ);
    }
    noise.addSine(x, RATE_HZ, noise.uniform(0.02, 0.1), 5 * SD_V);
  }

  /** A sharp rise of 20 times the noise and a slow return, about every two seconds. */
  private static void spike(Noise noise, float[] x) {
    double level = 0;
    for (int i = 0; i < x.length; i++) {
      level =
          level * Math.exp(-1 / (0.05 * RATE_HZ))
              + (noise.uniform(0, 2 * RATE_HZ) < 1 ? 20 * SD_V : 0);
      x[i] += (float) level;
    }
  }
}
