package org.heschl.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.heschl.pipeline.Pipeline;
import org.heschl.pipeline.Pipelines;
import org.heschl.testkit.Command;

/**
 * Times each analysis at the paper's size, at ten times its length, and at 512 channels.
 *
 * <p>Usage: {@code bench/run Growth [ANALYSIS...]}. The largest data set takes 16 GB of disk.
 */
public final class Growth {
  private static final List<List<String>> SIZES =
      List.of(List.of(), List.of("--length-factor", "10"), List.of("--channel-count", "512"));

  private Growth() {}

  /** Runs the named analyses, or all. */
  public static void main(String[] args) throws IOException {
    for (String analysis :
        args.length > 0 ? List.of(args) : Pipelines.all().stream().map(Pipeline::name).toList()) {
      System.out.println(analysis);
      for (List<String> size : SIZES) {
        System.out.printf(
            Locale.ROOT,
            "  %-28s %s%n",
            size.isEmpty() ? "the paper's size" : String.join(" ", size),
            measure(analysis, size));
      }
    }
  }

  private static Measurement measure(String analysis, List<String> size) throws IOException {
    try (WorkFolder folder = new WorkFolder()) {
      Path input = folder.path().resolve("input");
      List<String> kind = analysis.equals("tonotopy") ? List.of("--meg") : List.of();
      Measurement.heschl(
          Command.words("simulate", analysis, "--size", "paper", kind, size, "--out", input));
      return Measurement.heschl(
          Command.words(analysis, input, "--out", folder.path().resolve("out")));
    }
  }
}
