package org.heschl.analysis.intersubject;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.analysis.intersubject.Cohort.Electrode;
import org.heschl.analysis.intersubject.IntersubjectTables.Condition;
import org.heschl.analysis.intersubject.ParticipantSeries.RunSeries;
import org.heschl.analysis.intersubject.Timeline.Stretch;
import org.heschl.parallel.Workers;
import org.heschl.stats.Ranks;
import org.heschl.stats.Summary;
import org.heschl.stats.timeseries.Series;
import org.heschl.stats.timeseries.SeriesPair;
import org.heschl.stats.timeseries.SlidingSpectra;

/**
 * Asks whether a link within a brain is more than two sites following one sound, or one source.
 *
 * <p>What reaches both sites at once gives neither a lead. What the sound brings them at different
 * times is regressed out, with the sound's amplitude and the electrodes of other listeners standing
 * in for it. These stand-ins are noisy and leave some of it behind, so the lead that they did
 * explain is taken away a second time. That is enough if they catch half of the response or more.
 */
final class BeyondSound {
  /** Long enough to hold a delay of a few tenths of a second. */
  private static final double WINDOW_S = 2;

  private static final int MOST_STAND_INS = 8;

  /** Each stand-in also takes one window's share of a true link. */
  private static final int WINDOWS_PER_STAND_IN = 15;

  /** In samples at 10 Hz: other listeners' electrodes are compared by changes over this time. */
  private static final int CHANGE = 3;

  /** The sound's frames come at 100 Hz. */
  private static final double FASTEST_SOUND_HZ = 40;

  /**
   * What is left of one link.
   *
   * @param leadChange the source's lead in the task less that at rest, as summed correlations
   * @param p one-sided, that the lead changed in the direction that Granger's g did
   */
  record Verdict(double leadChange, double p) {
    static final Verdict NONE = new Verdict(Double.NaN, Double.NaN);
  }

  /** A channel's whitened spectra: in the task, there without the sound's part, and at rest. */
  private record Views(SlidingSpectra task, SlidingSpectra own, SlidingSpectra rest) {}

  private final Cohort cohort;
  private final Workers workers;
  private final int size;
  private final SlidingSpectra.Lags lags;

  /** By stretch, the sound's amplitude at the rate of the windows; empty where it is unknown. */
  private final List<double[]> amplitudes;

  /** By electrode. */
  private final List<double[]> changes;

  BeyondSound(Cohort cohort, Sound sound, Settings settings, Context context) {
    this.cohort = cohort;
    this.workers = context.workers();
    double rateHz = settings.get(IntersubjectOptions.WINDOW_RATE);
    int order = settings.get(IntersubjectOptions.WINDOW_ORDER);
    size = 2 * (int) Math.max(4L * order, Math.round(WINDOW_S * rateHz / 2));
    lags = new SlidingSpectra.Lags(size, order);
    amplitudes =
        cohort.stretches().stream()
            .map(run -> amplitude(sound, run, rateHz, settings, context))
            .toList();
    double[][] slow = cohort.series(Condition.TASK, cohort.flowBand);
    changes = workers.map(slow.length, e -> Series.changes(slow[e], CHANGE));
  }

  private double[] amplitude(
      Sound sound, Stretch run, double rateHz, Settings settings, Context context) {
    Sound.Times times =
        new Sound.Times(
            settings.get(IntersubjectOptions.TRIM),
            1 / rateHz,
            (int) (run.length() * cohort.intervalS * rateHz),
            Math.min(FASTEST_SOUND_HZ, rateHz / 2));
    // Step 7 tells what is wrong with a sound, so it is told here only if that step does not run.
    Context told =
        cohort.people.size() > 1
            ? new Context(context.participant(), workers, Progress.SILENT)
            : context;
    return Arrays.stream(sound.intensity(run.sound(), times, told).orElse(new double[0]))
        .map(power -> Math.sqrt(Math.max(0, power)))
        .toArray();
  }

