package org.heschl.analysis.networks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.heschl.analysis.Settings;
import org.heschl.analysis.networks.NetworkResult.Comparison;
import org.heschl.analysis.networks.NetworkResult.Network;
import org.heschl.analysis.networks.NetworkResult.Separation;
import org.heschl.analysis.networks.NetworkResult.Window;
import org.heschl.analysis.networks.NetworkTables.ContestRow;
import org.heschl.analysis.networks.NetworkTables.ContrastRow;
import org.heschl.analysis.networks.NetworkTables.MemberRow;
import org.heschl.analysis.networks.NetworkTables.SpectrumRow;
import org.heschl.analysis.networks.NetworkTables.StimulationRow;
import org.heschl.analysis.networks.NetworkTables.WindowKey;
import org.heschl.analysis.networks.NetworkTables.WindowRow;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.NumericArray;
import org.heschl.recording.Table;
import org.heschl.stats.Summary;
import org.heschl.stats.discriminant.AmplitudeResponse.BestBand;
import org.heschl.stats.discriminant.Contest;
import org.heschl.stats.discriminant.Peak;

/** The group step: participants' results as rows and arrays. */
final class NetworkRows {
  private final List<WindowRow> windows = new ArrayList<>();
  private final List<MemberRow> members = new ArrayList<>();
  private final List<SpectrumRow> spectra = new ArrayList<>();

  private NetworkRows() {}

  static Outputs of(List<NetworkResult> results, Settings settings) {
    NetworkRows rows = new NetworkRows();
    Outputs outputs = new Outputs();
    for (NetworkResult result : results) {
      for (Comparison comparison : result.comparisons()) {
        for (int w = 0; w < comparison.windows().size(); w++) {
          rows.add(result, comparison, w, settings.get(NetworkOptions.ALPHA));
        }
      }
      String prefix = prefix(result.participant());
      outputs.array(prefix + "patterns", array(result, window -> window.network().pattern()));
      outputs.array(prefix + "activations", array(result, w -> w.separation().activation()));
      outputs.array(prefix + "responses", array(result, window -> window.response().signedR2()));
    }
    List<StimulationRow> stimulated =
        results.stream().flatMap(r -> r.stimulation().stream()).toList();
    if (!stimulated.isEmpty()) {
      outputs.table(NetworkTables.STIMULATION, stimulated);
    }
    return outputs
        .table(NetworkTables.TRIALS, results.stream().flatMap(r -> r.trials().stream()).toList())
        .table(NetworkTables.WINDOWS, rows.windows)
        .table(NetworkTables.CONTRASTS, contrasts(results))
        .table(NetworkTables.SITES, results.stream().flatMap(r -> r.sites().stream()).toList())
        .table(NetworkTables.MEMBERS, rows.members)
        .table(NetworkTables.SPECTRA, rows.spectra);
  }

  private static List<ContrastRow> contrasts(List<NetworkResult> results) {
    List<Comparison> all = results.stream().flatMap(r -> r.comparisons().stream()).toList();
    double[] p = Peak.familyWise(all.stream().map(Comparison::peak).toList());
    double[] amplitudeP = Peak.familyWise(all.stream().map(Comparison::responsePeak).toList());
    List<ContrastRow> rows = new ArrayList<>();
    for (NetworkResult result : results) {
      for (int c = 0; c < result.comparisons().size(); c++) {
        int at = rows.size();
        rows.add(
            new ContrastRow(
                result.participant(),
                all.get(at).name(),
                p[at],
                amplitudeP[at],
                contest(result, c)));
      }
    }
    return rows;
  }

  private static ContestRow contest(NetworkResult result, int comparison) {
    Contest.Outcome outcome = result.comparisons().get(comparison).contest();
    Contest.Entrant network = outcome.network();
    Contest.Entrant single = outcome.single();
    return new ContestRow(
        String.join(",", network.electrodes().stream().map(result.channels()::get).toList()),
        network.electrodes().size(),
        shownTime(result.timesS()[network.window()]),
        network.dPrime(),
        network.accuracy(),
        result.channels().get(single.electrodes().get(0)),
        shownTime(result.timesS()[single.window()]),
        single.dPrime(),
        single.accuracy(),
        outcome.margin(),
        outcome.p(),
        result.sharedSignals()[comparison]);
  }

