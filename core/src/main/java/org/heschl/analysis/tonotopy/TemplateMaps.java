package org.heschl.analysis.tonotopy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.analysis.tonotopy.TonotopyTables.Feature;
import org.heschl.analysis.tonotopy.TonotopyTables.TemplateVertex;
import org.heschl.anatomy.CoarseMesh;
import org.heschl.anatomy.Hemisphere;
import org.heschl.anatomy.Surface;
import org.heschl.location.Brain;
import org.heschl.location.Subject;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.InputException;
import org.heschl.source.Xyz;
import org.heschl.stats.Summary;
import org.heschl.stats.linalg.Vectors;

/**
 * Internal. Step 13: the group's map on a template. FreeSurfer's registration of spheres says which
 * of each person's sources lies at each of the template's vertices. The map describes, and tests
 * nothing.
 */
public final class TemplateMaps {
  private static final int MOST_VERTICES = 30_000;

  /** What the names of the template's arrays start with. */
  private static final String PREFIX = "template_";

  /** The files of the registration. */
  public interface Spheres {
    /** The template's surface and its sphere; empty if there is no template. */
    Optional<Subject> template();

    /** A participant's {@code sphere.reg}, whose vertices are those of their surface. */
    Optional<Path> of(String participant, Hemisphere side);
  }

  private final Spheres spheres;
  private final boolean tested;
  private final Context context;

  TemplateMaps(Spheres spheres, Settings settings, Context context) {
    this.spheres = spheres;
    this.tested = settings.get(TonotopyOptions.SHIFTS) >= TonotopyOptions.FEWEST_USEFUL_SHIFTS;
    this.context = context;
  }

  /** Adds the map of those who have sources, if they are several. */
  void add(List<TonotopyResult> results, List<Feature> features, Outputs outputs) {
    List<TonotopyResult> mapped =
        results.stream().filter(each -> !each.cortices().isEmpty()).toList();
    if (mapped.size() < 2) {
      return;
    }
    if (spheres.template().isEmpty()) {
      context.note(
          "No map of the group was made: that takes fsaverage with its sphere.reg. Name it with --brain-surface, or see 'heschl template'.");
      return;
    }
    Map<String, Feature> bySite = new HashMap<>();
    features.forEach(row -> bySite.put(row.participant() + row.hemisphere() + row.vertex(), row));
    for (Hemisphere side : Hemisphere.BOTH) {
      Subject template = spheres.template().orElseThrow();
      Path file = template.surface(side).orElseThrow();
      Surface surface = Brain.read(file);
      CoarseMesh.Copy coarse = CoarseMesh.withOrigins(surface, MOST_VERTICES);
      double[] places = directions(template.sphere(side), surface.vertexCount(), coarse.origins());
      Map<Integer, List<Feature>> byRow = new TreeMap<>();
      for (TonotopyResult result : mapped) {
        String who = result.overview().participant();
        Cortex cortex = result.cortices().get(Hemisphere.BOTH.indexOf(side));
        Optional<Path> sphere = spheres.of(who, side);
        if (sphere.isEmpty()) {
          context.warn(who + " has no sphere.reg, and is not in the map of the group.");
          continue;
        }
        sitesAt(
                places,
                cortex,
                directions(sphere.get(), cortex.surfaceVertexCount(), cortex.numbers()))
            .forEach(
                (row, vertex) ->
                    byRow
                        .computeIfAbsent(row, key -> new ArrayList<>())
                        .add(bySite.get(who + side + vertex)));
      }
      byRow.forEach(
          (row, sites) ->
              outputs
                  .rows(TonotopyTables.TEMPLATE_MAP)
                  .add(summary(side, coarse.origins()[row], row, sites)));
      Brain.of(side, file, surface, coarse)
          .arrays(PREFIX, String.valueOf(template.folder().getFileName()), true)
          .forEach(outputs::array);
    }
  }

  /** Unit vectors to some vertices of a sphere. */
  private static double[] directions(Path file, int vertexCount, int[] vertices) {
    Surface sphere = Brain.read(file);
    if (sphere.vertexCount() != vertexCount) {
      throw new InputException(
          file,
          "it has " + sphere.vertexCount() + " vertices, and the surface has " + vertexCount,
          "Use the sphere and the surface of one FreeSurfer subject.");
    }
    return IntStream.of(vertices)
        .mapToObj(v -> Vectors.unit(Xyz.at(sphere.verticesMm(), v)))
        .flatMapToDouble(DoubleStream::of)
        .toArray();
  }

  /** For each of the template's places whose nearest vertex is a site, that site's number. */
  private static Map<Integer, Integer> sitesAt(double[] places, Cortex cortex, double[] own) {
    Map<Integer, Integer> sites = new HashMap<>();
    if (cortex.sites().length == 0) {
      return sites;
    }
    double[] centre = Xyz.at(own, cortex.sites()[0]);
    double farthest =
        IntStream.of(cortex.sites())
            .mapToDouble(v -> Xyz.dot(Xyz.at(own, v), centre))
            .min()
            .orElseThrow();
    // Only the cap that holds the sites, with a rim of a tenth of a radian, needs the search.
    double rim = Math.cos(Math.min(Math.PI, Math.acos(Math.min(1, farthest)) + 0.1));
    for (int row = 0; row < places.length / 3; row++) {
      double[] place = Xyz.at(places, row);
      int nearest = Xyz.dot(place, centre) < rim ? -1 : nearest(place, own);
      if (Arrays.binarySearch(cortex.sites(), nearest) >= 0) {
        sites.put(row, cortex.numbers()[nearest]);
      }
    }
    return sites;
  }

  private static int nearest(double[] place, double[] directions) {
    int nearest = 0;
    double most = -1;
    for (int i = 0; i < directions.length; i += 3) {
      double cosine =
          place[0] * directions[i] + place[1] * directions[i + 1] + place[2] * directions[i + 2];
      if (cosine > most) {
        most = cosine;
        nearest = i / 3;
      }
    }
    return nearest;
  }

  private TemplateVertex summary(Hemisphere side, int vertex, int row, List<Feature> sites) {
    List<Tuning> tuned =
        sites.stream().filter(site -> site.passes(tested)).map(Feature::tuning).toList();
    double[] logs = tuned.stream().mapToDouble(each -> Math.log(each.bestFrequencyHz())).toArray();
    return new TemplateVertex(
        side,
        vertex,
        row,
        sites.size(),
        tuned.size(),
        Math.exp(Summary.mean(logs)),
        logs.length < 2 ? Double.NaN : Summary.sd(logs) / Math.log(2),
        Summary.mean(tuned.stream().mapToDouble(Tuning::bandwidthOct).toArray()),
        Summary.mean(tuned.stream().mapToDouble(Tuning::latencyMs).toArray()));
  }
}
