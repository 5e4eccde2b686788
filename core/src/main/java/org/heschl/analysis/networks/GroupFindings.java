package org.heschl.analysis.networks;

import static org.heschl.analysis.networks.NetworkFindings.NETWORK_BEATS_ELECTRODE;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Results;
import org.heschl.analysis.networks.NetworkTables.SummaryRow;
import org.heschl.analysis.networks.NetworkTables.WindowRow;
import org.heschl.evidence.People;
import org.heschl.evidence.PersonEffect;
import org.heschl.pipeline.Finding;
import org.heschl.pipeline.Outputs;
import org.heschl.stats.Groups;
import org.heschl.stats.discriminant.Contest;

/**
 * The claims about people: how networks compare with single electrodes. A person's value is the
 * mean over their contrasts of one kind.
 *
 * <p>Two tests can differ in what they mark even where one electrode holds everything. So an {@link
 * Advantage} is claimed only in a kind of contrast in which networks beat electrodes.
 */
record GroupFindings(List<StoredContrast> contrasts, double stepS, long seed, Outputs outputs) {
  /** One contrast's summaries. */
  private record Pair(SummaryRow network, SummaryRow single) {}

  /** Adds the summaries and each person's effects to the outputs, and gives the findings. */
  static List<Finding> draw(Results results, List<StoredContrast> contrasts, Outputs outputs) {
    double stepS = results.provenance().get(NetworkOptions.STEP);
    long seed = results.provenance().get(CommonOptions.SEED);
    return new GroupFindings(contrasts, stepS, seed, outputs).all();
  }

  private List<Finding> all() {
    for (StoredContrast contrast : contrasts) {
      Pair pair = summarise(contrast);
      outputs.rows(NetworkTables.SUMMARIES).addAll(List.of(pair.network, pair.single));
    }
    List<Finding> gains =
        aboveZero(
            NETWORK_BEATS_ELECTRODE,
            contrasts.stream().map(StoredContrast::kind).distinct().toList(),
            StoredContrast.GAIN,
            contrast ->
                contrast.differs() && !contrast.isOneSource() ? contrast.gain() : Double.NaN);
    List<String> won = gains.stream().filter(Finding::isFound).map(Finding::scope).toList();
    List<Finding> findings = new ArrayList<>(gains);
    for (Advantage advantage : Advantage.ALL) {
      for (Finding finding :
          aboveZero(
              advantage.finding(), advantage.scopes(), advantage.unit(), c -> lead(advantage, c))) {
        findings.add(
            finding.isTested() && !won.contains(finding.scope())
                ? finding.notTested("networks were not shown to beat single electrodes")
                : finding);
      }
    }
    return findings;
  }

  private double lead(Advantage advantage, StoredContrast contrast) {
    Pair pair = summarise(contrast);
    return advantage.measure().applyAsDouble(pair.network)
        - advantage.measure().applyAsDouble(pair.single);
  }

  /** A finding for each scope, even one in which nobody has a value. */
  private List<Finding> aboveZero(
      String name, List<String> scopes, String unit, ToDoubleFunction<StoredContrast> value) {
    List<PersonEffect> effects = new ArrayList<>();
    for (String scope : scopes) {
      Groups.of(contrasts.stream().filter(c -> c.kind().equals(scope)), StoredContrast::participant)
          .forEach(
              (who, own) ->
                  own.stream()
                      .mapToDouble(value)
                      .filter(Double::isFinite)
                      .average()
                      .ifPresent(
                          mean -> effects.add(new PersonEffect(name, scope, who, mean, unit))));
    }
    outputs.rows(PersonEffect.TABLE).addAll(effects);
    List<Finding> tested = People.aboveZero(effects, seed);
    return scopes.stream()
        .map(
            scope ->
                tested.stream()
                    .filter(finding -> finding.scope().equals(scope))
                    .findFirst()
                    .orElse(
                        Finding.of(name, Finding.GROUP, scope)
                            .notTested("too few people (0) in whom it could be measured")))
        .toList();
  }

  private Pair summarise(StoredContrast contrast) {
    List<WindowRow> network =
        contrast.conditionsDiffer().isFound()
            ? contrast.windows().stream().filter(WindowRow::significant).toList()
            : List.of();
    List<WindowRow> single =
        contrast.singleElectrodeDiffers().isFound()
            ? contrast.windows().stream().filter(WindowRow::amplitudeSignificant).toList()
            : List.of();
    List<WindowRow> both = network.stream().filter(single::contains).toList();
    return new Pair(
        summary(
            contrast,
            "all electrodes",
            network,
            (1 - Contest.FALSE_DISCOVERIES) * mean(both, WindowRow::electrodesPercent),
            mean(both, WindowRow::frequenciesPercent)),
        summary(
            contrast,
            "single electrode",
            single,
            mean(both, WindowRow::amplitudeElectrodesPercent),
            mean(both, WindowRow::amplitudeFrequenciesPercent)));
  }

  private SummaryRow summary(
      StoredContrast contrast,
      String method,
      List<WindowRow> passed,
      double electrodes,
      double frequencies) {
    List<WindowRow> run = longestRun(passed);
    return new SummaryRow(
        contrast.participant(),
        contrast.name(),
        method,
        passed.size(),
        run.isEmpty() ? Double.NaN : run.get(0).timeS(),
        run.isEmpty() ? Double.NaN : run.get(run.size() - 1).timeS(),
        passed.size() * stepS,
        electrodes,
        frequencies);
  }

  /** The most windows in a row, so that a stray one sets no onset; of equals, the first. */
  private static List<WindowRow> longestRun(List<WindowRow> windows) {
    List<WindowRow> longest = List.of();
    for (int first = 0, w = 0; w < windows.size(); w++) {
      if (windows.get(w).key().window() - windows.get(first).key().window() > w - first) {
        first = w;
      }
      if (w + 1 - first > longest.size()) {
        longest = windows.subList(first, w + 1);
      }
    }
    return longest;
  }

  private static double mean(List<WindowRow> windows, ToDoubleFunction<WindowRow> value) {
    return windows.stream().mapToDouble(value).average().orElse(Double.NaN);
  }
}
