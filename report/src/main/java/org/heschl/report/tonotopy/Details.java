package org.heschl.report.tonotopy;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.heschl.analysis.Results;
import org.heschl.analysis.tonotopy.TonotopyTables;
import org.heschl.analysis.tonotopy.TonotopyTables.Feature;
import org.heschl.anatomy.Hemisphere;
import org.heschl.recording.NumericArray;
import org.heschl.report.Page;
import org.heschl.report.Rows;
import org.heschl.report.Steps;

/**
 * Hands the page the sites, their receptive fields and the surfaces, as far as it stays small
 * enough to open and to mail. The script says what is missing.
 */
record Details(Results results, Page page) {
  /** The paper's ten participants fit; so does one with a cortex of any size. */
  private static final int MOST_SITES = 36_000;

  /** A byte each: about a thousand fields. */
  private static final int MOST_CELLS = 4_400_000;

  /** A field is rounded to so many steps either side of 0. */
  private static final int LEVELS = 127;

  private static final int MOST_WHOLE_BRAINS = 3;

  /**
   * Of a stored vertex: x, y, z, its number on the surface, and whether it is in Heschl's gyrus.
   */
  private static final int COLUMNS = 5;

  private static final int NUMBER = 3;
  private static final int IN_GYRUS = 4;

  void write(List<List<Feature>> participants) {
    int shown = 1;
    int siteCount = participants.get(0).size();
    while (shown < participants.size()
        && siteCount + participants.get(shown).size() <= MOST_SITES) {
      siteCount += participants.get(shown++).size();
    }
    int rowCount = siteCount;
    page.table(
        "features", results.table(TonotopyTables.FEATURES.name()).where(row -> row < rowCount));
    for (int p = 0; p < shown; p++) {
      List<Feature> rows = participants.get(p);
      String prefix = TonotopyTables.filePrefix(rows.get(0).participant());
      addFields(p, results.array(prefix + "strf"), rows, MOST_CELLS / shown);
      if (results.arrays().containsKey(prefix + TonotopyTables.SAMPLE_SIGNAL)) {
        page.array("sample_" + p, results.array(prefix + TonotopyTables.SAMPLE_SIGNAL));
      }
      for (Hemisphere side : Hemisphere.BOTH) {
        if (results.arrays().containsKey(prefix + "hemi-" + side + "_vertices")) {
          addSurface(p, prefix, side, rows);
        }
      }
    }
  }

  private void addFields(int participant, NumericArray fields, List<Feature> rows, int mostCells) {
    int cells = fields.size() / rows.size();
    int[] sites = chooseSites(rows, Math.max(1, mostCells / cells));
    Steps levels = new Steps(sites.length * cells);
    double[] steps = new double[sites.length];
    for (int s = 0; s < sites.length; s++) {
      steps[s] = largestSize(fields, sites[s] * cells, cells) / LEVELS;
      levels.add(fields, sites[s] * cells, cells, steps[s] > 0 ? steps[s] : 1);
    }
    page.array("field_steps_" + participant, NumericArray.of(steps, steps.length));
    Map<String, Object> about = fields.description();
    page.array(
        "fields_" + participant,
        levels,
        sites.length,
        Map.of(
            "sites",
            sites,
            "frequency_hz",
            about.getOrDefault("frequency_hz", List.of()),
            "lag_ms",
            about.getOrDefault("lag_ms", List.of())));
  }

  private static double largestSize(NumericArray fields, int from, int count) {
    double largest = 0;
    for (int i = from; i < from + count; i++) {
      double size = Math.abs(fields.get(i));
      largest = size > largest ? size : largest;
    }
    return largest;
  }

  /** The strongest channels; or the strongest source, and others spread evenly over the region. */
  private static int[] chooseSites(List<Feature> rows, int most) {
    int count = rows.size();
    double[] z = rows.stream().mapToDouble(row -> -row.tuning().peakZ()).toArray();
    boolean sources = rows.get(0).vertex() != null;
    IntStream chosen =
        sources && count > most
            ? IntStream.concat(
                IntStream.of(Rows.lowest(z, 1)),
                IntStream.range(1, most).map(k -> (int) ((long) k * count / most)))
            : IntStream.of(Rows.lowest(z, most));
    return chosen.sorted().distinct().toArray();
  }

  private void addSurface(int participant, String prefix, Hemisphere side, List<Feature> rows) {
    NumericArray vertices = results.array(prefix + "hemi-" + side + "_vertices");
    NumericArray triangles = results.array(prefix + "hemi-" + side + "_triangles");
    String name = "_" + participant + "_" + side;
    if (participant < MOST_WHOLE_BRAINS) {
      BitSet all = new BitSet();
      all.set(0, vertices.size() / COLUMNS);
      addMesh("brain" + name, vertices, triangles, all);
    }

    BitSet numbers = new BitSet();
    rows.stream()
        .filter(row -> row.hemisphere() == side)
        .forEach(row -> numbers.set(Objects.requireNonNull(row.vertex())));
    BitSet region = new BitSet();
    for (int v = 0; v < vertices.size() / COLUMNS; v++) {
      region.set(
          v,
          numbers.get((int) vertices.get(COLUMNS * v + NUMBER))
              || vertices.get(COLUMNS * v + IN_GYRUS) > 0);
    }
    addMesh("region" + name, vertices, triangles, widened(region, triangles));
  }

  /** A region and the ring of vertices round it. */
  private static BitSet widened(BitSet region, NumericArray triangles) {
    BitSet wider = (BitSet) region.clone();
    for (int t = 0; t < triangles.size(); t += 3) {
      if (cornersIn(region, triangles, t) > 0) {
        for (int k = 0; k < 3; k++) {
          wider.set((int) triangles.get(t + k));
        }
      }
    }
    return wider;
  }

  private static int cornersIn(BitSet vertices, NumericArray triangles, int at) {
    int count = 0;
    for (int k = 0; k < 3; k++) {
      count += vertices.get((int) triangles.get(at + k)) ? 1 : 0;
    }
    return count;
  }

  /**
   * Adds some vertices, a column at a time with places in 0.01 mm, and the triangles among them.
   */
  private void addMesh(String name, NumericArray vertices, NumericArray triangles, BitSet keep) {
    int[] kept = keep.stream().toArray();
    int[] place = new int[keep.length()];
    float[] columns = new float[COLUMNS * kept.length];
    for (int v = 0; v < kept.length; v++) {
      place[kept[v]] = v;
      for (int c = 0; c < COLUMNS; c++) {
        columns[c * kept.length + v] =
            (float) Math.rint(vertices.get(COLUMNS * kept[v] + c) * (c < NUMBER ? 100 : 1));
      }
    }
    float[] faces = new float[triangles.size()];
    int count = 0;
    for (int t = 0; t < triangles.size(); t += 3) {
      for (int k = 0; k < 3 && cornersIn(keep, triangles, t) == 3; k++) {
        faces[count++] = place[(int) triangles.get(t + k)];
      }
    }
    page.array(name + "_vertices", NumericArray.of(columns, COLUMNS, kept.length));
    page.array(name + "_faces", NumericArray.of(Arrays.copyOf(faces, count), count / 3, 3));
  }
}
