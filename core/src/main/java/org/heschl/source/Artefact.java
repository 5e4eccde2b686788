package org.heschl.source;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.heschl.kernel.linalg.Multiples;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Span;
import org.heschl.signal.Band;
import org.heschl.signal.Breaks;
import org.heschl.stats.Peaks;
import org.heschl.stats.linalg.Matrix;
import org.heschl.stats.linalg.Vectors;

/**
 * Internal. A recurring artefact: it is timed on an electrical lead, and its average field is
 * projected out of the MEG (Uusitalo and Ilmoniemi).
 */
public enum Artefact {
  HEARTBEAT("ecg", new Band(10, 40), 4, 0.5, 0.04),
  BLINK("eog", new Band(1.5, 15), 2, 0.8, 0.2);

  private static final int FEWEST_EVENTS = 5;

  /**
   * An average of n stretches of noise has 1/n of its power; an artefact must have ten times it.
   */
  private static final double LEAST_POWER_RATIO = 10;

  private static final Set<ChannelType> EYE_TYPES =
      Set.of(ChannelType.EOG, ChannelType.VEOG, ChannelType.HEOG);

  private final String leadName;

  @SuppressWarnings("ImmutableEnumChecker") // A record of two numbers.
  private final Band band;

  private final double thresholdSd;
  private final double apartS;
  private final double reachS;

  Artefact(String leadName, Band band, double thresholdSd, double apartS, double reachS) {
    this.leadName = leadName;
    this.band = band;
    this.thresholdSd = thresholdSd;
    this.apartS = apartS;
    this.reachS = reachS;
  }

  /** The band to which its lead is filtered. */
  public Band band() {
    return band;
  }

  /** The index of its lead: the first good one, a vertical EOG before any other. */
  public Optional<Integer> lead(List<Channel> channels) {
    return IntStream.range(0, channels.size())
        .boxed()
        .filter(c -> !channels.get(c).bad() && isLead(channels.get(c)))
        .min(Comparator.comparing(c -> !isVertical(channels.get(c))));
  }

  private boolean isLead(Channel channel) {
    boolean typed =
        this == HEARTBEAT ? channel.type() == ChannelType.ECG : EYE_TYPES.contains(channel.type());
    return typed || channel.name().toLowerCase(Locale.ROOT).contains(leadName);
  }

  private static boolean isVertical(Channel channel) {
    return channel.type() == ChannelType.VEOG
        || channel.name().toLowerCase(Locale.ROOT).contains("veog");
  }

  /** The samples at which it peaks in its filtered lead, with clean samples all round. */
  public int[] find(float[] lead, double rateHz, Breaks breaks) {
    double threshold = thresholdSd * Math.sqrt(meanSquare(lead, breaks));
    double[] tall = new double[lead.length];
    Arrays.setAll(tall, i -> Math.abs(lead[i]) >= threshold ? Math.abs(lead[i]) : 0);
    int reach = (int) Math.rint(reachS * rateHz);
    return Arrays.stream(Peaks.find(tall, (int) Math.rint(apartS * rateHz), 0))
        .filter(at -> breaks.isClean(at - reach, at + reach + 1L))
        .toArray();
  }

  /** A band-passed signal has no mean, so this is its variance. */
  private static double meanSquare(float[] signal, Breaks breaks) {
    double sum = 0;
    for (Span stretch : breaks.cleanStretches()) {
      for (int i = (int) stretch.start(); i < stretch.end(); i++) {
        sum += (double) signal[i] * signal[i];
      }
    }
    return sum / breaks.cleanSamples();
  }

  /**
   * Extends a projection by this artefact's pattern in each type of sensor where it stands out.
   *
   * @param events as {@link #find} gives them
   * @param signals the filtered sensors, not yet projected
   */
  public Projection remove(
      Projection before, int[] events, SensorSignals signals, SensorTypes types) {
    if (events.length < FEWEST_EVENTS) {
      return before;
    }
    Matrix average = average(signals.samples(), events, (int) Math.rint(reachS * signals.rateHz()));
    Projection projection = before;
    for (int type = 0; type < SensorTypes.COUNT; type++) {
      Matrix field = Matrix.of(average.rows(), average.columns(), average::at);
      projection.apply(field);
      types.keepRows(type, field);
      for (double[] u : Projection.leftSingularVectors(field, 1)) {
        Matrix row = new Matrix(1, u.length, u);
        double[] course = row.times(field).values();
        double power = Vectors.dot(course, course) / course.length;
        float[] ongoing = mix(projection.after(row).singles(), signals.samples());
        if (events.length * power >= LEAST_POWER_RATIO * meanSquare(ongoing, signals.breaks())) {
          projection = projection.without(u);
        }
      }
    }
    return projection;
  }

  private static float[] mix(float[] weights, float[][] signals) {
    float[] sum = new float[signals[0].length];
    for (int c = 0; c < signals.length; c++) {
      Multiples.add(weights[c], signals[c], sum);
    }
    return sum;
  }

  private static Matrix average(float[][] signals, int[] events, int reach) {
    double[][] sums = new double[signals.length][2 * reach + 1];
    for (int c = 0; c < signals.length; c++) {
      for (int event : events) {
        addSamples(signals[c], event - reach, sums[c]);
      }
    }
    return Matrix.of(signals.length, 2 * reach + 1, (c, lag) -> sums[c][lag] / events.length);
  }

  private static void addSamples(float[] signal, int from, double[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += signal[from + i];
    }
  }
}
