package org.heschl.analysis.qc;

import java.util.List;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Option;
import org.heschl.preprocess.Preparation;
import org.heschl.preprocess.PreparationOptions;
import org.heschl.preprocess.Reference;
import org.heschl.preprocess.Sensors;

/** The options of {@code heschl qc}: those of the preparation, with artefacts looked for. */
final class QcOptions {
  static final Preparation PREPARATION = Preparation.of(Sensors.BRAIN, Reference.NONE);

  static final Option<PreparationOptions.Search> ARTEFACTS =
      Option.choice(
          PreparationOptions.ARTEFACTS.name(),
          PreparationOptions.Search.AUTO,
          "Find spikes and jumps, and list them for the channel that has them.");

  static final List<Option<?>> ALL =
      PREPARATION.optionsWith(CommonOptions.EVENTS, CommonOptions.CONDITIONS).stream()
          .<Option<?>>map(
              option -> option.equals(PreparationOptions.ARTEFACTS) ? ARTEFACTS : option)
          .toList();

  private QcOptions() {}
}
