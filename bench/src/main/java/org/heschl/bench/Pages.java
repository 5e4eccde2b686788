package org.heschl.bench;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.heschl.analysis.Results;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.Table;
import org.heschl.study.StoredResults;
import org.heschl.testkit.Command;
import org.heschl.testkit.TestData;

/**
 * {@code bench/run Pages [DIR...]}: what writing {@code report.html} adds to a command, for these
 * results folders, or else for each analysis at its paper's size.
 *
 * <p>Each page is written in a new JVM, with the launcher's jars, flags and class-data archive. The
 * figures are upper bounds, since a command writes the page while another thread writes the tables.
 */
final class Pages {
  private static final int RUNS = 3;

  private Pages() {}

  public static void main(String[] args) throws IOException {
    try (WorkFolder work = new WorkFolder()) {
      List<String> folders = args.length > 0 ? List.of(args) : atPaperSize(work.path());
      for (String folder : folders) {
        for (int run = 0; run < RUNS; run++) {
          System.out.print(inNewJvm(folder, work.path().resolve("report.html")));
        }
      }
    }
  }

  private static List<String> atPaperSize(Path work) {
    List<String> folders = new ArrayList<>();
    for (Case each :
        List.of(
            new TimescalesCase(),
            new GeometryCase(),
            new TonotopyCase(),
            new IntersubjectCase(),
            new NetworksCase())) {
      Path input = each.prepare(work.resolve(each.analysis() + "-data"));
      Path out = work.resolve(each.analysis());
      Measurement.heschl(Command.words(each.analysis(), input, "--out", out, each.flags()));
      folders.add(out.toString());
    }
    return folders;
  }

  private static String inNewJvm(String folder, Path page) {
    Path launcher = TestData.projectFile("target/launcher");
    List<String> command =
        Command.words(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            Measurement.FLAGS,
            "-XX:SharedArchiveFile=" + launcher.resolve("classes.jsa"),
            "-cp",
            launcher.resolve("heschl.jar")
                + File.pathSeparator
                + System.getProperty("java.class.path"),
            Once.class.getName(),
            folder,
            page);
    return Command.run(new ProcessBuilder(command)).succeeded().out();
  }

  /** {@code DIR PAGE}: reads the results, and then times their page. */
  static final class Once {
    private static final Pattern WHOLE = Pattern.compile("0|-?[1-9]\\d{0,8}");
    private static final Pattern FRACTION = Pattern.compile("-?\\d+(\\.\\d+(e-?\\d+)?|e-?\\d+)");

    private Once() {}

    public static void main(String[] args) throws IOException, ReflectiveOperationException {
      Results results = asComputed(StoredResults.read(Path.of(args[0])));
      // The module that draws pages is on the launcher's class path alone.
      org.heschl.study.run.Pages pages =
          Class.forName("org.heschl.report.StudyPages")
              .asSubclass(org.heschl.study.run.Pages.class)
              .getConstructor()
              .newInstance();
      System.gc();
      long cpuNs = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      long wallNs = System.nanoTime();
      Path page = Files.write(Path.of(args[1]), pages.report(results));
      wallNs = System.nanoTime() - wallNs;
      cpuNs = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - cpuNs;
      System.out.printf(
          Locale.ROOT,
          "%5.2f s wall %5.2f s CPU of its thread %5.1f MB  %s%n",
          wallNs / 1e9,
          cpuNs / 1e9,
          Files.size(page) / 1e6,
          args[0]);
    }

    /** A command's tables hold numbers, where stored ones hold text that must still be parsed. */
    private static Results asComputed(Results stored) {
      Outputs outputs = new Outputs();
      stored.tables().forEach((name, table) -> outputs.table(name, withNumbers(table)));
      stored.arrays().forEach(outputs::array);
      return outputs.results(stored.provenance());
    }

    private static Table withNumbers(Table table) {
      Table.Builder numbers = Table.builder(table.columns());
      for (int row = 0; row < table.rowCount(); row++) {
        Object[] cells = new Object[table.columns().size()];
        for (int column = 0; column < cells.length; column++) {
          cells[column] = cell(table.text(row, column));
        }
        numbers.row(cells);
      }
      return numbers.build();
    }

    private static Object cell(String text) {
      if (WHOLE.matcher(text).matches()) {
        return Integer.valueOf(text);
      }
      return FRACTION.matcher(text).matches() ? Double.valueOf(text) : text;
    }
  }
}
