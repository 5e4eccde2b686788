package org.heschl.analysis.tonotopy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.heschl.recording.Event;
import org.heschl.recording.Table;
import org.heschl.stats.SplitMix;

/** Internal. The stimulus: pure tones of one loudness, at random frequencies and times. */
public final class ToneTrain {
  /** The usual name of its BIDS task. */
  public static final String TASK = "tones";

  /** The sampling rate of the sound. Every onset lies on a sample. */
  public static final int RATE_HZ = 48_000;

  /** How many frequencies there are, a quarter of an octave apart from 100 Hz up. */
  public static final int FREQUENCY_COUNT = 32;

  private static final double TONE_S = 0.05;
  private static final int TONE_SAMPLES = 2400;
  private static final int RAMP_SAMPLES = 240;
  private static final int GAMMA_SHAPE = 6;
  private static final double MEAN_INTERVAL_S = 1.0 / 3;
  private static final double PEAK = 0.9;

  /** A tone that starts at a sample of the sound; {@code step} counts quarter octaves. */
  public record Tone(int sample, int step) {
    public double onsetS() {
      return (double) sample / RATE_HZ;
    }

    public long roundedHz() {
      return Math.round(frequencyHz(step));
    }
  }

  private final List<Tone> tones = new ArrayList<>();
  private final int sampleCount;

  /** Draws the tones that end within a duration. */
  public ToneTrain(double durationS, long seed) {
    sampleCount = Math.toIntExact(Math.round(durationS * RATE_HZ));
    SplitMix random = new SplitMix(seed, 0);
    long sample = interval(random);
    for (; sample + TONE_SAMPLES <= sampleCount; sample += interval(random)) {
      tones.add(new Tone((int) sample, random.nextIndex(FREQUENCY_COUNT)));
    }
  }

  /** A gamma variate of whole shape is a sum of so many exponential ones. */
  private static long interval(SplitMix random) {
    double sum = 0;
    for (int k = 0; k < GAMMA_SHAPE; k++) {
      sum -= StrictMath.log(1 - random.nextDouble());
    }
    return Math.round(sum * MEAN_INTERVAL_S / GAMMA_SHAPE * RATE_HZ);
  }

  public static double frequencyHz(int step) {
    return 100 * StrictMath.pow(2, step / 4.0);
  }

  /** The amplitude that gives a tone the A-weighted level of a 100 Hz tone of amplitude 1. */
  static double amplitude(double frequencyHz) {
    return aWeighting(100) / aWeighting(frequencyHz);
  }

  private static double aWeighting(double frequencyHz) {
    double f2 = frequencyHz * frequencyHz;
    double poles = (f2 + 20.6 * 20.6) * (f2 + 12194.0 * 12194.0);
    return f2 * f2 / (poles * Math.sqrt((f2 + 107.7 * 107.7) * (f2 + 737.9 * 737.9)));
  }

  public List<Tone> tones() {
    return tones;
  }

  /** The sound, with a peak of 0.9. Tones that overlap add. */
  public float[] sound() {
    float[][] shapes = new float[FREQUENCY_COUNT][];
    for (int step = 0; step < FREQUENCY_COUNT; step++) {
      shapes[step] = shape(frequencyHz(step));
    }
    float[] sound = new float[sampleCount];
    for (Tone tone : tones) {
      for (int i = 0; i < TONE_SAMPLES; i++) {
        sound[tone.sample + i] += shapes[tone.step][i];
      }
    }
    float peak = Float.MIN_NORMAL;
    for (float value : sound) {
      peak = Math.max(peak, Math.abs(value));
    }
    for (int i = 0; i < sound.length; i++) {
      sound[i] = (float) (sound[i] * PEAK / peak);
    }
    return sound;
  }

  private static float[] shape(double frequencyHz) {
    float[] shape = new float[TONE_SAMPLES];
    for (int i = 0; i < TONE_SAMPLES; i++) {
      int fromEdge = Math.min(RAMP_SAMPLES, Math.min(i, TONE_SAMPLES - i));
      double ramp = (1 - StrictMath.cos(Math.PI * fromEdge / RAMP_SAMPLES)) / 2;
      double sine = StrictMath.sin(2 * Math.PI * frequencyHz * i / RATE_HZ);
      shape[i] = (float) (amplitude(frequencyHz) * ramp * sine);
    }
    return shape;
  }

  /** The content of {@code events.tsv}. */
  public Table table() {
    Table.Builder table = Table.builder("onset", "duration", "trial_type", "frequency_hz");
    tones.forEach(tone -> table.row(tone.onsetS(), TONE_S, "tone", tone.roundedHz()));
    return table.build();
  }

  /** The tones as the events of a recording that starts with the sound. */
  public List<Event> events() {
    return tones.stream()
        .map(
            tone ->
                new Event(
                    tone.onsetS(),
                    TONE_S,
                    "tone",
                    Map.of("frequency_hz", Long.toString(tone.roundedHz()))))
        .toList();
  }
}
