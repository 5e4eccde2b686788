package org.heschl.analysis.intersubject;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.Analysis;
import org.heschl.Heschl;
import org.heschl.Run;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Results;
import org.heschl.analysis.intersubject.ParticipantSeries.RunName;
import org.heschl.analysis.intersubject.ParticipantSeries.RunSeries;
import org.heschl.format.bids.BidsWriter;
import org.heschl.format.wav.WavWriter;
import org.heschl.parallel.Workers;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.heschl.signal.Noise;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Studies of several runs, and the faults that mimic a shared response. Channel E0 may follow a
 * sound.
 */
class PooledRunsTest {
  private static final int RATE_HZ = 400;
  private static final Analysis ISC =
      Heschl.analysis("intersubject")
          .with("bands", "gamma=70-170")
          .with("parts", "isc")
          .with("reference", "none");

  private final Context context = new Context(Table.MISSING, Workers.ONE, Progress.SILENT);

  /** Noise whose level takes a new value, drawn from the piece's number, every half second. */
  private static float[] piece(int piece, long seed, int seconds) {
    float[] samples = new float[seconds * RATE_HZ];
    new Noise(seed, piece).addWhite(samples, 1);
    double[] levels = new Random(piece).doubles(2L * seconds, 0.2, 1).toArray();
    for (int i = 0; i < samples.length; i++) {
      samples[i] *= (float) levels[2 * i / RATE_HZ];
    }
    return samples;
  }

  private static float[][] noise(long seed, int seconds) {
    float[][] samples = new float[3][seconds * RATE_HZ];
    IntStream.range(0, 3).forEach(c -> new Noise(seed, 99, c).addWhite(samples[c], 1));
    return samples;
  }

  private static Recording recording(float[][] samples, Event... events) {
    List<Channel> channels =
        IntStream.range(0, samples.length)
            .mapToObj(c -> new Channel("E" + c, ChannelType.EEG, "V"))
            .toList();
    return Heschl.wrap(samples, RATE_HZ, channels, List.of(events));
  }

  private static Recording hearing(int person, int piece, int seconds) {
    float[][] samples = noise(10L * person + piece, seconds);
    samples[0] = piece(piece, person, seconds);
    return recording(samples, new Event(0, 0, "music", Map.of("stim_file", piece + ".wav")));
  }

  @Test
  void runsStayAlignedWithTheirSoundsWhenLengthsDifferAndOneIsMissing(@TempDir Path root) {
    BidsWriter writer = new BidsWriter(root, "Simulated");
    for (int person = 0; person < 2; person++) {
      for (int piece = 1 + person; piece <= 3; piece++) {
        writer.run(
            BidsWriter.label(person),
            "music_run-" + piece,
            hearing(person, piece, 30 + person),
            BidsWriter.Storage.IEEE_FLOAT_32);
        WavWriter.write(
            root.resolve("stimuli").resolve(piece + ".wav"), RATE_HZ, piece(piece, 7, 32));
      }
    }

    Results results = ISC.run(root);

    assertThat(results.table("isc").texts("significant")).containsExactly("1", "0", "0");
    assertThat(results.table("isc").number(0, "rho")).isGreaterThan(0.7);
    assertThat(results.array("envelopes").shape()).containsExactly(1, 6, 3 * 200 + 2 * 20);
    Table sound = results.table("coupling").where("source", "sound");
    assertThat(sound.number(0, "rho")).isGreaterThan(0.5);
    assertThat(
            results
                .table("coupling_lags")
                .where("source", "sound")
                .where("lag_ms", "0")
                .number(0, "rho"))
        .isCloseTo(sound.number(0, "rho"), within(1e-9));
  }

  /**
   * Each run is spelt SESSION/NUMBER/LENGTH, and the answer lists who has each joined run, and its
   * length.
   */
  @ParameterizedTest
  @CsvSource({
    "a/01/50 a/02/60 a/03/70, b/1/52 b/3/68, [0; 1]50 [0]60 [0; 1]68",
    "a/1/50 b/1/60, b/1/61, [0]50 [0; 1]60",
    "a/1/50 b/1/60, c/1/51 d/1/61, [0; 1]50 [0; 1]60",
    "a/1/50, a/2/20, [0; 1]20",
    "a/1/50 a/2/60, a/1/9 a/2/60, [0; 1]50 [0; 1]60"
  })
  void runsWithoutSoundsAreMatchedByTheirNames(String first, String second, String joined) {
    List<List<RunSeries>> people =
        Stream.of(first, second)
            .map(
                runs ->
                    Stream.of(runs.split(" "))
                        .map(run -> run.split("/"))
                        .map(
                            run ->
                                new RunSeries(
                                    new RunName(run[0], run[1], Table.MISSING),
                                    new double[1][1][Integer.parseInt(run[2])]))
                        .toList())
            .toList();

    assertThat(
            new Timeline(people, "task", false, 0.1, context)
                .stretches.stream()
                    .map(run -> run.byOwner().keySet().toString().replace(',', ';') + run.length())
                    .collect(Collectors.joining(" ")))
        .isEqualTo(joined);
  }

  @Test
  void runsTooShortAloneAreComparedWithRestTogether() {
    List<Run> runs =
        IntStream.range(0, 4)
            .mapToObj(r -> new Run("sub-01", r < 2 ? "music" : "rest", recording(noise(r, 28))))
            .toList();

    assertThat(ISC.with("parts", "within").run(runs).table("within").numbers("t"))
        .hasSize(6)
        .doesNotContain(Double.NaN);
  }

  @Test
  void paddingThatAllShareIsNamedAndIsNoResponse() {
    List<Run> runs = new ArrayList<>();
    for (int person = 0; person < 2; person++) {
      float[][] samples = noise(person, 90);
      Stream.of(samples).forEach(channel -> Arrays.fill(channel, 60 * RATE_HZ, channel.length, 0));
      runs.add(new Run("sub-" + person, "music", recording(samples)));
    }

    Results results = ISC.run(runs);

    assertThat(results.table("isc").texts("significant")).containsExactly("0", "0", "0");
    assertThat(results.warnings()).anyMatch(warning -> warning.contains("30 s (padding"));
  }

  @Test
  void aNamedReferenceCarriesItsResponseIntoEveryChannel() {
    List<Run> runs =
        IntStream.range(0, 2)
            .mapToObj(person -> new Run("sub-" + person, "music", hearing(person, 1, 200)))
            .toList();

    Table pairs = ISC.with("reference", "E0").run(runs).table("isc");

    assertThat(pairs.where("significant", "1").texts("channel")).containsExactly("E1", "E2");
  }

  @Test
  void opposedStereoChannelsHaveTheIntensityOfOne() {
    float[] left = piece(1, 0, 20);
    float[] right = new float[left.length];
    IntStream.range(0, left.length).forEach(i -> right[i] = -left[i]);
    Sound.Times times = new Sound.Times(1, 0.1, 150, 0.5);

    assertThat(Loudness.of(recording(new float[][] {left, right}), times, context))
        .containsExactly(
            Loudness.of(recording(new float[][] {left}), times, context), within(1e-6));
  }
}
