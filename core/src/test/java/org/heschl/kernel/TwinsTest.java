package org.heschl.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.heschl.kernel.linalg.RowProducts;
import org.heschl.testkit.Command;
import org.heschl.testkit.Jvm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TwinsTest {
  private static final String MODULE = "--add-modules=jdk.incubator.vector";

  /** Prints which twin of a kernel its JVM chooses. */
  static final class Choice {
    public static void main(String[] args) {
      System.out.print(RowProducts.INSTANCE.getClass().getSimpleName());
    }

    private Choice() {}
  }

  @ParameterizedTest
  @ValueSource(strings = {"-XX:+UseSerialGC", "-XX:-TieredCompilation", "-XX:MaxVectorSize=16"})
  void takesVectorsWhereTheyAreCompiled(String flag) {
    assertThat(chosenWith(MODULE, flag)).isEqualTo("VectorRowProducts");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-Xint",
        "-XX:TieredStopAtLevel=1",
        "-XX:TieredStopAtLevel=3",
        "-XX:CompilationMode=quick-only",
        "-XX:-UseFMA",
        "-XX:MaxVectorSize=8",
        "--limit-modules=java.base",
        "-Dheschl.vector=false"
      })
  void fallsBackWhereVectorsWouldBeSlow(String flag) {
    assertThat(chosenWith(MODULE, flag)).isEqualTo("ScalarRowProducts");
  }

  @Test
  void fallsBackWithoutTheModule() {
    assertThat(chosenWith()).isEqualTo("ScalarRowProducts");
  }

  private static String chosenWith(String... flags) {
    List<String> path = List.of("-cp", System.getProperty("java.class.path"));
    return Command.run(
            new ProcessBuilder(Command.words(Jvm.JAVA, flags, path, Choice.class.getName())))
        .succeeded()
        .out();
  }
}
