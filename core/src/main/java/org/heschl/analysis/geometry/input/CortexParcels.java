package org.heschl.analysis.geometry.input;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.analysis.geometry.GeometryOptions;
import org.heschl.anatomy.CoarseMesh;
import org.heschl.anatomy.Hemisphere;
import org.heschl.anatomy.Parcellation;
import org.heschl.anatomy.Surface;
import org.heschl.format.freesurfer.FreeSurfer;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.InputException;
import org.heschl.recording.NumericArray;
import org.heschl.recording.Words;
import org.heschl.stats.Ranks;

/**
 * Internal. The cortex on which the report paints the nodes: a FreeSurfer subject's surfaces, and
 * an annotation whose regions bear the nodes' names.
 */
public final class CortexParcels {
  private static final int MOST_VERTICES = 30_000;

  private record Half(
      Hemisphere side,
      String prefix,
      Path annotation,
      Path surfaceFile,
      Surface surface,
      Parcellation regions) {}

  private final List<Half> halves = new ArrayList<>();

  private CortexParcels() {}

  /** Reads what {@code --parcels} names, so that a fault in it stops the run before any work. */
  public static Optional<CortexParcels> read(Settings settings) {
    return settings
        .get(GeometryOptions.PARCELS)
        .map(name -> read(settings.get(CommonOptions.BRAIN_SURFACE), name));
  }

  private static CortexParcels read(List<Path> subject, String name) {
    CortexParcels cortex = new CortexParcels();
    for (Hemisphere side : subject.size() == 1 ? Hemisphere.BOTH : List.<Hemisphere>of()) {
      String prefix = side == Hemisphere.LEFT ? "lh" : "rh";
      Path annotation = subject.get(0).resolve("label").resolve(prefix + "." + name + ".annot");
      Stream.of(".pial", ".white")
          .map(kind -> subject.get(0).resolve("surf").resolve(prefix + kind))
          .filter(file -> Files.exists(file) && Files.exists(annotation))
          .limit(1)
          .forEach(file -> cortex.halves.add(half(side, prefix, annotation, file)));
    }
    if (cortex.halves.isEmpty()) {
      throw new InputException(
          "--parcels",
          "--brain-surface names no folder with label/lh.%s.annot and surf/lh.pial or surf/lh.white"
              .formatted(name),
          "Give a FreeSurfer subject's folder in --brain-surface, and an annotation's name, such as aparc, in --parcels.");
    }
    return cortex;
  }

  private static Half half(Hemisphere side, String prefix, Path annotation, Path file) {
    Half half =
        new Half(
            side,
            prefix,
            annotation,
            file,
            FreeSurfer.readSurface(file),
            FreeSurfer.readAnnotation(annotation));
    if (half.regions.regionOfVertex().length != half.surface.vertexCount()) {
      throw new InputException(
          annotation,
          "it is for a surface with other vertices than " + file.getFileName(),
          "Name in --parcels an annotation that was made for this subject.");
    }
    return half;
  }

  public List<Path> files() {
    return halves.stream().flatMap(half -> Stream.of(half.annotation, half.surfaceFile)).toList();
  }

  /**
   * Adds a coarse copy of each hemisphere, with the place among the nodes of each vertex's region.
   */
  public void write(List<String> nodes, Outputs outputs, Context context) {
    List<String> spelt = nodes.stream().map(CortexParcels::plain).toList();
    List<String> unplaced = new ArrayList<>(nodes);
    for (Half half : halves) {
      int[] nodeOfRegion =
          half.regions.names().stream().mapToInt(name -> find(name, half.prefix, spelt)).toArray();
      Surface mesh = CoarseMesh.of(half.surface, MOST_VERTICES);
      int[] nodeOfVertex =
          nearest(mesh.verticesMm(), half.surface.verticesMm())
              .map(vertex -> half.regions.regionOfVertex()[vertex])
              .map(region -> region == Parcellation.NONE ? -1 : nodeOfRegion[region])
              .toArray();
      Arrays.stream(nodeOfVertex)
          .distinct()
          .filter(n -> n >= 0)
          .forEach(n -> unplaced.remove(nodes.get(n)));
      String name = "hemi-" + half.side + "_parcel_";

      outputs.array(
          name + "vertices",
          singles(mesh.verticesMm(), 3).withAxes("vertex", "x, y, z").with("unit", "mm"));
      outputs.array(
          name + "faces",
          singles(Arrays.stream(mesh.triangles()).asDoubleStream().toArray(), 3)
              .withAxes("triangle", "corner"));
      outputs.array(
          name + "nodes",
          singles(Arrays.stream(nodeOfVertex).asDoubleStream().toArray(), 1)
              .withAxes("vertex", "index in node, or -1")
              .with("node", nodes));
    }
    if (!unplaced.isEmpty()) {
      context.warn(
          "Not drawn on the cortex, since --parcels has no region of that name: %s. Its regions are %s."
              .formatted(Words.list(unplaced), Words.list(halves.get(0).regions.names())));
    }
  }

  /** For each coarse vertex the nearest fine one, sought outwards from its place along x. */
  private static IntStream nearest(double[] coarse, double[] fine) {
    int[] order =
        Ranks.order(fine.length / 3, v -> fine[3 * v]).stream().mapToInt(v -> v).toArray();
    double[] xs = Arrays.stream(order).mapToDouble(v -> fine[3 * v]).toArray();
    return IntStream.range(0, coarse.length / 3)
        .map(
            c -> {
              int start = Math.min(xs.length - 1, Math.abs(Arrays.binarySearch(xs, coarse[3 * c])));
              int best = start;
              double least = Double.POSITIVE_INFINITY;
              for (int step : new int[] {1, -1}) {
                for (int i = start; 0 <= i && i < xs.length; i += step) {
                  double dx = xs[i] - coarse[3 * c];
                  if (step * dx > 0 && dx * dx > least) {
                    break;
                  }
                  double dy = fine[3 * order[i] + 1] - coarse[3 * c + 1];
                  double dz = fine[3 * order[i] + 2] - coarse[3 * c + 2];
                  if (dx * dx + dy * dy + dz * dz < least) {
                    least = dx * dx + dy * dy + dz * dz;
                    best = i;
                  }
                }
              }
              return order[best];
            });
  }

  /** The node that bears a region's name and side, else its name alone; or -1. */
  private static int find(String region, String prefix, List<String> nodes) {
    String name = plain(region);
    String letter = prefix.substring(0, 1);
    return Stream.of(
            "ctx_" + prefix + "_" + name,
            prefix + "_" + name,
            name + "_" + prefix,
            letter + "_" + name,
            name + "_" + letter,
            name)
        .mapToInt(nodes::indexOf)
        .filter(node -> node >= 0)
        .findFirst()
        .orElse(-1);
  }

  private static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replace("&", "_and_").replaceAll("[-. ]", "_");
  }

  private static NumericArray singles(double[] values, int columns) {
    float[] singles = new float[values.length];
    IntStream.range(0, values.length).forEach(i -> singles[i] = (float) values[i]);
    return NumericArray.of(singles, values.length / columns, columns);
  }
}
