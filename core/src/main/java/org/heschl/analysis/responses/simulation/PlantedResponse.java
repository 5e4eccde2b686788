package org.heschl.analysis.responses.simulation;

/** A response with the shape of a normal curve, whose peak and onset are known in closed form. */
public enum PlantedResponse {
  /** A deflection, whose size is in volts. */
  EVOKED(0.100, 0.020),
  /** The background swells by a share of itself, which leaves no trace in the mean potential. */
  HIGH_GAMMA(0.220, 0.060);

  private final double peakS;
  private final double sdS;

  PlantedResponse(double peakS, double sdS) {
    this.peakS = peakS;
    this.sdS = sdS;
  }

  /** Adds the response to one event. */
  public void add(float[] signal, double rateHz, double eventS, double size) {
    int from = (int) Math.max(0, (eventS + peakS - 5 * sdS) * rateHz);
    int to = (int) Math.min(signal.length, (eventS + peakS + 5 * sdS) * rateHz);
    for (int i = from; i < to; i++) {
      double z = (i / rateHz - eventS - peakS) / sdS;
      signal[i] += (float) (size * Math.exp(-z * z / 2) * (this == EVOKED ? 1 : signal[i]));
    }
  }

  public double peakMs() {
    return 1000 * peakS;
  }

  /** When a response of this size reaches half its peak, in microvolts or in decibels. */
  public double onsetMs(double size) {
    double share = this == EVOKED ? 0.5 : (Math.sqrt(1 + size) - 1) / size;
    return 1000 * (peakS - sdS * Math.sqrt(-2 * Math.log(share)));
  }

  /** The peak of a response of this size, in microvolts or in decibels. */
  public double amplitude(double size) {
    return this == EVOKED ? 1e6 * size : 20 * Math.log10(1 + size);
  }
}
