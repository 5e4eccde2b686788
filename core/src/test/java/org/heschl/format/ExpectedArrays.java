package org.heschl.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.heschl.format.json.Json;
import org.heschl.testkit.Python;
import org.heschl.testkit.TestData;

/** Compares arrays with what an independent reader found. */
public final class ExpectedArrays {
  private ExpectedArrays() {}

  /** The expected values of a file of the outside data. */
  public static Json of(String file) {
    Path json = TestData.file(file + ".expected.json");
    return Json.parse(Text.read(json, Limits.HEADER_BYTES, warning -> {}), json);
  }

  /** What a script of the tests printed. */
  public static Json fromPython(String script, Object... arguments) {
    return Json.parse(Python.run("core/src/test/python/" + script, arguments), Path.of(script));
  }

  /** The numbers of a list, or of a list of lists. */
  public static double[] numbers(Json list) {
    return list.items().stream()
        .flatMapToDouble(
            item ->
                Arrays.stream(
                    item.items().isEmpty() ? new double[] {item.number()} : numbers(item)))
        .toArray();
  }

  /** Floats as doubles. */
  public static double[] widen(float[] values) {
    return IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray();
  }

  /** Checks the size, mean, standard deviation and the first and last three values. */
  public static void assertSummary(double[] values, Json expected) {
    assertThat(values)
        .hasSize((int) Arrays.stream(numbers(expected.get("shape"))).reduce(1, (a, b) -> a * b));
    double mean = Arrays.stream(values).average().orElseThrow();
    double variance =
        Arrays.stream(values).map(v -> (v - mean) * (v - mean)).average().orElseThrow();
    assertClose(
        new double[] {mean, Math.sqrt(variance)},
        expected.get("mean").number(),
        expected.get("std").number());
    assertClose(Arrays.copyOf(values, 3), numbers(expected.get("first")));
    assertClose(
        Arrays.copyOfRange(values, values.length - 3, values.length),
        numbers(expected.get("last")));
  }

  /** Compares to a millionth of the largest expected value. */
  public static void assertClose(double[] actual, double... expected) {
    double size = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
    assertThat(actual).containsExactly(expected, within(1e-6 * size));
  }
}
