package org.heschl.bench.rates;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.Analysis;
import org.heschl.analysis.Results;
import org.heschl.signal.Noise;
import org.heschl.stats.Pairs;

/**
 * A simulated folder of matrices between 16 regions, in two states. Everybody has a level, and
 * strong and weak regions, of their own; these are the same in both states.
 */
final class RestingCohort {
  static final int REGIONS = 16;
  private static final double PAIR_SD = 0.05;
  private static final double STRENGTH_SD = 0.03;

  /** One region of one person in one state. The first few people are in group 0. */
  record Place(int person, int group, int state, int region) {}

  /** A number for each place. */
  interface Field {
    double at(Place place);
  }

  /** What everybody has between two regions. */
  interface Pattern {
    double between(Place a, Place b);
  }

  private final int first;
  private final int people;
  private Pattern pattern = (a, b) -> 0;
  private Field noise = place -> 1;
  private Field coverage = place -> 1;

  /** Takes the sizes of the two groups. */
  RestingCohort(int first, int second) {
    this.first = first;
    this.people = first + second;
  }

  RestingCohort holding(Pattern shared) {
    pattern = shared;
    return this;
  }

  /** A pair's noise is multiplied by the larger factor of its regions. */
  RestingCohort noisier(Field factor) {
    noise = factor;
    return this;
  }

  RestingCohort covered(Field chance) {
    coverage = chance;
    return this;
  }

  /** Analyses state a, and compares what the flags say, which alternate with their values. */
  Results compared(int draw, String... flags) {
    return analyse(
        draw,
        (analysis, folder) -> {
          Analysis asked = analysis;
          for (int i = 0; i < flags.length; i += 2) {
            asked = asked.with(flags[i], flags[i + 1].split(","));
          }
          for (int p = 0; p < people && !List.of(flags).contains("paired"); p++) {
            Files.delete(file(folder, p, 1));
          }
          return asked.run(folder);
        });
  }

  /** Analyses it beside a second cohort of other people. */
  Results beside(int draw) {
    return analyse(
        draw,
        (analysis, folder) -> {
          Path other = Files.createDirectory(folder.resolve("other"));
          for (int p = 0; p < people; p++) {
            Files.delete(file(folder, p, 1));
            write(file(other, people + p, 0), ~draw, p, 0);
          }
          return analysis.with("compare", other.toString()).run(folder);
        });
  }

  /** Analyses it as if each file were a person. */
  Results pooled(int draw) {
    return analyse(draw, (analysis, folder) -> analysis.run(folder));
  }

  private interface Step {
    Results run(Analysis analysis, Path folder) throws IOException;
  }

  private Results analyse(int draw, Step step) {
    try {
      Path folder = Files.createTempDirectory("heschl-rates");
      try {
        List<String> table = new ArrayList<>(List.of("participant_id\tgroup"));
        for (int p = 0; p < people; p++) {
          table.add("sub-" + (100 + p) + "\t" + (p < first ? "one" : "two"));
          write(file(folder, p, 0), draw, p, 0);
          write(file(folder, p, 1), draw, p, 1);
        }
        Files.write(folder.resolve("participants.tsv"), table);
        return step.run(GeometryScenarios.analysis(draw), folder);
      } finally {
        try (Stream<Path> all = Files.walk(folder)) {
          for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
            Files.delete(path);
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path file(Path folder, int person, int state) {
    return folder.resolve("sub-" + (100 + person) + "_task-" + "ab".charAt(state) + ".csv");
  }

  private void write(Path file, int draw, int person, int state) throws IOException {
    Noise own = new Noise(draw, person);
    Noise fresh = new Noise(draw, person, state);
    double level = 0.2 + 0.03 * own.normal();
    double[] strengths =
        IntStream.range(0, REGIONS).mapToDouble(r -> STRENGTH_SD * own.normal()).toArray();
    List<Place> places =
        IntStream.range(0, REGIONS)
            .mapToObj(r -> new Place(person, person < first ? 0 : 1, state, r))
            .filter(place -> own.uniform(0, 1) < coverage.at(place))
            .toList();
    double[] pairs = new double[Pairs.count(places.size())];
    Pairs.forEach(
        places.size(),
        (i, j, pair) -> {
          Place a = places.get(i);
          Place b = places.get(j);
          pairs[pair] =
              level
                  + strengths[a.region]
                  + strengths[b.region]
                  + pattern.between(a, b)
                  + PAIR_SD * Math.max(noise.at(a), noise.at(b)) * fresh.normal();
        });
    List<String> lines = new ArrayList<>();
    lines.add(
        places.stream().map(p -> (p.region < 10 ? "r0" : "r") + p.region).collect(joining(",")));
    for (double[] row : Pairs.toSquare(pairs, places.size())) {
      lines.add(Arrays.stream(row).mapToObj(v -> "" + (float) v).collect(joining(",")));
    }
    Files.write(file, lines);
  }
}