  /** What the names of a participant's arrays start with. */
  static String prefix(String participant) {
    return participant.equals(Table.MISSING) ? "" : participant + "_";
  }

  private void add(NetworkResult result, Comparison comparison, int w, double alpha) {
    WindowKey key = new WindowKey(result.participant(), comparison.name(), w);
    Window window = comparison.windows().get(w);
    Network network = window.network();
    Separation separation = window.separation();
    BestBand band = window.response();
    boolean hasBand = band.channel() >= 0;
    windows.add(
        new WindowRow(
            key,
            shownTime(result.timesS()[w]),
            comparison.countA(),
            comparison.countB(),
            comparison.components(),
            (float) network.r2(),
            network.p(),
            network.p() < alpha,
            network.merged(),
            (int) Arrays.stream(network.clusters()).filter(c -> c <= network.merged()).count(),
            (float) separation.r2(),
            separation.pUncorrected(),
            separation.pCalibrated(),
            separation.pCalibrated() < alpha,
            separation.accuracy(),
            hasBand ? result.channels().get(band.channel()) : Table.MISSING,
            hasBand ? result.frequenciesHz()[band.low()] : Double.NaN,
            hasBand ? result.frequenciesHz()[band.high()] : Double.NaN,
            (float) band.r2(),
            band.pShuffled(),
            band.pFamilyWise(),
            band.pFamilyWise() < alpha,
            network.converged(),
            100.0 * window.informative().size() / result.channels().size(),
            100.0 * band.passing() / result.channels().size(),
            100 * window.breadth(),
            100 * window.responseBreadth()));
    addMembers(key, result, window);
    for (int cluster = 1; cluster <= network.merged(); cluster++) {
      addSpectrum(key, result.frequenciesHz(), network, cluster);
    }
  }

  /** To the nanosecond, so that the window at 0 s does not read 1e-16. */
  private static double shownTime(double timeS) {
    return Math.rint(timeS * 1e9) / 1e9;
  }

  private void addMembers(WindowKey key, NetworkResult result, Window window) {
    Network network = window.network();
    int width = result.frequenciesHz().length;
    for (int c = 0; c < result.channels().size(); c++) {
      int cluster = network.clusters()[c];
      double weight = 0;
      for (int j = c * width; j < (c + 1) * width; j++) {
        weight += network.pattern()[j] * network.pattern()[j];
      }
      members.add(
          new MemberRow(
              key,
              result.channels().get(c),
              cluster,
              network.exemplars()[cluster - 1] == c,
              (float) network.clusterR2()[cluster - 1],
              cluster <= network.merged(),
              (float) weight,
              window.informative().contains(c)));
    }
  }

  private void addSpectrum(WindowKey key, double[] hz, Network network, int cluster) {
    int[] of = network.clusters();
    int[] channels = IntStream.range(0, of.length).filter(c -> of[c] == cluster).toArray();
    double[] weights = new double[channels.length];
    for (int f = 0; f < hz.length; f++) {
      for (int m = 0; m < channels.length; m++) {
        weights[m] = network.pattern()[channels[m] * hz.length + f];
      }
      double mean = Summary.mean(weights);
      double error = Summary.standardError(weights);
      int direction = Math.abs(mean) > error ? (int) Math.signum(mean) : 0;
      spectra.add(new SpectrumRow(key, cluster, hz[f], (float) mean, (float) error, direction));
    }
  }

  private static NumericArray array(NetworkResult result, Function<Window, float[]> map) {
    int contrasts = result.comparisons().size();
    int times = result.timesS().length;
    int size = result.channels().size() * result.frequenciesHz().length;
    float[] values = new float[Math.multiplyExact(contrasts * times, size)];
    for (int i = 0; i < contrasts * times; i++) {
      Window window = result.comparisons().get(i / times).windows().get(i % times);
      System.arraycopy(map.apply(window), 0, values, i * size, size);
    }
    return NumericArray.of(
            values, contrasts, times, result.channels().size(), result.frequenciesHz().length)
        .withAxes("contrast", "time_s", "channel", "frequency_hz")
        .with("contrast", result.comparisons().stream().map(Comparison::name).toList())
        .with("time_s", Arrays.stream(result.timesS()).map(NetworkRows::shownTime).toArray())
        .with("channel", result.channels())
        .with("frequency_hz", result.frequenciesHz());
  }
}