  /**
   * Tests some links between one person's channels. Without the sound and without another listener
   * nothing can be told.
   *
   * @param rose by link, whether it is stronger in the task
   */
  List<Verdict> test(int owner, List<SeriesPair> links, boolean[] rose) {
    boolean heard = amplitudes.stream().anyMatch(amplitude -> amplitude.length > 0);
    if (!heard && cohort.people.size() == 1) {
      return links.stream().map(link -> Verdict.NONE).toList();
    }
    int first = (int) cohort.electrodes.stream().filter(e -> e.owner() < owner).count();
    SlidingSpectra sound = during(owner, run -> amplitudes.get(cohort.stretches().indexOf(run)));
    int[] channels = SeriesPair.members(links);
    List<Views> views = workers.map(channels.length, c -> views(first + channels[c], sound));
    return workers.map(
        links.size(),
        l ->
            test(
                views.get(Arrays.binarySearch(channels, links.get(l).first())),
                views.get(Arrays.binarySearch(channels, links.get(l).second())),
                rose[l]));
  }

  private Verdict test(Views x, Views y, boolean rose) {
    double polarity = rose ? lags.polarity(x.own, y.own) : lags.polarity(x.rest, y.rest);
    double way = rose ? polarity : -polarity;
    double[] own = lags.leads(x.own, y.own);
    double[] whole = lags.leads(x.task, y.task);
    double explained =
        Summary.mean(
            IntStream.range(0, own.length)
                .mapToDouble(w -> whole[w] - own[w])
                .filter(Double::isFinite)
                .toArray());
    if (way * explained > 0) {
      Arrays.setAll(own, w -> 2 * own[w] - whole[w]);
    }
    WindowMean task = WindowMean.of(own, true);
    WindowMean rest = WindowMean.of(lags.leads(x.rest, y.rest), true);
    double change = task.mean() - rest.mean();
    double oneSided = task.welchP(rest) / 2;
    return new Verdict(polarity * change, way * change > 0 ? oneSided : 1 - oneSided);
  }

  private Views views(int index, SlidingSpectra sound) {
    Electrode electrode = cohort.electrodes.get(index);
    int owner = electrode.owner();
    List<RunSeries> heard =
        cohort.stretches().stream().flatMap(run -> run.runsOf(owner).stream()).toList();
    SlidingSpectra task = spectra(heard.stream().map(run -> run.fast(electrode.index())).toList());
    SlidingSpectra rest =
        spectra(
            cohort.people.get(owner).rest().stream()
                .map(run -> run.fast(electrode.index()))
                .toList());
    List<SlidingSpectra> standIns = new ArrayList<>(List.of(sound));
    for (int other : likest(index, task.wholeWindows() / WINDOWS_PER_STAND_IN)) {
      Electrode standIn = cohort.electrodes.get(other);
      standIns.add(
          during(owner, run -> run.mean(standIn.owner(), each -> each.fast(standIn.index()))));
    }
    SlidingSpectra own = task.less(standIns);
    double[] gains = own.whitening(rest);
    return new Views(task.times(gains), own.times(gains), rest.times(gains));
  }

  /** The electrodes of other people whose slow envelopes are most like this one's. */
  private List<Integer> likest(int index, int most) {
    int[] owners = cohort.owners();
    int[] others =
        IntStream.range(0, owners.length).filter(e -> owners[e] != owners[index]).toArray();
    double[] likeness =
        Arrays.stream(others)
            .mapToDouble(e -> Series.likeness(changes.get(index), changes.get(e), CHANGE))
            .toArray();
    return Ranks.order(others.length, o -> -likeness[o]).stream()
        .limit(Math.min(MOST_STAND_INS, most))
        .map(o -> others[o])
        .toList();
  }

  /** The spectra of something that goes with each stretch, laid beside a person's own runs. */
  private SlidingSpectra during(int owner, Function<Stretch, double[]> series) {
    List<double[]> parts = new ArrayList<>();
    for (Stretch run : cohort.stretches()) {
      double[] part = series.apply(run);
      run.runsOf(owner).forEach(own -> parts.add(Series.resized(part, own.fast(0).length)));
    }
    return spectra(parts);
  }

  /** A missing sample after each run keeps any window from spanning two. */
  private SlidingSpectra spectra(List<double[]> runs) {
    return SlidingSpectra.of(runs.isEmpty() ? new double[0] : Series.joined(runs, 1), size);
  }
}
