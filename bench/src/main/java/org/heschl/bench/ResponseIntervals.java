package org.heschl.bench;

import java.util.List;
import java.util.function.Predicate;
import org.heschl.Heschl;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Results;
import org.heschl.analysis.responses.ResponseTables;
import org.heschl.analysis.responses.ResponseTables.SiteRow;
import org.heschl.analysis.responses.simulation.PlantedResponse;
import org.heschl.bench.rates.Backgrounds;
import org.heschl.parallel.Workers;
import org.heschl.recording.Numbers;

/**
 * How often the intervals of {@code heschl responses} hold the planted truth.
 *
 * <p>Usage: {@code bench/run ResponseIntervals}.
 */
public final class ResponseIntervals {
  private static final int DRAWS = 25;

  private ResponseIntervals() {}

  public static void main(String[] args) {
    System.out.println("| Signal | Size | Responsive | Coverage: amplitude | peak | onset |");
    System.out.println("| --- | --- | --- | --- | --- | --- |");
    printCoverage(PlantedResponse.EVOKED, 0.8 * Backgrounds.SD_V);
    printCoverage(PlantedResponse.EVOKED, 2 * Backgrounds.SD_V);
    printCoverage(PlantedResponse.HIGH_GAMMA, 0.4);
    printCoverage(PlantedResponse.HIGH_GAMMA, 1);
  }

  private static Results study(int draw, PlantedResponse response, double size) {
    return Heschl.analysis("responses")
        .withThreads(1)
        .with(CommonOptions.SEED, (long) draw)
        .run(
            Backgrounds.record(
                Backgrounds.PLAIN,
                draw,
                (x, channel, event) ->
                    response.add(x.samples(), Backgrounds.RATE_HZ, event.onsetS(), size)));
  }

  private static void printCoverage(PlantedResponse response, double size) {
    List<SiteRow> rows =
        Workers.allCores().map(DRAWS, draw -> study(draw, response, size)).stream()
            .flatMap(study -> ResponseTables.SITES.rows(study).stream())
            .filter(row -> row.responsive() && row.key().signal().equalsIgnoreCase(response.name()))
            .toList();
    double amplitude = response.amplitude(size);
    double peak = response.peakMs();
    double onset = response.onsetMs(size);
    System.out.printf(
        "| %s | %s %s | %d of %d | %s | %s | %s |%n",
        rows.get(0).key().signal(),
        Numbers.format(amplitude, 2),
        rows.get(0).unit(),
        rows.size(),
        DRAWS * Backgrounds.CHANNELS,
        percent(
            rows,
            row ->
                row.intervals().amplitudeLow() <= amplitude
                    && amplitude <= row.intervals().amplitudeHigh()),
        percent(
            rows,
            row -> row.intervals().peakLowMs() <= peak && peak <= row.intervals().peakHighMs()),
        percent(
            rows,
            row ->
                row.intervals().onsetLowMs() <= onset && onset <= row.intervals().onsetHighMs()));
  }

  private static <T> String percent(List<T> items, Predicate<T> test) {
    return Numbers.format(100.0 * (double) items.stream().filter(test).count() / items.size(), 3);
  }
}
