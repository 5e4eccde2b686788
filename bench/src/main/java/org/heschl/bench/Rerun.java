package org.heschl.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.heschl.testkit.Command;

/** {@code bench/run Rerun [ANALYSIS]}: a study of ten paper-size participants, and its reruns. */
final class Rerun {
  private static final int RERUNS = 3;

  private Rerun() {}

  public static void main(String[] args) throws IOException {
    String analysis = args.length > 0 ? args[0] : "timescales";
    try (WorkFolder work = new WorkFolder()) {
      Path data = work.path().resolve("data");
      Measurement.heschl(
          Command.words(
              "simulate", analysis, "--size", "paper", "--participants", 10, "--out", data));
      List<String> run =
          Command.words("run", data, work.path().resolve("out"), "--analyses", analysis);
      Measurement first = Measurement.heschl(run);
      System.out.println(analysis + ", first run  " + first);
      for (int i = 0; i < RERUNS; i++) {
        Measurement again = Measurement.heschl(run);
        System.out.printf(
            Locale.ROOT,
            "%s, unchanged  %s  %.3f of the first run's time%n",
            analysis,
            again,
            again.wallS() / first.wallS());
      }
    }
  }
}
