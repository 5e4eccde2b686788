package org.heschl.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.heschl.testkit.Command;
import org.heschl.testkit.Python;
import org.heschl.testkit.TestData;

/**
 * Runs whole commands beside their Python peers, checks that the tables agree, and prints the ratio
 * of wall times and the peak memory.
 *
 * <p>Usage: {@code bench/run Compare [--variants] [CASE...]}. With {@code --variants} Heschl is
 * also run on one thread, on narrower vectors, on the scalar twins, and on the JDK that {@code
 * HESCHL_OTHER_JAVA_HOME} names; and its main stages are timed by {@link Scaling}.
 */
public final class Compare {
  private static final int REPEATS = 3;

  private final Case job;
  private final Path input;
  private final Path ours;
  private final Path peers;

  private Compare(Case job, Path folder) throws IOException {
    this.job = job;
    this.input = job.prepare(Files.createDirectories(folder.resolve("input")));
    this.ours = folder.resolve("heschl");
    this.peers = folder.resolve("peer");
  }

  /** Runs the named cases, or all. */
  public static void main(String[] args) throws IOException {
    Map<String, Case> cases = cases();
    List<String> named = Arrays.stream(args).filter(word -> !word.equals("--variants")).toList();
    for (String name : named.isEmpty() ? List.copyOf(cases.keySet()) : named) {
      Case job = cases.get(name);
      if (job == null) {
        throw new IllegalArgumentException("there is no case " + name + " among " + cases.keySet());
      }
      System.out.println(name);
      try (WorkFolder folder = new WorkFolder()) {
        new Compare(job, folder.path()).run(named.size() < args.length);
      }
    }
  }

  private static Map<String, Case> cases() {
    Map<String, Case> cases = new LinkedHashMap<>();
    cases.put("timescales", new TimescalesCase());
    cases.put("geometry", new GeometryCase());
    cases.put("bootstrap", new BootstrapCase());
    cases.put("tonotopy", new TonotopyCase());
    cases.put("intersubject", new IntersubjectCase());
    cases.put("networks", new NetworksCase());
    cases.put("responses", new ResponsesCase());
    return cases;
  }

  private void run(boolean variants) {
    Measurement peer = peerAtItsBest();
    List<Measurement> runs =
        IntStream.range(0, REPEATS)
            .mapToObj(i -> heschl(List.of(), Map.of()))
            .sorted(Comparator.comparingDouble(Measurement::wallS))
            .toList();
    print(
        "heschl, median of " + REPEATS,
        runs.get(REPEATS / 2),
        peer,
        String.format(
            Locale.ROOT,
            "%.2f to %.2f s; %s",
            runs.get(0).wallS(),
            runs.get(REPEATS - 1).wallS(),
            job.compare(ours, peers)));
    if (variants) {
      Measurement single = heschl(List.of("--threads", "1"), Map.of());
      print("--threads 1", single, peer, job.compare(ours, peers));
      variants()
          .forEach(
              (name, environment) -> {
                Measurement run = heschl(List.of(), environment);
                print(name, run, peer, job.compare(ours, peers));
              });
      Scaling.print(job.analysis(), input);
    }
    job.furtherRuns()
        .forEach(flags -> print(String.join(" ", flags), heschl(flags, Map.of()), peer, ""));
  }

  private static Map<String, Map<String, String>> variants() {
    Map<String, Map<String, String>> variants = new LinkedHashMap<>();
    for (String option : List.of("-XX:UseAVX=2", "-XX:MaxVectorSize=16", "-Dheschl.vector=false")) {
      variants.put(option, Map.of("HESCHL_JAVA_OPTS", option));
    }
    String other = System.getenv("HESCHL_OTHER_JAVA_HOME");
    if (other != null) {
      variants.put("the other JDK", Map.of("JAVA_HOME", other));
    }
    return variants;
  }

  private Measurement peerAtItsBest() {
    List<String> command =
        Command.words(
            Python.EXECUTABLE,
            "-B",
            TestData.projectFile("bench/peers/" + job.analysis() + ".py"),
            input,
            "--out",
            peers,
            job.peerFlags());
    int cores = Runtime.getRuntime().availableProcessors();
    List<Measurement> runs = new ArrayList<>();
    for (int threads : job.peerSetsItsOwnThreads() || cores == 1 ? List.of(1) : List.of(1, cores)) {
      Measurement run =
          Measurement.of(command, Map.of("OPENBLAS_NUM_THREADS", Integer.toString(threads)));
      System.out.printf(Locale.ROOT, "  %-28s %s%n", "peer, BLAS threads " + threads, run);
      runs.add(run);
    }
    return runs.stream().min(Comparator.comparingDouble(Measurement::wallS)).orElseThrow();
  }

  private Measurement heschl(List<String> flags, Map<String, String> environment) {
    return Measurement.heschl(
        Command.words(job.analysis(), input, "--out", ours, job.flags(), flags), environment);
  }

  private static void print(String name, Measurement run, Measurement peer, String remark) {
    System.out.printf(
        Locale.ROOT,
        "  %-28s %s %6.1f times as fast  %s%n",
        name,
        run,
        peer.wallS() / run.wallS(),
        remark);
  }
}
