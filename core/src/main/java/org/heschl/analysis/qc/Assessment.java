package org.heschl.analysis.qc;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.qc.QcTables.ArtefactRow;
import org.heschl.analysis.qc.QcTables.SummaryRow;
import org.heschl.pipeline.Finding;
import org.heschl.preprocess.BadChannels;
import org.heschl.preprocess.Mains;
import org.heschl.preprocess.PreparationOptions;
import org.heschl.preprocess.PreparedRun;
import org.heschl.recording.Channel;
import org.heschl.recording.MainsFrequency;
import org.heschl.recording.Numbers;
import org.heschl.recording.Span;
import org.heschl.recording.Words;
import org.heschl.signal.Breaks;

/**
 * Internal. Turns what was seen in one recording into its findings and its summary. None rests on a
 * test of significance.
 */
public final class Assessment {
  public static final String UNREADABLE = "unreadable";
  public static final String DOUBTFUL = "doubtful";
  public static final String BAD_CHANNELS = "bad_channels";
  public static final String LOST_SIGNAL = "lost_signal";
  public static final String ARTEFACTS = "artefacts";
  public static final String IMPLAUSIBLE_SCALE = "implausible_scale";
  public static final String MAINS = "mains";
  public static final String MAINS_MISSTATED = "mains_misstated";
  public static final String EVENTS = "events";
  public static final String UNUSED_TRIGGER = "unused_trigger";

  /** A recording is doubtful if it loses more than this share of its brain channels' signal. */
  private static final double MOST_LOST = 0.25;

  /**
   * The least and the greatest plausible standard deviation by unit. A wrong prefix is a factor of
   * 1000.
   */
  private static final Map<String, double[]> PLAUSIBLE =
      Map.of(
          "V",
          new double[] {2e-7, 3e-3},
          "T",
          new double[] {5e-15, 1e-9},
          "T/m",
          new double[] {1e-13, 1e-8});

  private final String name;
  private final PreparedRun run;
  private final Context context;
  private final List<Channel> channels;
  private final double durationS;
  private final List<SummaryRow> summary = new ArrayList<>();
  private final List<Finding> findings = new ArrayList<>();
  private double usable;

  Assessment(String name, PreparedRun run, Context context) {
    this.name = name;
    this.run = run;
    this.context = context;
    this.channels = run.signal().channels();
    this.durationS = run.signal().sampleCount() / run.signal().samplingRateHz();
    measure("duration_s", durationS);
    measure("sampling_rate_hz", run.signal().samplingRateHz());
    measure("n_channels", run.stored().channels().size());
    measure("n_inspected_channels", channels.size());
  }

  void channels(Set<String> bad, PreparationOptions.Judging judging) {
    int count = (int) channels.stream().filter(channel -> bad.contains(channel.name())).count();
    measure("n_bad_channels", count);
    Finding finding = finding(BAD_CHANNELS).withEffect(count, "channels", channels.size());
    Optional<String> obstacle =
        judging == PreparationOptions.Judging.AUTO
            ? BadChannels.obstacle(run.signal(), context.workers())
            : Optional.of("--bad-channels is marked");
    obstacle.ifPresent(
        why ->
            context.note("The channels of " + name + " were not judged for noise: " + why + "."));
    findings.add(
        obstacle
            .filter(why -> count == 0)
            .map(finding::notTested)
            .orElse(finding.foundIf(count > 0)));
  }

  void losses(List<ArtefactRow> rows, Set<String> bad, PreparationOptions.Search search) {
    Map<Boolean, List<ArtefactRow>> bySharpness =
        rows.stream().collect(Collectors.partitioningBy(row -> row.kind().isArtefact()));
    List<ArtefactRow> sharp = bySharpness.getOrDefault(true, List.of());
    List<ArtefactRow> lost =
        bySharpness.getOrDefault(false, List.of()).stream()
            .filter(row -> row.duration() > 0)
            .toList();
    double rateHz = run.signal().samplingRateHz();
    double lostS =
        new Breaks(
                    run.signal().sampleCount(),
                    lost.stream()
                        .map(
                            row ->
                                new Span(
                                    Math.round(row.onset() * rateHz),
                                    Math.round((row.onset() + row.duration()) * rateHz)))
                        .toList())
                .lostSamples()
            / rateHz;
    usable =
        IntStream.range(0, channels.size())
            .mapToDouble(
                c ->
                    bad.contains(channels.get(c).name())
                        ? 0
                        : 1 - run.breaks(c).lostSamples() / rateHz / durationS)
            .average()
            .orElse(0);
    boolean searched = search == PreparationOptions.Search.AUTO;
    measure("lost_to_all_channels_s", run.breaks().lostSamples() / rateHz);
    measure("lost_to_any_channel_s", lostS);
    measure("n_artefacts", searched ? sharp.size() : Double.NaN);
    measure("usable_percent", 100 * usable);
    findings.add(finding(LOST_SIGNAL).withEffect(lostS, "s", lost.size()).foundIf(!lost.isEmpty()));
    findings.add(
        searched
            ? finding(ARTEFACTS)
                .withEffect(
                    sharp.size(),
                    "spikes and jumps",
                    (int) sharp.stream().map(ArtefactRow::channel).distinct().count())
                .foundIf(!sharp.isEmpty())
            : finding(ARTEFACTS).notTested("--artefacts is none"));
  }

