package org.heschl.analysis.networks;

import static org.heschl.analysis.networks.NetworkOptions.CYCLES;
import static org.heschl.analysis.networks.NetworkOptions.FMIN;
import static org.heschl.analysis.networks.NetworkOptions.N_FREQUENCIES;
import static org.heschl.analysis.networks.NetworkOptions.REST;
import static org.heschl.analysis.networks.NetworkOptions.TMAX;
import static org.heschl.analysis.networks.NetworkOptions.TMIN;
import static org.heschl.analysis.networks.NetworkOptions.WINDOW;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.preprocess.Stimuli;
import org.heschl.recording.Epoched;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Recording;

/**
 * Fits the windows, the rest and the frequencies into a file of epochs. All keep a margin from an
 * epoch's ends, where a wavelet's amplitude is not that of the signal, and would set the rest apart
 * from every window.
 */
final class ShortEpochs {
  /** Beyond so many of its widths from its centre, a wavelet has under 1% of its energy. */
  private static final double MARGIN_WIDTHS = 0.75;

  /** No more of an epoch is given up for lower frequencies. */
  private static final double MOST_MARGIN_S = 0.25;

  /** This share of the trials, with the earliest voices, may be lost; so may the latest. */
  private static final double OUTLYING = 0.05;

  private static final double SLACK_S = 1e-6;

  private final Epoched held;
  private final Settings asked;
  private final String subject;

  /** The usual delays from a stimulus to its voice, in rising order. */
  private final double[] delaysS;

  private ShortEpochs(Epoched held, double[] delaysS, Settings asked, String subject) {
    this.held = held;
    int outlying = (int) (OUTLYING * delaysS.length);
    this.delaysS = Arrays.copyOfRange(delaysS, outlying, delaysS.length - outlying);
    this.asked = asked;
    this.subject = subject;
  }

  /** The settings as asked; or, where stored epochs are too short for them, what those hold. */
  static Settings fit(
      List<Recording> runs,
      Stimuli stimuli,
      double[] voiceS,
      Settings asked,
      String subject,
      Context context) {
    List<Epoched> stored =
        runs.stream().flatMap(run -> run.detail(Epoched.class).stream()).toList();
    if (stored.isEmpty()) {
      return asked;
    }
    Epoched held =
        new Epoched(
            stored.stream().mapToDouble(Epoched::firstS).max().orElseThrow(),
            stored.stream().mapToDouble(Epoched::lastS).min().orElseThrow());
    List<Event> events = stimuli.all();
    double[] delaysS =
        IntStream.range(0, voiceS.length)
            .mapToDouble(t -> voiceS[t] - events.get(t).onsetS())
            .filter(s -> !Double.isNaN(s))
            .sorted()
            .toArray();
    return new ShortEpochs(held, delaysS, asked, subject)
        .fit(runs.get(0).samplingRateHz(), context);
  }

  private Settings fit(double rateHz, Context context) {
    WindowGrid grid = new WindowGrid(asked, rateHz);
    double spareS =
        Math.min(
            -held.firstS() - asked.get(REST),
            Arrays.stream(grid.timesS()).map(this::roomS).min().orElseThrow());
    if (spareS >= -SLACK_S && grid.waveletS(asked.get(FMIN)) <= held.lastS() - held.firstS()) {
      return asked;
    }
    double reach = MARGIN_WIDTHS * asked.get(CYCLES);
    double marginS =
        Math.min(
            reach / asked.get(FMIN), Math.max(spareS, Math.min(MOST_MARGIN_S, -held.firstS() / 2)));
    double[] timesS =
        Arrays.stream(grid.timesS()).filter(s -> roomS(s) >= marginS - SLACK_S).toArray();
    double[] frequenciesHz =
        Arrays.stream(grid.frequenciesHz())
            .filter(
                hz ->
                    reach / hz <= marginS + SLACK_S
                        && grid.waveletS(hz) <= held.lastS() - held.firstS())
            .toArray();
    if (held.firstS() >= 0) {
      throw refusal("hold no rest before the stimulus", "Cut epochs that start earlier");
    } else if (timesS.length == 0) {
      throw refusal(
          "hold none of the windows",
          "Change --tmin, --tmax, --window or --align, cut longer epochs");
    } else if (frequenciesHz.length < WindowGrid.FEWEST_FREQUENCIES) {
      throw refusal(
          "are too short for all but " + frequenciesHz.length + " of the frequencies",
          "Lower --cycles, cut epochs that start earlier");
    }
    double restS = Math.min(asked.get(REST), -held.firstS() - marginS);
    int dropped = grid.frequenciesHz().length - frequenciesHz.length;
    String sentence =
        "The stored epochs are too short for all that was asked, so the analysis took the frequencies from %s Hz, the windows from %s to %s s, and a rest of %s s."
            .formatted(
                Numbers.brief(frequenciesHz[0]),
                Numbers.brief(timesS[0]),
                Numbers.brief(timesS[timesS.length - 1]),
                Numbers.brief(restS));
    context.warn(sentence + " Longer epochs or fewer --cycles reach lower.");
    context.prepared(sentence);
    return asked
        .with(FMIN, frequenciesHz[0])
        .with(N_FREQUENCIES, asked.get(N_FREQUENCIES) - dropped)
        .with(TMIN, timesS[0])
        .with(TMAX, timesS[timesS.length - 1])
        .with(REST, restS);
  }

  /** The least time between an end of its epoch and the window with this centre. */
  private double roomS(double centreS) {
    return Math.min(
            delaysS[0] + centreS - held.firstS(),
            held.lastS() - delaysS[delaysS.length - 1] - centreS)
        - asked.get(WINDOW) / 2;
  }

  private InputException refusal(String fault, String mend) {
    return new InputException(
        subject,
        "its epochs, from %s to %s s, %s"
            .formatted(Numbers.brief(held.firstS()), Numbers.brief(held.lastS()), fault),
        mend + ", or give the continuous recording.");
  }
}
