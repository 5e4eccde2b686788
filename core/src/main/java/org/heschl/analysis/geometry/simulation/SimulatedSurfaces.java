package org.heschl.analysis.geometry.simulation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.anatomy.Hemisphere;
import org.heschl.anatomy.Parcellation;
import org.heschl.anatomy.Schematic;
import org.heschl.format.freesurfer.FreeSurfer;
import org.heschl.recording.InputException;
import org.heschl.source.Xyz;
import org.heschl.stats.Ranks;
import org.heschl.stats.linalg.Vectors;

/** A simulated FreeSurfer subject: the schematic brain, with a parcel over each region. */
final class SimulatedSurfaces {
  static final String FOLDER = "derivatives/template";
  static final String ANNOTATION = "regions";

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
        IntStream.range(0, names.size()).mapToObj(r -> direction(cortex.centreMm(r))).toList();
    double[] mm = Schematic.surface(Hemisphere.RIGHT).verticesMm();
    int[] regions =
        IntStream.range(0, mm.length / 3)
            .map(v -> nearest(direction(Xyz.at(mm, v)), towards))
            .toArray();
    for (Hemisphere side : Hemisphere.BOTH) {
      String name = side == Hemisphere.LEFT ? "lh" : "rh";
      FreeSurfer.writeSurface(subject.resolve("surf/" + name + ".pial"), Schematic.surface(side));
      FreeSurfer.writeAnnotation(
          subject.resolve("label/" + name + "." + ANNOTATION + ".annot"),
          new Parcellation(names, regions));
    }
  }

  private static int nearest(double[] direction, List<double[]> towards) {
    double[] cosines = towards.stream().mapToDouble(to -> Vectors.dot(to, direction)).toArray();
    int best = Ranks.largest(cosines);
    return cosines[best] < LEAST_COSINE ? Parcellation.NONE : best;
  }

  /** From the middle of the right hemisphere, as if that were a ball. */
  private static double[] direction(double[] mm) {
    return Vectors.unit(
        IntStream.range(0, 3).mapToDouble(a -> (mm[a] - CENTRE_MM[a]) / RADII_MM[a]).toArray());
  }
}
