package org.heschl.analysis.geometry.simulation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.anatomy.Parcellation;
import org.heschl.anatomy.Surface;
import org.heschl.format.freesurfer.FreeSurfer;
import org.heschl.recording.InputException;
import org.heschl.stats.Ranks;
import org.heschl.stats.linalg.Vectors;

/** A simulated FreeSurfer subject: two smooth hemispheres, with a parcel over each region. */
final class SimulatedSurfaces {
  static final String FOLDER = "derivatives/template";
  static final String ANNOTATION = "regions";

  private static final int RINGS = 50;
  private static final int SPOKES = 72;
  private static final double[] CENTRE_MM = {35, -22, 12};
  private static final double[] RADII_MM = {33, 82, 54};

  /** A parcel reaches no further from its region than the angle of this cosine. */
  private static final double LEAST_COSINE = 0.8;

  private SimulatedSurfaces() {}

  static void write(Path root, SimulatedRegions cortex) {
    Path subject = root.resolve(FOLDER);
    try {
      Files.createDirectories(subject.resolve("surf"));
      Files.createDirectories(subject.resolve("label"));
    } catch (IOException e) {
      throw InputException.unwritable(subject, e);
    }
    List<String> names = IntStream.range(0, cortex.regionCount()).mapToObj(cortex::name).toList();
    List<double[]> towards =
        IntStream.range(0, names.size())
            .mapToObj(cortex::centreMm)
            .map(
                mm ->
                    IntStream.range(0, 3)
                        .mapToDouble(a -> (mm[a] - CENTRE_MM[a]) / RADII_MM[a])
                        .toArray())
            .map(Vectors::unit)
            .toList();
    int[] regions =
        IntStream.range(0, RINGS * SPOKES).map(v -> nearest(direction(v), towards)).toArray();
    for (String side : List.of("lh", "rh")) {
      FreeSurfer.writeSurface(
          subject.resolve("surf/" + side + ".pial"), hemisphere(side.equals("lh")));
      FreeSurfer.writeAnnotation(
          subject.resolve("label/" + side + "." + ANNOTATION + ".annot"),
          new Parcellation(names, regions));
    }
  }

  private static int nearest(double[] direction, List<double[]> towards) {
    double[] cosines = towards.stream().mapToDouble(to -> Vectors.dot(to, direction)).toArray();
    int best = Ranks.largest(cosines);
    return cosines[best] < LEAST_COSINE ? Parcellation.NONE : best;
  }

  /** Rings follow one another from the back of the head to its front. */
  private static double[] direction(int vertex) {
    double along = Math.PI * (Math.floorDiv(vertex, SPOKES) + 0.1) / (RINGS - 0.8);
    double round = 2 * Math.PI * (vertex % SPOKES) / SPOKES;
    double width = StrictMath.sin(along);
    return new double[] {
      width * StrictMath.cos(round), -StrictMath.cos(along), width * StrictMath.sin(round)
    };
  }

  private static Surface hemisphere(boolean left) {
    double[] mm =
        IntStream.range(0, 3 * RINGS * SPOKES)
            .mapToDouble(
                i ->
                    (left && i % 3 == 0 ? -1 : 1)
                        * (CENTRE_MM[i % 3] + RADII_MM[i % 3] * direction(i / 3)[i % 3]))
            .toArray();
    IntStream.Builder corners = IntStream.builder();
    for (int v = 0; v < (RINGS - 1) * SPOKES; v++) {
      int next = v - v % SPOKES + (v + 1) % SPOKES;
      int a = left ? next : v;
      int b = left ? v : next;
      corners.add(a).add(a + SPOKES).add(b).add(b).add(a + SPOKES).add(b + SPOKES);
    }
    return new Surface(mm, corners.build().toArray());
  }
}
