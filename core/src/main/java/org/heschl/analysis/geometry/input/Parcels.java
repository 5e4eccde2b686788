package org.heschl.analysis.geometry.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.geometry.Connectivity;
import org.heschl.analysis.geometry.GeometryOptions;
import org.heschl.analysis.geometry.input.Blur.Weighted;
import org.heschl.anatomy.Space;
import org.heschl.format.Limits;
import org.heschl.format.bids.Electrodes;
import org.heschl.format.nifti.NiftiImage;
import org.heschl.format.table.TableReader;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Table;

/**
 * The sets of voxels whose mean time series are correlated.
 *
 * @param voxels for each name, the numbers of its voxels
 */
record Parcels(List<String> names, List<int[]> voxels) {
  private static final int VOXELS_PER_SITE = 25;

  /** One parcel for each label but 0 of an atlas on the image's grid, in the labels' order. */
  static Parcels ofAtlas(NiftiImage image, Path file, Optional<Path> namesFile, Context context) {
    NiftiImage atlas = NiftiImage.open(file);
    requireSameGrid(image, atlas, context);
    requireOneSpace(image, file, atlas.space(), context);
    Map<Long, IntStream.Builder> byLabel = new TreeMap<>();
    atlas.forEachVolume(
        labels -> {
          for (int voxel = 0; voxel < labels.length; voxel++) {
            long label = wholeLabel(labels[voxel], file);
            if (label != 0) {
              byLabel.computeIfAbsent(label, key -> IntStream.builder()).add(voxel);
              Limits.require(file, byLabel.size(), Limits.CHANNELS, "labels");
            }
          }
        });
    if (byLabel.isEmpty()) {
      throw new InputException(file, "it holds no label but 0", "Name a label image in --atlas.");
    }
    List<Long> labels = List.copyOf(byLabel.keySet());
    return new Parcels(
        namesFile
            .map(table -> named(labels, table, context))
            .orElse(labels.stream().map(String::valueOf).toList()),
        byLabel.values().stream().map(voxels -> voxels.build().toArray()).toList());
  }

  private static void requireSameGrid(NiftiImage image, NiftiImage atlas, Context context) {
    if (atlas.volumeCount() > 1) {
      throw new InputException(
          atlas.path(),
          "an atlas is one volume of labels, and this has " + atlas.volumeCount(),
          "Name a 3-D label image in --atlas.");
    }
    if (!atlas.grid().matches(image.grid())) {
      throw new InputException(
          atlas.path(),
          "the atlas is on another grid than "
              + image.path()
              + ": it has "
              + atlas.grid().describe()
              + ", and the image "
              + image.grid().describe(),
          "Resample it to the image's grid with nearest-neighbour interpolation, and name that in"
              + " --atlas.");
    }
    if (!atlas.grid().placed() || !image.grid().placed()) {
      context.warn(
          "The atlas or the image has no qform or sform, so their grids are taken to be the same.");
    }
  }

  private static long wholeLabel(double value, Path atlas) {
    // Labels that were stored with a scale factor come back a little off.
    if (Math.abs(value - Math.rint(value)) > 0.05) {
      throw new InputException(
          atlas,
          "it holds the value " + Numbers.brief(value) + ", which is no label",
          "Name in --atlas an image of whole numbers; resample one by nearest neighbour only.");
    }
    return Double.isFinite(value) ? Math.round(value) : 0;
  }

  private static List<String> named(List<Long> labels, Path file, Context context) {
    Table table = TableReader.read(file, context::warn, "index", "name");
    List<String> names = new ArrayList<>();
    for (long label : labels) {
      Table rows = table.where(row -> table.number(row, "index") == (double) label);
      if (rows.rowCount() != 1
          || rows.isMissing(0, "name")
          || names.contains(rows.text(0, "name"))) {
        throw new InputException(
            file,
            "it does not give the atlas's label " + label + " one name of its own",
            "Give each label one row, and a name that no other has, or leave --atlas-names out.");
      }
      names.add(rows.text(0, "name"));
    }
    return names;
  }

  /** Refuses a standard brain against a person's own, and warns of any other difference. */
  private static void requireOneSpace(NiftiImage image, Path file, String space, Context context) {
    String cause =
        "it lies in the space %s, and %s in %s"
            .formatted(space, image.path().getFileName(), image.space());
    if (Space.areUnrelated(space, image.space())) {
      throw new InputException(
          file,
          cause,
          "Transform one into the other's space. If both are in one already, name it in both file names, as in _space-T1w_.");
    } else if (Space.differ(space, image.space())) {
      context.warn(file.getFileName() + ": " + cause + ". Check that the two are aligned.");
    }
  }

