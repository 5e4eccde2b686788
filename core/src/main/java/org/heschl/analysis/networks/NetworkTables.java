package org.heschl.analysis.networks;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.heschl.analysis.Settings;
import org.heschl.analysis.networks.NetworkResult.Comparison;
import org.heschl.analysis.networks.NetworkResult.Network;
import org.heschl.analysis.networks.NetworkResult.Response;
import org.heschl.analysis.networks.NetworkResult.Separation;
import org.heschl.analysis.networks.NetworkResult.Window;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.NumericArray;
import org.heschl.recording.Table;
import org.heschl.stats.Summary;

/** Internal. The group step of the network analysis: participants' results as tables and arrays. */
public final class NetworkTables {
  private static final String KEY = "participant contrast window ";

  private record Key(String participant, String contrast, Integer window) {}

  private final double alpha;
  private final Table.Builder trials =
      columns("participant run trial trial_type onset_s voice_onset_s used reason");
  private final Table.Builder windows =
      columns(
          KEY
              + "time_s n_a n_b n_components r2 p_published significant_published n_clusters"
              + " n_electrodes r2_dfa p_uncorrected p_calibrated significant accuracy"
              + " amplitude_channel amplitude_low_hz amplitude_high_hz amplitude_r2"
              + " amplitude_p_published amplitude_p_calibrated amplitude_significant"
              + " clusters_converged");
  private final Table.Builder members =
      columns(KEY + "channel cluster exemplar cluster_r2 in_network weight");
  private final Table.Builder spectra = columns(KEY + "cluster frequency_hz mean se direction");

  private NetworkTables(double alpha) {
    this.alpha = alpha;
  }

  private static Table.Builder columns(String names) {
    return Table.builder(names.split(" ", -1));
  }

  /** Gathers the results of any number of participants. */
  public static Outputs of(List<NetworkResult> results, Settings settings) {
    NetworkTables tables = new NetworkTables(settings.get(NetworkOptions.ALPHA));
    Outputs outputs = new Outputs();
    for (NetworkResult result : results) {
      tables.add(result);
      String prefix = result.participant().equals(Table.MISSING) ? "" : result.participant() + "_";
      outputs.array(prefix + "patterns", array(result, window -> window.network().pattern()));
      outputs.array(prefix + "responses", array(result, window -> window.response().signedR2()));
    }
    return outputs
        .table("trials", tables.trials.build())
        .table("windows", tables.windows.build())
        .table("members", tables.members.build())
        .table("spectra", tables.spectra.build());
  }

  private void add(NetworkResult result) {
    for (Trial trial : result.trials()) {
      trials.row(
          result.participant(),
          trial.run(),
          trial.number(),
          trial.type(),
          trial.onsetS(),
          trial.voiceOnsetS(),
          trial.used(),
          trial.whyUnused());
    }
    // The rows of the largest table share these boxes.
    Double[] frequenciesHz = Arrays.stream(result.frequenciesHz()).boxed().toArray(Double[]::new);
    for (Comparison comparison : result.comparisons()) {
      for (int w = 0; w < comparison.windows().size(); w++) {
        Key key = new Key(result.participant(), comparison.name(), w);
        Network network = comparison.windows().get(w).network();
        addWindow(key, result, comparison);
        addMembers(key, result, network);
        for (int cluster = 1; cluster <= network.merged(); cluster++) {
          addSpectrum(key, frequenciesHz, network, cluster);
        }
      }
    }
  }

  private void addWindow(Key key, NetworkResult result, Comparison comparison) {
    int w = key.window;
    Network network = comparison.windows().get(w).network();
    Separation separation = comparison.windows().get(w).separation();
    Response response = comparison.windows().get(w).response();
    boolean hasBand = response.channel() >= 0;
    windows.row(
        key.participant,
        key.contrast,
        key.window,
        shownTime(result.timesS()[w]),
        comparison.countA(),
        comparison.countB(),
        comparison.components(),
        (float) network.r2(),
        network.p(),
        network.p() < alpha,
        network.merged(),
        Arrays.stream(network.clusters()).filter(cluster -> cluster <= network.merged()).count(),
        (float) separation.r2(),
        separation.pUncorrected(),
        separation.pCalibrated(),
        separation.pCalibrated() < alpha,
        separation.accuracy(),
        hasBand ? result.channels().get(response.channel()) : null,
        hasBand ? result.frequenciesHz()[response.low()] : Double.NaN,
        hasBand ? result.frequenciesHz()[response.high()] : Double.NaN,
        (float) response.r2(),
        response.pPublished(),
        response.pCalibrated(),
        response.pCalibrated() < alpha,
        network.converged());
  }

  /** To the nanosecond, so that the window at 0 s does not read 1e-16. */
  private static double shownTime(double timeS) {
    return Math.rint(timeS * 1e9) / 1e9;
  }

  private void addMembers(Key key, NetworkResult result, Network network) {
    int width = result.frequenciesHz().length;
    for (int c = 0; c < result.channels().size(); c++) {
      int cluster = network.clusters()[c];
      members.row(
          key.participant,
          key.contrast,
          key.window,
          result.channels().get(c),
          cluster,
          network.exemplars()[cluster - 1] == c,
          (float) network.clusterR2()[cluster - 1],
          cluster <= network.merged(),
          (float) sumOfSquares(network.pattern(), c * width, width));
    }
  }

  private static double sumOfSquares(float[] values, int from, int count) {
    double sum = 0;
    for (int j = from; j < from + count; j++) {
      sum += values[j] * values[j];
    }
    return sum;
  }

  private void addSpectrum(Key key, Double[] frequenciesHz, Network network, int cluster) {
    int[] starts =
        IntStream.range(0, network.clusters().length)
            .filter(c -> network.clusters()[c] == cluster)
            .map(c -> c * frequenciesHz.length)
            .toArray();
    double[] weights = new double[starts.length];
    for (int f = 0; f < frequenciesHz.length; f++) {
      for (int m = 0; m < starts.length; m++) {
        weights[m] = network.pattern()[starts[m] + f];
      }
      double mean = Summary.mean(weights);
      double error = Summary.sd(weights) / Math.sqrt(weights.length);
      int direction = Math.abs(mean) > error ? (int) Math.signum(mean) : 0;
      spectra.row(
          key.participant,
          key.contrast,
          key.window,
          cluster,
          frequenciesHz[f],
          (float) mean,
          (float) error,
          direction);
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
        .with("time_s", Arrays.stream(result.timesS()).map(NetworkTables::shownTime).toArray())
        .with("channel", result.channels())
        .with("frequency_hz", result.frequenciesHz());
  }
}
