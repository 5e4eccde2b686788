package org.heschl.analysis.geometry.simulation;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Option;
import org.heschl.analysis.Settings;
import org.heschl.analysis.geometry.BoldOptions;
import org.heschl.analysis.geometry.Connectivity;
import org.heschl.analysis.geometry.GeometryOptions;
import org.heschl.format.bids.BidsWriter;
import org.heschl.format.bids.BidsWriter.Storage;
import org.heschl.pipeline.SimulatedSubject;
import org.heschl.pipeline.Simulation;
import org.heschl.recording.Table;
import org.heschl.stats.Pairs;

/**
 * Internal. Writes the simulated data set: recordings, a larger cohort of matrices, and the truth.
 */
public final class SimulatedRest {

  public static final Option<Boolean> FULL =
      Option.flag(
          "full",
          "Ten participants whose hemispheres differ, with fMRI, an atlas and a cortex: enough for every figure.");

  private static final int FULL_PARTICIPANTS = 10;

  /** One site for each region, and the three faulty ones. */
  private static final int FULL_SITES = 16;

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
    boolean full = settings.get(FULL);
    int sites =
        study.count(
            Simulation.CHANNEL_COUNT,
            full && design.equals(Design.SMALL) ? FULL_SITES : design.sites);
    int minutes = design.minutes * study.lengthFactor();
    SimulatedRegions cortex =
        new SimulatedRegions(design.regions, design.communities, study.isPlanted(), study.seed());

    int people = full ? FULL_PARTICIPANTS : design.participants;
    BidsWriter writer = study.writer();
    Table.Builder channels = Table.builder("participant", "channel", "roi", "status");
    Table.Builder jolts = Table.builder("participant", "onset_s");
    study.forEachParticipant(
        people,
        (label, p) -> {
          SimulatedImplant implant = new SimulatedImplant(cortex, p, sites, design.rateHz, full);
          writer.run(label, task, implant.rest(minutes, context.workers()), Storage.INT_16);
          if (design.equals(Design.SMALL)) {
            writer.run(label, "words", implant.words(context.workers()), Storage.INT_16);
          }
          SimulatedSubject.writeAligned(writer, label);
          implant.addTruth(label, channels);
          IntStream.range(0, minutes).forEach(m -> jolts.row(label, 60 * m + implant.joltS()));
        });
    writer.table("participants.tsv", participants(study.count(Simulation.PARTICIPANTS, people)));
    writer.truth("regions", cortex.truth());
    writer.truth("sites", channels.build());
    writer.truth("artifacts", jolts.build());
    writeMatrices(writer, cortex, design.matrices);
    if (full) {
      SimulatedScans scans = new SimulatedScans(cortex);
      scans.writeAtlas(writer);
      IntStream.range(0, study.count(Simulation.PARTICIPANTS, people))
          .forEach(p -> scans.writeRun(writer, BidsWriter.label(p), p));
      SimulatedSurfaces.write(folder, cortex);
    }
  }

  /** The settings that take every step on a {@link #FULL} study, with draws enough for a look. */
  public static Settings analysisOf(Path study) {
    return Settings.DEFAULTS
        .with(GeometryOptions.DIMENSIONS, 4)
        .with(GeometryOptions.BOOTSTRAP, 2000)
        .with(GeometryOptions.PERMUTATIONS, 1999)
        .with(GeometryOptions.GROUP_BY, Optional.of("hemisphere"))
        .with(
            GeometryOptions.SUBSET, List.of("auditory-1", "auditory-2", "auditory-3", "frontal-2"))
        .with(GeometryOptions.SWAP, List.of("auditory-1", "parietal-1"))
        .with(GeometryOptions.TARGETS, List.of("auditory-2", "auditory-3"))
        .with(GeometryOptions.RESPONSE_TASK, Optional.of("words"))
        .with(GeometryOptions.SENSITIVITY, true)
        .with(GeometryOptions.COMPARE, Optional.of(study.resolve(SimulatedScans.FOLDER)))
        .with(GeometryOptions.ATLAS, Optional.of(study.resolve(SimulatedScans.ATLAS)))
        .with(GeometryOptions.ATLAS_NAMES, Optional.of(study.resolve(SimulatedScans.NAMES)))
        .with(BoldOptions.DENOISE, true)
        .with(CommonOptions.BRAIN_SURFACE, List.of(study.resolve(SimulatedSurfaces.FOLDER)))
        .with(GeometryOptions.PARCELS, Optional.of(SimulatedSurfaces.ANNOTATION));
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
