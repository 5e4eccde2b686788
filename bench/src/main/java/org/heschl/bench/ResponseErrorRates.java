package org.heschl.bench;

import static org.heschl.analysis.responses.simulation.PlantedResponse.EVOKED;
import static org.heschl.analysis.responses.simulation.PlantedResponse.HIGH_GAMMA;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.heschl.Heschl;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Results;
import org.heschl.analysis.responses.ResponseFindings;
import org.heschl.analysis.responses.ResponseTables;
import org.heschl.analysis.responses.ResponseTables.SiteRow;
import org.heschl.analysis.responses.simulation.PlantedResponse;
import org.heschl.parallel.Workers;
import org.heschl.pipeline.Finding;
import org.heschl.preprocess.Sensors;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Epoched;
import org.heschl.recording.Event;
import org.heschl.recording.ForwardingRecording;
import org.heschl.recording.Numbers;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.signal.Noise;
import org.heschl.stats.Ranks;
import org.heschl.stats.permutation.Shuffles;

/**
 * How often {@code heschl responses} finds what is not there, how often it finds what is, and how
 * often its intervals hold the truth. Each argument is a real recording, to be given made-up
 * onsets.
 */
public final class ResponseErrorRates {
  private static final int NULL_DRAWS = 200;
  private static final int POWER_DRAWS = 50;
  private static final int COVERAGE_DRAWS = 25;
  private static final double RATE_HZ = 320;
  private static final int CHANNELS = 8;
  private static final int TRIALS = 100;
  private static final double SD_V = 40e-6;

  /** What is planted for power: a deflection as a share of the noise, and a swell of 2.3 dB. */
  private static final double DEFLECTION = 0.6;

  private static final double SWELL = 0.3;

  private interface Background {
    float[] draw(Noise noise, int channel, int count);
  }