  void scale(List<Overview.Level> levels) {
    Finding verdict =
        finding(IMPLAUSIBLE_SCALE).notTested("no brain channel has a known unit and a signal");
    for (Overview.Level level : levels) {
      double[] range = PLAUSIBLE.get(level.unit());
      if (range != null && level.sd() > 0) {
        measure(
            "amplitude_"
                + (level.type() + "_" + level.unit().replace("/", "_per_"))
                    .toLowerCase(Locale.ROOT),
            level.sd());
        boolean isOdd = level.sd() < range[0] || level.sd() > range[1];
        if (isOdd) {
          context.warn(
              "The %s channels of %s vary by %s %s, where %s to %s is plausible. Check the unit in its header."
                  .formatted(
                      level.type(),
                      name,
                      Numbers.brief(level.sd()),
                      level.unit(),
                      Numbers.brief(range[0]),
                      Numbers.brief(range[1])));
        }
        verdict =
            verdict.isFound()
                ? verdict
                : verdict.withEffect(level.sd(), level.unit(), level.channels()).foundIf(isOdd);
      }
    }
    findings.add(verdict);
  }

  void mains(boolean isInSpectra) {
    double statedHz =
        run.stored().detail(MainsFrequency.class).map(MainsFrequency::hz).orElse(Double.NaN);
    double foundHz = Mains.find(run.signal(), context.workers()).orElse(Double.NaN);
    measure("mains_hz", Double.isNaN(foundHz) ? statedHz : foundHz);
    measure("mains_stated_hz", statedHz);
    measure("mains_found_hz", foundHz);
    Finding seen = finding(MAINS).withEffect(foundHz, "Hz", channels.size());
    findings.add(
        isInSpectra || foundHz > 0
            ? seen.foundIf(foundHz > 0)
            : seen.notTested("the recording is too short, or too slowly sampled"));
    boolean differ = Math.abs(statedHz - foundHz) > 1;
    Finding misstated = finding(MAINS_MISSTATED).withEffect(statedHz, "Hz", channels.size());
    findings.add(
        Double.isNaN(statedHz + foundHz)
            ? misstated.notTested("the mains is not both stated and seen")
            : misstated.foundIf(differ));
    if (differ) {
      context.warn(
          "%s is said to have mains at %s Hz, but its signal has it at %s Hz. Correct PowerLineFrequency, or give --notch %3$s."
              .formatted(name, Numbers.brief(statedHz), Numbers.brief(foundHz)));
    }
  }

  void events(int stimuli, String line, int unusedPulses) {
    measure("n_events", stimuli);
    findings.add(finding(EVENTS).withEffect(stimuli, "events", stimuli).foundIf(stimuli > 0));
    findings.add(
        finding(UNUSED_TRIGGER)
            .withEffect(unusedPulses, "pulses", unusedPulses)
            .foundIf(unusedPulses > 0));
    if (unusedPulses > 0) {
      context.warn(
          "%s has %s, but its channel %s looks like a trigger line, with %d pulses. If it is one, give %s."
              .formatted(
                  name, Words.count(stimuli, "event"), line, unusedPulses, triggerFlag(line)));
    }
  }

  /** The flag that takes a channel as the trigger line, as it is typed in a shell. */
  public static String triggerFlag(String channel) {
    char quote = channel.contains("'") ? '"' : '\'';
    return "--trigger " + (channel.matches("[\\w.+-]+") ? channel : quote + channel + quote);
  }

  /** Puts the answer to "can I trust it?" before all else. */
  void conclude() {
    boolean badScale =
        findings.stream()
            .anyMatch(each -> each.finding().equals(IMPLAUSIBLE_SCALE) && each.isFound());
    findings.add(
        0,
        finding(DOUBTFUL)
            .withEffect(100 * usable, "% usable", channels.size())
            .foundIf(badScale || usable < 1 - MOST_LOST));
  }

  List<SummaryRow> summary() {
    return List.copyOf(summary);
  }

  List<Finding> findings() {
    return List.copyOf(findings);
  }

  private Finding finding(String claim) {
    return Finding.of(claim, context.participant(), name);
  }

  private void measure(String measure, double value) {
    summary.add(new SummaryRow(measure, value));
  }
}
