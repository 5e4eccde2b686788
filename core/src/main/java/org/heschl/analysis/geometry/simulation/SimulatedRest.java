package org.heschl.analysis.geometry.simulation;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.analysis.geometry.Connectivity;
import org.heschl.format.bids.BidsWriter;
import org.heschl.format.bids.BidsWriter.Storage;
import org.heschl.pipeline.Simulation;
import org.heschl.recording.Table;
import org.heschl.stats.Pairs;

/**
 * Internal. Writes the simulated data set: recordings, a larger cohort of matrices, and the truth.
 */
public final class SimulatedRest {

  private record Design(
      int participants,
      int sites,
      int minutes,
      int rateHz,
      int regions,
      int communities,
      int matrices) {
    static final Design SMALL = new Design(6, 29, 2, 500, 13, 4, 20);
    static final Design PAPER = new Design(1, 138, 10, 2000, 58, 5, 49);
  }

  private SimulatedRest() {}

  public static void write(Path folder, String task, Settings settings, Context context) {
    Simulation study = new Simulation(folder, "Simulated resting networks", settings, context);
    Design design = study.sized(Design.SMALL, Design.PAPER);
    int sites = study.count(Simulation.CHANNEL_COUNT, design.sites);
    int minutes = design.minutes * study.lengthFactor();
    SimulatedRegions cortex =
        new SimulatedRegions(design.regions, design.communities, study.isPlanted(), study.seed());
    BidsWriter writer = study.writer();
    Table.Builder channels = Table.builder("participant", "channel", "roi", "status");
    Table.Builder jolts = Table.builder("participant", "onset_s");
    study.forEachParticipant(
        design.participants,
        (label, p) -> {
          SimulatedImplant implant = new SimulatedImplant(cortex, p, sites, design.rateHz);
          writer.run(label, task, implant.rest(minutes, context.workers()), Storage.INT_16);
          if (design.equals(Design.SMALL)) {
            writer.run(label, "words", implant.words(context.workers()), Storage.INT_16);
          }
          implant.addTruth(label, channels);
          IntStream.range(0, minutes).forEach(m -> jolts.row(label, 60 * m + implant.joltS()));
        });
    writer.table(
        "participants.tsv",
        participants(study.count(Simulation.PARTICIPANTS, design.participants)));
    writer.truth("regions", cortex.truth());
    writer.truth("sites", channels.build());
    writer.truth("artifacts", jolts.build());
    writeMatrices(writer, cortex, design.matrices);
  }

  private static Table participants(int count) {
    Table.Builder table = Table.builder("participant_id", "hemisphere");
    for (int p = 0; p < count; p++) {
      table.row(BidsWriter.label(p), SimulatedRegions.isRight(p) ? "right" : "left");
    }
    return table.build();
  }

  private static void writeMatrices(BidsWriter writer, SimulatedRegions cortex, int count) {
    writer.table("derivatives/matrices/participants.tsv", participants(count));
    for (int p = 0; p < count; p++) {
      Connectivity matrix = cortex.matrix(p);
      Table.Builder table = Table.builder(matrix.nodes());
      for (double[] row : Pairs.toSquare(matrix.pairs(), matrix.nodes().size())) {
        table.row(Arrays.stream(row).boxed().toList());
      }
      writer.table("derivatives/matrices/" + BidsWriter.label(p) + ".tsv", table.build());
    }
  }
}
