package org.heschl.anatomy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.heschl.anatomy.Label.Tissue;

/** A volume of labels in a known frame, which says what lies at a point and round it. */
public final class Atlas {
  /** Cortex is looked for this far from a point. */
  public static final double REACH_MM = 15;

  /**
   * What lies at a contact.
   *
   * @param fraction the share of the voxels that were counted which have that label
   * @param greyFraction the share of all voxels within the radius that are grey matter
   * @param cortexDistanceMm from its voxel to the nearest of cortex; NaN beyond {@link #REACH_MM}
   * @param side that of the label or else of the nearest cortex, as their names give it
   */
  public record Reading(
      Label label,
      double fraction,
      double greyFraction,
      double cortexDistanceMm,
      Hemisphere side) {}

  private record Entry(Label label, Tissue tissue) {}

  private record Offset(int i, int j, int k, double mm) {}

  private static final Entry OUTSIDE = new Entry(Label.NONE, Tissue.OUTSIDE);

  private final Volume volume;
  private final BrainFrame frame;
  private final Transform toVoxels;
  private final Map<Integer, String> names;
  private final Map<Integer, Entry> entries = new ConcurrentHashMap<>(Map.of(0, OUTSIDE));

  /** The steps to the voxels within reach, the nearest first. */
  private final List<Offset> offsets = new ArrayList<>();

  /** A number that has no name is called by itself, as "label 1234". */
  public Atlas(Volume volume, BrainFrame frame, Map<Integer, String> names) {
    this.volume = volume;
    this.frame = frame;
    this.names = names;
    this.toVoxels = volume.toMm().inverse();
    int[] most =
        DoubleStream.of(volume.stepsMm())
            .mapToInt(step -> (int) Math.min(40, REACH_MM / step))
            .toArray();
    for (int k = -most[2]; k <= most[2]; k++) {
      for (int j = -most[1]; j <= most[1]; j++) {
        for (int i = -most[0]; i <= most[0]; i++) {
          double[] mm = volume.toMm().turnDirections(i, j, k);
          // Rounded, so that a header in single precision puts no voxel just beyond a radius.
          double length =
              Math.rint(1e3 * Math.sqrt(mm[0] * mm[0] + mm[1] * mm[1] + mm[2] * mm[2])) / 1e3;
          if (length <= REACH_MM) {
            offsets.add(new Offset(i, j, k, length));
          }
        }
      }
    }
    offsets.sort(Comparator.comparingDouble(Offset::mm));
  }

  public BrainFrame frame() {
    return frame;
  }

  public Volume volume() {
    return volume;
  }

  /** Whether a point lies within the volume at all. */
  public boolean covers(Point point) {
    int[] at = voxel(point);
    return volume.holds(at[0], at[1], at[2]);
  }

  /**
   * A depth contact has the commonest label of grey matter within the radius, or else the commonest
   * of any. A surface contact has the commonest of cortex, within the radius beyond the nearest. At
   * a radius of 0 either has that of its own voxel. Ties go to the nearest.
   */
  public Reading read(Point point, double radiusMm, boolean isOnSurface) {
    int[] at = voxel(point);
    List<Entry> near = within(at, radiusMm);
    List<Entry> grey = near.stream().filter(entry -> entry.tissue.isGrey()).toList();
    Optional<Offset> cortex = nearest(at, REACH_MM, tissue -> tissue == Tissue.CORTEX);
    List<Entry> counted = grey.isEmpty() ? near : grey;
    if (isOnSurface && radiusMm > 0 && cortex.isPresent()) {
      counted =
          within(at, cortex.get().mm + radiusMm).stream()
              .filter(entry -> entry.tissue == Tissue.CORTEX)
              .toList();
    }
    Map<Label, Long> counts =
        counted.stream()
            .collect(
                Collectors.groupingBy(Entry::label, LinkedHashMap::new, Collectors.counting()));
    Map.Entry<Label, Long> most = Collections.max(counts.entrySet(), Map.Entry.comparingByValue());
    Hemisphere side = most.getKey().side();
    return new Reading(
        most.getKey(),
        (double) most.getValue() / counted.size(),
        (double) grey.size() / near.size(),
        cortex.map(Offset::mm).orElse(Double.NaN),
        side == Hemisphere.UNKNOWN
            ? cortex.map(step -> entry(at, step).label.side()).orElse(side)
            : side);
  }

  /** The label of the nearest cortex within so many millimetres. */
  public Label nearestCortex(Point point, double mm) {
    int[] at = voxel(point);
    return nearest(at, mm, tissue -> tissue == Tissue.CORTEX)
        .map(step -> entry(at, step).label)
        .orElse(Label.NONE);
  }

  /** Whether a point lies within so many millimetres of grey matter, or of any of the brain. */
  public boolean isNear(Point point, double mm, boolean toGrey) {
    return nearest(voxel(point), mm, tissue -> toGrey ? tissue.isGrey() : tissue != Tissue.OUTSIDE)
        .isPresent();
  }

  /** The centre of the voxels whose label passes a test, and that lie where another does. */
  public Optional<Point> centre(Predicate<Label> test, Predicate<Point> where) {
    BitSet wanted = new BitSet();
    names.forEach((number, name) -> wanted.set(number, number > 0 && test.test(new Label(name))));
    int[] shape = volume.shape();
    float[] values = volume.values();
    double[] sums = new double[3];
    int count = 0;
    for (int v = 0; v < values.length; v++) {
      if (values[v] > 0 && wanted.get((int) values[v])) {
        int row = v / shape[0];
        int slice = row / shape[1];
        double[] mm = volume.toMm().movePoints(v % shape[0], row % shape[1], slice);
        if (where.test(Point.of(mm, 0, frame))) {
          Arrays.setAll(sums, axis -> sums[axis] + mm[axis]);
          count++;
        }
      }
    }
    return count == 0
        ? Optional.empty()
        : Optional.of(new Point(sums[0] / count, sums[1] / count, sums[2] / count, frame));
  }

  private int[] voxel(Point point) {
    return DoubleStream.of(toVoxels.movePoints(point.in(frame)))
        .mapToInt(index -> (int) Math.rint(Math.max(-1e6, Math.min(1e6, index))))
        .toArray();
  }

  private List<Entry> within(int[] at, double mm) {
    return offsets.stream().takeWhile(step -> step.mm <= mm).map(step -> entry(at, step)).toList();
  }

  private Optional<Offset> nearest(int[] at, double mm, Predicate<Tissue> test) {
    for (int i = 0; i < offsets.size() && offsets.get(i).mm <= mm; i++) {
      Offset step = offsets.get(i);
      if (test.test(entry(at, step).tissue)) {
        return Optional.of(step);
      }
    }
    return Optional.empty();
  }

  private Entry entry(int[] at, Offset step) {
    int number = Math.round(volume.at(at[0] + step.i, at[1] + step.j, at[2] + step.k));
    return number == 0 ? OUTSIDE : entries.computeIfAbsent(number, this::named);
  }

  private Entry named(int number) {
    Label label = new Label(names.getOrDefault(number, "label " + number));
    return new Entry(label, label.tissue());
  }
}
