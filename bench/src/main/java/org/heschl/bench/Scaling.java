package org.heschl.bench;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.parallel.Workers;
import org.heschl.pipeline.Inputs;
import org.heschl.pipeline.Pipelines;
import org.heschl.recording.Table;
import org.heschl.study.Study;
import org.heschl.testkit.Command;

/**
 * Times an analysis's stages on one thread and on two, and in two processes at once, which shows
 * what the hardware can give. Each is a JVM's second run, without checksums: in a first run the
 * compiler and the checksums would take the core that one thread leaves free.
 */
public final class Scaling {
  /** Stages with a smaller share of the time are not printed. */
  private static final double LEAST_SHARE = 0.2;

  private Scaling() {}

  /** Prints the main stages of an analysis with its default flags, summed over participants. */
  static void print(String analysis, Path input) {
    Map<String, Double> one = inProcess(analysis, input, 1);
    Map<String, Double> two = inProcess(analysis, input, 2);
    List<Map<String, Double>> pair = new Workers(2).map(2, i -> inProcess(analysis, input, 1));
    double total = one.values().stream().mapToDouble(seconds -> seconds).sum();
    one.forEach(
        (stage, seconds) -> {
          if (seconds >= LEAST_SHARE * total) {
            System.out.printf(
                Locale.ROOT,
                "  %-28s %7.2f s on one thread; two threads give %.2f, two processes %.2f%n",
                "stage: " + stage,
                seconds,
                seconds / two.getOrDefault(stage, Double.NaN),
                pair.stream()
                    .mapToDouble(own -> seconds / own.getOrDefault(stage, Double.NaN))
                    .sum());
          }
        });
  }

  private static Map<String, Double> inProcess(String analysis, Path input, int threads) {
    ProcessBuilder child =
        new ProcessBuilder(Measurement.program(Scaling.class, analysis, input, threads));
    return Command.run(child)
        .succeeded()
        .out()
        .lines()
        .map(line -> line.split("\t", 2))
        .collect(
            Collectors.toMap(
                cells -> cells[0].replaceFirst("^sub-\\w+: ", ""),
                cells -> Double.valueOf(cells[1]),
                Double::sum,
                LinkedHashMap::new));
  }

  /** Takes an analysis, its input and a number of threads, and prints each stage's seconds. */
  public static void main(String[] args) {
    Settings settings = Settings.DEFAULTS;
    Study<?> study =
        new Study<>(Pipelines.named(args[0]), Inputs.open(Path.of(args[1]), settings), settings);
    Workers workers = new Workers(Integer.parseInt(args[2]));
    run(study, workers, Progress.SILENT);
    run(study, workers, (name, steps) -> new Stopwatch(name, System.nanoTime()));
  }

  private static <R extends Record> void run(Study<R> study, Workers workers, Progress progress) {
    study.finish(
        study.plan().jobs().stream().map(job -> study.run(job, workers, progress)).toList(),
        List::of,
        new Context(Table.MISSING, workers, progress));
  }

  private record Stopwatch(String name, long startNs) implements Progress.Stage {
    @Override
    public void advance(long steps) {}

    @Override
    public void close() {
      System.out.println(name + "\t" + (System.nanoTime() - startNs) / 1e9);
    }
  }
}
