package org.heschl.analysis.tonotopy.simulation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.heschl.analysis.Context;
import org.heschl.analysis.Option;
import org.heschl.analysis.Settings;
import org.heschl.analysis.tonotopy.ToneTrain;
import org.heschl.anatomy.Hemisphere;
import org.heschl.format.bids.BidsWriter;
import org.heschl.format.fif.FifWriter;
import org.heschl.format.freesurfer.FreeSurfer;
import org.heschl.format.json.Json;
import org.heschl.parallel.Workers;
import org.heschl.pipeline.Simulation;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;

/** Writes a simulated data set: ECoG, or MEG with its anatomy and an empty-room run. */
public final class SimulatedTones {
  public static final Option<Boolean> MEG =
      Option.flag(
          "meg", "Simulate MEG with a cortex, a transform and an empty room, in place of ECoG.");

  public static final Option<Integer> VERTICES =
      Option.count(
              "vertices", 0, 0, "About how many vertices the cortex has; 0 lets the size decide.")
          .requiring(
              n -> n == 0 || (n >= 2000 && n <= 1_000_000), "it must be from 2000 to a million");

  public static final Option<Boolean> VARIED =
      Option.flag(
          "varied",
          "With --meg: add bursts of muscle activity, weaken the left side further, and let latency and bandwidth change along the map.");

  public static final List<Option<?>> OPTIONS = List.of(MEG, VERTICES, VARIED);

  private static final String EMPTY_ROOM = "sub-emptyroom/meg/sub-emptyroom_task-noise";

  /** What a size stands for. */
  private record Size(
      int participants, int channels, double rateHz, double durationS, int vertices) {}

  /** Where a data set of MEG has a template, whose mesh is none of the participants'. */
  public static final String TEMPLATE = "derivatives/template";

  private static final int TEMPLATE_VERTICES = 12_000;
  private static final Size PAPER = new Size(1, 275, 2400, 600, 44_000);
  private static final Size SMALL_MEG = new Size(6, 102, 250, 300, 8000);
  private static final Size SMALL_ECOG = new Size(6, 32, 500, 300, 0);

  private final Path root;
  private final boolean meg;
  private final boolean varied;
  private final Workers workers;
  private final Simulation study;
  private final Size size;
  private final SimulatedDesign design;

  private final Table.Builder truth = Table.builder(SimulatedDesign.TRUTH_COLUMNS);

  public SimulatedTones(Path root, Settings settings, Context context) {
    this.root = root;
    this.meg = settings.get(MEG);
    this.varied = settings.get(VARIED);
    this.workers = context.workers();
    this.study = new Simulation(root, "Simulated responses to a train of tones", settings, context);
    this.size = study.sized(meg ? SMALL_MEG : SMALL_ECOG, PAPER);
    this.design =
        new SimulatedDesign(
            study.count(Simulation.CHANNEL_COUNT, size.channels),
            size.rateHz,
            size.durationS * study.lengthFactor(),
            study.count(VERTICES, size.vertices),
            study.isPlanted(),
            study.seed());
  }

  public void write() {
    study.forEachParticipant(size.participants, meg ? this::writeMeg : this::writeEcog);
    if (meg) {
      writeSubject(
          TEMPLATE,
          Hemisphere.BOTH.stream()
              .map(side -> new SimulatedCortex(side, TEMPLATE_VERTICES))
              .toList());
    }
    study.writer().truth("features", truth.build());
  }

  private void writeEcog(String label, int participant) {
    SimulatedEcog ecog = new SimulatedEcog(design, participant);
    study.writer().run(label, ToneTrain.TASK, ecog.record(workers), BidsWriter.Storage.INT_16);
    ecog.addTruth(label, truth);
  }

  private void writeMeg(String label, int participant) {
    SimulatedMeg simulated = new SimulatedMeg(design, participant, 0, varied);
    if (participant == 0) {
      writeRun(
          EMPTY_ROOM,
          "noise",
          simulated.emptyRoom(Math.min(120, design.durationS() / 5)),
          Map.of());
    }
    writeRun(
        label + "/meg/" + label + "_task-" + ToneTrain.TASK,
        ToneTrain.TASK,
        simulated.record(),
        Map.of("AssociatedEmptyRoom", "bids::" + EMPTY_ROOM + "_meg.fif"));
    String subject = "derivatives/freesurfer/" + label;
    writeSubject(subject, simulated.cortices());
    FifWriter.writeTransform(
        file(subject + "/bem/" + label + "-trans.fif"), simulated.mriToHead().inverse());
    simulated.addTruth(label, truth);
  }

  private void writeSubject(String subject, List<SimulatedCortex> halves) {
    for (int half = 0; half < halves.size(); half++) {
      SimulatedCortex cortex = halves.get(half);
      String name = half == 0 ? "lh" : "rh";
      FreeSurfer.writeSurface(file(subject + "/surf/" + name + ".pial"), cortex.surface());
      FreeSurfer.writeSurface(file(subject + "/surf/" + name + ".sphere.reg"), cortex.sphere());
      FreeSurfer.writeAnnotation(
          file(subject + "/label/" + name + ".aparc.annot"), cortex.parcellation());
    }
  }

  private void writeRun(String stem, String task, Recording recording, Map<String, Object> more) {
    FifWriter.writeRaw(file(stem + "_meg.fif"), recording);
    study.writer().channelsAndEvents(stem, recording);
    Map<String, Object> sidecar =
        Json.object(
            "TaskName",
            task,
            "SamplingFrequency",
            recording.samplingRateHz(),
            "PowerLineFrequency",
            50,
            "DewarPosition",
            "upright",
            "SoftwareFilters",
            "n/a",
            "DigitizedLandmarks",
            false,
            "DigitizedHeadPoints",
            false);
    sidecar.putAll(more);
    study.writer().json(stem + "_meg.json", sidecar);
  }

  /** A path from the root, with its folder made. */
  private Path file(String path) {
    Path file = root.resolve(path);
    try {
      Files.createDirectories(file.resolveSibling(""));
    } catch (IOException e) {
      throw InputException.unwritable(file, e);
    }
    return file;
  }
}
