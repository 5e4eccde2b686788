package org.heschl.source;

import java.util.List;
import java.util.stream.Stream;
import org.heschl.recording.InputException;
import org.heschl.recording.MegSensors;
import org.heschl.recording.MegSensors.Compensation;
import org.heschl.stats.linalg.Matrix;

/**
 * Internal. A change in the order of gradient compensation: each sensor gains a mix of the
 * reference sensors.
 *
 * @param weights shaped [sensor][reference]
 */
public record ReferenceMix(List<String> references, Matrix weights) {
  private static final int THIRD_ORDER = 3;

  /** The order at which a recording is analysed: the third if it can be had, else as stored. */
  public static int preferredGrade(MegSensors meg) {
    return meg.compensation(THIRD_ORDER).isPresent() ? THIRD_ORDER : meg.grade();
  }

  /** The change that leaves so many sensors as they are. */
  public static ReferenceMix none(int sensorCount) {
    return new ReferenceMix(List.of(), new Matrix(sensorCount, 0));
  }

  /**
   * The change of some sensors from one order to another.
   *
   * @throws InputException if the recording, called {@code source}, lacks what that takes
   */
  public static ReferenceMix between(
      MegSensors meg, List<String> sensors, int fromGrade, int toGrade, String source) {
    if (fromGrade == toGrade) {
      return none(sensors.size());
    }
    Compensation from = coefficients(meg, fromGrade, source);
    Compensation to = coefficients(meg, toGrade, source);
    List<String> references =
        Stream.concat(from.columns().stream(), to.columns().stream()).distinct().toList();
    for (String name : references) {
      if (!meg.sensors().containsKey(name)) {
        throw new InputException(
            source,
            "its gradient compensation needs the reference sensor " + name + ", which it lacks",
            "Use a copy of the recording that still has its reference sensors.");
      }
    }
    // x_to = x_from + (C_from - C_to) r. The references may be compensated by one another, though
    // never in a circle, so r, their plain signal, is (I + C + C² + ...) times the stored one.
    Matrix term = table(from, sensors, references, 1);
    term.add(table(to, sensors, references, -1));
    Matrix among = table(from, references, references, 1);
    Matrix weights = new Matrix(sensors.size(), references.size());
    for (int power = 0; power < references.size(); power++) {
      weights.add(term);
      term = term.times(among);
    }
    return new ReferenceMix(references, weights);
  }

  private static Compensation coefficients(MegSensors meg, int grade, String source) {
    if (grade == 0) {
      return new Compensation(0, List.of(), List.of(), new double[0][]);
    }
    return meg.compensation(grade)
        .orElseThrow(
            () ->
                new InputException(
                    source,
                    "it has no coefficients for gradient compensation of order " + grade,
                    "Use the original CTF data set, or a copy that keeps its reference sensors"
                        + " and their coefficients."));
  }

  private static Matrix table(Compensation of, List<String> rows, List<String> columns, int sign) {
    int[] row = rows.stream().mapToInt(of.rows()::indexOf).toArray();
    int[] column = columns.stream().mapToInt(of.columns()::indexOf).toArray();
    return Matrix.of(
        row.length,
        column.length,
        (i, j) -> row[i] < 0 || column[j] < 0 ? 0 : sign * of.coefficients()[row[i]][column[j]]);
  }

  /** Changes the sensors' signals in place. */
  public void apply(float[][] sensorSignals, float[][] referenceSignals) {
    weights.addMixed(referenceSignals, sensorSignals);
  }
}
