package org.heschl.signal.strf;

import static org.heschl.signal.strf.Activations.BATCH;
import static org.heschl.signal.strf.SiteReader.SPAN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.parallel.Workers;
import org.heschl.recording.Span;
import org.heschl.signal.strf.ReceptiveField.Peak;
import org.heschl.signal.strf.Timeline.Piece;
import org.heschl.stats.Groups;
import org.heschl.stats.permutation.Maxima;
import org.heschl.stats.permutation.Shifts;
import org.heschl.stats.permutation.Tail;
import org.heschl.stats.permutation.Tally;

/**
 * The receptive field of each site, and the test of its M100 against shifted tones. A field adds
 * the z of each activation to the frequency and lag of every tone before it. It is corrected for
 * each frequency's number of tones, divided by the number of activations, freed of its baseline and
 * smoothed.
 */
public final class ReceptiveFields {
  /** Sources are made so many batches at once, which share the cost of their basis. */
  private static final int BATCHES_OF_SOURCES = 9;

  /** Sites that have the same breaks. */
  private record Task(Hearing hearing, List<List<List<Piece>>> blocksByRun, int[] sites) {}

  private final int rowCount;
  private final double threshold;
  private final Shifts shifts;
  private final float[] fields;
  private final int[] activationCounts;
  private final double[] peakZ;
  private final double[] pValues;
  private final Maxima largestShifted;

  /**
   * Computes the fields.
   *
   * @param threshold the z against the latest silence that makes a peak an activation
   * @param progress hears of further sites done
   */
  public ReceptiveFields(
      Hearing hearing, double threshold, Shifts shifts, Workers workers, LongConsumer progress) {
    int siteCount = hearing.siteCount();
    this.rowCount = hearing.usableTones().axisHz().length;
    this.threshold = threshold;
    this.shifts = shifts;
    this.fields = new float[Math.multiplyExact(siteCount, rowCount * Lags.ALL.count())];
    this.activationCounts = new int[siteCount];
    this.peakZ = new double[siteCount];
    this.pValues = new double[siteCount];
    this.largestShifted = new Maxima(shifts.count(), Tail.UPPER);
    Arrays.fill(fields, Float.NaN);
    int batchCount = hearing.runs().get(0).signals().mixing() == null ? 1 : BATCHES_OF_SOURCES;
    List<Task> tasks = tasks(hearing, batchCount * BATCH);
    workers.forEach(
        tasks.size(),
        () -> Stream.generate(Activations::new).limit(batchCount).toList(),
        (batches, t) -> {
          run(tasks.get(t), batches);
          progress.accept(tasks.get(t).sites.length);
        });
  }

  private List<Task> tasks(Hearing hearing, int size) {
    Map<List<List<Span>>, List<Integer>> byBreaks =
        Groups.ofIndices(
            hearing.siteCount(),
            site ->
                hearing.runs().stream()
                    .map(run -> run.signals().breaks().get(site).spans())
                    .toList());
    List<Task> tasks = new ArrayList<>();
    for (List<Integer> sites : byBreaks.values()) {
      Hearing own = new Hearing(hearing.runs().stream().map(run -> run.of(sites.get(0))).toList());
      if (own.hasSilence() && own.usableTones().axisHz().length == rowCount) {
        // A span holds a block and a sample on either side.
        List<List<List<Piece>>> blocks =
            own.runs().stream().map(run -> run.pieces(SPAN - 2)).toList();
        for (List<Integer> some : Groups.ofSize(sites, size)) {
          tasks.add(new Task(own, blocks, some.stream().mapToInt(s -> s).toArray()));
        }
      }
    }
    return tasks;
  }

