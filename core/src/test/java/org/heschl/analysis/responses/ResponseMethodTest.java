package org.heschl.analysis.responses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.heschl.analysis.responses.simulation.PlantedResponse.EVOKED;
import static org.heschl.analysis.responses.simulation.PlantedResponse.HIGH_GAMMA;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.heschl.Analysis;
import org.heschl.Heschl;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Results;
import org.heschl.analysis.Settings;
import org.heschl.analysis.responses.ResponseTables.ContrastRow;
import org.heschl.analysis.responses.ResponseTables.SiteRow;
import org.heschl.analysis.responses.simulation.PlantedResponse;
import org.heschl.evidence.PersonEffect;
import org.heschl.format.table.TableReader;
import org.heschl.parallel.Workers;
import org.heschl.pipeline.Finding;
import org.heschl.pipeline.Simulation;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Epoched;
import org.heschl.recording.Event;
import org.heschl.recording.ForwardingRecording;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.signal.Noise;
import org.heschl.testkit.Python;
import org.heschl.testkit.TableComparison;
import org.heschl.testkit.TestData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResponseMethodTest {
  private static final Analysis RESPONSES = Heschl.analysis("responses");
  private static final double RATE_HZ = 400;
  private static final double SD_V = 40e-6;

  @TempDir Path folder;

  /** Simulated 1/f noise with events, of which every fourth is rare. */
  private static final class Session {
    final Noise noise;
    final List<Event> events = new ArrayList<>();
    final float[][] x;

    Session(long seed, int channels, int trials, double leastS, double mostS) {
      noise = new Noise(seed);
      double onsetS = 1.4;
      for (int t = 0; t < trials; t++, onsetS += noise.uniform(leastS, mostS)) {
        events.add(new Event(onsetS, 0, t % 4 == 0 ? "rare" : "usual"));
      }
      x = new float[channels][];
      int count = (int) ((onsetS + 1) * RATE_HZ);
      Arrays.setAll(x, c -> noise.pink(count, RATE_HZ, SD_V));
    }

    Session plant(int channel, PlantedResponse response, double size, double delayS) {
      events.forEach(event -> response.add(x[channel], RATE_HZ, event.onsetS() + delayS, size));
      return this;
    }

    Recording as(ChannelType type) {
      return Heschl.wrap(
          x,
          RATE_HZ,
          IntStream.rangeClosed(1, x.length)
              .mapToObj(c -> new Channel("A" + c, type, "V"))
              .toList(),
          events);
    }

    Recording grid() {
      return as(ChannelType.ECOG);
    }
  }

  private static List<SiteRow> sites(Results results) {
    return ResponseTables.SITES.rows(results);
  }

  /** Those that respond beyond doubt: one false discovery in twenty is allowed for. */
  private static List<String> clear(Results results) {
    return sites(results).stream()
        .filter(row -> row.q() < 0.005)
        .map(row -> row.key().site() + " " + row.key().signal())
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"1, 1.4", "1, 1", "0.5, 0.7", "0.6, 0.6"})
  void findsWhatWasPlantedAtAnyInterval(double leastS, double mostS) {
    Session session =
        new Session(1, 4, 200, leastS, mostS)
            .plant(0, EVOKED, -60e-6, 0)
            .plant(1, HIGH_GAMMA, 0.8, 0);
    Results results = RESPONSES.with(ResponseOptions.WINDOW, "0-0.35").run(session.grid());
    assertThat(clear(results)).containsExactly("A1 evoked", "A2 high_gamma");
    assertThat(sites(results).get(0).peakMs()).isCloseTo(EVOKED.peakMs(), within(5.0));
    assertThat(sites(results).get(3).peakMs()).isCloseTo(HIGH_GAMMA.peakMs(), within(25.0));
  }

  @Test
  void aBaselineThatHoldsTheLastResponseIsWarnedOf() {
    Results results =
        RESPONSES.run(
            new Session(1, 4, 200, 0.4, 0.4)
                .plant(0, EVOKED, -60e-6, 0)
                .plant(1, HIGH_GAMMA, 0.8, 0)
                .grid());
    assertThat(clear(results)).containsExactly("A1 evoked", "A2 high_gamma");
    assertThat(results.warnings()).anyMatch(warning -> warning.contains("0.4 s apart"));
  }

  @Test
  void measuresSizeAndTime() {
    List<SiteRow> rows =
        sites(
            RESPONSES.run(
                new Session(2, 2, 300, 1, 1.4)
                    .plant(0, EVOKED, -100e-6, 0)
                    .plant(1, HIGH_GAMMA, 1, 0)
                    .grid()));
    assertThat(rows.get(0).amplitude()).isCloseTo(-100, within(7.0));
    assertThat(rows.get(0).onsetMs()).isCloseTo(EVOKED.onsetMs(1), within(2.5));
    assertThat(rows.get(0).reliability()).isGreaterThan(0.95);
    assertThat(rows.get(0).peakMs())
        .isBetween(rows.get(0).intervals().peakLowMs(), rows.get(0).intervals().peakHighMs());
    assertThat(rows.get(3).unit()).isEqualTo("dB");
    assertThat(rows.get(3).amplitude()).isCloseTo(HIGH_GAMMA.amplitude(1), within(0.5));
    assertThat(rows.get(3).onsetMs()).isCloseTo(HIGH_GAMMA.onsetMs(1), within(8.0));
  }

  /** Each of 80 signals is a test, so 4 are expected to pass, and 10 would once in 150 times. */
  @ParameterizedTest
  @ValueSource(strings = {"many trials", "mains", "rhythm", "drift", "spikes", "close events"})
  void noisePassesAtItsLevel(String kind) {
    Session session =
        switch (kind) {
          case "many trials" -> new Session(3, 40, 480, 1.1, 1.3);
          case "close events" -> new Session(3, 40, 200, 0.1, 0.3);
          default -> new Session(3, 40, 120, 1, 1);
        };
    for (float[] x : session.x) {
      if (kind.equals("mains") || kind.equals("rhythm")) {
        session.noise.addSine(
            x, RATE_HZ, kind.equals("mains") ? 50 : 1 + session.noise.index(30), SD_V);
      }
      double spike = 0;
      for (int i = 0; i < x.length; i++) {
        spike =
            0.95 * spike + (kind.equals("spikes") && session.noise.index(800) == 0 ? 20 * SD_V : 0);
        x[i] += (float) (spike + (kind.equals("drift") ? SD_V * i / RATE_HZ : 0));
      }
    }
    Results results = RESPONSES.run(session.grid());
    assertThat(sites(results)).hasSize(80).filteredOn(row -> row.p() <= 0.05).hasSizeLessThan(10);
    assertThat(clear(results)).isEmpty();
  }

  @Test
  void aResponseAfterTheWindowIsNoneWithinIt() {
    Recording late = new Session(4, 1, 200, 1.8, 2.2).plant(0, EVOKED, 300e-6, 0.6).grid();
    assertThat(clear(RESPONSES.run(late))).isEmpty();
    assertThat(clear(RESPONSES.with(ResponseOptions.WINDOW, "0.5-1").run(late)))
        .containsExactly("A1 evoked");
  }

  @Test
  void bothPairsRoundADepthContactRespond() {
    Session session =
        new Session(5, 8, 180, 1, 1.4).plant(1, EVOKED, 120e-6, 0).plant(5, HIGH_GAMMA, 1.5, 0);
    assertThat(clear(RESPONSES.run(session.as(ChannelType.SEEG))))
        .containsExactly("A1-A2 evoked", "A2-A3 evoked", "A5-A6 high_gamma", "A6-A7 high_gamma");
    assertThat(sites(RESPONSES.run(session.as(ChannelType.EEG)))).hasSize(8);
  }

  @Test
  void storedEpochsAreAnalysedAsFarAsTheyReach() {
    Recording whole =
        new Session(6, 3, 100, 0.7, 0.7)
            .plant(0, EVOKED, 80e-6, 0.2)
            .plant(1, HIGH_GAMMA, 1, 0.2)
            .grid();
    Recording epochs =
        new ForwardingRecording(whole) {
          @Override
          public List<Event> events() {
            return whole.events().stream()
                .map(e -> new Event(e.onsetS() + 0.2, 0, e.label()))
                .toList();
          }

          @Override
          public List<Span> gaps() {
            return LongStream.range(2, 103).mapToObj(k -> new Span(280 * k, 280 * k)).toList();
          }

          @Override
          public <T> Optional<T> detail(Class<T> kind) {
            return Optional.of(new Epoched(-0.2, 0.4975)).filter(kind::isInstance).map(kind::cast);
          }
        };
    Results results = RESPONSES.run(epochs);
    assertThat(clear(results)).containsExactly("A1 evoked", "A2 high_gamma");
    assertThat(sites(results).get(3).nTrials()).isEqualTo(100);
    assertThat(results.warnings()).anyMatch(warning -> warning.contains("cut the window short"));
  }

  @Test
  void runsArePooledAndAHoleOrASpikeCostsOneSiteOneTrial() {
    Session first = new Session(7, 2, 50, 1, 1.4).plant(0, EVOKED, 80e-6, 0);
    int at = (int) (first.events.get(9).onsetS() * RATE_HZ);
    Arrays.fill(first.x[0], at, at + 40, Float.NaN);
    EVOKED.add(first.x[1], RATE_HZ, first.events.get(20).onsetS(), 5e-3);
    Results results =
        RESPONSES.run(
            first.grid(), new Session(8, 2, 50, 1, 1.4).plant(0, EVOKED, 80e-6, 0).grid());
    assertThat(sites(results)).extracting(SiteRow::nTrials).containsExactly(99, 99, 99, 100);
    assertThat(clear(results)).containsExactly("A1 evoked");
    assertThat(Math.abs(sites(results).get(2).amplitude())).isLessThan(20);
  }

  @Test
  void aContrastIsPositiveWhereSideAIsLarger() {
    Session session =
        new Session(9, 2, 160, 1, 1.4).plant(0, EVOKED, 80e-6, 0).plant(1, EVOKED, 80e-6, 0);
    session.events.stream()
        .filter(e -> e.label().equals("rare"))
        .forEach(e -> EVOKED.add(session.x[0], RATE_HZ, e.onsetS(), 80e-6));
    List<ContrastRow> rows =
        ResponseTables.CONTRASTS.rows(
            RESPONSES.with("signal", "evoked").with("contrast", "rare:all").run(session.grid()));
    assertThat(rows).extracting(ContrastRow::significant).containsExactly(true, false);
    assertThat(rows.get(0).effect()).isPositive();
    assertThat(List.of(rows.get(0).nA(), rows.get(0).nB())).containsExactly(40, 120);
    assertThat(EVOKED.peakMs()).isBetween(rows.get(0).fromMs(), rows.get(0).toMs());
  }

  @ParameterizedTest
  @CsvSource({
    "window, 0-500, not milliseconds",
    "window, 0-0.001, fewer than two usable samples",
    "window, 0-50, have unbroken signal",
    "signal, 190-250, nothing above 200 Hz",
    "signal, gamma, it must be evoked",
    "contrast, rare:rare, both sides",
    "contrast, rare:usul, usul"
  })
  void refuses(String option, String value, String cause) {
    Recording recording = new Session(10, 1, 20, 1, 1.4).grid();
    assertThatThrownBy(() -> RESPONSES.with(option, value).run(recording))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void tooFewTrialsAreNotTested() {
    Results results = RESPONSES.run(new Session(11, 4, 6, 1, 1.4).grid());
    assertThat(Finding.TABLE.rows(results)).hasSize(2).noneMatch(Finding::isTested);
  }

  private Path simulate(int people) {
    new ResponsePipeline()
        .simulate(
            folder,
            Settings.DEFAULTS.with(Simulation.PARTICIPANTS, people),
            new Context("n/a", Workers.ONE, Progress.SILENT));
    return folder;
  }

  @Test
  void theGroupTakesPeopleAsItsUnit() {
    Results results = RESPONSES.run(simulate(8));
    assertThat(Finding.named(ResponseFindings.RESPONSIVE_SITES, results))
        .hasSize(8)
        .allMatch(Finding::isFound);
    assertThat(Finding.named(ResponseFindings.GROUP_RESPONSE, results))
        .filteredOn(Finding::isFound)
        .allMatch(found -> found.p() == 2.0 / 256)
        .extracting(Finding::scope)
        .containsExactly("STG evoked", "STG high_gamma");
    Results five =
        RESPONSES
            .with("participant-label", "01", "02", "03", "04", "05")
            .withThreads(1)
            .run(folder);
    assertThat(Finding.named(ResponseFindings.GROUP_RESPONSE, five))
        .hasSize(8)
        .noneMatch(Finding::isTested)
        .allMatch(row -> row.size().ciLow() < row.effect());
    assertThat(PersonEffect.TABLE.rows(five)).hasSize(5 * 16);
    assertThat(sites(five)).isEqualTo(sites(results).subList(0, 5 * 32));
  }

  @Test
  void agreesWithThePeer(@TempDir Path peers) {
    Path ours = peers.resolve("ours");
    Heschl.write(RESPONSES.run(simulate(1)), ours);
    Python.peer("responses", folder, "--out", peers, "--threads", 1);
    TableComparison.of("sites.tsv", ours, peers)
        .same("site", "signal", "n_trials")
        .within(0.2, "mean_amplitude");
    for (String file : List.of("sites.tsv", "contrasts.tsv")) {
      double[] q = TableReader.read(ours.resolve(file), warning -> {}).numbers("q");
      double[] other = TableReader.read(peers.resolve(file), warning -> {}).numbers("q");
      assertThat(IntStream.range(0, q.length).filter(i -> Math.min(q[i], other[i]) < 0.01))
          .hasSizeGreaterThan(2)
          .allMatch(i -> Math.max(q[i], other[i]) <= 0.05);
    }
  }

  @Test
  void realHighGammaRisesAndBetaFallsAsFingersMove() {
    List<SiteRow> rows =
        sites(
            RESPONSES
                .with("signal", "70-150", "13-30")
                .with("window", "0.5-2")
                .run(TestData.file("recordings/finger-ecog")));
    assertThat(rows).hasSize(6).allMatch(SiteRow::responsive);
    rows.forEach(
        row ->
            assertThat(row.meanAmplitude())
                .isCloseTo(row.key().signal().equals("13-30") ? -6 : 3, within(1.0)));
  }

  @Test
  void realSitesFallIntoTheirAuthorsClasses() {
    String speech = "EngSpeech+ForSpeech:Music";
    List<ContrastRow> rows =
        ResponseTables.CONTRASTS.rows(
            RESPONSES
                .with("signal", "stored")
                .with("window", "0-2")
                .with("contrast", speech, "Song:Music")
                .run(TestData.file("recordings/sounds-ecog")));
    assertThat(rows)
        .filteredOn(row -> row.contrast().equals(speech) != row.key().site().startsWith("song"))
        .hasSize(18)
        .allMatch(
            row -> row.significant() && (row.effect() < 0) == row.key().site().startsWith("music"));
  }

  @Test
  void realTonesEvokeAResponseAtTheMastoids() {
    assertThat(clear(RESPONSES.run(TestData.file("recordings/oddball-eeg"))))
        .containsExactly("TP9 evoked", "TP10 evoked");
  }
}
