package org.heschl.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.testkit.Command;

/**
 * Runs each analysis with events on five minutes of sounds within a 24-hour EDF of 256 channels at
 * 2048 Hz, and on those five minutes cut out. The long file is sparse: it holds noise for five
 * minutes on either side of the task too, and takes no disk space beyond that.
 *
 * <p>Usage: {@code bench/run LongRecording [ANALYSIS...]}.
 */
public final class LongRecording {
  private static final int CHANNELS = 256;
  private static final int RATE = 2048;
  private static final int DAY_S = 86_400;
  private static final int TASK_S = 300;
  private static final int TASK_AT_S = DAY_S / 2;

  private LongRecording() {}

  /** Runs the named analyses, or all that have events. */
  public static void main(String[] args) throws IOException {
    Map<String, List<String>> flags = new LinkedHashMap<>();
    flags.put("timescales", List.of("--conditions", "a,b"));
    flags.put("responses", List.of("--conditions", "a,b"));
    flags.put(
        "networks", List.of("--conditions", "a,b", "--contrast", "a:b", "--align", "stimulus"));
    flags.put("tonotopy", List.of("--conditions", "tone"));
    flags.put("intersubject", List.of("--task", "music"));
    try (WorkFolder folder = new WorkFolder()) {
      Path cut = write(folder.path().resolve("cut"), TASK_S, 0);
      Path day = write(folder.path().resolve("day"), DAY_S, TASK_AT_S);
      for (String analysis : args.length > 0 ? List.of(args) : List.copyOf(flags.keySet())) {
        List<Measurement> both =
            Stream.of(cut, day)
                .map(
                    file ->
                        Measurement.heschl(
                            Command.words(
                                analysis,
                                file,
                                flags.getOrDefault(analysis, List.of()),
                                "--out",
                                file.resolveSibling(analysis))))
                .toList();
        System.out.printf(
            Locale.ROOT,
            "%s%n  cut out  %s%n  24 hours %s   %.2f times the CPU, %.2f times the memory%n",
            analysis,
            both.get(0),
            both.get(1),
            both.get(1).cpuS() / both.get(0).cpuS(),
            both.get(1).peakMib() / both.get(0).peakMib());
      }
    }
  }

  private static Path write(Path folder, int seconds, int taskAtS) throws IOException {
    Path file = Files.createDirectories(folder).resolve("patient.edf");
    List<String> names =
        IntStream.range(0, CHANNELS)
            .mapToObj(c -> (char) ('G' + c / 16) + "'" + (c % 16 + 1))
            .toList();
    byte[] header =
        RawFiles.edfHeader(seconds, "", names, Collections.nCopies(CHANNELS, RATE))
            .getBytes(ISO_8859_1);
    ByteBuffer record = ByteBuffer.allocate(2 * CHANNELS * RATE).order(ByteOrder.LITTLE_ENDIAN);
    RawFiles.resize(Files.write(file, header), header.length + (long) seconds * record.capacity());
    try (FileChannel out = FileChannel.open(file, StandardOpenOption.WRITE)) {
      for (int s = Math.max(0, taskAtS - TASK_S);
          s < Math.min(seconds, taskAtS + 2 * TASK_S);
          s++) {
        SplittableRandom random = new SplittableRandom(s - taskAtS);
        for (record.clear(); record.hasRemaining(); ) {
          record.putShort((short) random.nextInt(-500, 500));
        }
        out.write(record.flip(), header.length + (long) s * record.capacity());
      }
    }
    Files.writeString(folder.resolve("patient_events.tsv"), events(taskAtS));
    return file;
  }

  /**
   * Trials of two kinds, a train of tones, and a task with its rest: each analysis takes its own.
   */
  private static String events(int atS) {
    StringBuilder table = new StringBuilder("onset\tduration\ttrial_type\tfrequency_hz\n");
    table.append(atS).append("\t150\tmusic\tn/a\n").append(atS + 150).append("\t150\trest\tn/a\n");
    Random random = new Random(1);
    for (int trial = 0; trial < 70; trial++) {
      table
          .append(atS + 8 + 4 * trial + random.nextDouble())
          .append(trial % 2 == 0 ? "\t0\ta\tn/a\n" : "\t0\tb\tn/a\n");
    }
    for (double onset = 2;
        onset < TASK_S - 2;
        onset += 0.05 - 0.3 * Math.log(random.nextDouble())) {
      table
          .append(atS + onset)
          .append("\t0.05\ttone\t")
          .append(100 << random.nextInt(7))
          .append('\n');
    }
    return table.toString();
  }
}
