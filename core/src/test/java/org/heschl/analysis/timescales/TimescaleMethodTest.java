package org.heschl.analysis.timescales;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.Heschl;
import org.heschl.analysis.Context;
import org.heschl.analysis.Journal.Exclusion;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Results;
import org.heschl.analysis.Settings;
import org.heschl.analysis.timescales.TimescaleOptions.Window;
import org.heschl.parallel.Workers;
import org.heschl.preprocess.Epochs;
import org.heschl.recording.ArrayRecording;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Epoched;
import org.heschl.recording.Event;
import org.heschl.recording.ForwardingRecording;
import org.heschl.recording.InputException;
import org.heschl.recording.NumericArray;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.recording.Table;
import org.heschl.signal.Noise;
import org.heschl.signal.spectrum.Morlet;
import org.heschl.signal.spectrum.PhaseCoherence;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimescaleMethodTest {
  private static final Settings FEW = Settings.DEFAULTS.with(TimescaleOptions.N_FREQUENCIES, 12);

  private final Context context = new Context(Table.MISSING, new Workers(2), Progress.SILENT);

  private static Recording recording(
      ChannelType type, double rateHz, List<Event> events, float[]... signals) {
    List<Channel> channels =
        IntStream.range(0, signals.length)
            .mapToObj(c -> new Channel("A" + (c + 1), type, type.isMeg() ? "T" : "V"))
            .toList();
    return new ArrayRecording(signals, rateHz, channels, events);
  }

  private static List<Event> clicks(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> new Event(4 + i + 37 * i * i % 200 / 1000.0, 0, "click"))
        .toList();
  }

  private List<ParticipantSpectra.Measured> run(Settings settings, Recording... runs) {
    return new TimescaleMethod(settings, context).measure(List.of(runs)).channels();
  }

  @ParameterizedTest
  @CsvSource({"FIGURE, 11000", "CYCLE, 20802"})
  void waveletsAndWindowsHaveThePublishedSizes(Window window, int lags) {
    double[] hz = Frequencies.upTo(1000, Settings.DEFAULTS, "").hz();
    assertThat(2 * new Morlet(2, 1000, 7).halfLength() + 1).isEqualTo(5571);
    assertThat(2 * new Morlet(250, 1000, 7).halfLength() + 1).isEqualTo(45);
    assertThat(
            Arrays.stream(hz)
                .mapToInt(f -> new Wavelets(1000, 7, window).at(f).lags().length)
                .sum())
        .isEqualTo(lags);
  }

  @ParameterizedTest
  @CsvSource({
    "FIGURE, 0.50637, 0.84197, 0.83151, 0.10327, 45, 122",
    "CYCLE, 0.50710, 0.87102, 0.76819, 0.15681, 46, 123"
  })
  void givesTheWorkedExample(
      Window window, double at0, double at45, double at123, double at199, int peak1, int peak2) {
    float[] x = new float[60_000];
    long r = 1;
    for (int n = 0; n < x.length; n++) {
      r = 48_271 * r % Integer.MAX_VALUE;
      x[n] = (float) ((double) r / Integer.MAX_VALUE - 0.5);
    }
    for (Event click : clicks(50)) {
      for (int ms = 0; ms < 200; ms++) {
        x[(int) Math.round(click.onsetS() * 1000) + ms] +=
            (float)
                (0.1
                    * (Math.sin(2 * Math.PI * 6 * ms / 1000)
                        + Math.sin(2 * Math.PI * 40 * ms / 1000)));
      }
    }
    Settings settings = Settings.DEFAULTS.with(TimescaleOptions.WINDOW, window);
    ParticipantSpectra result =
        new TimescaleMethod(settings, context)
            .measure(List.of(recording(ChannelType.EEG, 1000, clicks(50), x)));
    double[] itpc = result.channels().get(0).coherence().itpc();
    Table peaks =
        new TimescaleMethod(settings, context).compare(List.of(result)).tables().get("peaks");
    Frequencies grid = Frequencies.upTo(1000, settings, "");

    assertThat(result.channels().get(0).trials()).isEqualTo(50);
    assertThat(new double[] {itpc[0], itpc[45], itpc[123], itpc[199]})
        .containsExactly(new double[] {at0, at45, at123, at199}, within(1e-4));
    assertThat(peaks.number(0, "peak1_hz")).isEqualTo(grid.at(peak1));
    assertThat(peaks.number(0, "peak2_hz")).isEqualTo(grid.at(peak2));
  }

  @ParameterizedTest
  @CsvSource({
    "1000, 7, FIGURE",
    "1000, 2, CYCLE",
    "160, 3, FIGURE",
    "2048, 12, FIGURE",
    "512.5, 1, FIGURE"
  })
  void matchesTheDefinitionOnNoiseWithMainsAndAnOffset(
      double rateHz, double cycles, Window window) {
    Noise noise = new Noise(1);
    float[] x = noise.pink((int) (60 * rateHz), rateHz, 1e-13);
    noise.addSine(x, rateHz, 50, 1e-12);
    noise.addSine(x, rateHz, 1e-3, 1e-11);
    List<Event> events = clicks(50).subList(2, 48);
    Settings settings =
        FEW.with(TimescaleOptions.CYCLES, cycles)
            .with(TimescaleOptions.WINDOW, window)
            .with(TimescaleOptions.REJECT, 0.0);
    double[] expected =
        Arrays.stream(Frequencies.upTo(rateHz, settings, "").hz())
            .mapToObj(new Wavelets(rateHz, cycles, window)::at)
            .mapToDouble(each -> byDefinition(x, events, each.wavelet(), each.lags()))
            .toArray();

    assertThat(
            run(settings, recording(ChannelType.MEGMAG, rateHz, events, x))
                .get(0)
                .coherence()
                .itpc())
        .containsExactly(expected, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"1000, FIGURE, 200, 50, 535", "256, FIGURE, 60, 25, 535", "500, CYCLE, 12, 11, 490"})
  void theMapsMatchTheDefinitionInsideEachWindow(
      double rateHz, Window window, int frequencies, int rows, int lastMs) {
    float[] x = new Noise(7).pink((int) (20 * rateHz), rateHz, 1e-5);
    float[] other = new Noise(8).pink(x.length, rateHz, 1e-5);
    Settings settings =
        Settings.DEFAULTS
            .with(TimescaleOptions.N_FREQUENCIES, frequencies)
            .with(TimescaleOptions.WINDOW, window)
            .with(TimescaleOptions.REJECT, 0.0);
    ParticipantSpectra result =
        new TimescaleMethod(settings, context)
            .measure(List.of(recording(ChannelType.EEG, rateHz, clicks(12), other, x)));
    Map<String, NumericArray> arrays =
        new TimescaleMethod(settings, context).compare(List.of(result)).arrays();
    NumericArray maps = arrays.get("itpc_maps");
    double[] hz = (double[]) maps.description().get("frequency_hz");
    int[] timesMs = (int[]) maps.description().get("time_ms");

    assertThat(maps.shape()).containsExactly(2, rows, timesMs.length);
    for (int f = 0; f < rows; f++) {
      Morlet wavelet = new Morlet(hz[f], rateHz, 7);
      int lastLag =
          Arrays.stream(new Wavelets(rateHz, 7, window).at(hz[f]).lags()).max().orElseThrow();
      for (int t = 0; t < timesMs.length; t++) {
        int lag = (int) Math.round(timesMs[t] * rateHz / 1000);
        double value = maps.get((rows + f) * timesMs.length + t);
        assertThat(Double.isNaN(value)).isEqualTo(f == 0 ? timesMs[t] > lastMs : lag > lastLag);
        if (lag <= lastLag) {
          double[][] z = coefficients(x, clicks(12), wavelet, lag);
          assertThat(value).isCloseTo(coherence(z), within(allowedError(z)));
        }
      }
    }
    NumericArray planes = arrays.get("itpc_planes");
    int[] planeMs = (int[]) planes.description().get("time_ms");
    assertThat(planeMs).startsWith(-200).endsWith(635);
    for (int cell = 0; cell < rows * planeMs.length; cell += 7) {
      int lag = (int) Math.round(planeMs[cell % planeMs.length] * rateHz / 1000);
      double[][] z =
          coefficients(x, clicks(12), new Morlet(hz[cell / planeMs.length], rateHz, 7), lag);
      assertThat(planes.get(rows * planeMs.length + cell))
          .isCloseTo(coherence(z), within(allowedError(z)));
    }
  }

  /**
   * What follows from coefficients that are right to 1e-5 of their typical size. That turns a phase
   * by 1e-5 typical / |z|, so more where a trial's is near 0, and no mean over lags dilutes it.
   */
  private static double allowedError(double[][] z) {
    double[] sizes = Arrays.stream(z).mapToDouble(each -> Math.hypot(each[0], each[1])).toArray();
    double typical = Arrays.stream(sizes).average().orElseThrow();
    return Arrays.stream(sizes).map(size -> 1e-5 * typical / size).average().orElseThrow();
  }

  private static double byDefinition(float[] x, List<Event> events, Morlet wavelet, int... lags) {
    return Arrays.stream(lags)
        .mapToDouble(lag -> coherence(coefficients(x, events, wavelet, lag)))
        .average()
        .orElseThrow();
  }

  /** |sum over trials of z / |z|| / N. */
  private static double coherence(double[][] z) {
    double re = Arrays.stream(z).mapToDouble(each -> each[0] / Math.hypot(each[0], each[1])).sum();
    double im = Arrays.stream(z).mapToDouble(each -> each[1] / Math.hypot(each[0], each[1])).sum();
    return Math.hypot(re, im) / z.length;
  }

  /** Both parts of each trial's z at a lag, summed in double precision. */
  private static double[][] coefficients(float[] x, List<Event> events, Morlet wavelet, int lag) {
    double mean = IntStream.range(0, x.length).mapToDouble(i -> x[i]).average().orElseThrow();
    double s = wavelet.cycles() / (2 * Math.PI * wavelet.hz());
    int h = (int) Math.ceil(5 * s * wavelet.rateHz()) - 1;
    double[][] w = new double[2][2 * h + 1];
    for (int j = -h; j <= h; j++) {
      double t = j / wavelet.rateHz();
      w[0][j + h] =
          (Math.cos(2 * Math.PI * wavelet.hz() * t) - Math.exp(-Math.pow(wavelet.cycles(), 2) / 2))
              * Math.exp(-t * t / (2 * s * s));
      w[1][j + h] = Math.sin(2 * Math.PI * wavelet.hz() * t) * Math.exp(-t * t / (2 * s * s));
    }
    double[][] z = new double[events.size()][2];
    for (int e = 0; e < z.length; e++) {
      int centre = (int) Math.floor(events.get(e).onsetS() * wavelet.rateHz() + 0.5) + lag;
      for (int j = -h; j <= h; j++) {
        z[e][0] += w[0][j + h] * (x[centre - j] - mean);
        z[e][1] += w[1][j + h] * (x[centre - j] - mean);
      }
    }
    return z;
  }

  @Test
  void pinkNoiseLiesAtChance() {
    float[][] signals =
        IntStream.range(0, 20)
            .mapToObj(c -> new Noise(2, c).pink(110_000, 1000, 1e-5))
            .toArray(float[][]::new);
    List<ParticipantSpectra.Measured> channels =
        run(Settings.DEFAULTS, recording(ChannelType.ECOG, 1000, clicks(100), signals));
    double mean =
        channels.stream()
            .flatMapToDouble(channel -> Arrays.stream(channel.coherence().itpc()))
            .average()
            .orElseThrow();
    assertThat(mean).isCloseTo(Math.sqrt(Math.PI / 400), withinPercentage(5));
  }

  @ParameterizedTest
  @CsvSource({"30, 80, PAC", "48, 80, SAC", "110, 80, AAC", "130, 80, n/a", "30, 30, n/a"})
  void aPlantedDeflectionGivesItsLatencyAmplitudeAndRegion(
      int latencyMs, double amplitudeUv, String roi) {
    Settings published = FEW.with(TimescaleOptions.RESPONSIVE, TimescaleOptions.Rule.PUBLISHED);
    float[] x = new float[30_000];
    Arrays.fill(x, 1e-3f);
    for (Event click : clicks(20)) {
      for (int ms = -25; ms <= 25; ms++) {
        x[(int) Math.round(click.onsetS() * 1000) + latencyMs + ms] -=
            (float) (amplitudeUv * 1e-6 * Math.exp(-ms * ms / 50.0));
      }
    }
    ParticipantSpectra result =
        new TimescaleMethod(published, context)
            .measure(List.of(recording(ChannelType.ECOG, 1000, clicks(20), x)));
    Table channels =
        new TimescaleMethod(published, context).compare(List.of(result)).tables().get("channels");

    assertThat(channels.number(0, "aep_latency_ms")).isEqualTo(latencyMs);
    assertThat(channels.number(0, "aep_amplitude_uv")).isCloseTo(amplitudeUv, within(1e-3));
    assertThat(channels.text(0, "roi")).isEqualTo(roi);
    assertThat(channels.number(0, "roi_guessed")).isEqualTo(roi.equals("n/a") ? 0 : 1);
  }

  @Test
  void theTestTakesASmallResponseForBestAndNotTheNoiseThatPassesThePapersAmplitude() {
    float[] small = new Noise(1).pink(70_000, 1000, 1e-5);
    float[] noisy = new Noise(2).pink(70_000, 1000, 4e-4);
    for (Event click : clicks(60)) {
      for (int ms = -25; ms <= 25; ms++) {
        small[(int) Math.round(click.onsetS() * 1000) + 80 + ms] +=
            (float) (2e-5 * Math.exp(-ms * ms / 200.0));
      }
    }
    List<Channel> channels =
        Stream.of("A1", "A2")
            .map(
                name -> new Channel(name, ChannelType.ECOG, "V", false, null, Map.of("roi", "AAC")))
            .toList();
    Results results =
        Heschl.analysis("timescales")
            .with(FEW)
            .run(Heschl.wrap(new float[][] {small, noisy}, 1000, channels, clicks(60)));
    assertThat(results.table("channels").texts("responsive")).containsExactly("1", "0");
    assertThat(results.table("channels").texts("best")).containsExactly("1", "0");
    assertThat(results.table("channels").texts("responsive_published")).containsExactly("0", "1");
    assertThat(results.table("findings").where("finding", "responsive_sites").texts("verdict"))
        .containsExactly("found");
  }

  @Test
  void aSpikeOrNanCostsOnlyItsOwnChannelTheTrialsNearIt() {
    float[][] signals =
        IntStream.range(0, 4)
            .mapToObj(c -> new Noise(3).pink(40_000, 1000, 1e-5))
            .toArray(float[][]::new);
    signals[1][4100] += 1e-3f;
    Arrays.fill(signals[2], 0, 2500, Float.NaN); // Within 2.8 s of the first two clicks.
    Arrays.fill(signals[3], 7);
    List<ParticipantSpectra.Measured> channels =
        run(FEW, recording(ChannelType.ECOG, 1000, clicks(30), signals));
    assertThat(context.journal().exclusions())
        .contains(
            new Exclusion("channel", "A4", 1, "constant, or never finite"),
            new Exclusion("seconds", "A3", 2.5, "not finite"),
            new Exclusion("trials", "A3", 2, Epochs.IN_A_HOLE));

    assertThat(channels)
        .extracting(ParticipantSpectra.Measured::trials)
        .containsExactly(30, 29, 28);
    assertThat(channels).extracting(ParticipantSpectra.Measured::rejected).containsExactly(0, 1, 0);
    double[] withoutTheTwo =
        run(FEW, recording(ChannelType.ECOG, 1000, clicks(30).subList(2, 30), signals[0]))
            .get(0)
            .coherence()
            .itpc();
    assertThat(channels.get(2).coherence().itpc()).containsExactly(withoutTheTwo, within(1e-4));
  }

  @Test
  void whatABadSpanHoldsChangesNothing() {
    float[] quiet = new Noise(4).pink(40_000, 1000, 1e-5);
    float[] wild = quiet.clone();
    Arrays.fill(wild, 20_000, 20_500, 1e3f);
    List<Event> events = new ArrayList<>(clicks(30));
    events.add(new Event(20, 0.5, "BAD_cable"));
    ParticipantSpectra.Measured first =
        run(FEW, recording(ChannelType.EEG, 1000, events, quiet)).get(0);

    assertThat(first.trials())
        .isEqualTo(
            clicks(30).stream().filter(e -> e.onsetS() < 16.68 || e.onsetS() > 23.28).count());
    assertThat(run(FEW, recording(ChannelType.EEG, 1000, events, wild)).get(0).coherence().itpc())
        .containsExactly(first.coherence().itpc());
  }

  @Test
  void coincidentEventsCountOnceAndRunsArePooled() {
    List<Event> events = new ArrayList<>(clicks(12));
    events.add(new Event(4.0002, 0, "tone"));
    events.add(new Event(4.5, 0, "Response/R1"));
    events.add(new Event(4.7, 0, "SyncStatus/Sync On"));
    Recording run = recording(ChannelType.EEG, 1000, events, new Noise(5).pink(20_000, 1000, 1e-5));
    assertThat(run(FEW.with(TimescaleOptions.REJECT, 0.0), run, run).get(0).trials()).isEqualTo(24);
  }

  @Test
  void aWaveletLongerThanTheRecordingIsRefusedWithTheLowestThatFits() {
    Recording brief =
        recording(ChannelType.EEG, 1000, clicks(12), new Noise(6).pink(17_000, 1000, 1e-5));
    assertThatThrownBy(() -> run(FEW.with(TimescaleOptions.FMIN, 0.5), brief))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("0 of 12 events", "11.14 s before", "lasts 17 s", "--fmin to 1.8");
    assertThat(run(FEW.with(TimescaleOptions.FMIN, 1.8), brief)).hasSize(1);
    assertThatThrownBy(() -> run(FEW.with(TimescaleOptions.FMIN, 1.7), brief))
        .isInstanceOf(InputException.class);
    assertThatThrownBy(() -> run(FEW.with(TimescaleOptions.FMIN, 1e-9), brief))
        .isInstanceOf(InputException.class);
  }

  @Test
  void storedEpochsGiveTheFrequenciesThatFitThem() {
    float[] x = new Noise(9).pink(20 * 1501, 1000, 1e-5);
    List<Event> events =
        IntStream.range(0, 20).mapToObj(i -> new Event(1.501 * i + 0.5, 0, "click")).toList();
    Recording epochs =
        new ForwardingRecording(recording(ChannelType.EEG, 1000, events, x)) {
          @Override
          public List<Span> gaps() {
            return IntStream.range(1, 20).mapToObj(i -> new Span(1501L * i, 1501L * i)).toList();
          }

          @Override
          public <T> Optional<T> detail(Class<T> kind) {
            return Optional.of(new Epoched(-0.5, 1)).filter(kind::isInstance).map(kind::cast);
          }
        };
    TimescaleMethod method = new TimescaleMethod(FEW.with(TimescaleOptions.REJECT, 0.0), context);
    Table spectra =
        method.compare(List.of(method.measure(List.of(epochs)))).tables().get("spectra");
    // Half a wavelet lasts 5.57 s at 1 Hz, so half a second holds it from 11.1 Hz on.
    double[] fitting =
        Arrays.stream(Frequencies.upTo(1000, FEW, "").hz()).filter(hz -> hz > 11.1).toArray();
    assertThat(spectra.numbers("frequency_hz")).containsExactly(fitting);
    PhaseCoherence.Probe lowest = new Wavelets(1000, 7, Window.FIGURE).at(fitting[0]);
    assertThat(spectra.number(0, "itpc"))
        .isCloseTo(byDefinition(x, events, lowest.wavelet(), lowest.lags()), within(1e-4));
    assertThat(context.journal().warnings())
        .anyMatch(warning -> warning.contains("too short for frequencies below"));
  }
}
