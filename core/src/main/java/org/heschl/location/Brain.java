package org.heschl.location;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.heschl.anatomy.Atlas;
import org.heschl.anatomy.CoarseMesh;
import org.heschl.anatomy.Hemisphere;
import org.heschl.anatomy.Label;
import org.heschl.anatomy.Parcellation;
import org.heschl.anatomy.Point;
import org.heschl.anatomy.Schematic;
import org.heschl.anatomy.Surface;
import org.heschl.anatomy.Transform;
import org.heschl.format.freesurfer.FreeSurfer;
import org.heschl.format.gifti.Gifti;
import org.heschl.recording.NumericArray;

/**
 * One hemisphere to draw on.
 *
 * @param zones for each vertex 2 in Heschl's gyrus, 1 in the rest of the temporal lobe, and else 0;
 *     empty if that is not known
 */
public record Brain(Hemisphere side, Surface surface, float[] zones) {
  /**
   * What the description of the vertices calls a brain in MNI305. Any other is in the channels'
   * space.
   */
  public static final String TEMPLATE = "template";

  private static final double UNDER_SURFACE_MM = 3;

  /** The plain brain of our own. */
  public static List<Brain> schematic() {
    float[] zones =
        zones(Schematic.parcellation(), v -> v, Schematic.surface(Hemisphere.RIGHT).vertexCount());
    return Hemisphere.BOTH.stream()
        .map(side -> new Brain(side, Schematic.surface(side), zones))
        .toList();
  }

  /** Reads a FreeSurfer or GIFTI surface. */
  public static Surface read(Path file) {
    boolean isGifti = file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.gii(\\.gz)?");
    return isGifti ? Gifti.readSurface(file) : FreeSurfer.readSurface(file);
  }

  /** Where a FreeSurfer surface's aparc annotation is, if it has one. */
  public static Optional<Path> annotation(Path surface) {
    String name = String.valueOf(surface.getFileName());
    return Optional.of(
            surface
                .resolveSibling("../label/" + name.split("\\.", 2)[0] + ".aparc.annot")
                .normalize())
        .filter(Files::isRegularFile);
  }

  /** A coarse copy of the surface of a file, with the zones of the annotation beside it. */
  public static Brain of(Hemisphere side, Path file, Surface surface, CoarseMesh.Copy copy) {
    float[] zones =
        annotation(file)
            .map(FreeSurfer::readAnnotation)
            .filter(regions -> regions.regionOfVertex().length == surface.vertexCount())
            .map(regions -> zones(regions, v -> copy.origins()[v], copy.origins().length))
            .orElse(new float[0]);
    return new Brain(side, copy.surface(), zones);
  }

  /** This brain with the zones of a volume of aparc's labels, whose frame it must be in. */
  public Brain zonedBy(Atlas atlas) {
    Map<Label, Float> known = new HashMap<>();
    float[] found = new float[surface.vertexCount()];
    for (int v = 0; v < found.length; v++) {
      found[v] =
          known.computeIfAbsent(
              atlas.nearestCortex(
                  Point.of(surface.verticesMm(), 3 * v, atlas.frame()), UNDER_SURFACE_MM),
              Brain::zone);
    }
    return new Brain(side, surface, found);
  }

  public Brain moved(Transform transform) {
    return new Brain(side, surface.moved(transform), zones);
  }

  private static float[] zones(Parcellation regions, IntUnaryOperator origin, int count) {
    List<Float> ofRegion = regions.names().stream().map(name -> zone(new Label(name))).toList();
    float[] zones = new float[count];
    for (int v = 0; v < count; v++) {
      int region = regions.regionOfVertex()[origin.applyAsInt(v)];
      zones[v] = region == Parcellation.NONE ? 0 : ofRegion.get(region);
    }
    return zones;
  }

  private static float zone(Label label) {
    return label.auditory() == Label.Auditory.HESCHL ? 2 : label.isTemporal() ? 1 : 0;
  }

  /**
   * Its arrays by name, as results and pages hold them.
   *
   * @param name what a figure calls it
   */
  public Map<String, NumericArray> arrays(String prefix, String name, boolean isTemplate) {
    String stem = prefix + "hemi-" + side + "_brain_";
    Map<String, NumericArray> arrays = new LinkedHashMap<>();
    arrays.put(
        stem + "vertices",
        vertices().with("name", name).with("frame", isTemplate ? TEMPLATE : "the channels'"));
    arrays.put(
        stem + "faces",
        triples(Arrays.stream(surface.triangles()).asDoubleStream().toArray())
            .withAxes("triangle", "corner"));
    if (zones.length > 0) {
      arrays.put(
          stem + "zones",
          NumericArray.of(zones, zones.length)
              .withAxes("vertex")
              .with("unit", "2 Heschl's gyrus, 1 the rest of the temporal lobe, 0 elsewhere"));
    }
    return arrays;
  }

  /** A row for each vertex. */
  public NumericArray vertices() {
    return triples(surface.verticesMm()).withAxes("vertex", "x, y, z").with("unit", "mm");
  }

  private static NumericArray triples(double[] values) {
    float[] singles = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      singles[i] = (float) values[i];
    }
    return NumericArray.of(singles, values.length / 3, 3);
  }
}
