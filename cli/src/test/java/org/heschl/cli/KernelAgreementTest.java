package org.heschl.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.heschl.Heschl;
import org.heschl.testkit.Command;
import org.heschl.testkit.Folders;
import org.heschl.testkit.Jvm;
import org.heschl.testkit.TableComparison;
import org.heschl.testkit.TestData;
import org.heschl.testkit.Tsv;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** Every analysis gives the same tables on the scalar kernels, and on another JDK. */
class KernelAgreementTest {
  /** Of a column's largest value. The twins round differently, and samples are floats. */
  private static final double TOLERANCE = 1e-4;

  @TempDir static Path folder;

  /** Runs every analysis in one JVM: from the data under one folder, into another. */
  static final class Analyses {
    public static void main(String[] args) {
      for (String name : Heschl.analyses()) {
        Heschl.write(Heschl.analysis(name).run(Path.of(args[0], name)), Path.of(args[1], name));
      }
    }

    private Analyses() {}
  }

  @BeforeAll
  static void simulateAndRunOnVectors() {
    for (String name : Heschl.analyses()) {
      List<Object> size =
          switch (name) {
            case "tonotopy" ->
                List.of("--participants", 1, "--meg", "--vertices", 2000, "--seed", 1);
            case "networks", "responses" -> List.of("--participants", 1, "--channel-count", 16);
            default -> List.of("--participants", 2, "--channel-count", 24);
          };
      Cli.ok("simulate", name, size, "--out", folder.resolve("data").resolve(name));
    }
    run("vector", Jvm.JAVA, true);
  }

  @Test
  void theScalarKernelsAgree() {
    assertAgrees(run("scalar", Jvm.JAVA, false));
  }

  @Test
  @Tag("other-jdk")
  void anotherJdkAgrees() {
    String home = System.getenv("HESCHL_OTHER_JAVA_HOME");
    assumeTrue(home != null, "HESCHL_OTHER_JAVA_HOME names no JDK");
    assertAgrees(run("other", Path.of(home, "bin", "java"), true));
  }

  private static Path run(String variant, Path java, boolean vectors) {
    Path out = folder.resolve(variant);
    List<String> command =
        Command.words(
            java,
            "@" + TestData.projectFile("cli/src/main/launcher/jvm.options"),
            "-Dheschl.vector=" + vectors,
            List.of("-cp", System.getProperty("java.class.path"), Analyses.class.getName()),
            folder.resolve("data"),
            out);
    Command.run(new ProcessBuilder(command)).succeeded();
    for (String name : Heschl.analyses()) {
      assertThat(out.resolve(name + "/provenance.json"))
          .content()
          .contains("\"kernels\": \"" + (vectors ? "vector" : "scalar"));
    }
    return out;
  }

  private static void assertAgrees(Path out) {
    Path vector = folder.resolve("vector");
    assertThat(Folders.files(out)).isEqualTo(Folders.files(vector));
    assertAll(
        Folders.files(vector).stream()
            .filter(file -> file.endsWith(".tsv"))
            .flatMap(
                file -> checks(file, Tsv.read(out.resolve(file)), Tsv.read(vector.resolve(file)))));
  }

  private static Stream<Executable> checks(String file, Tsv actual, Tsv expected) {
    if (actual.equals(expected)) {
      return Stream.empty();
    }
    TableComparison table = new TableComparison(file, actual, expected);
    return expected.columns().stream()
        .map(
            column ->
                () -> {
                  if (expected.texts(column).stream()
                      .allMatch(cell -> cell.matches("n/a|-?(inf|[\\d.]+([eE][-+]?\\d+)?)"))) {
                    double largest =
                        Arrays.stream(expected.numbers(column))
                            .filter(Double::isFinite)
                            .map(Math::abs)
                            .max()
                            .orElse(0);
                    table.within(TOLERANCE * largest, column);
                  } else {
                    table.same(column);
                  }
                });
  }
}
