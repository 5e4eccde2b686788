package org.heschl.evidence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.heschl.analysis.Context;
import org.heschl.preprocess.Average;
import org.heschl.preprocess.ChannelChoice;
import org.heschl.preprocess.Epochs;
import org.heschl.preprocess.Prepared;
import org.heschl.preprocess.PreparedRun;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Epoched;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.recording.Words;
import org.heschl.signal.spectrum.WaveformEcho;
import org.heschl.stats.Summary;

/**
 * Warns where the sound itself gets into the channels, through cables that vibrate or through an
 * earphone's field. It then passes for a response, above all in high gamma.
 *
 * @see <a href="https://doi.org/10.1088/1741-2552/abb25e">Roussel et al. (2020), Journal of Neural
 *     Engineering 17, 056028</a>
 */
public final class SoundLeak {
  /** Words that each of the warnings holds. */
  public static final String WARNING = "may leak into";

  /** The share of clean recordings that are warned of. */
  private static final double FALSE_ALARMS = 0.005;

  private static final int FEWEST_BLOCKS = 4;
  private static final int MOST_BLOCKS = 30;

  /** Sound takes longer than this to reach the cortex. */
  private static final double TOO_SOON_S = 0.008;

  private static final double BEFORE_S = 0.06;

  /** Mains, or the answer to an earlier sound, is as large before an event as just after it. */
  private static final double OVER_BEFORE = 2.5;

  /**
   * What was heard or said during a run.
   *
   * @param run before any filter that takes out 70 to 400 Hz
   * @param sound its first channel is the waveform, at any rate: a microphone's or a file's
   * @param startS when the sound starts on the clock of the run, to within about 50 ms
   */
  public record Track(PreparedRun run, Recording sound, double startS) {}

  private record Block(Track track, Span span) {}

  private SoundLeak() {}

  /**
   * {@link #warnOfWaveform}, with the sound that each run recorded.
   *
   * @param microphone the channel that holds it; by default the first of type AUDIO, if any
   */
  public static List<String> warnOfMicrophone(
      Prepared prepared, Optional<String> microphone, Context context) {
    List<Track> tracks = new ArrayList<>();
    for (PreparedRun run : prepared.runs()) {
      List<Channel> stored = run.stored().channels();
      List<String> names = ChannelChoice.names(stored);
      int index =
          microphone
              .map(names::indexOf)
              .orElse(stored.stream().map(Channel::type).toList().indexOf(ChannelType.AUDIO));
      if (index >= 0) {
        tracks.add(new Track(run, run.stored().select(new int[] {index}), 0));
      } else if (microphone.isPresent()) {
        throw new InputException(
            run.stored().name(),
            "it has no channel '" + microphone.get() + "'; its channels are " + Words.list(names),
            Words.suggestion(microphone.get(), names) + "Correct --mic.");
      }
    }
    return warnOfWaveform(tracks, context);
  }

  /**
   * Warns of the channels that hold the sound's waveform, and returns their names. It reads at most
   * four minutes. It can tell nothing from under 32 s, or from under 160 samples a second.
   *
   * @param tracks of one participant's runs, which have the same channels
   */
  public static List<String> warnOfWaveform(List<Track> tracks, Context context) {
    if (tracks.isEmpty()) {
      return List.of();
    }
    Recording first = tracks.get(0).run.signal();
    WaveformEcho echo = new WaveformEcho(first.samplingRateHz());
    List<Block> all = blocks(tracks, echo.blockLength());
    int count = Math.min(MOST_BLOCKS, all.size());
    if (!echo.hasBand() || count < FEWEST_BLOCKS) {
      return List.of();
    }
    List<double[]> scores =
        context.workers().map(count, b -> scores(all.get(b * all.size() / count), echo));
    int channels = first.channels().size();
    return warn(
        first.channels(),
        c -> {
          double[] own = scores.stream().mapToDouble(s -> s[c]).filter(Double::isFinite).toArray();
          return own.length >= FEWEST_BLOCKS
              && Summary.mean(own) > level(own.length, channels) * Summary.standardError(own);
        },
        "its waveform is in the signal, between 70 and 400 Hz. Power there may then be the sound's"
            + " and not the brain's, though primary auditory cortex also follows a low pitch.",
        context);
  }

