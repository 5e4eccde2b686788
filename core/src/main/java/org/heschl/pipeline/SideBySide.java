package org.heschl.pipeline;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.format.bids.BidsName;
import org.heschl.format.bids.Notes;
import org.heschl.format.bids.Renaming;
import org.heschl.pipeline.Input.Run;
import org.heschl.preprocess.Sensors;
import org.heschl.recording.Channel;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Recording;
import org.heschl.recording.Relabelled;

/**
 * Acquisitions of one run that share no channel of the brain, as from two amplifiers: they are one
 * recording with more channels. Acquisitions that share one are runs of their own.
 */
final class SideBySide {
  /** Amplifiers that start together may still stop a record or two apart. */
  private static final double MOST_LENGTH_DIFFERENCE_S = 2;

  private static final double MOST_ONSET_DIFFERENCE_SAMPLES = 1.5;

  private SideBySide() {}

  /** One run of files that differ in {@code acq} alone, if they lie side by side; else each. */
  static List<Run> join(List<Run> files) {
    if (files.size() < 2 || !areDisjoint(files)) {
      return files;
    }
    Run joined = files.get(0);
    for (Run other : files.subList(1, files.size())) {
      joined = new AmendedRun(joined, first -> beside(first, other));
    }
    return List.of(joined);
  }

  private static boolean areDisjoint(List<Run> files) {
    List<String> names = new ArrayList<>();
    for (Run file : files) {
      try (Recording recording = file.open()) {
        recording.channels().stream()
            .filter(Sensors.BRAIN::include)
            .forEach(c -> names.add(c.name()));
      } catch (InputException unreadable) {
        return false; // The participant's own step will say what is wrong.
      }
    }
    return Set.copyOf(names).size() == names.size();
  }

  private static Recording beside(Recording first, Run other) {
    Recording second = other.open();
    try {
      requireOneClock(first, second);
      String acquisition = "acq-" + BidsName.of(other.path()).entity("acq");
      Set<String> taken = first.channels().stream().map(Channel::name).collect(Collectors.toSet());
      Renaming renaming =
          new Renaming(
              second.channels().stream()
                  .map(Channel::name)
                  .filter(taken::contains)
                  .collect(Collectors.toMap(name -> name, name -> acquisition + ":" + name)));
      Recording wide = new Widened(first, renaming.applyTo(second.channels()), second);
      Recording joined =
          new Relabelled(
              wide,
              wide.channels(),
              () -> events(first, second, renaming),
              wide.files(),
              wide.warnings());
      for (String note : Notes.of(second)) {
        joined = Notes.added(joined, note);
      }
      return Notes.added(
          joined,
          "%s adds its channels to those of %s, as recorded side by side; --acquisition chooses one."
              .formatted(other.path().getFileName(), first.files().get(0).getFileName()));
    } catch (RuntimeException e) {
      second.close();
      throw e;
    }
  }

  /** The stimuli of the first, or else of the second; and the bad time of both. */
  private static List<Event> events(Recording first, Recording second, Renaming renaming) {
    boolean needsStimuli = onsetsS(first).length == 0;
    return Stream.concat(
            first.events().stream(),
            second.events().stream()
                .filter(event -> needsStimuli || event.marksBadTime())
                .map(renaming::applyTo)
                .filter(event -> !event.marksBadTime() || !first.events().contains(event)))
        .sorted(Comparator.comparingDouble(Event::onsetS))
        .toList();
  }

  private static void requireOneClock(Recording first, Recording second) {
    double rateHz = first.samplingRateHz();
    double[] a = onsetsS(first);
    double[] b = onsetsS(second);
    String difference = "";
    if (Math.abs(second.samplingRateHz() / rateHz - 1) > 1e-9) {
      difference =
          "their rates are %s and %s Hz"
              .formatted(Numbers.brief(second.samplingRateHz()), Numbers.brief(rateHz));
    } else if (Math.abs(first.sampleCount() - second.sampleCount())
        > MOST_LENGTH_DIFFERENCE_S * rateHz) {
      difference = "their lengths differ";
    } else if (!first.gaps().equals(second.gaps())) {
      difference = "their gaps differ";
    } else if (a.length > 0
        && b.length > 0
        && (a.length != b.length
            || IntStream.range(0, a.length)
                .anyMatch(e -> Math.abs(a[e] - b[e]) * rateHz > MOST_ONSET_DIFFERENCE_SAMPLES))) {
      difference = "their events differ";
    }
    if (!difference.isEmpty()) {
      throw new InputException(
          second.name(),
          "it shares no channel with %s, and cannot be laid beside it, since %s"
              .formatted(first.files().get(0).getFileName(), difference),
          "Analyse one at a time, with --acquisition.");
    }
  }

  private static double[] onsetsS(Recording recording) {
    return recording.events().stream()
        .filter(Event::isStimulus)
        .mapToDouble(Event::onsetS)
        .toArray();
  }
}
