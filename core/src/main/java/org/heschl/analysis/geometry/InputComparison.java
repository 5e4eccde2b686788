package org.heschl.analysis.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.analysis.geometry.EvidenceTables.Matched;
import org.heschl.analysis.geometry.EvidenceTables.ShuffleRow;
import org.heschl.analysis.geometry.FurtherTables.BandAgreementRow;
import org.heschl.analysis.geometry.FurtherTables.PersonAgreementRow;
import org.heschl.analysis.geometry.GeometryTables.ComparedPairRow;
import org.heschl.analysis.geometry.GeometryTables.ComparedPlaceRow;
import org.heschl.analysis.geometry.GeometryTables.ComparisonRow;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.InputException;
import org.heschl.recording.Words;
import org.heschl.stats.Pairs;
import org.heschl.stats.Summary;
import org.heschl.stats.embedding.DiffusionMap;

/**
 * Compares two inputs, such as iEEG and fMRI, by the distances between the nodes that both have.
 */
final class InputComparison {
  private InputComparison() {}

  static void run(
      String who,
      Connectivity first,
      Connectivity second,
      Settings settings,
      Outputs outputs,
      Context context) {
    List<String> shared = shared(first, second);
    Layout own = Layout.of("the nodes shared with --compare", first.on(shared), settings);
    double[][] mapped = own.place(second.on(shared));
    RegionShuffles shuffles = new RegionShuffles(settings, context.workers());
    double p = shuffles.p(own.size(), 1, () -> agreementOnceMapped(own, second.on(shared)));
    add(who, Matched.SHARED, shared.size(), own, Pairs.distances(mapped), p, outputs);
    if (second.size() > shared.size()) {
      Layout whole = Layout.of("--compare", second, settings);
      GraphCheck.warn("--compare", whole, context);
      double[] inWhole = Pairs.select(whole.distances(), second.size(), second.placesOf(shared));
      double pWhole = shuffles.p(own.distances(), inWhole, own.size(), 1);
      add(who, Matched.WHOLE, second.size(), own, inWhole, pWhole, outputs);
    }
    List<ComparedPlaceRow> places = outputs.rows(GeometryTables.COMPARISON_EMBEDDING);
    for (int i = 0; i < own.size(); i++) {
      for (int d = 0; d < own.dimensions(); d++) {
        places.add(
            new ComparedPlaceRow(who, shared.get(i), d + 1, own.coordinates()[d][i], mapped[d][i]));
      }
    }
  }

  /** Holds each band and measure of {@code --sensitivity} against the second input. */
  static void ofBands(
      Networks networks,
      Connectivity first,
      Connectivity second,
      Settings settings,
      Outputs outputs,
      Context context) {
    List<String> shared = shared(first, second);
    Connectivity other = second.on(shared);
    String who = networks.label();
    RegionShuffles shuffles = new RegionShuffles(settings, context.workers());
    networks
        .variants(shared)
        .forEach(
            (name, cohort) -> {
              Layout own = Layout.of(name, cohort.mean(), settings);
              double p = shuffles.p(own.size(), 1, () -> agreementOnceMapped(own, other));
              ShuffleRow test =
                  Jackknife.correlation(
                      who,
                      Matched.SHARED,
                      own.size(),
                      own.distances(),
                      Pairs.distances(own.place(other)),
                      Double.NaN,
                      p);
              outputs
                  .rows(FurtherTables.COMPARISON_BANDS)
                  .add(
                      new BandAgreementRow(
                          who, name, own.size(), test.r(), test.ciLow(), test.ciHigh(), test.p()));
            });
  }

