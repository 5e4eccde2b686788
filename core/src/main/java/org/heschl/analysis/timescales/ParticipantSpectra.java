package org.heschl.analysis.timescales;

import java.util.List;
import org.heschl.preprocess.Epochs;
import org.heschl.preprocess.Sensors;
import org.heschl.preprocess.Shafts;
import org.heschl.recording.Channel;
import org.heschl.recording.Table;
import org.heschl.response.Responsiveness;

/**
 * Internal. The result of one participant's step. Its spectra span the frequencies that this
 * participant's rate and epochs allow; the group step cuts them to what all have.
 *
 * @param lowest the index of the lowest frequency that was analysed; those below it are NaN
 */
public record ParticipantSpectra(
    String participant, double rateHz, int lowest, List<Measured> channels) {
  /** The test of one of a channel's signals. */
  public record Response(String signal, int trials, double p, double q) {
    boolean isSignificant() {
      return q <= Responsiveness.ALPHA;
    }
  }

  /**
   * One analysed channel.
   *
   * @param hemisphere as given in {@code electrodes.tsv}, or "n/a", like {@code roi}
   * @param local whether it is intracranial or bipolar, and in volts
   * @param itpc the mean coherence over each frequency's window
   * @param largestItpc the largest in that window
   * @param map the coherence at some frequencies and times, a row of times for each frequency
   */
  public record Measured(
      String name,
      String hemisphere,
      String roi,
      boolean inVolts,
      boolean local,
      int trials,
      int rejected,
      EvokedPotential evoked,
      double[] itpc,
      double[] largestItpc,
      float[] map,
      List<Response> responses,
      List<ConditionContrast> contrasts) {
    /** Summarises a channel's coherence, which is shaped [frequency][lag]; a row may be empty. */
    static Measured of(
        Epochs epochs,
        int index,
        EvokedPotential evoked,
        float[][] coherence,
        float[] map,
        List<Responsiveness.Verdict> verdicts,
        List<ConditionContrast> contrasts) {
      Channel channel = epochs.prepared().channels().get(index);
      boolean inVolts = channel.unit().equals("V") && !channel.type().isMeg();
      double[] mean = new double[coherence.length];
      double[] largest = new double[coherence.length];
      for (int f = 0; f < coherence.length; f++) {
        for (float value : coherence[f]) {
          mean[f] += value;
          largest[f] = Math.max(largest[f], value);
        }
        mean[f] /= coherence[f].length;
      }
      return new Measured(
          channel.name(),
          channel.label("hemisphere").orElse(Table.MISSING),
          channel.label("roi").orElse(Table.MISSING),
          inVolts,
          inVolts && (Sensors.isIntracranial(channel) || Shafts.isBipolar(channel)),
          epochs.keptCount(index),
          epochs.losses(index).getOrDefault(Rejection.REASON, 0),
          evoked,
          mean,
          largest,
          map,
          verdicts.stream()
              .filter(v -> v.channel() == index)
              .map(v -> new Response(v.signal().name(), v.trials(), v.p(), v.q()))
              .toList(),
          contrasts);
    }
  }
}
