package org.heschl.format.bids;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.heschl.format.Formats;
import org.heschl.format.Joins;
import org.heschl.format.Limits;
import org.heschl.format.RepeatedEvents;
import org.heschl.format.Text;
import org.heschl.format.Triggers;
import org.heschl.format.Warnings;
import org.heschl.recording.Epoched;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.recording.MainsFrequency;
import org.heschl.recording.Numbers;
import org.heschl.recording.Recording;

/** A recording with the files that describe it, in a data set or alone. */
public record Sidecars(Path path, Overrides overrides) {
  /** Sidecars round their rate, and so does a header that stores an interval. */
  private static final double RATE_TOLERANCE = 2e-3;

  /** Opens a recording with whatever sidecars it has. */
  public static Recording open(Path path) {
    return new Sidecars(path, Overrides.NONE).open();
  }

  /** Opens the recording. Its sidecars override its own types, status, positions and events. */
  public Recording open() {
    Recording stored = Formats.open(path);
    try {
      return describe(stored);
    } catch (RuntimeException e) {
      stored.close();
      throw e;
    }
  }

  private SidecarFinder finder() {
    return new SidecarFinder(Formats.file(path));
  }

  private Recording describe(Recording stored) {
    SidecarFinder finder = finder();
    Description description = new Description(stored, overrides);
    Warnings warnings = description.warnings;
    Map<String, String> json = metadata(finder, warnings);
    finder.table("channels", warnings).ifPresent(description::describe);
    description.guessTypes();
    description.locate(electrodes(finder, warnings), json.getOrDefault("iEEGReference", ""));
    Optional<Path> table = overrides.events().or(() -> finder.table("events", warnings));
    List<Event> listed = table.map(description::events).orElse(List.of());
    if (!listed.isEmpty() && stored.detail(Epoched.class).isPresent()) {
      warnings.add(
          table.orElse(path),
          "is timed here along the epochs end to end. If its onsets are those of the recording before it was cut, leave it out");
    }
    finder.metadata().stream().filter(Files::exists).forEach(description.files::add);
    checkMetadata(json, stored, listed, warnings);
    Recording typed = description.recording(() -> description.respell(stored.events()));
    warnOfTrigger(typed, listed, warnings);
    Recording described = description.recording(() -> events(typed, listed));
    double mainsHz = Text.number(json.getOrDefault("PowerLineFrequency", ""));
    return new Joins(
        mainsHz > 0 ? new Detailed(described, new MainsFrequency(mainsHz)) : described,
        () ->
            Stream.concat(stored.events().stream(), listed.stream())
                .filter(Event::marksJoin)
                .toList());
  }

  /**
   * A table replaces the file's events, but not the time that the file marks as bad. Where neither
   * marks anything else, the trigger channel gives the events.
   */
  private List<Event> events(Recording recording, List<Event> listed) {
    List<Event> events = new ArrayList<>(listed);
    boolean replaced = replacesEvents(listed);
    NavigableMap<Double, Event> listedBad = new TreeMap<>();
    listed.stream().filter(Event::marksBadTime).forEach(bad -> listedBad.put(bad.onsetS(), bad));
    double sampleS = 1 / recording.samplingRateHz();
    for (Event own : recording.events()) {
      if (!replaced || (own.marksBadTime() && !isAmong(own, listedBad, sampleS))) {
        events.add(own);
      }
    }
    if (usesTrigger(recording, listed)) {
      Triggers.channel(recording)
          .ifPresent(
              channel ->
                  events.addAll(
                      RepeatedEvents.once(
                          recording, Triggers.events(recording, channel), new Warnings())));
    }
    events.sort(Comparator.comparingDouble(Event::onsetS));
    return events;
  }

  private boolean replacesEvents(List<Event> listed) {
    return overrides.events().isPresent() || !listed.isEmpty();
  }

  private boolean usesTrigger(Recording recording, List<Event> listed) {
    // The annotations of EDF and BDF are mostly notes, and seldom repeat the triggers.
    boolean onlyNotes = recording.format().matches("[EB]DF.*");
    return !overrides.namesTrigger()
        && !replacesEvents(listed)
        && (onlyNotes || recording.events().stream().noneMatch(Event::isStimulus));
  }

  private void warnOfTrigger(Recording recording, List<Event> listed, Warnings warnings) {
    OptionalInt trigger = Triggers.channel(recording);
    if (trigger.isEmpty() || !usesTrigger(recording, listed)) {
      return;
    }
    String name = recording.channels().get(trigger.getAsInt()).name();
    if (Triggers.isVoltage(recording, trigger.getAsInt())) {
      warnings.add(
          recording.files().get(0),
          "stores its trigger "
              + name
              + " as a voltage, which gives events only if it holds whole codes or pulses of one height; check them with heschl info, or name it with --trigger");
    } else if (Triggers.startsInPulse(recording, trigger.getAsInt())) {
      warnings.add(
          recording.files().get(0),
          "starts within a pulse on its trigger "
              + name
              + ", which is no event, since its onset was not recorded");
    }
  }

  private static boolean isAmong(Event event, NavigableMap<Double, Event> byOnset, double sampleS) {
    return byOnset.subMap(event.onsetS() - sampleS, event.onsetS() + sampleS).values().stream()
        .anyMatch(other -> Math.abs(other.durationS() - event.durationS()) < sampleS);
  }

  private void checkMetadata(
      Map<String, String> json, Recording stored, List<Event> listed, Warnings warnings) {
    String type = json.getOrDefault("RecordingType", "");
    if (type.matches("(?i)epoched|discontinuous")
        && stored.gaps().isEmpty()
        && Stream.concat(stored.events().stream(), listed.stream())
            .noneMatch(e -> e.marksJoin() && e.onsetS() > 0)) {
      warnings.add(
          path,
          "is "
              + type
              + " by its JSON sidecar, but marks no join, and was read as continuous; give each join as an event named boundary");
    }
    double statedHz = Text.number(json.getOrDefault("SamplingFrequency", ""));
    if (Math.abs(statedHz / stored.samplingRateHz() - 1) > RATE_TOLERANCE) {
      warnings.add(
          path,
          "has a rate of "
              + Numbers.brief(stored.samplingRateHz())
              + " Hz, which is used, but its JSON sidecar says "
              + Numbers.brief(statedHz)
              + " Hz");
    }
  }

  /** The recording's electrodes, without opening it. */
  public Optional<Electrodes> electrodes(Consumer<String> warnings) {
    return electrodes(finder(), warnings);
  }

  private Optional<Electrodes> electrodes(SidecarFinder finder, Consumer<String> warnings) {
    if (overrides.electrodes().isPresent()) {
      return overrides.electrodes().map(file -> Electrodes.read(file, warnings));
    }
    return finder
        .electrodes(overrides.space())
        .map(file -> Electrodes.read(file, finder.coordinateSystems(file), warnings));
  }

  /** The strings and numbers of its JSON sidecars by key, the nearest file winning. */
  public Map<String, String> metadata() {
    return metadata(finder(), warning -> {});
  }

  /** The JSON is not needed to read the samples, so only one past a limit is a reason to stop. */
  private static Map<String, String> metadata(SidecarFinder finder, Consumer<String> warnings) {
    Map<String, String> merged = new TreeMap<>();
    for (Path file : finder.metadata()) {
      try {
        JsonSidecar.read(file, warnings).forEach(merged::putIfAbsent);
      } catch (InputException e) {
        if (Limits.isPassed(e)) {
          throw e;
        }
        warnings.accept(e.inOneLine());
      }
    }
    return merged;
  }
}
