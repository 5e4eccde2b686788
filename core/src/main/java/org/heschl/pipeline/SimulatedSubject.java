package org.heschl.pipeline;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.heschl.anatomy.BrainFrame;
import org.heschl.anatomy.CoarseMesh;
import org.heschl.anatomy.FreeSurferLabels;
import org.heschl.anatomy.Hemisphere;
import org.heschl.anatomy.Schematic;
import org.heschl.anatomy.Surface;
import org.heschl.anatomy.Transform;
import org.heschl.anatomy.Volume;
import org.heschl.format.bids.BidsWriter;
import org.heschl.format.freesurfer.FreeSurfer;
import org.heschl.format.freesurfer.Mgz;
import org.heschl.format.freesurfer.Xfm;
import org.heschl.recording.Lazy;
import org.heschl.recording.Position;
import org.heschl.signal.Noise;

/**
 * A simulated FreeSurfer subject: the {@link Schematic} brain, a little smaller or larger and off
 * the scanner's centre, with its labels, an MRI, surfaces and the transform to the template.
 */
public final class SimulatedSubject {
  private static final int[] SHAPE = {76, 68, 92};
  private static final double VOXEL_MM = 2;
  private static final double CORTEX_MM = 4.5;
  private static final int MOST_VERTICES = 6000;

  /** Voxels run left, down and forward, as in a conformed volume. */
  private static final Transform VOXELS_TO_TEMPLATE =
      Transform.affine(
          new double[] {-VOXEL_MM, 0, 0, 75, 0, 0, VOXEL_MM, -108, 0, -VOXEL_MM, 0, 84});

  private record Shared(float[] labels, float[] scan, List<Surface> halves) {}

  private static final Lazy<Shared> SHARED = new Lazy<>(SimulatedSubject::draw);

  private final Transform toTemplate;

  /** The anatomy of participant 0, 1, ... */
  public SimulatedSubject(long seed, int index) {
    Noise random = new Noise(seed, SimulatedSubject.class.getSimpleName().hashCode(), index);
    double scale = random.uniform(0.98, 1.1);
    toTemplate =
        Transform.affine(
            new double[] {
              scale,
              0,
              0,
              random.uniform(-5, 5),
              0,
              scale,
              0,
              random.uniform(-30, -10),
              0,
              0,
              scale,
              random.uniform(-15, 5)
            });
  }

  /** The position in this person's scanner coordinates of a place in the schematic brain. */
  public Position at(double x, double y, double z) {
    double[] own = toTemplate.inverse().movePoints(x, y, z);
    return new Position(own[0], own[1], own[2], BrainFrame.SCANNER.space(), false);
  }

  /** Writes it as {@code derivatives/freesurfer/PARTICIPANT}. */
  public void write(BidsWriter writer, String participant) {
    String folder = "derivatives/freesurfer/" + participant + "/";
    Volume labels =
        new Volume(SHAPE, SHARED.get().labels, VOXELS_TO_TEMPLATE.then(toTemplate.inverse()));
    writer.file(folder + "mri/aparc+aseg.mgz", Mgz.content(labels));
    writer.file(
        folder + "mri/brain.mgz", Mgz.content(new Volume(SHAPE, SHARED.get().scan, labels.toMm())));
    write(toTemplate, writer, participant);
    Transform toSurface = toTemplate.inverse().then(labels.toSurface());
    for (int half = 0; half < 2; half++) {
      Surface pial = SHARED.get().halves.get(half).moved(toSurface);
      writer.file(
          folder + "surf/" + "lr".charAt(half) + "h.pial",
          out -> out.write(FreeSurfer.bytesOf(pial)));
    }
  }

  /** Writes of a subject only that its scanner's coordinates are those of the template. */
  public static void writeAligned(BidsWriter writer, String participant) {
    write(Transform.identity(Transform.Frame.OTHER, Transform.Frame.OTHER), writer, participant);
  }

  private static void write(Transform toTemplate, BidsWriter writer, String participant) {
    writer.file(
        "derivatives/freesurfer/" + participant + "/mri/transforms/talairach.xfm",
        out -> out.write(Xfm.text(toTemplate).getBytes(StandardCharsets.US_ASCII)));
  }

  private static Shared draw() {
    Map<String, Integer> numbers = new HashMap<>();
    FreeSurferLabels.names().forEach((number, name) -> numbers.put(name, number));
    float[] labels = new float[SHAPE[0] * SHAPE[1] * SHAPE[2]];
    float[] scan = new float[labels.length];
    for (int row = 0; row < SHAPE[1] * SHAPE[2]; row++) {
      int slice = row / SHAPE[1];
      for (int i = 0; i < SHAPE[0] / 2; i++) {
        double[] at = VOXELS_TO_TEMPLATE.movePoints(i, row % SHAPE[1], slice);
        double depth = Schematic.depthMm(at[0], at[1], at[2]);
        if (depth > -1) {
          int right = row * SHAPE[0] + i;
          int left = (row + 1) * SHAPE[0] - 1 - i;
          scan[right] =
              (float)
                  (depth < 1
                      ? 32 * (depth + 1)
                      : 64 + 46 * Math.max(0, Math.min(1, depth - CORTEX_MM + 0.5)));
          scan[left] = scan[right];
          String region = depth < CORTEX_MM ? Schematic.region(at[0], at[1], at[2]) : "";
          labels[right] =
              depth < 0
                  ? 0
                  : numbers.getOrDefault(
                      region.isEmpty() ? "Right-Cerebral-White-Matter" : "ctx-rh-" + region, 0);
          labels[left] =
              depth < 0
                  ? 0
                  : numbers.getOrDefault(
                      region.isEmpty() ? "Left-Cerebral-White-Matter" : "ctx-lh-" + region, 0);
        }
      }
    }
    return new Shared(
        labels,
        scan,
        Hemisphere.BOTH.stream()
            .map(side -> CoarseMesh.of(Schematic.surface(side), MOST_VERTICES))
            .toList());
  }
}
