package org.heschl.bench;

import static org.heschl.analysis.intersubject.IntersubjectOptions.ORDER;
import static org.heschl.analysis.intersubject.IntersubjectOptions.REFERENCE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.analysis.intersubject.IntersubjectMethod;
import org.heschl.analysis.intersubject.IntersubjectOptions.Reference;
import org.heschl.analysis.intersubject.ParticipantSeries;
import org.heschl.analysis.intersubject.Passage;
import org.heschl.analysis.intersubject.Sound;
import org.heschl.analysis.intersubject.WithinLinks;
import org.heschl.analysis.intersubject.simulation.SimulatedAudience;
import org.heschl.analysis.intersubject.simulation.SimulatedAudience.Design;
import org.heschl.analysis.intersubject.simulation.SimulatedBackground;
import org.heschl.parallel.Workers;
import org.heschl.stats.timeseries.Granger;
import org.heschl.stats.timeseries.Series;
import org.heschl.stats.timeseries.SeriesPair;
import org.heschl.stats.timeseries.Spearman;
import org.heschl.stats.timeseries.Whitening;

/**
 * {@code bench/run FalsePositives [SEED]}: how often the tests of {@code heschl intersubject} pass
 * pairs of simulated channels that have nothing to do with each other. It prints a Markdown table,
 * and fails unless every calibrated test passes 3.5 to 6.5 % of them at p &lt; 0.05.
 */
public final class FalsePositives {
  private static final int RATE_HZ = 500;
  private static final int SECONDS = 190;
  private static final List<String> BANDS = List.of("gamma", "alpha");

  /** An average reference would make a participant's channels depend on each other. */
  private static final Settings SETTINGS = Settings.DEFAULTS.with(REFERENCE, Reference.NONE);

  /** The p-values of one test on one kind of noise. */
  record Row(String test, String noise, double[] published, double[] calibrated) {
    static double percentBelow(double[] p, double level) {
      return 100.0 * Arrays.stream(p).filter(value -> value < level).count() / p.length;
    }

    boolean isCalibrated() {
      double percent = percentBelow(calibrated, 0.05);
      return 3.5 <= percent && percent <= 6.5;
    }

    String markdown() {
      return String.format(
          Locale.ROOT,
          "| %s | %s | %,d | %s | %s |",
          test,
          noise,
          published.length,
          rates(published),
          rates(calibrated));
    }

    private static String rates(double[] p) {
      long corrected = Arrays.stream(p).filter(value -> value < 0.001 / p.length).count();
      return String.format(
          Locale.ROOT,
          "%.1f / %.2f / %d",
          percentBelow(p, 0.05),
          percentBelow(p, 0.001),
          corrected);
    }
  }

  private final int participants;
  private final int electrodes;
  private final long seed;
  private final Workers workers = Workers.allCores();

  FalsePositives(int participants, int electrodes, long seed) {
    this.participants = participants;
    this.electrodes = electrodes;
    this.seed = seed;
  }

  /** Measures 7 participants of 60 electrodes. */
  public static void main(String[] args) {
    List<Row> rows =
        new FalsePositives(7, 60, args.length > 0 ? Long.parseLong(args[0]) : 0).measure();
    System.out.println(
        "| Test | Noise | Pairs | Published | Calibrated |\n| --- | --- | --- | --- | --- |");
    rows.forEach(row -> System.out.println(row.markdown()));
    if (!rows.stream().allMatch(Row::isCalibrated)) {
      System.err.println("A calibrated test lies outside 3.5 to 6.5 %.");
      System.exit(1);
    }
  }

  List<Row> measure() {
    List<Row> rows = new ArrayList<>();
    for (SimulatedBackground background : SimulatedBackground.values()) {
      String noise = background.name().toLowerCase(Locale.ROOT);
      List<ParticipantSeries> listeners = listen(background, background);
      for (int band = 0; band < BANDS.size(); band++) {
        double[][] series = series(listeners, band);
        rows.add(correlation(series, BANDS.get(band), noise));
        rows.add(flow(series, BANDS.get(band), noise));
      }
      rows.add(within(listeners, noise));
    }
    rows.add(
        within(
            listen(SimulatedBackground.BURSTS, SimulatedBackground.STEADY),
            "bursts, steady at rest"));
    rows.sort(Comparator.comparing(Row::test));
    return rows;
  }

  private List<ParticipantSeries> listen(SimulatedBackground task, SimulatedBackground rest) {
    return IntStream.range(0, participants)
        .mapToObj(
            p ->
                IntersubjectMethod.listen(
                    record(p, task, true),
                    record(p, rest, false),
                    Sound.UNKNOWN,
                    SETTINGS,
                    new Context("sub-" + p, workers, Progress.SILENT)))
        .toList();
  }

  private List<Passage> record(int participant, SimulatedBackground background, boolean listening) {
    Design design = new Design(participants, electrodes, RATE_HZ, SECONDS, background);
    String label = listening ? "music" : "rest";
    return List.of(
        new Passage(
            new SimulatedAudience(design, false, seed)
                .record(participant, label, listening, workers),
            label,
            Map.of()));
  }

  private static double[][] series(List<ParticipantSeries> listeners, int band) {
    return listeners.stream()
        .flatMap(listener -> Arrays.stream(listener.task().get(0).values()[band]))
        .map(Series::detrended)
        .toArray(double[][]::new);
  }

  /** The ordered pairs of electrodes of different participants. */
  private List<SeriesPair> strangers() {
    int count = participants * electrodes;
    return IntStream.range(0, count * count)
        .mapToObj(i -> new SeriesPair(i / count, i % count))
        .filter(pair -> pair.first() / electrodes != pair.second() / electrodes)
        .toList();
  }

  private Row correlation(double[][] series, String band, String noise) {
    List<Spearman> tests =
        Spearman.of(
            series,
            strangers().stream().filter(pair -> pair.first() < pair.second()).toList(),
            workers);
    return new Row(
        "`isc`, " + band, noise, each(tests, Spearman::p), each(tests, Spearman::calibratedP));
  }

  private Row flow(double[][] series, String band, String noise) {
    int[] owners = IntStream.range(0, series.length).map(e -> e / electrodes).toArray();
    Granger published = Granger.between(series, owners, SETTINGS.get(ORDER), workers);
    Granger calibrated =
        Granger.between(Whitening.of(series, workers), owners, SETTINGS.get(ORDER), workers);
    List<SeriesPair> pairs = strangers();
    return new Row(
        "`flow`, " + band,
        noise,
        each(pairs, pair -> published.p(pair.first(), pair.second())),
        each(pairs, pair -> calibrated.p(pair.first(), pair.second())));
  }

  private Row within(List<ParticipantSeries> listeners, String noise) {
    List<WithinLinks> links =
        listeners.stream().map(ParticipantSeries::within).map(Objects::requireNonNull).toList();
    return new Row(
        "`within`, gamma",
        noise,
        offDiagonal(links.stream().map(WithinLinks::pPublished).toList()),
        offDiagonal(links.stream().map(WithinLinks::pCalibrated).toList()));
  }

  private double[] offDiagonal(List<double[]> squares) {
    return squares.stream()
        .flatMapToDouble(
            p ->
                IntStream.range(0, p.length)
                    .filter(i -> i % (electrodes + 1) != 0)
                    .mapToDouble(i -> p[i]))
        .toArray();
  }

  private static <T> double[] each(List<T> items, ToDoubleFunction<T> value) {
    return items.stream().mapToDouble(value).toArray();
  }
}