  private void run(Task task, List<Activations> batches) {
    int runCount = task.hearing.runs().size();
    batches.forEach(Activations::clear);
    for (int run = 0; run < runCount; run++) {
      findActivations(task, run, batches);
    }
    Tones tones = task.hearing.usableTones();
    LagSums sums = new LagSums(tones, task.hearing.startS(runCount));
    SmoothedRow smoothed = new SmoothedRow(sums);
    ToneShifts shifted = new ToneShifts(sums, smoothed);
    double[] movedS = new double[tones.count()];
    for (int from = 0; from < task.sites.length; from += BATCH) {
      int[] sites = Arrays.copyOfRange(task.sites, from, Math.min(task.sites.length, from + BATCH));
      Activations found = batches.get(from / BATCH);
      sums.load(found);
      sums.sum(tones.onsetsS(), Lags.ALL);
      storeFields(sums, smoothed, found, sites);
      double[] z =
          IntStream.of(sites)
              .mapToDouble(site -> field(site).peak(Lags.M100).map(Peak::z).orElse(Double.NaN))
              .toArray();
      Tally tally = new Tally(Tail.UPPER, z);
      for (int draw = 0; draw < shifts.count(); draw++) {
        task.hearing.shift(shifts, draw, movedS);
        double[] scores = shifted.scores(movedS);
        tally.add(scores);
        largestShifted.add(draw, scores);
      }
      double[] p = tally.p();
      for (int s = 0; s < sites.length; s++) {
        activationCounts[sites[s]] = found.count(s);
        peakZ[sites[s]] = z[s];
        pValues[sites[s]] = p[s];
      }
    }
  }

  private void findActivations(Task task, int run, List<Activations> batches) {
    Timeline timeline = task.hearing.runs().get(run);
    double startS = task.hearing.startS(run);
    ActivationFinder[] finders = new ActivationFinder[task.sites.length];
    Arrays.setAll(
        finders,
        s -> new ActivationFinder(timeline, startS, threshold, batches.get(s / BATCH), s % BATCH));
    SiteReader reader = new SiteReader(timeline.signals(), task.sites);
    int[] crests = new int[SPAN];
    for (List<Piece> block : task.blocksByRun.get(run)) {
      int from = Math.max(0, block.get(0).from() - 1);
      reader.moveTo(from, Math.min(SPAN, timeline.signals().sampleCount() - from));
      for (int first = 0; first < finders.length; first += SiteReader.SITES) {
        int end = Math.min(finders.length, first + SiteReader.SITES);
        float[] values = reader.read(first, end);
        for (int s = first; s < end; s++) {
          finders[s].scan(block, values, (s - first) * SPAN - from, crests);
        }
      }
    }
  }

  /** Smoothing keeps a constant, so the baseline's mean can be subtracted after it. */
  private void storeFields(LagSums sums, SmoothedRow smoothed, Activations found, int[] sites) {
    double[] baselines = sums.means(Lags.BASELINE);
    for (int row = 0; row < rowCount; row++) {
      float[] cells = smoothed.of(row, Lags.ALL);
      for (int s = 0; s < sites.length; s++) {
        double perActivation = 1.0 / Math.max(1, found.count(s));
        storeRow(cells, s, baselines[s], perActivation, start(sites[s], row));
      }
    }
  }

  private void storeRow(float[] cells, int site, double baseline, double scale, int start) {
    for (int bin = 0; bin < Lags.ALL.count(); bin++) {
      fields[start + bin] = (float) ((cells[LagSums.offset(bin) + site] - baseline) * scale);
    }
  }

  private int start(int site, int row) {
    return (site * rowCount + row) * Lags.ALL.count();
  }

  /** All fields, shaped [site][frequency][lag]; not a copy. */
  public float[] cells() {
    return fields;
  }

  /**
   * Whether a site has a field: its own breaks leave it a silence, and a tone of every frequency.
   */
  public boolean has(int site) {
    return !Float.isNaN(fields[start(site, 0)]);
  }

  public ReceptiveField field(int site) {
    return new ReceptiveField(fields, start(site, 0), rowCount);
  }

  public int activationCount(int site) {
    return activationCounts[site];
  }

  /** The p value of a site's M100; NaN without one, or without shifts. */
  public double p(int site) {
    return has(site) ? pValues[site] : Double.NaN;
  }

  /**
   * Whether any site responds at all: the p value of the largest z against the largest of each
   * shift, which allows for the number of sites however they are correlated. NaN without shifts.
   */
  public double pOfAny() {
    return largestShifted.p(
        IntStream.range(0, peakZ.length)
            .filter(this::has)
            .mapToDouble(site -> peakZ[site])
            .filter(Double::isFinite)
            .max()
            .orElse(Double.NEGATIVE_INFINITY));
  }
}
