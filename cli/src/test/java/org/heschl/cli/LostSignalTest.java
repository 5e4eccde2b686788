package org.heschl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.format.Formats;
import org.heschl.format.Siblings;
import org.heschl.recording.Channel;
import org.heschl.recording.Recording;
import org.heschl.testkit.EdfWriter;
import org.heschl.testkit.TableComparison;
import org.heschl.testkit.Tsv;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Lost signal means the same in every analysis, however it was lost. */
class LostSignalTest {
  private static final int LOST_FROM_S = 20;
  private static final int LOST_S = 2;
  private static final int FLAT = 1;
  private static final int EMPTY = 5;
  private static final int HOLED = 9;

  /** The same samples in another format differ by rounding alone. */
  private static final double TOLERANCE = 1e-4;

  @TempDir Path folder;

  /**
   * Each analysis with its participants, a table and column that any sample would move, and flags.
   */
  static Stream<Arguments> analyses() {
    return Stream.of(
        Arguments.of("timescales", 1, "spectra.tsv", "itpc", List.of("--n-frequencies", 20)),
        Arguments.of("geometry", 1, "pairs.tsv", "connectivity", List.of()),
        Arguments.of("tonotopy", 1, "features.tsv", "peak_z", List.of()),
        Arguments.of("intersubject", 2, "isc.tsv", "rho", List.of("--parts", "isc")),
        Arguments.of("networks", 1, "windows.tsv", "r2_dfa", List.of("--permutations", 20)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("analyses")
  void nothingLostIsUsedAndEveryLossIsReported(
      String analysis, int participants, String table, String column, List<?> flags)
      throws IOException {
    Path data = folder.resolve("data");
    Cli.ok("simulate", analysis, "--participants", participants, "--out", data);
    FirstRun run = new FirstRun(data);
    Analysis analyse =
        name -> {
          Cli.ok(analysis, data, flags, "--out", folder.resolve(name));
          return folder.resolve(name);
        };

    run.write(run.withLostTime(30_000), "BAD_artefact");
    Path marked = analyse.into("marked");
    run.write(run.withLostTime(Float.NaN), "");
    Path missing = analyse.into("missing");
    run.write(run.withDeadAndHoledChannels(), "");
    Path dead = analyse.into("dead");
    run.writeWithGap();
    Path paused = analyse.into("paused");

    assertThat(Arrays.stream(Tsv.read(marked.resolve(table)).numbers(column)))
        .anyMatch(Double::isFinite);
    for (Path other : List.of(missing, paused)) {
      new TableComparison(
              other.getFileName() + "/" + table,
              Tsv.read(other.resolve(table)),
              Tsv.read(marked.resolve(table)))
          .within(TOLERANCE, column);
    }
    for (Path out : List.of(marked, missing, paused)) {
      assertThat(Arrays.stream(exclusions(out, "seconds").numbers("amount")).sum())
          .as("seconds reported in %s", out)
          .isGreaterThanOrEqualTo(LOST_S);
    }
    assertThat(exclusions(dead, "channel").texts("channel"))
        .contains(run.name(FLAT), run.name(EMPTY))
        .doesNotContain(run.name(HOLED));
    assertThat(
            Arrays.stream(
                    exclusions(dead, "seconds").where("channel", run.name(HOLED)).numbers("amount"))
                .sum())
        .isGreaterThanOrEqualTo(LOST_S);
    assertThat(Arrays.stream(Tsv.read(dead.resolve(table)).numbers(column)))
        .anyMatch(Double::isFinite);
  }

  private static Tsv exclusions(Path out, String kind) {
    return Tsv.read(out.resolve("exclusions.tsv"))
        .where("participant", "sub-01")
        .where("kind", kind);
  }

  private interface Analysis {
    Path into(String name);
  }

  /**
   * The first run of a simulated data set, in whole seconds and steps of 0.1 uV, to be rewritten.
   */
  private static final class FirstRun {
    private final Path header;
    private final Path events;
    private final String ownEvents;
    private final List<Channel> channels;
    private final int rateHz;
    private final int seconds;
    private final float[][] steps;

    FirstRun(Path data) throws IOException {
      header =
          Siblings.list(data.resolve("sub-01/ieeg")).stream()
              .filter(p -> p.toString().endsWith(".vhdr"))
              .findFirst()
              .orElseThrow();
      events = sibling("_events.tsv");
      ownEvents = Files.exists(events) ? Files.readString(events) : "onset\tduration\ttrial_type\n";
      try (Recording recording = Formats.open(header)) {
        channels = recording.channels();
        rateHz = (int) Math.round(recording.samplingRateHz());
        seconds = (int) (recording.sampleCount() / rateHz);
        steps =
            recording
                .unscaled()
                .samples()
                .read(IntStream.range(0, channels.size()).toArray(), 0, seconds * rateHz);
      }
      for (float[] row : steps) {
        IntStream.range(0, row.length)
            .forEach(i -> row[i] = (float) Math.max(-32_000, Math.min(32_000, Math.round(row[i]))));
      }
      Files.writeString(header, Files.readString(header).replace("INT_16", "IEEE_FLOAT_32"));
    }

    String name(int channel) {
      return channels.get(channel).name();
    }

    private Path sibling(String ending) {
      return Path.of(header.toString().replace("_ieeg.vhdr", ending));
    }

    float[][] withLostTime(float value) {
      float[][] changed = copy();
      Arrays.stream(changed).forEach(row -> fillLostTime(row, value));
      return changed;
    }

    float[][] withDeadAndHoledChannels() {
      float[][] changed = copy();
      Arrays.fill(changed[FLAT], 7);
      Arrays.fill(changed[EMPTY], Float.NaN);
      fillLostTime(changed[HOLED], Float.NaN);
      return changed;
    }

    private float[][] copy() {
      return Arrays.stream(steps).map(float[]::clone).toArray(float[][]::new);
    }

    private void fillLostTime(float[] row, float value) {
      Arrays.fill(row, LOST_FROM_S * rateHz, (LOST_FROM_S + LOST_S) * rateHz, value);
    }

    /** Replaces the samples, and marks the lost time with an event unless its label is empty. */
    void write(float[][] samples, String label) throws IOException {
      ByteBuffer bytes =
          ByteBuffer.allocate(Float.BYTES * samples.length * samples[0].length)
              .order(ByteOrder.LITTLE_ENDIAN);
      for (int i = 0; i < samples[0].length; i++) {
        for (float[] row : samples) {
          bytes.putFloat(row[i]);
        }
      }
      Files.write(sibling("_ieeg.eeg"), bytes.array());
      Files.writeString(
          events,
          ownEvents + (label.isEmpty() ? "" : LOST_FROM_S + "\t" + LOST_S + "\t" + label + "\n"));
    }

    /** Replaces the run by an EDF+D file that has no records for the lost time. */
    void writeWithGap() throws IOException {
      int[] kept =
          IntStream.range(0, seconds)
              .filter(s -> s < LOST_FROM_S || s >= LOST_FROM_S + LOST_S)
              .toArray();
      EdfWriter edf =
          new EdfWriter(kept.length, "1")
              .plus('D')
              .stamps(Arrays.stream(kept).asDoubleStream().toArray());
      for (int c = 0; c < steps.length; c++) {
        float[] row = steps[c];
        edf.signal(
            name(c),
            "uV",
            Arrays.stream(kept)
                .flatMap(s -> IntStream.range(s * rateHz, (s + 1) * rateHz))
                .map(i -> (int) row[i])
                .toArray());
      }
      edf.write(sibling("_ieeg.edf"));
      for (String part : List.of("_ieeg.vhdr", "_ieeg.eeg", "_ieeg.vmrk")) {
        Files.delete(sibling(part));
      }
    }
  }
}