  /** Compares each person who is in both inputs. Nothing is mapped: each embedding is its own. */
  static void ofPeople(
      Networks first, Networks second, Settings settings, Outputs outputs, Context context) {
    List<Map.Entry<String, List<String>>> people = List.copyOf(first.matches(second).entrySet());
    context
        .workers()
        .map(
            people.size(),
            p ->
                ofPerson(
                    people.get(p).getKey(),
                    first.matrixOf(people.get(p).getValue().get(0)),
                    second.matrixOf(people.get(p).getValue().get(1)),
                    settings))
        .forEach(
            row ->
                row.ifPresent(known -> outputs.rows(FurtherTables.COMPARISON_PEOPLE).add(known)));
  }

  /** Empty for somebody with too few nodes, or with holes in a matrix. */
  private static Optional<PersonAgreementRow> ofPerson(
      String who, Connectivity first, Connectivity second, Settings settings) {
    List<String> shared = first.nodes().stream().filter(second.nodes()::contains).toList();
    if (shared.size()
            < Math.max(Connectivity.LEAST_NODES, settings.get(GeometryOptions.DIMENSIONS) + 1)
        || Stream.of(first.on(shared), second)
            .flatMapToDouble(m -> Arrays.stream(m.pairs()))
            .anyMatch(Double::isNaN)) {
      return Optional.empty();
    }
    double[] partial = Layout.of(who, second.on(shared), settings).distances();
    double[] whole =
        second.size() == shared.size()
            ? partial
            : Pairs.select(
                Layout.of(who, second, settings).distances(),
                second.size(),
                second.placesOf(shared));
    return Optional.of(
        new PersonAgreementRow(
            who,
            shared.size(),
            second.size(),
            second.size() == shared.size() ? Double.NaN : Summary.correlation(whole, partial),
            Summary.correlation(Layout.of(who, first.on(shared), settings).distances(), partial)));
  }

  /**
   * Any matrix takes on some of the shape of the space that it is mapped into, so that unrelated
   * inputs correlate too. A draw must therefore rename the regions first, and map them then.
   */
  private static ToDoubleFunction<int[]> agreementOnceMapped(Layout own, Connectivity second) {
    DiffusionMap map = own.newMap(1);
    map.connect(second.pairs());
    return order -> {
      double[][] basis = new double[own.dimensions()][order.length];
      double[][] given = own.basis();
      for (int d = 0; d < basis.length; d++) {
        for (int i = 0; i < order.length; i++) {
          basis[d][order[i]] = given[d][i];
        }
      }
      double[][] mapped = map.mapInto(basis);
      Arrays.setAll(mapped, d -> Arrays.stream(order).mapToDouble(i -> mapped[d][i]).toArray());
      return Summary.correlation(own.distances(), Pairs.distances(mapped));
    };
  }

  private static List<String> shared(Connectivity first, Connectivity second) {
    List<String> shared = first.nodes().stream().filter(second.nodes()::contains).toList();
    if (shared.size() < Connectivity.LEAST_NODES) {
      throw new InputException(
          "--compare",
          "an embedding needs at least 4 nodes, and the inputs share "
              + shared.size()
              + ": one has "
              + Words.list(first.nodes())
              + "; the other "
              + Words.list(second.nodes()),
          "Name the nodes alike in both; --atlas-names names an atlas's labels.");
    }
    return shared;
  }

  private static void add(
      String who,
      Matched matched,
      int size,
      Layout own,
      double[] other,
      double p,
      Outputs outputs) {
    String kind = matched.name().toLowerCase(Locale.ROOT);
    outputs
        .rows(EvidenceTables.SHUFFLES)
        .add(
            Jackknife.correlation(who, matched, own.size(), own.distances(), other, Double.NaN, p));
    List<String> nodes = own.nodes();
    double[] first = own.distances();
    double r = Summary.correlation(first, other);
    outputs.rows(GeometryTables.COMPARISON).add(new ComparisonRow(who, kind, size, r));
    List<ComparedPairRow> rows = outputs.rows(GeometryTables.COMPARISON_PAIRS);
    Pairs.forEach(
        nodes.size(),
        (a, b, i) ->
            rows.add(
                new ComparedPairRow(who, kind, nodes.get(a), nodes.get(b), first[i], other[i])));
  }
}
