package org.heschl.signal.strf;

import static org.heschl.signal.strf.Activations.BATCH;
import static org.heschl.signal.strf.SiteReader.SPAN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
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
 * The receptive field of each site, with its tests against shifted and shuffled tones. A field adds
 * the z of each activation to the frequency and lag of every tone before it. It is corrected for
 * each frequency's number of tones, divided by the number of activations, freed of its baseline and
 * smoothed.
 */
public final class ReceptiveFields {
  /** Sources are made so many batches at once, which share the cost of their basis. */
  private static final int BATCHES_OF_SOURCES = 9;

  /** The draws are held in memory. */
  private static final int MOST_SHUFFLES = 9999;

  /** Sites that have the same breaks. */
  private record Task(Hearing hearing, List<List<List<Piece>>> blocksByRun, int[] sites) {}

  /**
   * What is sought.
   *
   * @param window where the peak may lie
   * @param threshold the z against the latest silence that makes a peak an activation
   * @param together so many sites in a row, 1 or 2, are signals of one channel. They have the same
   *     breaks, and the p value of each allows for both.
   * @param shifts the tones are also shuffled as many times
   */
  public record Search(Lags window, double threshold, int together, Shifts shifts, long seed) {
    int shuffleCount() {
      return Math.min(shifts.count(), MOST_SHUFFLES);
    }
  }

  /**
   * One test of all sites.
   *
   * @param z each site's score; NaN if it has none
   * @param p its p value, uncorrected for other channels; NaN without a score or without draws
   * @param largest the largest score of any site in each draw
   */
  public record Test(double[] z, double[] p, Maxima largest) {
    private static Test of(int siteCount, int draws) {
      double[] none = new double[siteCount];
      Arrays.fill(none, Double.NaN);
      return new Test(none, none.clone(), new Maxima(draws, Tail.UPPER));
    }

    /** The p value that allows for the number of sites, however they are correlated. */
    public double q(int site) {
      return largest.p(z[site]);
    }
  }

  private final int rowCount;
  private final Search search;
  private final float[] fields;
  private final int[] activationCounts;
  private final Preference[] preferences;
  private final Test response;
  private final Test tuning;

  /**
   * Computes the fields.
   *
   * @param progress hears of further sites done
   */
  public ReceptiveFields(Hearing hearing, Search search, Workers workers, LongConsumer progress) {
    int siteCount = hearing.siteCount();
    this.rowCount = hearing.usableTones().axisHz().length;
    this.search = search;
    this.fields = new float[Math.multiplyExact(siteCount, rowCount * Lags.ALL.count())];
    this.activationCounts = new int[siteCount];
    this.preferences = new Preference[siteCount];
    this.response = Test.of(siteCount, search.shifts.count());
    this.tuning = Test.of(siteCount, search.shuffleCount());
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
    ToneShifts shifted = new ToneShifts(sums, smoothed, search.window);
    ToneShuffles shuffled =
        new ToneShuffles(tones, search.window, search.shuffleCount(), search.seed);
    double[] movedS = new double[tones.count()];
    for (int from = 0; from < task.sites.length; from += BATCH) {
      int[] sites = Arrays.copyOfRange(task.sites, from, Math.min(task.sites.length, from + BATCH));
      Activations found = batches.get(from / BATCH);
      sums.load(found);
      sums.sum(tones.onsetsS(), Lags.ALL);
      storeFields(sums, smoothed, found, sites);
      for (int s = 0; s < sites.length; s++) {
        activationCounts[sites[s]] = found.count(s);
        response.z[sites[s]] = field(sites[s]).peak(search.window).map(Peak::z).orElse(Double.NaN);
      }
      test(
          response,
          sites,
          search.shifts.count(),
          draw -> {
            task.hearing.shift(search.shifts, draw, movedS);
            return shifted.scores(movedS);
          });
      if (search.shuffleCount() > 0) {
        shuffled.load(sums);
        Preference[] own = shuffled.preferences(sites.length);
        for (int s = 0; s < sites.length; s++) {
          preferences[sites[s]] = own[s];
          tuning.z[sites[s]] = own[s].z();
        }
        test(tuning, sites, search.shuffleCount(), shuffled::scores);
      }
    }
  }

  private void test(Test test, int[] sites, int draws, IntFunction<double[]> scores) {
    Tally tally = new Tally(Tail.UPPER, IntStream.of(sites).mapToDouble(s -> test.z[s]).toArray());
    for (int draw = 0; draw < draws; draw++) {
      double[] drawn = Arrays.copyOf(scores.apply(draw), sites.length);
      for (int s = 0; search.together == 2 && s < drawn.length; s += 2) {
        double larger =
            drawn[s] > drawn[s + 1] || Double.isNaN(drawn[s + 1]) ? drawn[s] : drawn[s + 1];
        Arrays.fill(drawn, s, s + 2, larger);
      }
      tally.add(drawn);
      test.largest.add(draw, drawn);
    }
    double[] p = tally.p();
    for (int s = 0; s < sites.length; s++) {
      test.p[sites[s]] = p[s];
    }
  }

  private void findActivations(Task task, int run, List<Activations> batches) {
    Timeline timeline = task.hearing.runs().get(run);
    double startS = task.hearing.startS(run);
    ActivationFinder[] finders = new ActivationFinder[task.sites.length];
    Arrays.setAll(
        finders,
        s ->
            new ActivationFinder(
                timeline, startS, search.threshold, batches.get(s / BATCH), s % BATCH));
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

  /** The test of each field's peak against shifted tones. */
  public Test response() {
    return response;
  }

  /** The test of each site's {@link #preference} against shuffled frequencies. */
  public Test tuning() {
    return tuning;
  }

  /** Empty without a field, or without draws. */
  public Optional<Preference> preference(int site) {
    return Optional.ofNullable(preferences[site]);
  }
}
