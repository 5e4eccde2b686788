package org.heschl.analysis.tonotopy;

import static java.lang.Double.NaN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.analysis.tonotopy.TonotopyTables.OwnBand;
import org.heschl.analysis.tonotopy.TonotopyTables.SampleEvent;
import org.heschl.pipeline.Finding;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.NumericArray;
import org.heschl.signal.Band;
import org.heschl.signal.strf.Sample;
import org.heschl.stats.Ranks;

/** The outputs that show how the fields were made: a sample of signal, and the choice of band. */
final class Illustrations {
  private Illustrations() {}

  static void add(List<TonotopyResult> results, Outputs outputs) {
    List<SampleEvent> events = new ArrayList<>();
    results.forEach(result -> addSample(result, events, outputs));
    outputs.table(TonotopyTables.SAMPLE, events);
    List<TonotopyResult> searched = results.stream().filter(own -> own.power().length > 0).toList();
    if (!searched.isEmpty()) {
      addPower(searched, outputs);
    }
  }

  private static void addSample(TonotopyResult result, List<SampleEvent> events, Outputs outputs) {
    String who = result.overview().participant();
    String site = result.sampled();
    Sample sample = result.sample();
    for (int k = 0; k < sample.tones().count(); k++) {
      events.add(
          new SampleEvent(
              who,
              site,
              "tone",
              sample.tones().onsetsS()[k],
              sample.tones().frequenciesHz()[k],
              NaN));
    }
    for (int a = 0; a < sample.activationsS().length; a++) {
      events.add(
          new SampleEvent(
              who, site, "activation", sample.activationsS()[a], NaN, sample.activationZ()[a]));
    }
    outputs.array(
        TonotopyTables.filePrefix(who) + TonotopyTables.SAMPLE_SIGNAL,
        NumericArray.of(sample.z(), sample.z().length)
            .withAxes("time")
            .with("site", site)
            .with("start_s", sample.startS())
            .with("rate_hz", sample.rateHz()));
  }

  /** The group's mean comes after the participants. */
  private static void addPower(List<TonotopyResult> results, Outputs outputs) {
    List<double[][]> maps = new ArrayList<>(results.stream().map(TonotopyResult::power).toList());
    double[] lagsMs = BandSearch.lagsMs();
    double[] frequenciesHz = BandSearch.frequenciesHz();
    double[][] mean = new double[frequenciesHz.length][lagsMs.length];
    for (double[][] map : maps) {
      IntStream.range(0, mean.length)
          .forEach(f -> Arrays.setAll(mean[f], t -> mean[f][t] + map[f][t] / results.size()));
    }
    maps.add(mean);
    List<String> names =
        Stream.concat(
                results.stream().map(own -> own.overview().participant()), Stream.of(Finding.GROUP))
            .toList();
    outputs.array(
        TonotopyTables.TIME_FREQUENCY,
        NumericArray.of(
                maps.stream().flatMap(Arrays::stream).flatMapToDouble(Arrays::stream).toArray(),
                maps.size(),
                frequenciesHz.length,
                lagsMs.length)
            .withAxes("participant", "frequency_hz", "lag_ms")
            .with("participant", names)
            .with("frequency_hz", frequenciesHz)
            .with("lag_ms", lagsMs));
    outputs.table(
        TonotopyTables.BANDS,
        IntStream.range(0, results.size()).mapToObj(i -> band(names.get(i), maps.get(i))).toList());
  }

  private static OwnBand band(String who, double[][] power) {
    double[] scores = BandSearch.atM100(power);
    Optional<Band> band = BandSearch.band(scores);
    int top = Ranks.largest(scores);
    return new OwnBand(
        who,
        band.map(Band::lowHz).orElse(NaN),
        band.map(Band::highHz).orElse(NaN),
        BandSearch.frequenciesHz()[top],
        scores[top]);
  }
}
