package org.heschl.bench;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.heschl.testkit.Command;
import org.heschl.testkit.Jvm;
import org.heschl.testkit.TestData;

/**
 * What a whole process cost, by GNU time.
 *
 * @param peakMib the resident memory of its largest process
 */
record Measurement(double wallS, double cpuS, double peakMib) {
  /** The flags of the launcher on Linux. */
  static final List<String> FLAGS =
      List.of(
          "@" + TestData.projectFile("cli/src/main/launcher/jvm.options"),
          "-XX:+UseTransparentHugePages",
          "-Xms320m");

  /** Runs the launcher. */
  static Measurement heschl(List<String> arguments) {
    return heschl(arguments, Map.of());
  }

  static Measurement heschl(List<String> arguments, Map<String, String> environment) {
    return of(Command.words(TestData.projectFile("heschl"), arguments), environment);
  }

  /** The command that runs a program of this module in a JVM such as the launcher starts. */
  static List<String> program(Class<?> main, Object... arguments) {
    return Command.words(
        Jvm.JAVA,
        FLAGS,
        "-cp",
        System.getProperty("java.class.path"),
        main.getName(),
        Command.words(arguments));
  }

  /** Runs a program, which must succeed. */
  static Measurement of(List<String> command, Map<String, String> environment) {
    ProcessBuilder builder =
        new ProcessBuilder(Command.words("time", "-f", "\n%e %U %S %M", command));
    // Some machines set these to spare old builds of OpenBLAS; they would slow the peer.
    builder.environment().keySet().removeAll(List.of("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"));
    builder.environment().putAll(environment);
    String err = Command.run(builder).succeeded().err().strip();
    List<Double> figures =
        List.of(err.substring(err.lastIndexOf('\n') + 1).split(" ", 4)).stream()
            .map(Double::valueOf)
            .toList();
    return new Measurement(figures.get(0), figures.get(1) + figures.get(2), figures.get(3) / 1024);
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%7.2f s wall %7.2f s CPU %5.0f MiB", wallS, cpuS, peakMib);
  }
}
