package org.heschl.response;

import java.util.List;
import java.util.Optional;
import org.heschl.signal.Band;
import org.heschl.signal.spectrum.Passband;

/**
 * What is followed over time at a site: a value of {@code --signal}.
 *
 * @param passbands one low-pass, or the bands whose envelopes are averaged
 */
public record Signal(String name, List<Passband> passbands) {
  /** Halved at 40 Hz, and gone before the mains. */
  public static final Signal EVOKED = new Signal("evoked", List.of(new Passband(0, 48, 16)));

  /** The bands lie between the harmonics of both 50 and 60 Hz. */
  public static final Signal HIGH_GAMMA =
      new Signal("high_gamma", List.of(band(70, 99), band(101, 119), band(121, 149)));

  /** For data that already are an envelope. */
  public static final Signal STORED = new Signal("stored", List.of(Passband.ALL));

  /** Reads the name of one of the three, or a band {@code LO-HI}. */
  public static Signal parse(String text) {
    for (Signal signal : List.of(EVOKED, HIGH_GAMMA, STORED)) {
      if (signal.name.equalsIgnoreCase(text.strip().replace('-', '_'))) {
        return signal;
      }
    }
    if (!text.matches(".*\\d.*")) {
      throw new IllegalArgumentException(
          "it must be evoked, high_gamma, stored, or a band such as 13-30");
    }
    Band band = Band.parse(text);
    return new Signal(band.toString(), List.of(band(band.lowHz(), band.highHz())));
  }

  private static Passband band(double lowHz, double highHz) {
    return new Passband(lowHz, highHz, (highHz - lowHz) / 3);
  }

  /** Whether it is the amplitude of bands, and so never negative. */
  public boolean isEnvelope() {
    return !passbands.get(0).isLowPass();
  }

  /** How far its filters spread an instant to either side. */
  public double smearS() {
    return passbands.stream().mapToDouble(Passband::smearS).max().orElseThrow();
  }

  /** As much of it as a sampling rate holds. */
  Optional<Signal> at(double rateHz) {
    List<Passband> held =
        passbands.stream().filter(b -> b.isLowPass() || b.highHz() <= rateHz / 2).toList();
    return held.isEmpty() ? Optional.empty() : Optional.of(new Signal(name, held));
  }

  @Override
  public String toString() {
    return name;
  }
}
