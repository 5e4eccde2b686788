package org.heschl.preprocess;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Recording;
import org.heschl.recording.Relabelled;
import org.heschl.recording.Span;
import org.heschl.recording.Table;
import org.heschl.recording.Words;

/**
 * Step 3: the events of a participant's runs that start trials.
 *
 * @param byRun the events of each run, in order of onset
 * @param remarks the labels of the events that were passed over as remarks
 */
public record Stimuli(List<List<Event>> byRun, List<String> remarks) {
  /** What amplifiers and their operators mark, and presses of a button. */
  private static final Pattern NO_STIMULUS =
      Pattern.compile("(edge|boundary|comment|response)s?(?![a-z])", Pattern.CASE_INSENSITIVE);

  private static final Pattern TRIGGER_LIKE =
      Pattern.compile(
          "(?i)\\b(DC|TTL|AUX|ADC|ainp|MKR|MIC)(?![a-z])|trig|sync|audio|sound|marker|event|photo");

  private static final Pattern DIGITS = Pattern.compile("\\d+");

  /** So much is read round each trial, to judge a channel by more than its responses. */
  private static final double MARGIN_S = 30;

  /** A label is rare with at most this share of the events, or with two. */
  private static final double RARE = 0.03;

  /** And every label that is kept has at least so many times as many. */
  private static final int RARER = 5;

  /** Where more than this share of the events have rare labels, that is the design. */
  private static final double MOST_RARE = 0.2;

  /** These events, with none passed over. */
  public Stimuli(List<List<Event>> byRun) {
    this(byRun, List.of());
  }

  /**
   * The events that {@code --conditions} chooses, or else all that may be stimuli.
   *
   * @throws InputException if there is none, or none lies within its recording
   */
  public static Stimuli of(List<Recording> runs, Settings settings) {
    List<String> conditions = settings.get(CommonOptions.CONDITIONS);
    Stimuli all = new Stimuli(runs.stream().map(Recording::events).toList());
    Stimuli chosen =
        conditions.isEmpty()
            ? new Stimuli(runs.stream().map(Stimuli::likely).toList())
            : all.where(event -> isChosen(event, settings));
    if (chosen.all().isEmpty()) {
      throw none(all, conditions, runs.get(0));
    }
    chosen.requireWithin(runs);
    return conditions.isEmpty() ? new Stimuli(chosen.byRun, all.remarksBeside(chosen)) : chosen;
  }

  /** Presses of a button are too usual to be told of. */
  private List<String> remarksBeside(Stimuli chosen) {
    Set<String> kept = Set.copyOf(chosen.labels());
    return where(Event::isStimulus).labels().stream()
        .filter(
            label ->
                !kept.contains(label)
                    && !label.equals(Table.MISSING)
                    && !label.toLowerCase(Locale.ROOT).startsWith("response"))
        .toList();
  }

  /**
   * Whether a condition chooses a label. As in MNE, "click" and "left" both choose "click/left".
   */
  public static boolean matches(String condition, String label) {
    return condition.equals(label)
        || (label.contains("/")
            && !label.equals(Table.MISSING)
            && List.of(label.split("/", -1)).containsAll(List.of(condition.split("/", -1))));
  }

  /** Whether {@code --conditions} chooses an event, as it does any if it names nothing. */
  public static boolean isChosen(Event event, Settings settings) {
    List<String> conditions = settings.get(CommonOptions.CONDITIONS);
    return conditions.isEmpty()
        || conditions.stream().anyMatch(condition -> matches(condition, event.label()));
  }

  /** A recording without the stimuli that {@code --conditions} passes over; it closes that one. */
  public static Recording onlyChosen(Recording run, Settings settings) {
    if (settings.get(CommonOptions.CONDITIONS).isEmpty()) {
      return run;
    }
    List<Event> kept =
        run.events().stream().filter(e -> !e.isStimulus() || isChosen(e, settings)).toList();
    return new Relabelled(run, run.channels(), () -> kept, run.files(), run.warnings());
  }

  /** The events of all runs. */
  public List<Event> all() {
    return byRun.stream().flatMap(List::stream).toList();
  }

  /** Those that pass a test. */
  public Stimuli where(Predicate<Event> test) {
    return new Stimuli(
        byRun.stream().map(events -> events.stream().filter(test).toList()).toList(), remarks);
  }

  /**
   * These events, for an analysis that treats all labels alike. Unless {@code --conditions} chose
   * them, a label that is rare or unlike the rest, such as a nurse's comment, is left out.
   */
  public Stimuli pooled(Settings settings, Context context) {
    if (!settings.get(CommonOptions.CONDITIONS).isEmpty()) {
      return this;
    }
    if (!remarks.isEmpty()) {
      context.warn(
          "Left out the events that were taken for remarks: "
              + Words.list(remarks)
              + ". To use one, name it in --conditions with the others.");
    }
    // Where each sound has a label of its own, they still share its form, as "sound 17" does.
    Stimuli kept =
        withoutRare(label -> DIGITS.matcher(label).replaceAll("")).withoutRare(label -> label);
    Set<String> labels = new TreeSet<>(labels());
    kept.labels().forEach(labels::remove);
    if (!labels.isEmpty()) {
      context.leaveOutTrials(Table.MISSING, all().size() - kept.all().size(), "a rare label");
      context.warn(
          "Left out the events of "
              + Words.count(labels.size(), "rare label")
              + ": "
              + Words.list(labels)
              + ". To use one, name it in --conditions with the others.");
    }
    return kept;
  }

