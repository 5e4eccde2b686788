package org.heschl.analysis.timescales;

import java.util.List;
import org.heschl.location.LocatedChannels;
import org.heschl.preprocess.Epochs;
import org.heschl.preprocess.Sensors;
import org.heschl.preprocess.Shafts;
import org.heschl.recording.Channel;
import org.heschl.recording.Table;
import org.heschl.response.Responsiveness;

/**
 * Internal. One participant's spectra in one state. They span the frequencies that this
 * participant's rate and epochs allow; the group step cuts them to what all have.
 *
 * @param lowest the index of the lowest frequency that was analysed; those below it are NaN
 */
public record ParticipantSpectra(
    String participant, double rateHz, int lowest, List<Measured> channels) {
  /** The same spectra under a participant's label. */
  ParticipantSpectra of(String label) {
    return new ParticipantSpectra(label, rateHz, lowest, channels);
  }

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
   * @param located whether anatomy says where it lies, if only that it lies in white matter
   */
  public record Measured(
      String name,
      String hemisphere,
      String roi,
      boolean inVolts,
      boolean local,
      boolean located,
      int trials,
      int rejected,
      EvokedPotential evoked,
      Readings.Coherence coherence,
      List<Response> responses,
      List<ConditionContrast> contrasts) {

    static Measured of(
        Epochs epochs,
        int index,
        EvokedPotential evoked,
        Readings.Coherence coherence,
        List<Responsiveness.Verdict> verdicts,
        List<ConditionContrast> contrasts) {
      Channel channel = epochs.prepared().channels().get(index);
      boolean inVolts = channel.unit().equals("V") && !channel.type().isMeg();
      return new Measured(
          channel.name(),
          channel.label("hemisphere").orElse(Table.MISSING),
          channel.label("roi").orElse(Table.MISSING),
          inVolts,
          inVolts && (Sensors.isIntracranial(channel) || Shafts.isBipolar(channel)),
          channel.label(LocatedChannels.ATLAS_LABEL).isPresent(),
          epochs.keptCount(index),
          epochs.losses(index).getOrDefault(Rejection.REASON, 0),
          evoked,
          coherence,
          verdicts.stream()
              .filter(v -> v.channel() == index)
              .map(v -> new Response(v.signal().name(), v.trials(), v.p(), v.q()))
              .toList(),
          contrasts);
    }
  }
}
