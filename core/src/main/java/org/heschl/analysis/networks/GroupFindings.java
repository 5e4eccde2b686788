package org.heschl.analysis.networks;

import java.util.ArrayList;
import java.util.List;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Results;
import org.heschl.evidence.People;
import org.heschl.evidence.PersonEffect;
import org.heschl.pipeline.Finding;
import org.heschl.pipeline.Outputs;
import org.heschl.stats.Groups;

/** The claims about people: how networks compare with single electrodes. */
final class GroupFindings {
  private GroupFindings() {}

  /** Adds each person's effects to the outputs, and gives the findings. */
  static List<Finding> draw(Results results, List<StoredContrast> contrasts, Outputs outputs) {
    List<PersonEffect> gains = new ArrayList<>();
    Groups.of(contrasts.stream(), c -> List.of(c.kind(), c.participant()))
        .forEach(
            (key, own) -> {
              double gain =
                  own.stream()
                      .filter(c -> c.differs() && !c.isOneSource())
                      .mapToDouble(StoredContrast::gain)
                      .average()
                      .orElse(Double.NaN);
              gains.add(
                  new PersonEffect(
                      NetworkFindings.NETWORK_BEATS_ELECTRODE,
                      key.get(0),
                      key.get(1),
                      gain,
                      StoredContrast.GAIN));
            });
    outputs.table(
        PersonEffect.TABLE, gains.stream().filter(e -> !Double.isNaN(e.value())).toList());
    return aboveZero(gains, results.provenance().get(CommonOptions.SEED));
  }

  /** As {@link People#aboveZero}, with a row also for a scope in which nobody has a value. */
  private static List<Finding> aboveZero(List<PersonEffect> effects, long seed) {
    List<Finding> findings = new ArrayList<>(People.aboveZero(effects, seed));
    for (PersonEffect effect : effects) {
      if (findings.stream().noneMatch(finding -> finding.scope().equals(effect.scope()))) {
        findings.add(
            Finding.of(effect.finding(), Finding.GROUP, effect.scope())
                .notTested("too few people (0) in whom it could be measured"));
      }
    }
    return findings;
  }
}
