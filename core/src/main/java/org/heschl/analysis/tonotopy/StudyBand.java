package org.heschl.analysis.tonotopy;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.analysis.tonotopy.input.ParticipantFiles;
import org.heschl.recording.InputException;
import org.heschl.signal.Band;
import org.jspecify.annotations.Nullable;

/**
 * The band of a study. With {@code --band auto} it spans every participant's own, so the first step
 * that needs it searches them all, and each step depends on everybody's files.
 */
final class StudyBand {
  /** A map that only illustrates is made of no more sites than this. */
  private static final int SITES_TO_SHOW = 32;

  private final List<ParticipantFiles> everybody;
  private final Settings settings;
  private final boolean automatic;

  /** The evoked power of each participant who could be searched. */
  private @Nullable Map<String, double[][]> found;

  StudyBand(List<ParticipantFiles> everybody, Settings settings) {
    this.everybody = everybody;
    this.settings = settings;
    this.automatic = settings.get(TonotopyOptions.BAND).equalsIgnoreCase(TonotopyOptions.AUTO_BAND);
  }

  /** The files on which one participant's result depends. */
  List<Path> files(ParticipantFiles own) {
    Stream<Path> others =
        everybody.stream()
            .filter(other -> automatic)
            .flatMap(other -> attempt(other::files).orElse(List.of()).stream());
    return Stream.concat(own.files().stream(), others).distinct().toList();
  }

  /** Empty where the band is left to the kind of sensor. */
  Optional<Band> get(Context context) {
    return automatic
        ? Optional.of(BandSearch.studyBand(bands(context), context))
        : TonotopyOptions.namedBand(settings);
  }

  private List<Band> bands(Context context) {
    return search(context).values().stream()
        .flatMap(power -> BandSearch.band(BandSearch.atM100(power)).stream())
        .toList();
  }

  /** One participant's evoked power; empty unless it chose the band, or was asked for. */
  double[][] power(ParticipantFiles own, Context context) {
    if (automatic) {
      return search(context).getOrDefault(own.participant().label(), new double[0][]);
    }
    return settings.get(TonotopyOptions.TIME_FREQUENCY)
        ? measure(own, SITES_TO_SHOW, context)
        : new double[0][];
  }

  private synchronized Map<String, double[][]> search(Context context) {
    if (found == null) {
      Map<String, double[][]> powers = new LinkedHashMap<>();
      try (Progress.Stage stage = context.stage("choosing the band", everybody.size())) {
        for (ParticipantFiles files : everybody) {
          attempt(() -> measure(files, Integer.MAX_VALUE, context))
              .ifPresent(power -> powers.put(files.participant().label(), power));
          stage.advance(1);
        }
      }
      found = powers;
    }
    return found;
  }

  private double[][] measure(ParticipantFiles files, int mostSites, Context context) {
    // What the search would say of the data, each participant's own step says again.
    Context aside = new Context(files.participant().label(), context.workers(), Progress.SILENT);
    return files.with(aside, runs -> TonotopyMethod.evokedPower(runs, mostSites, settings, aside));
  }

  /** A participant whose input is at fault has no say in the band, and fails in their own step. */
  private static <T> Optional<T> attempt(Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (InputException e) {
      return Optional.empty();
    }
  }
}
