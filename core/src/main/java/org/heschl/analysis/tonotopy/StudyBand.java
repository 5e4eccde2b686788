package org.heschl.analysis.tonotopy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
  private final List<ParticipantFiles> everybody;
  private final Settings settings;
  private final boolean automatic;
  private @Nullable List<Band> found;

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
        ? Optional.of(BandSearch.studyBand(search(context), context))
        : TonotopyOptions.namedBand(settings);
  }

  private synchronized List<Band> search(Context context) {
    if (found == null) {
      List<Band> bands = new ArrayList<>();
      try (Progress.Stage stage = context.stage("choosing the band", everybody.size())) {
        for (ParticipantFiles files : everybody) {
          // What the search would say of the data, each participant's own step says again.
          Context aside =
              new Context(files.participant().label(), context.workers(), Progress.SILENT);
          Supplier<Optional<Band>> search =
              () -> files.with(aside, runs -> TonotopyMethod.findBand(runs, settings, aside));
          attempt(search).flatMap(band -> band).ifPresent(bands::add);
          stage.advance(1);
        }
      }
      found = bands;
    }
    return found;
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
