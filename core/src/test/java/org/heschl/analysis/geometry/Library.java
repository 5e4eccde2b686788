package org.heschl.analysis.geometry;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import org.heschl.Analysis;
import org.heschl.Heschl;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Results;
import org.heschl.analysis.Settings;
import org.heschl.analysis.geometry.simulation.SimulatedRest;
import org.heschl.parallel.Workers;
import org.heschl.pipeline.Simulation;
import org.heschl.recording.InputException;
import org.heschl.recording.Table;

/** Runs the analysis through the library, with options spelt as on the command line. */
final class Library {
  private Library() {}

  static Analysis analysis(String flags) {
    Analysis analysis = Heschl.analysis("geometry");
    for (String flag : flags.split(" ?--", -1)) {
      String[] words = flag.split(" ", 2);
      if (!flag.isEmpty()) {
        analysis = analysis.with(words[0], (words.length > 1 ? words[1] : "true").split(",", -1));
      }
    }
    return analysis;
  }

  /** Writes the results, and returns their warnings. */
  static String run(Path input, Path out, String flags) {
    return write(analysis(flags).run(input), out);
  }

  static String write(Results results, Path out) {
    Heschl.write(results, out);
    return String.join("\n", results.warnings());
  }

  /** The message of the refusal. */
  static String refused(Path input, String flags) {
    return String.valueOf(
        assertThrows(InputException.class, () -> analysis(flags).run(input)).getMessage());
  }

  static void simulate(Path folder, Simulation.Size size, int participants, int channels) {
    Settings settings =
        Settings.DEFAULTS
            .with(Simulation.SIZE, size)
            .with(Simulation.PARTICIPANTS, participants)
            .with(Simulation.CHANNEL_COUNT, channels);
    SimulatedRest.write(
        folder, "rest", settings, new Context(Table.MISSING, Workers.allCores(), Progress.SILENT));
  }
}
