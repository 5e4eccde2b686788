package org.heschl.bench.rates;

import static org.heschl.analysis.tonotopy.TonotopyFindings.RESPONSIVE_SITES;
import static org.heschl.analysis.tonotopy.TonotopyFindings.TUNED_SITES;
import static org.heschl.bench.rates.Scenario.Check.noise;
import static org.heschl.bench.rates.Scenario.Check.power;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.heschl.Heschl;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Results;
import org.heschl.analysis.Settings;
import org.heschl.analysis.tonotopy.TonotopyOptions;
import org.heschl.analysis.tonotopy.simulation.SimulatedDesign;
import org.heschl.analysis.tonotopy.simulation.SimulatedMeg;
import org.heschl.analysis.tonotopy.simulation.SimulatedTones;
import org.heschl.format.fif.FifWriter;
import org.heschl.parallel.Workers;
import org.heschl.pipeline.Simulation;
import org.heschl.recording.Lazy;
import org.heschl.recording.Table;

/** The studies that try {@code tonotopy} on cortical sources, which an inverse has blurred. */
final class MegScenarios {
  private static final int SENSORS = 64;
  private static final int VERTICES = 2000;
  private static final double SECONDS = 150;
  private static final double RATE_HZ = 62.5;

  /** The anatomy and the empty room, which are read from files and serve every study. */
  private static final Supplier<Path> FILES = new Lazy<>(MegScenarios::write);

  private MegScenarios() {}

  static List<Scenario> all() {
    return List.of(
        new Scenario("MEG, no response", study(false), noise(RESPONSIVE_SITES), noise(TUNED_SITES)),
        new Scenario(
            "MEG, a planted map", study(true), power(RESPONSIVE_SITES), power(TUNED_SITES)));
  }

  private static IntFunction<Results> study(boolean planted) {
    return draw -> {
      SimulatedDesign design =
          new SimulatedDesign(SENSORS, RATE_HZ, SECONDS, VERTICES, planted, draw);
      Path root = FILES.get();
      return Heschl.analysis("tonotopy")
          .withThreads(1)
          .with(CommonOptions.SEED, (long) draw)
          .with(
              TonotopyOptions.FREESURFER,
              Optional.of(root.resolve("derivatives/freesurfer/sub-01")))
          .with(TonotopyOptions.NOISE, Optional.of(root.resolve("room.fif")))
          .run(new SimulatedMeg(design, 0, 0).record());
    };
  }

  private static Path write() {
    try {
      Path root = Files.createTempDirectory("heschl-meg");
      Settings settings =
          Settings.DEFAULTS
              .with(SimulatedTones.MEG, true)
              .with(SimulatedTones.VERTICES, VERTICES)
              .with(Simulation.CHANNEL_COUNT, SENSORS)
              .with(Simulation.PARTICIPANTS, 1);
      new SimulatedTones(root, settings, new Context(Table.MISSING, Workers.ONE, Progress.SILENT))
          .write();
      SimulatedDesign design = new SimulatedDesign(SENSORS, RATE_HZ, SECONDS, VERTICES, false, 0);
      FifWriter.writeRaw(root.resolve("room.fif"), new SimulatedMeg(design, 0, 0).emptyRoom(60));
      try (Stream<Path> written = Files.walk(root)) {
        written.forEach(path -> path.toFile().deleteOnExit());
      }
      return root;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
