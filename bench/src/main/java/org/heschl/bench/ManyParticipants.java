package org.heschl.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.heschl.testkit.Command;
import org.heschl.testkit.Folders;

/**
 * {@code bench/run ManyParticipants [ANALYSIS [small|paper]]}: how a study's time and memory grow
 * from 10 participants to 100.
 */
final class ManyParticipants {
  private ManyParticipants() {}

  public static void main(String[] args) throws IOException {
    String analysis = args.length > 0 ? args[0] : "timescales";
    String size = args.length > 1 ? args[1] : "small";
    Measurement ten = study(analysis, size, 10);
    Measurement hundred = study(analysis, size, 100);
    System.out.printf(
        Locale.ROOT,
        "%.1f times the time, and %+.0f MiB%n",
        hundred.wallS() / ten.wallS(),
        hundred.peakMib() - ten.peakMib());
  }

  private static Measurement study(String analysis, String size, int count) throws IOException {
    try (WorkFolder work = new WorkFolder()) {
      Path data = work.path().resolve("data");
      Path out = work.path().resolve("out");
      Measurement.heschl(
          Command.words(
              "simulate", analysis, "--size", size, "--participants", count, "--out", data));
      Measurement run = Measurement.heschl(Command.words("run", data, out, "--analyses", analysis));
      Path cache = out.resolve(".cache");
      long bytes =
          Folders.files(cache).stream().mapToLong(f -> cache.resolve(f).toFile().length()).sum();
      System.out.printf(
          Locale.ROOT,
          "%s, %3d participants %s, cache %.1f MiB%n",
          analysis,
          count,
          run,
          bytes / 0x1p20);
      return run;
    }
  }
}
