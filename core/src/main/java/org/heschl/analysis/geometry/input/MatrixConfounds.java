package org.heschl.analysis.geometry.input;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.format.table.TableReader;
import org.heschl.recording.InputException;
import org.heschl.recording.Table;
import org.heschl.recording.Words;

/** A table of confounds as fMRIPrep writes it, with a row for each volume of one run. */
record MatrixConfounds(Table table) {
  private static final List<String> MOTION =
      List.of("trans_x", "trans_y", "trans_z", "rot_x", "rot_y", "rot_z");
  private static final String DERIVATIVE = "_derivative1";
  private static final String MARK = "_desc-confounds_";

  /** Whether a file is named as such a table. */
  static boolean claims(Path file) {
    return String.valueOf(file.getFileName()).contains(MARK);
  }

  /** The table that lies beside a run, under the run's name less what tells its versions apart. */
  static Path beside(Path run) {
    String stem =
        StoredInput.stem(run)
            .replaceAll("_(space|cohort|res|den|desc|atlas|seg)-[^_]*", "")
            .replaceFirst("_(bold|timeseries)$", "");
    return Stream.of("timeseries.tsv", "regressors.tsv")
        .map(ending -> run.resolveSibling(stem + MARK + ending))
        .filter(Files::exists)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    run,
                    "--denoise needs its confounds, and there is no "
                        + stem
                        + MARK
                        + "timeseries.tsv",
                    "Put that table beside it, or name it in --confounds."));
  }

  static MatrixConfounds read(Path file, Path run, int volumes, Consumer<String> warnings) {
    Table table = TableReader.read(file, warnings);
    if (table.rowCount() != volumes) {
      throw new InputException(
          file,
          "it has %s, and %s has %s"
              .formatted(
                  Words.count(table.rowCount(), "row"),
                  run.getFileName(),
                  Words.count(volumes, "volume")),
          "Give the table of this run, and the run with all its volumes.");
    }
    return new MatrixConfounds(table);
  }

  /** The named columns. A name that ends in * takes all that start so, and "none" takes none. */
  List<double[]> regressors(List<String> names) {
    List<String> columns = new ArrayList<>();
    for (String name : names.equals(List.of("none")) ? List.<String>of() : names) {
      List<String> matches = name.endsWith("*") ? startingWith(name.replace("*", "")) : List.of();
      columns.addAll(matches.isEmpty() ? List.of(name) : matches);
    }
    return columns.stream().distinct().map(name -> column(name, "--regressors")).toList();
  }

  private List<String> startingWith(String start) {
    return table.columns().stream().filter(column -> column.startsWith(start)).toList();
  }

  /** A derivative that the table lacks is the step from the volume before. */
  private double[] column(String name, String flag) {
    if (!table.has(name) && name.endsWith(DERIVATIVE)) {
      double[] values = column(name.replace(DERIVATIVE, ""), flag);
      return IntStream.range(0, values.length)
          .mapToDouble(v -> values[v] - values[Math.max(0, v - 1)])
          .toArray();
    }
    if (!table.has(name)) {
      throw new InputException(
          table.source(),
          "it has no column '" + name + "', which " + flag + " needs",
          Words.suggestion(name, table.columns())
              + "Give fMRIPrep's whole table, or change "
              + flag
              + ".");
    }
    double[] values = table.numbers(name);
    values[0] = Double.isNaN(values[0]) ? 0 : values[0]; // No step leads to the first volume.
    for (int v = 0; v < values.length; v++) {
      if (!Double.isFinite(values[v])) {
        throw table.fault(v, name, "is no number", "Fill it in, or change " + flag + ".");
      }
    }
    return values;
  }

  /**
   * The length of each volume's step in the six motion parameters, with a degree for a millimetre
   * as in AFNI. The table has radians. Empty if it has no motion and none is {@code needed}.
   */
  Optional<double[]> motionMm(boolean needed) {
    if (!needed && !MOTION.stream().allMatch(table::has)) {
      return Optional.empty();
    }
    double[] squares = new double[table.rowCount()];
    for (String name : MOTION) {
      double[] steps = column(name + DERIVATIVE, "--censor-mm");
      double scale = name.startsWith("rot") ? Math.toDegrees(1) : 1;
      Arrays.setAll(squares, v -> squares[v] + Math.pow(scale * steps[v], 2));
    }
    return Optional.of(Arrays.stream(squares).map(Math::sqrt).toArray());
  }

  /** Whether the table says that the scanner had not yet settled in a volume. */
  boolean isUnsteady(int volume) {
    return startingWith("non_steady_state_outlier").stream()
        .anyMatch(c -> table.number(volume, c) == 1);
  }
}