  /** Events come at intervals from {@code leastS} to {@code mostS}. */
  private record Scene(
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

  private static final Scene PLAIN = new Scene("1/f noise", 1, 1.4, (noise, x) -> {});
  private static final Scene EPOCHS =
      new Scene(
          "Stored epochs, with drift and mains",
          1,
          1,
          (noise, x) -> {
            drift(noise, x);
            noise.addSine(x, RATE_HZ, 50, SD_V);
          });

  private static final List<Scene> SIMULATED =
      List.of(
          PLAIN,
          new Scene("Skewed power", 1, 1.4, ResponseErrorRates::burst),
          new Scene("Slow drift", 1, 1.4, ResponseErrorRates::drift),
          new Scene("Spikes", 1, 1.4, ResponseErrorRates::spike),
          new Scene("Fixed interval of 1 s", 1, 1, (noise, x) -> {}),
          new Scene(
              "The same, with locked mains",
              1,
              1,
              (noise, x) -> {
                noise.addSine(x, RATE_HZ, 50, 2 * SD_V);
                noise.addSine(x, RATE_HZ, 100, SD_V / 2);
              }),
          new Scene(
              "The same, with a locked rhythm of 1 to 30 Hz",
              1,
              1,
              (noise, x) ->
                  noise.addSine(
                      x, RATE_HZ, 1 + noise.index(30), SD_V * Math.exp(noise.uniform(-2.5, 1)))),
          new Scene("Intervals of 0.5 to 0.7 s", 0.5, 0.7, (noise, x) -> {}),
          new Scene("Intervals of 0.1 to 0.3 s", 0.1, 0.3, (noise, x) -> {}),
          new Scene("Fixed interval of 0.3 s", 0.3, 0.3, (noise, x) -> {}),
          EPOCHS);

  private ResponseErrorRates() {}

  public static void main(String[] args) {
    System.out.println(
        "| Background | `responsive_sites` | `conditions_differ` | Power: evoked | high gamma | contrast |");
    System.out.println("| --- | --- | --- | --- | --- | --- |");
    Stream.concat(SIMULATED.stream(), Stream.of(args).flatMap(ResponseErrorRates::real))
        .forEach(ResponseErrorRates::printRates);
    System.out.println("\n| Signal | Size | Responsive | Coverage: amplitude | peak | onset |");
    System.out.println("| --- | --- | --- | --- | --- | --- |");
    printCoverage(EVOKED, 0.8 * SD_V);
    printCoverage(EVOKED, 2 * SD_V);
    printCoverage(HIGH_GAMMA, 0.4);
    printCoverage(HIGH_GAMMA, 1);
  }

  private static void printRates(Scene scene) {
    List<Results> empty = studies(scene, NULL_DRAWS, (x, channel, event) -> {});
    List<Results> planted =
        studies(
            scene,
            POWER_DRAWS,
            (x, channel, event) -> {
              double gain = channel >= 2 && event.label().equals("rare") ? 4 : 1;
              if (channel == 0 || channel == 2) {
                EVOKED.add(x.samples, scene.rateHz, event.onsetS(), gain * DEFLECTION * x.noise);
              } else if (channel == 1) {
                HIGH_GAMMA.add(x.samples, scene.rateHz, event.onsetS(), SWELL);
              }
            });
    System.out.printf(
        "| %s | %s | %s | %s | %s | %s |%n",
        scene.name,
        percent(empty, study -> finds(study, ResponseFindings.RESPONSIVE_SITES)),
        percent(empty, study -> finds(study, ResponseFindings.CONDITIONS_DIFFER)),
        percent(planted, study -> responds(study, "G0", "evoked")),
        scene.rateHz < 200 ? "" : percent(planted, study -> responds(study, "G1", "high_gamma")),
        percent(planted, study -> finds(study, ResponseFindings.CONDITIONS_DIFFER)));
  }

  private static void printCoverage(PlantedResponse response, double size) {
    List<SiteRow> rows =
        studies(
                PLAIN,
                COVERAGE_DRAWS,
                (x, channel, event) -> response.add(x.samples, RATE_HZ, event.onsetS(), size))
            .stream()
            .flatMap(study -> ResponseTables.SITES.rows(study).stream())
            .filter(row -> row.responsive() && row.key().signal().equalsIgnoreCase(response.name()))
            .toList();
    double amplitude = response.amplitude(size);
    double peak = response.peakMs();
    double onset = response.onsetMs(size);
    System.out.printf(
        "| %s | %s %s | %d of %d | %s | %s | %s |%n",
        rows.get(0).key().signal(),
        Numbers.format(amplitude, 2),
        rows.get(0).unit(),
        rows.size(),
        COVERAGE_DRAWS * CHANNELS,
        percent(
            rows,
            row ->
                row.intervals().amplitudeLow() <= amplitude
                    && amplitude <= row.intervals().amplitudeHigh()),
        percent(
            rows,
            row -> row.intervals().peakLowMs() <= peak && peak <= row.intervals().peakHighMs()),
        percent(
            rows,
            row ->
                row.intervals().onsetLowMs() <= onset && onset <= row.intervals().onsetHighMs()));
  }

  /**
   * A channel's samples, and the size of its noise: that of its changes over 0.2 s, over root 2.
   */
  private record Lead(float[] samples, double noise) {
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

  private interface Plant {
    void add(Lead lead, int channel, Event event);
  }

  private static List<Results> studies(Scene scene, int count, Plant plant) {
    return Workers.allCores()
        .map(
            count,
            draw ->
                Heschl.analysis("responses")
                    .withThreads(1)
                    .with(CommonOptions.SEED, (long) draw)
                    .run(record(scene, draw, plant)));
  }

  /** One event in five is rare. */
  private static Recording record(Scene scene, int draw, Plant plant) {
    Noise noise = new Noise(draw, scene.name.hashCode());
    List<Event> events = new ArrayList<>();
    double onsetS = 1.4;
    for (int trial : new Shuffles(TRIALS, draw).order(0)) {
      events.add(new Event(onsetS, 0, trial % 5 == 0 ? "rare" : "usual"));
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
  private static Stream<Scene> real(String file) {
    try (Recording recording = Heschl.open(Path.of(file))) {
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
      String name = Path.of(file).getFileName().toString();
      return Stream.of(
          new Scene(name + ", random onsets", recording.samplingRateHz(), 0.3, 1.3, stretch));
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

  private static boolean finds(Results study, String finding) {
    return Finding.named(finding, study).stream().anyMatch(Finding::isFound);
  }

  private static boolean responds(Results study, String site, String signal) {
    return ResponseTables.SITES.rows(study).stream()
        .anyMatch(
            row ->
                row.responsive()
                    && row.key().site().equals(site)
                    && row.key().signal().equals(signal));
  }

  private static <T> String percent(List<T> items, Predicate<T> test) {
    return Numbers.format(100.0 * (double) items.stream().filter(test).count() / items.size(), 3);
  }
}