  /**
   * Warns of the channels whose mean over trials moves too soon for a brain, and returns their
   * names. It needs no sound, but sees only a waveform that is the same in every trial.
   *
   * @param epochs unfiltered, and with signal from 60 ms before each event unless a file of epochs
   *     lacks it
   */
  public static List<String> warnOfInstantResponse(Epochs epochs, Context context) {
    if (epochs.prepared().runs().stream()
        .flatMap(run -> run.stored().detail(Epoched.class).stream())
        .anyMatch(held -> held.firstS() > -BEFORE_S || held.lastS() < TOO_SOON_S)) {
      return List.of();
    }
    double rateHz = epochs.prepared().rateHz();
    int before = (int) Math.ceil(BEFORE_S * rateHz);
    int after = (int) (TOO_SOON_S * rateHz) + 1;
    List<Average> averages =
        Average.of(epochs, new Span(-before, after), new Span(0, before), context.workers());
    return warn(
        epochs.prepared().channels(),
        c -> {
          double[] mean = averages.get(c).mean();
          double[] error = averages.get(c).error();
          double steady = Arrays.stream(mean, 0, before).map(Math::abs).max().orElseThrow();
          double level = level(Math.max(2, epochs.keptCount(c)), 2 * after * averages.size());
          return IntStream.range(before, mean.length)
              .anyMatch(i -> Math.abs(mean[i]) > Math.max(OVER_BEFORE * steady, level * error[i]));
        },
        "the mean over trials moves within 8 ms of the event, sooner than cortex can. Unless the"
            + " events are marked late, a response there may be the sound's and not the brain's.",
        context);
  }

  /** The t that one of so many tests passes in {@link #FALSE_ALARMS} of recordings. */
  private static double level(int values, int tests) {
    return TDistribution.of(values - 1).inverseSurvivalProbability(FALSE_ALARMS / tests);
  }

  private static List<String> warn(
      List<Channel> channels, IntPredicate leaks, String why, Context context) {
    List<String> names =
        IntStream.range(0, channels.size())
            .filter(leaks)
            .mapToObj(c -> channels.get(c).name())
            .toList();
    if (!names.isEmpty()) {
      context.warn("The sound " + WARNING + " " + Words.list(names) + ": " + why);
    }
    return names;
  }

  /** The unbroken blocks that the sound covers. */
  private static List<Block> blocks(List<Track> tracks, int length) {
    List<Block> blocks = new ArrayList<>();
    for (Track track : tracks) {
      double rateHz = track.run.signal().samplingRateHz();
      double endS =
          track.startS + (double) track.sound.sampleCount() / track.sound.samplingRateHz();
      for (Span clean : track.run.breaks().cleanStretches()) {
        long end = Math.min(clean.end(), (long) (endS * rateHz));
        long at = Math.max(clean.start(), (long) Math.ceil(track.startS * rateHz));
        for (; at + length <= end; at += length) {
          blocks.add(new Block(track, new Span(at, at + length)));
        }
      }
    }
    return blocks;
  }

  private static double[] scores(Block block, WaveformEcho echo) {
    PreparedRun run = block.track.run;
    float[][] signals = new float[run.means().length][echo.blockLength()];
    run.read(block.span.start(), echo.blockLength(), signals, 0);
    return echo.scores(heard(block), signals);
  }

  /** The sound at the times of a block's samples, each a triangular mean of its neighbours. */
  private static float[] heard(Block block) {
    Recording sound = block.track.sound;
    double step = sound.samplingRateHz() / block.track.run.signal().samplingRateHz();
    double first = (double) block.span.start() * step - block.track.startS * sound.samplingRateHz();
    long from = Math.max(0, (long) first);
    long to =
        Math.min(sound.sampleCount(), (long) (first + (double) block.span.length() * step) + 2);
    float[] samples = sound.read(new int[] {0}, from, (int) (to - from))[0];
    double reach = Math.max(1, step);
    float[] heard = new float[(int) block.span.length()];
    for (int i = 0; i < heard.length; i++) {
      double at = first - (double) from + i * step;
      int end = (int) Math.min(samples.length, Math.ceil(at + reach));
      for (int k = (int) Math.max(0, Math.ceil(at - reach)); k < end; k++) {
        heard[i] += (float) (samples[k] * (1 - Math.abs(k - at) / reach));
      }
    }
    return heard;
  }
}
