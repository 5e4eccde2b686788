package org.heschl.recording;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/** A recording held in memory. */
public final class ArrayRecording implements Recording {
  private final float[][] samples;
  private final double samplingRateHz;
  private final List<Channel> channels;
  private final List<Event> events;

  /**
   * Wraps arrays without copying them.
   *
   * @param samples shaped [channel][sample], in the channels' units; NaN where a value is missing
   * @throws IllegalArgumentException if the shapes disagree, two channels share a name, or the rate
   *     is not positive
   */
  public ArrayRecording(
      float[][] samples, double samplingRateHz, List<Channel> channels, List<Event> events) {
    if (samples.length == 0 || samples.length != channels.size()) {
      throw new IllegalArgumentException(
          samples.length + " rows of samples were given for " + channels.size() + " channels");
    }
    if (Arrays.stream(samples).anyMatch(row -> row.length != samples[0].length)) {
      throw new IllegalArgumentException("the rows of samples differ in length");
    }
    if (channels.stream().map(Channel::name).distinct().count() < channels.size()) {
      throw new IllegalArgumentException("two channels have the same name");
    }
    if (!(samplingRateHz > 0 && Double.isFinite(samplingRateHz))) {
      throw new IllegalArgumentException(
          "the sampling rate must be positive, not " + samplingRateHz);
    }
    this.samples = samples.clone();
    this.samplingRateHz = samplingRateHz;
    this.channels = List.copyOf(channels);
    this.events = events.stream().sorted(Comparator.comparingDouble(Event::onsetS)).toList();
  }

  @Override
  public String format() {
    return "arrays";
  }

  @Override
  public double samplingRateHz() {
    return samplingRateHz;
  }

  @Override
  public long sampleCount() {
    return samples[0].length;
  }

  @Override
  public List<Channel> channels() {
    return channels;
  }

  @Override
  public List<Event> events() {
    return events;
  }

  @Override
  public void read(int[] channels, long start, int count, float[][] into, int offset) {
    Objects.checkFromIndexSize(start, count, sampleCount());
    for (int c = 0; c < channels.length; c++) {
      System.arraycopy(samples[channels[c]], (int) start, into[c], offset, count);
    }
  }
}
