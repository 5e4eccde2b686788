package org.heschl.analysis.networks;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.analysis.Context;
import org.heschl.analysis.networks.NetworkResult.Comparison;
import org.heschl.evidence.SoundLeak;
import org.heschl.preprocess.ChannelChoice;
import org.heschl.preprocess.Contrast;
import org.heschl.preprocess.PreparedRun;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Numbers;
import org.heschl.recording.Recording;
import org.heschl.stats.Summary;
import org.heschl.stats.discriminant.AmplitudeResponse.BestBand;
import org.heschl.stats.discriminant.Contest.Entrant;
import org.heschl.stats.test.MannWhitney;

/** Looks for what else could set a contrast's sides apart, or pose as a network. */
record Confounds(Trials trials, Context context) {
  /** The share of participants with no difference in their response times who are warned of one. */
  private static final double FALSE_ALARMS = 0.01;

  /** Warns of sides that came in blocks, or were answered at different speeds. */
  void reviewDesign(List<Contrast> contrasts) {
    List<String> labels = trials.used().stream().map(trial -> trial.event().label()).toList();
    List<Contrast> between = contrasts.stream().filter(c -> !c.againstBaseline()).toList();
    for (Contrast contrast : between) {
      contrast.warnIfBlocked(labels, context);
      double[] a = trials.delaysS(contrast.a());
      double[] b = trials.delaysS(contrast.b());
      double laterS = Summary.mean(a) - Summary.mean(b);
      // Less than a millisecond is the rounding of equal delays.
      if (Math.abs(laterS) > 1e-3
          && MannWhitney.test(a, b).pTwoSided() < FALSE_ALARMS / between.size()) {
        context.warn(
            """
            The sides of the contrast %s differ in response time, by %s ms. The answer to the \
            stimulus then falls into different windows, which counts as a difference between \
            them: compare with --align stimulus."""
                .formatted(contrast.name(), Numbers.brief(Math.rint(1000 * Math.abs(laterS)))));
      }
    }
  }

  /** Warns if the electrodes hold the waveform of the microphone, or else of an audio channel. */
  void reviewSound(List<Recording> runs, Optional<String> microphone) {
    List<SoundLeak.Track> tracks = new ArrayList<>();
    for (PreparedRun prepared : trials.prepared().runs()) {
      Recording run = runs.get(prepared.number() - 1);
      List<String> names = ChannelChoice.names(run.channels());
      IntStream.range(0, names.size())
          .filter(
              c ->
                  microphone.isPresent()
                      ? names.get(c).equals(microphone.get())
                      : run.channels().get(c).type() == ChannelType.AUDIO)
          .findFirst()
          .ifPresent(c -> tracks.add(new SoundLeak.Track(prepared, run.select(new int[] {c}), 0)));
    }
    SoundLeak.warnOfWaveform(tracks, context);
  }

  /**
   * The {@link SharedSignal} of a contrast's network, with the electrode and in the band that
   * differ most in its window. NaN if there are not two electrodes.
   */
  double sharedSignal(Contrast contrast, Comparison comparison) {
    Entrant network = comparison.contest().network();
    BestBand band = comparison.windows().get(network.window()).response();
    if (network.electrodes().size() < 2 || band.channel() < 0) {
      return Double.NaN;
    }
    int[] electrodes =
        Stream.concat(Stream.of(band.channel()), network.electrodes().stream())
            .distinct()
            .mapToInt(e -> e)
            .toArray();
    WindowGrid grid = trials.layout();
    double lowHz = grid.frequenciesHz()[band.low()];
    double highHz = grid.frequenciesHz()[band.high()];
    int rest = grid.timesS().length;
    int windowB = contrast.againstBaseline() ? rest : network.window();
    return SharedSignal.of(
        trials.clips(contrast.a(), network.window(), highHz, electrodes),
        trials.clips(contrast.b(), windowB, highHz, electrodes),
        lowHz,
        highHz,
        grid.rateHz());
  }
}