  /**
   * For each region, the voxels nearest to any of its sites; without regions, for each site.
   *
   * @param shared whether other participants' images take the same sites
   */
  static Parcels ofSites(
      NiftiImage image, Path file, boolean shared, String regionColumn, Context context) {
    Electrodes electrodes = Electrodes.read(file, context::warn);
    if (!image.grid().placed() || electrodes.unit().equals("pixels")) {
      throw new InputException(
          image.path(),
          "it has no qform or sform, or the sites are in pixels, so they cannot be placed in it",
          "Give both in one space, or use --atlas in place of --sites.");
    }
    requireOneSpace(image, file, electrodes.space(), context);
    if (shared && Space.of(electrodes.space()).isOwnBrain()) {
      context.warn(
          "The sites lie in one person's space, %s, but are placed in every participant's image."
              .formatted(electrodes.space()));
    }
    Table table = electrodes.table();
    boolean usual = regionColumn.equals(GeometryOptions.ROI_COLUMN.defaultValue());
    List<String> regions = table.texts(usual && !table.has(regionColumn) ? "name" : regionColumn);
    Map<String, Set<Integer>> byRegion = new HashMap<>();
    List<String> outside = new ArrayList<>();
    for (int row = 0; row < table.rowCount(); row++) {
      if (!regions.get(row).equals(Table.MISSING)) {
        int[] near =
            electrodes
                .position(row)
                .map(at -> image.grid().nearest(at, VOXELS_PER_SITE))
                .orElse(new int[0]);
        for (int voxel : near) {
          byRegion.computeIfAbsent(regions.get(row), key -> new TreeSet<>()).add(voxel);
        }
        if (near.length == 0) {
          outside.add(table.text(row, "name"));
        }
      }
    }
    if (byRegion.isEmpty()) {
      throw new InputException(
          file,
          "none of its sites has both a region and a position inside " + image.path(),
          "Give each site x, y and z in the image's space, and a region that is not n/a.");
    }
    context.leaveOutChannels(
        outside, "without a position, or outside " + image.path().getFileName());
    List<String> names = Connectivity.sorted(byRegion.keySet());
    return new Parcels(
        names,
        names.stream()
            .map(n -> byRegion.getOrDefault(n, Set.of()).stream().mapToInt(v -> v).toArray())
            .toList());
  }

  /**
   * The mean of each parcel's voxels after any smoothing, shaped [parcel][volume]. Voxels of NaN
   * are skipped; a volume in which a parcel has more of them than in its best is missing, since its
   * mean would jump.
   */
  double[][] series(NiftiImage image, double smoothMm, Context context) {
    Blur blur = new Blur(image.grid(), smoothMm);
    List<Weighted> weighted =
        voxels.stream()
            .map(Weighted::evenly)
            .map(own -> smoothMm > 0 ? blur.of(own) : own)
            .toList();
    Limits.requireMemory(image.path(), 20L * names.size() * image.volumeCount());
    double[][] means = new double[names.size()][image.volumeCount()];
    int[][] counts = new int[names.size()][image.volumeCount()];
    int[] volume = {0};
    try (Progress.Stage stage = context.stage("volumes", image.volumeCount())) {
      image.forEachVolume(
          values -> {
            for (int p = 0; p < means.length; p++) {
              average(values, weighted.get(p), volume[0], means[p], counts[p]);
            }
            volume[0]++;
            stage.advance(1);
          });
    }
    for (int p = 0; p < means.length; p++) {
      int most = Arrays.stream(counts[p]).max().orElseThrow();
      for (int v = 0; v < means[p].length; v++) {
        means[p][v] = counts[p][v] == most ? means[p][v] : Double.NaN;
      }
    }
    return means;
  }

  private static void average(
      double[] values, Weighted parcel, int v, double[] means, int[] counts) {
    double sum = 0;
    double weight = 0;
    for (int i = 0; i < parcel.voxels().length; i++) {
      double value = values[parcel.voxels()[i]];
      if (Double.isFinite(value)) {
        sum += parcel.weights()[i] * value;
        weight += parcel.weights()[i];
        counts[v]++;
      }
    }
    means[v] = sum / weight;
  }
}
