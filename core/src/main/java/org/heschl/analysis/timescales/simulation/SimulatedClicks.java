package org.heschl.analysis.timescales.simulation;

import java.nio.file.Path;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.analysis.timescales.simulation.SimulatedListener.Design;
import org.heschl.format.bids.BidsWriter;
import org.heschl.pipeline.Simulation;
import org.heschl.recording.Table;

/** A BIDS data set of {@linkplain SimulatedListener simulated patients}, with its truth. */
public final class SimulatedClicks {
  /** Five a side are the fewest with which a rank test has room below 0.05. */
  private static final int SMALL_STUDY = 10;

  private SimulatedClicks() {}

  /** Writes it into an empty folder. */
  public static void write(Path folder, String task, Settings settings, Context context) {
    boolean paper = settings.get(Simulation.SIZE) == Simulation.Size.PAPER;
    int count =
        settings.get(Simulation.PARTICIPANTS) > 0
            ? settings.get(Simulation.PARTICIPANTS)
            : paper ? 1 : SMALL_STUDY;
    Design design =
        (paper ? Design.PAPER : Design.SMALL)
            .resized(
                settings.get(Simulation.LENGTH_FACTOR), settings.get(Simulation.CHANNEL_COUNT));
    BidsWriter writer = new BidsWriter(folder, "Simulated responses to clicks");
    writer.participants(count);
    Table.Builder truth = Table.builder(SimulatedListener.TRUTH_COLUMNS);
    try (Progress.Stage stage = context.stage("simulating", count)) {
      for (int p = 0; p < count; p++) {
        SimulatedListener listener =
            new SimulatedListener(
                design, p, !settings.get(Simulation.NULL), settings.get(CommonOptions.SEED));
        writer.run(
            BidsWriter.label(p),
            task,
            listener.record(context.workers()),
            BidsWriter.Storage.INT_16);
        listener.addTruth(BidsWriter.label(p), truth);
        stage.advance(1);
      }
    }
    writer.truth("peaks", truth.build());
  }
}
