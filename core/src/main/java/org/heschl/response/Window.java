package org.heschl.response;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.heschl.preprocess.Stimuli;
import org.heschl.recording.Numbers;

/** The time after an event in which a response is looked for, spelt {@code FROM-TO} in seconds. */
public record Window(double fromS, double toS) {
  public static final Window USUAL = new Window(0, 0.5);

  /** The baseline is so much time before the event. */
  public static final double BASELINE_S = 0.2;

  private static final double LONGEST_S = 60;
  private static final Pattern SPELLING =
      Pattern.compile("\\s*(\\d*\\.?\\d+)\\s*-\\s*(\\d*\\.?\\d+)\\s*");

  public Window {
    if (!(0 <= fromS && fromS < toS && toS <= LONGEST_S)) {
      throw new IllegalArgumentException(
          "it must rise, and end within 60 s of the event; give seconds, not milliseconds");
    }
  }

  /** Reads {@code FROM-TO}, or throws {@link IllegalArgumentException}. */
  public static Window parse(String text) {
    Matcher parts = SPELLING.matcher(text);
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "it is spelt FROM-TO in seconds after the event, as in 0-0.5");
    }
    return new Window(Double.parseDouble(parts.group(1)), Double.parseDouble(parts.group(2)));
  }

  /** How far away the times lie with which one in it is compared: from any, back past the event. */
  double neighbourhoodS() {
    return Math.max(2 * BASELINE_S, toS);
  }

  /** How far from its event a trial is read, for {@link Stimuli#extent}. */
  public double reachS() {
    return toS + neighbourhoodS();
  }

  @Override
  public String toString() {
    return Numbers.format(fromS) + "-" + Numbers.format(toS);
  }
}