  /** The signal that trials need which reach at most so many seconds from their events. */
  public Extent extent(double reachS) {
    return (run, recording) -> {
      long reach =
          Math.min(
              recording.sampleCount(),
              (long) Math.ceil((reachS + MARGIN_S) * recording.samplingRateHz()));
      return byRun.get(run).stream()
          .map(event -> sample(event, recording))
          .map(at -> new Span(at - reach, at + reach))
          .toList();
    };
  }

  /** The sample nearest to an event; an absurd onset is brought to where sums cannot overflow. */
  public static long sample(Event event, Recording recording) {
    return (long)
        Math.max(
            -1e15, Math.min(1e15, Math.floor(event.onsetS() * recording.samplingRateHz() + 0.5)));
  }

  private List<String> labels() {
    return all().stream().map(Event::label).distinct().sorted().toList();
  }

  private Stimuli withoutRare(UnaryOperator<String> form) {
    Map<String, Long> counts =
        all().stream()
            .collect(
                Collectors.groupingBy(event -> form.apply(event.label()), Collectors.counting()));
    double total = all().size();
    long[] sizes = counts.values().stream().mapToLong(count -> count).distinct().sorted().toArray();
    long few =
        IntStream.range(1, sizes.length)
            .filter(
                i -> sizes[i - 1] <= Math.max(2, RARE * total) && sizes[i] >= RARER * sizes[i - 1])
            .mapToLong(i -> sizes[i - 1])
            .max()
            .orElse(0);
    Stimuli common = where(event -> counts.getOrDefault(form.apply(event.label()), 0L) > few);
    return common.all().size() >= (1 - MOST_RARE) * total ? common : this;
  }

  /** Where some events have a trial type, or at least a label, one without it is no stimulus. */
  private static List<Event> likely(Recording run) {
    List<Event> events =
        run.events().stream()
            .filter(event -> event.isStimulus() && !NO_STIMULUS.matcher(event.label()).lookingAt())
            .toList();
    return Stream.<Predicate<Event>>of(
            event -> event.column("trial_type").isPresent(),
            event -> !event.label().equals(Table.MISSING))
        .map(test -> events.stream().filter(test).toList())
        .filter(some -> !some.isEmpty())
        .findFirst()
        .orElse(events);
  }

  private void requireWithin(List<Recording> runs) {
    for (int r = 0; r < runs.size(); r++) {
      Recording run = runs.get(r);
      if (byRun.get(r).stream()
          .map(event -> sample(event, run))
          .anyMatch(at -> 0 <= at && at < run.sampleCount())) {
        return;
      }
    }
    int first =
        IntStream.range(0, runs.size())
            .filter(r -> !byRun.get(r).isEmpty())
            .findFirst()
            .orElseThrow();
    Recording run = runs.get(first);
    double onsetS = byRun.get(first).get(0).onsetS();
    throw new InputException(
        run.name(),
        "every onset lies "
            + (onsetS > 0 ? "past the end of" : "outside")
            + " the recording, which lasts "
            + Numbers.brief(run.sampleCount() / run.samplingRateHz())
            + " s; the first is "
            + Numbers.brief(onsetS),
        "Give onsets in seconds from the first sample, not in milliseconds or samples. For a table on another clock, use --log.");
  }

  private static String adviceOnTriggers(Recording run) {
    List<String> lines =
        run.channels().stream()
            .filter(
                c ->
                    c.type() == ChannelType.TRIG
                        || c.type() == ChannelType.AUDIO
                        || TRIGGER_LIKE.matcher(c.name()).find())
            .map(Channel::name)
            .toList();
    return lines.isEmpty()
        ? ""
        : "If a channel marks the sounds (" + Words.list(lines) + "?), name it with --trigger. ";
  }

  private static InputException none(Stimuli all, List<String> conditions, Recording run) {
    if (all.all().isEmpty()) {
      return new InputException(
          run.name(),
          "it has no events",
          adviceOnTriggers(run)
              + "Name a table of onsets with --events, or put an events.tsv beside it.");
    }
    return new InputException(
        run.name(),
        (conditions.isEmpty()
                ? "no event marks a stimulus"
                : "no event is labelled " + Words.list(conditions))
            + "; its labels are "
            + Words.list(all.labels()),
        "Choose among them with --conditions. ".concat(adviceOnTriggers(run)).strip());
  }
}
