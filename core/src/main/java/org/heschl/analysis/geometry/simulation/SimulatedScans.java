package org.heschl.analysis.geometry.simulation;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.format.bids.BidsWriter;
import org.heschl.format.json.Json;
import org.heschl.recording.Table;
import org.heschl.signal.Noise;
import org.heschl.stats.Ranks;

/**
 * Simulated resting fMRI as fMRIPrep leaves it, with an atlas. Each voxel follows the network of
 * its parcel, and also the head's motion, a global signal and a few jolts, which hide that network
 * until they are taken out. Half of the parcels lie where no electrode does.
 */
final class SimulatedScans {
  static final String FOLDER = "derivatives/fmriprep";
  static final String ATLAS = "derivatives/atlas/atlas_space-T1w_dseg.nii";
  static final String NAMES = "derivatives/atlas/atlas_dseg.tsv";

  private static final int[] SHAPE = {18, 20, 13};
  private static final double[] FIRST_MM = {-68, -100, -38};
  private static final double STEP_MM = 8;
  private static final int VOLUMES = 240;
  private static final double REPETITION_S = 2;
  private static final int HEADER_BYTES = 352;
  private static final List<String> CONFOUNDS =
      List.of(
          "trans_x",
          "trans_y",
          "trans_z",
          "rot_x",
          "rot_y",
          "rot_z",
          "white_matter",
          "csf",
          "global_signal");

  private final SimulatedRegions cortex;
  private final List<String> names = new ArrayList<>();
  private final List<double[]> centres = new ArrayList<>();
  private final int[] parcelOfVoxel;

  SimulatedScans(SimulatedRegions cortex) {
    this.cortex = cortex;
    int regions = cortex.regionCount();
    for (int p = 0; p < 2 * regions - 1; p++) {
      Noise own = new Noise(cortex.seed(), -4, p);
      names.add(p < regions ? cortex.name(p) : "unsampled-" + (p - regions + 1));
      centres.add(
          p < regions
              ? cortex.centreMm(p)
              : new double[] {own.uniform(4, 30), own.uniform(-95, 50), own.uniform(-10, 58)});
    }
    parcelOfVoxel =
        IntStream.range(0, SHAPE[0] * SHAPE[1] * SHAPE[2]).map(this::nearestParcel).toArray();
  }

  private static double mm(int voxel, int axis) {
    int stride = axis == 0 ? 1 : axis == 1 ? SHAPE[0] : SHAPE[0] * SHAPE[1];
    return FIRST_MM[axis] + STEP_MM * (Math.floorDiv(voxel, stride) % SHAPE[axis]);
  }

  private int nearestParcel(int voxel) {
    double[] at = {Math.abs(mm(voxel, 0)), mm(voxel, 1), mm(voxel, 2)};
    return Ranks.largest(
        centres.stream()
            .mapToDouble(
                c -> -IntStream.range(0, 3).mapToDouble(a -> Math.pow(c[a] - at[a], 2)).sum())
            .toArray());
  }

  void writeAtlas(BidsWriter writer) {
    ByteBuffer atlas = image(1);
    Arrays.stream(parcelOfVoxel).forEach(parcel -> atlas.putShort((short) (parcel + 1)));
    writer.file(ATLAS, out -> Channels.newChannel(out).write(atlas.flip()));
    Table.Builder table = Table.builder("index", "name");
    IntStream.range(0, names.size()).forEach(p -> table.row(p + 1, names.get(p)));
    writer.table(NAMES, table.build());
  }

  void writeRun(BidsWriter writer, String label, int participant) {
    Noise noise = new Noise(cortex.seed(), -5, participant);
    ByteBuffer bold = image(VOLUMES);
    Table.Builder table = Table.builder(CONFOUNDS);
    double[] confounds = new double[CONFOUNDS.size()];
    for (int v = 0; v < VOLUMES; v++) {
      boolean jolt = v % 80 == 20 + participant % 40;
      Arrays.setAll(
          confounds,
          c -> 0.9 * confounds[c] + (c < 3 ? 0.05 : c < 6 ? 0.0005 : 1) * noise.normal());
      confounds[2] += jolt ? 1.5 : 0;
      table.row(Arrays.stream(confounds).boxed().toList());
      double[] activity = activity(participant, noise);
      for (int voxel = 0; voxel < parcelOfVoxel.length; voxel++) {
        double motion = 3 * confounds[0] * mm(voxel, 1) + (jolt ? 2 * mm(voxel, 2) : 0);
        double value = 10 * activity[parcelOfVoxel[voxel]] + noise.uniform(-20, 20);
        bold.putShort((short) (1000 + value + motion + 8 * confounds[8]));
      }
    }
    String stem = FOLDER + "/" + label + "/func/" + label + "_task-rest_";
    writer.file(
        stem + "space-T1w_desc-preproc_bold.nii",
        out -> Channels.newChannel(out).write(bold.flip()));
    writer.json(
        stem + "space-T1w_desc-preproc_bold.json", Json.object("RepetitionTime", REPETITION_S));
    writer.table(stem + "desc-confounds_timeseries.tsv", table.build());
  }

  /** One volume of each parcel. One without electrodes follows the network as some region does. */
  private double[] activity(int participant, Noise noise) {
    double[] shared =
        IntStream.range(0, cortex.communityCount()).mapToDouble(c -> noise.normal()).toArray();
    double[] activity = new double[names.size()];
    for (int p = 0; p < activity.length; p++) {
      double[] loadings =
          cortex.loadings(p % cortex.regionCount(), SimulatedRegions.isRight(participant));
      activity[p] = Math.sqrt(1 - Arrays.stream(loadings).map(l -> l * l).sum()) * noise.normal();
      for (int c = 0; c < shared.length; c++) {
        activity[p] += loadings[c] * shared[c];
      }
    }
    return activity;
  }

  /** A NIfTI-1 file of 16-bit voxels, filled up to the first of them. */
  private ByteBuffer image(int volumes) {
    ByteBuffer bytes =
        ByteBuffer.allocate(HEADER_BYTES + Short.BYTES * parcelOfVoxel.length * volumes)
            .order(ByteOrder.LITTLE_ENDIAN);
    bytes
        .putInt(0, 348)
        .putShort(70, (short) 4)
        .putShort(72, (short) 16)
        .putFloat(108, HEADER_BYTES);
    bytes
        .putShort(254, (short) 1)
        .put(344, new byte[] {'n', '+', '1'})
        .putFloat(92, (float) REPETITION_S);
    int[] dims = {4, SHAPE[0], SHAPE[1], SHAPE[2], volumes, 1, 1, 1};
    IntStream.range(0, dims.length).forEach(d -> bytes.putShort(40 + 2 * d, (short) dims[d]));
    for (int axis = 0; axis < 3; axis++) {
      bytes.putFloat(80 + 4 * axis, (float) STEP_MM);
      bytes
          .putFloat(280 + 20 * axis, (float) STEP_MM)
          .putFloat(292 + 16 * axis, (float) FIRST_MM[axis]);
    }
    return bytes.position(HEADER_BYTES);
  }
}
