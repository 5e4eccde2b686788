package org.heschl.bench.rates;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.heschl.Heschl;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.Recording;
import org.heschl.signal.Noise;

/**
 * One participant who repeats words, as a small simulated recording that things are planted in.
 * Every electrode starts as 1/f noise of its own, whose standard deviation is the unit of all else.
 */
final class SpokenWords {
  private static final int USUAL_ELECTRODES = 8;
  private static final double RATE_HZ = 400;

  private static final double VOLTS = 40e-6;
  private static final double MARGIN_S = 2;
  private static final double BURST_SD_S = 0.12;
  private static final double SWELL_REACH_S = 0.6;

  /** A trial; its voice starts {@code delayS} after the stimulus. */
  record Word(String type, double onsetS, double delayS) {
    double voiceS() {
      return onsetS + delayS;
    }

    boolean isA() {
      return type.equals("a");
    }
  }

  private final Noise noise;
  private final List<Word> words = new ArrayList<>();
  private final List<float[]> signals = new ArrayList<>();
  private final int length;
  private final int electrodes;

  /** Trials of some types, in this order; the voice in those of type a is late by {@code lateS}. */
  SpokenWords(Noise noise, List<String> types, double lateS) {
    this(noise, types, lateS, USUAL_ELECTRODES);
  }

  SpokenWords(Noise noise, List<String> types, double lateS, int electrodes) {
    this.noise = noise;
    this.electrodes = electrodes;
    double onsetS = MARGIN_S;
    for (String type : types) {
      words.add(new Word(type, onsetS, noise.uniform(0.4, 0.6) + (type.equals("a") ? lateS : 0)));
      onsetS += noise.uniform(2, 2.3);
    }
    length = (int) ((onsetS + MARGIN_S) * RATE_HZ);
    for (int e = 0; e < electrodes; e++) {
      signals.add(pink(1));
    }
  }

  /** So many trials of the types a, b, c and so on, one type after the other. */
  static List<String> blocks(int... counts) {
    List<String> types = new ArrayList<>();
    for (int t = 0; t < counts.length; t++) {
      types.addAll(Collections.nCopies(counts[t], Character.toString('a' + t)));
    }
    return types;
  }

  /** The same in random order. */
  static List<String> mixed(Noise noise, int... counts) {
    List<String> types = blocks(counts);
    Collections.shuffle(types, new Random(noise.index(Integer.MAX_VALUE)));
    return types;
  }

  float[] pink(double sd) {
    return noise.pink(length, RATE_HZ, sd);
  }

  /** A source of white noise that swells to a size at a time from the voice, in some trials. */
  float[] bursts(Predicate<Word> trials, double size, double atS) {
    return burstsAt(words.stream().filter(trials).map(w -> w.voiceS() + atS).toList(), size);
  }

  /** The same at a time from the stimulus, in all trials. */
  float[] heard(double size, double atS) {
    return burstsAt(words.stream().map(w -> w.onsetS() + atS).toList(), size);
  }

  private float[] burstsAt(List<Double> timesS, double size) {
    float[] source = new float[length];
    int reach = (int) (3 * BURST_SD_S * RATE_HZ);
    for (double timeS : timesS) {
      for (int i = -reach; i <= reach; i++) {
        double z = i / RATE_HZ / BURST_SD_S;
        source[(int) (timeS * RATE_HZ) + i] +=
            (float) (size * Math.exp(-z * z / 2) * noise.normal());
      }
    }
    return source;
  }

  /** White noise of a steady size. */
  float[] hiss(double size) {
    float[] source = new float[length];
    noise.addWhite(source, size);
    return source;
  }

  /** The voice: half a second at about 125 Hz for a word of type a, and 90 Hz for any other. */
  float[] voice() {
    float[] sound = hiss(0.01);
    for (Word word : words) {
      double hz = (word.isA() ? 125 : 90) * noise.uniform(0.9, 1.1);
      for (int i = 0; i < RATE_HZ / 2; i++) {
        sound[(int) (word.voiceS() * RATE_HZ) + i] +=
            (float) Math.sin(2 * Math.PI * hz * i / RATE_HZ);
      }
    }
    return sound;
  }

  /** Lets an electrode pick up a source. */
  void add(int electrode, double gain, float[] source) {
    float[] signal = signals.get(electrode);
    for (int i = 0; i < length; i++) {
      signal[i] += (float) (gain * source[i]);
    }
  }

  /** Lets every electrode pick it up alike. */
  void addToAll(double gain, float[] source) {
    IntStream.range(0, electrodes).forEach(e -> add(e, gain, source));
  }

  /** Gives each of the first electrodes bursts of its own. */
  void activate(int count, Predicate<Word> trials, double size, double atS) {
    IntStream.range(0, count).forEach(e -> add(e, 1, bursts(trials, size, atS)));
  }

  /** Lets the electrodes' gain rise steadily by a share over the recording. */
  void drift(double share) {
    for (float[] signal : signals) {
      for (int i = 0; i < length; i++) {
        signal[i] *= (float) (1 + share * i / length);
      }
    }
  }

  /**
   * Raises all electrodes by a share round a time from the voice: a third as much but for type a.
   */
  void swell(double share, double atS) {
    int reach = (int) (SWELL_REACH_S * RATE_HZ);
    for (Word word : words) {
      int peak = (int) ((word.voiceS() + atS) * RATE_HZ);
      double height = word.isA() ? share : share / 3;
      for (float[] signal : signals) {
        for (int i = -reach; i <= reach; i++) {
          signal[peak + i] *= (float) (1 + height * (reach - Math.abs(i)) / reach);
        }
      }
    }
  }

  /** Records the sound in an audio channel. */
  void record(float[] sound) {
    signals.add(sound);
  }

  /** The result, after which nothing more can be planted. */
  Recording recording() {
    List<Channel> channels = new ArrayList<>();
    for (float[] signal : signals) {
      int number = channels.size() + 1;
      channels.add(
          number > electrodes
              ? new Channel("MIC", ChannelType.AUDIO, "V")
              : new Channel("G" + number, ChannelType.ECOG, "V"));
      for (int i = 0; i < length; i++) {
        signal[i] *= (float) VOLTS;
      }
    }
    List<Event> events =
        words.stream()
            .map(w -> new Event(w.onsetS, 0.3, w.type, Map.of("response_time", "" + w.delayS)))
            .toList();
    return Heschl.wrap(signals.toArray(float[][]::new), RATE_HZ, channels, events);
  }
}
