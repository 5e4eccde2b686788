package org.heschl.preprocess;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Option;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.recording.InputException;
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
    Prepared contacts = clean(runs, chosen, extent, settings, context);
    // 8: the file's own projectors, and then the reference.
    return reference(choice.apply(contacts), chosen, settings, context);
  }

  /**
   * One recording for export: every chosen channel, bad or not, and no sample blanked. It is as
   * stored, unless a flag asks for more.
   */
  public Recording asStored(Recording run, Settings settings, Context context) {
    List<String> chosen = ChannelChoice.named(run, settings);
    if (settings.get(reference).equals(Reference.NONE)) {
      return ChannelChoice.views(List.of(run), chosen).get(0);
    }
    Recording view =
        ChannelChoice.views(List.of(run), withHelpers(List.of(run), chosen, settings)).get(0);
    LostSignal lost = new LostSignal(view, Extent.WHOLE.of(0, view), context.workers());
    Recording marked =
        ChannelChoice.markingBad(
            view,
            c ->
                lost.isFlat(c)
                    && !settings.get(reference).channels().contains(view.channels().get(c).name()));
    PreparedRun screened = lost.run(1, run);
    return reference(
            new Prepared(List.of(screened.through(marked, screened.means()))),
            chosen,
            settings,
            context)
        .runs()
        .get(0)
        .signal();
  }

  private Prepared clean(
      List<Recording> runs,
      List<String> chosen,
      Extent extent,
      Settings settings,
      Context context) {
    List<Recording> views = ChannelChoice.views(runs, withHelpers(runs, chosen, settings));
    // 4: lost signal.
    List<LostSignal> lost = new ArrayList<>();
    try (Progress.Stage stage = context.stage("reading", runs.size())) {
      for (Recording view : views) {
        lost.add(new LostSignal(view, extent.of(lost.size(), view), context.workers()));
        stage.advance(1);
      }
    }
    Prepared contacts =
        new Prepared(
            IntStream.range(0, runs.size())
                .mapToObj(r -> lost.get(r).run(r + 1, runs.get(r)))
                .toList());
    // 5: bad channels.
    IntPredicate isFlat = c -> lost.stream().allMatch(run -> run.isFlat(c));
    if (IntStream.range(0, contacts.channels().size()).allMatch(isFlat)) {
      throw new InputException(
          contacts.name(),
          "every chosen channel is constant, never finite, or wholly within time marked bad",
          "Look at the recording with 'heschl qc', and at its events for labels that start with 'bad'.");
    }
    contacts = contacts.without(isFlat, "constant, or never finite", context);
    LostSignal.record(
        lost.stream().flatMap(run -> run.losses().stream()).toList(),
        contacts.names(),
        contacts.rateHz(),
        context);
    if (runs.size() > 1) {
      context.prepared("A participant's runs were pooled by channel name.");
    }
    return contacts;
  }

  private Prepared reference(
      Prepared contacts, List<String> chosen, Settings settings, Context context) {
    Prepared projected =
        projects ? contacts.map(run -> Projected.apply(run, chosen, context)) : contacts;
    return Montage.apply(projected, chosen, settings.get(reference), context);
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
