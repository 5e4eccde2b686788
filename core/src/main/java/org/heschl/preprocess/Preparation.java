package org.heschl.preprocess;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Option;
import org.heschl.analysis.Settings;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Recording;
import org.heschl.recording.Words;

/**
 * The one chain from a participant's recordings to clean signals. An analysis declares one, with
 * its published defaults, and takes {@link #options} among its own; {@link #prepare} then reads as
 * docs/preparation.md does. Immutable.
 */
public final class Preparation {
  private final Sensors sensors;
  private final Option<Reference> reference;
  private final boolean projects;

  private Preparation(Sensors sensors, Option<Reference> reference, boolean projects) {
    this.sensors = sensors;
    this.reference = reference;
    this.projects = projects;
  }

  /** The preparation of an analysis that uses these kinds of channel, with this usual reference. */
  public static Preparation of(Sensors sensors, Reference usual) {
    return new Preparation(
        sensors,
        Option.of(
            "reference",
            "KIND|A,B",
            usual,
            Reference::parse,
            "What to subtract from each electrode: none, average, median, bipolar, laplacian, shaft, auto (bipolar for depth electrodes only), or the mean of the channels that you name."),
        true);
  }

  /** This preparation, with the same options, for other kinds of channel. */
  public Preparation choosing(Sensors others) {
    return new Preparation(others, reference, projects);
  }

  /**
   * This preparation, with the same options, for a method that applies a file's projectors itself.
   */
  public Preparation withoutProjectors() {
    return new Preparation(sensors, reference, false);
  }

  /** Its {@code --reference}. */
  public Option<Reference> reference() {
    return reference;
  }

  /** Its flags. */
  public List<Option<?>> options() {
    return Stream.concat(PreparationOptions.ALL.stream(), Stream.of(reference)).toList();
  }

  /** Every option of an analysis: those that all take, those of this preparation, and its own. */
  public List<Option<?>> optionsWith(Option<?>... own) {
    return Stream.of(CommonOptions.ALWAYS, options(), List.of(own))
        .<Option<?>>flatMap(List::stream)
        .toList();
  }

  /**
   * Prepares one participant's runs. They are read once, within the extent, to find what is lost;
   * every other step is applied as the result is read. What is left out goes to the context.
   */
  public Prepared prepare(List<Recording> runs, Extent extent, Settings settings, Context context) {
    return prepare(runs, extent, contacts -> contacts, settings, context);
  }

  /** The same, for a method that leaves out further contacts before they enter the reference. */
  public Prepared prepare(
      List<Recording> runs,
      Extent extent,
      UnaryOperator<Prepared> choice,
      Settings settings,
      Context context) {
    // 1, 2: the channels that suit, are chosen, and are good in every run.
    List<String> chosen = ChannelChoice.good(runs, sensors, settings, context);
    if (runs.size() > 1) {
      context.prepared("A participant's runs were pooled by channel name.");
    }
    // 3: the events, which were found as the runs were opened.
    tellOfEvents(settings, context);
    // 4, 5, 6: lost signal, bad channels and artefacts.
    if (settings.get(PreparationOptions.BAD_CHANNELS) == PreparationOptions.Judging.AUTO) {
      context.prepared(
          "Channels were left out if they were marked bad or, against the others of their type, were flat, noisy or ruled by mains.");
    }
    Prepared contacts =
        Inspection.of(runs, withHelpers(runs, chosen, settings), extent, settings, context)
            .good(context);
    // 7, 8: mains, the file's own projectors, and the reference.
    return Montage.apply(
        filter(choice.apply(contacts), chosen, settings, context),
        chosen,
        settings.get(reference),
        false,
        context);
  }

  /**
   * One recording for export: every chosen channel, bad or not. It is as stored, unless a flag asks
   * for a step; only {@code --artefacts} blanks any sample.
   */
  public Recording asStored(Recording run, Settings settings, Context context) {
    List<String> chosen = ChannelChoice.named(run, settings);
    boolean references = !settings.get(reference).equals(Reference.NONE);
    boolean blanks = settings.get(PreparationOptions.ARTEFACTS) == PreparationOptions.Search.AUTO;
    if (!references && !blanks && settings.get(PreparationOptions.NOTCH) == Mains.Notch.NONE) {
      return ChannelChoice.views(List.of(run), chosen).get(0);
    }
    Preparation chain = references ? this : withoutProjectors();
    List<String> names = chain.withHelpers(List.of(run), chosen, settings);
    Inspection found = Inspection.of(List.of(run), names, Extent.WHOLE, settings, context);
    // A reference that is stored as zeros is constant, and still may be named.
    List<String> bad =
        found.badChannels().keySet().stream()
            .filter(name -> !settings.get(reference).channels().contains(name))
            .toList();
    if (references && !bad.isEmpty()) {
      context.note("These bad channels enter no reference: " + Words.list(bad) + ".");
    }
    Recording stored = ChannelChoice.views(List.of(run), names).get(0);
    Prepared marked =
        found
            .all()
            .map(
                each ->
                    each.through(
                        ChannelChoice.markingBad(blanks ? each.signal() : stored, bad),
                        each.means()));
    Prepared filtered = chain.filter(marked, chosen, settings, context);
    return Montage.apply(filtered, chosen, settings.get(reference), true, context)
        .runs()
        .get(0)
        .signal();
  }

  /** Adds to the methods where the events came from, unless they are the recording's own. */
  public static void tellOfEvents(Settings settings, Context context) {
    String threshold =
        settings
            .get(PreparationOptions.TRIGGER_THRESHOLD)
            .map(level -> ", with a threshold of " + Numbers.brief(level))
            .orElse("");
    settings
        .get(PreparationOptions.TRIGGER)
        .ifPresent(
            line ->
                context.prepared(
                    "Stimulus onsets were found on the trigger channel " + line + threshold + "."));
    if (settings.get(PreparationOptions.LOG).isPresent()) {
      context.prepared(
          "The stimulus computer's log was matched to the triggers by its intervals and, with the offset and drift of its clock fitted, gave the events and their labels.");
    }
  }

  private Prepared filter(
      Prepared contacts, List<String> chosen, Settings settings, Context context) {
    Prepared notched = Mains.remove(contacts, settings.get(PreparationOptions.NOTCH), context);
    return projects ? notched.map(run -> Projected.apply(run, chosen, context)) : notched;
  }

  /** The chosen channels, and those that the reference or a projector needs beside them. */
  private List<String> withHelpers(List<Recording> runs, List<String> chosen, Settings settings) {
    List<String> usable = ChannelChoice.usable(runs, settings);
    Set<String> names = new LinkedHashSet<>(chosen);
    for (String name : settings.get(reference).channels()) {
      if (!usable.contains(name)) {
        throw new InputException(
            runs.get(0).name(),
            "the reference '"
                + name
                + "' is no good channel of every run, and none of "
                + Words.list(Reference.words()),
            Words.suggestion(
                    name, Stream.concat(Reference.words().stream(), usable.stream()).toList())
                + "Correct --reference.");
      }
      names.add(name);
    }
    if (projects) {
      runs.stream()
          .flatMap(run -> Projected.pending(run, chosen).stream())
          .flatMap(projector -> projector.channels().stream())
          .filter(usable::contains)
          .forEach(names::add);
    }
    return List.copyOf(names);
  }
}
