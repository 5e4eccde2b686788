package org.heschl.analysis.geometry.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.heschl.analysis.geometry.GeometryTables.Status;
import org.heschl.parallel.Workers;
import org.heschl.recording.ArrayRecording;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.ForwardingRecording;
import org.heschl.recording.Position;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.heschl.signal.Noise;

/**
 * One simulated participant's iEEG: pink noise whose amplitude follows the regions' slow rhythms,
 * with noise common to all sites. The last three sites are flat, noisy and full of spikes, and once
 * a minute a jolt hits all sites.
 */
final class SimulatedImplant {
  /** Signals are made a minute at a time, so that a long recording needs no more memory. */
  private static final int CHUNK_S = 60;

  private static final double BACKGROUND_V = 40e-6;
  private static final double COMMON_V = 12e-6;
  private static final double SPIKE_V = 20 * BACKGROUND_V;
  private static final double SPIKE_S = 0.006;

  /** The SD of the logarithm of the amplitude. */
  private static final double MODULATION = 0.25;

  private static final int SLOW_RATE_HZ = 25;
  private static final int TRIALS = 30;
  private static final List<Status> FAULTS = List.of(Status.FLAT, Status.NOISY, Status.ARTIFACTS);

  private final SimulatedRegions cortex;
  private final int participant;
  private final int rateHz;
  private final boolean moved;
  private final List<Channel> channels = new ArrayList<>();

  /**
   * Places so many sites, region after region.
   *
   * @param asymmetric whether a region has another community on the right
   */
  SimulatedImplant(
      SimulatedRegions cortex, int participant, int sites, int rateHz, boolean asymmetric) {
    moved = asymmetric && SimulatedRegions.isRight(participant);
    this.cortex = cortex;
    this.participant = participant;
    this.rateHz = rateHz;
    Noise noise = noise(-1, -1);
    for (int site = 0; site < sites; site++) {
      Map<String, String> labels =
          Map.of(
              "roi",
              cortex.name(region(site)),
              "hemisphere",
              SimulatedRegions.isRight(participant) ? "R" : "L");
      Position position = cortex.site(region(site), participant, noise);
      channels.add(new Channel("G" + (site + 1), ChannelType.ECOG, "V", false, position, labels));
    }
  }

  private Noise noise(long chunk, long source) {
    return new Noise(cortex.seed(), participant, chunk, source);
  }

  private int region(int site) {
    return site % cortex.regionCount();
  }

  private Status status(int site) {
    int fault = site - (channels.size() - FAULTS.size());
    return fault < 0 ? Status.KEPT : FAULTS.get(fault);
  }

  /** Adds a row for each site: participant, channel, region and the status that it deserves. */
  void addTruth(String label, Table.Builder table) {
    for (int site = 0; site < channels.size(); site++) {
      table.row(
          label,
          channels.get(site).name(),
          cortex.name(region(site)),
          status(site).name().toLowerCase(Locale.ROOT));
    }
  }

  /** The time of the jolt within each minute. */
  double joltS() {
    return 20 + participant % 20;
  }

  /** A resting run, to be read from start to end. */
  Recording rest(int minutes, Workers workers) {
    int chunkSamples = CHUNK_S * rateHz;
    float[][] held = new float[channels.size()][chunkSamples];
    return new ForwardingRecording(new ArrayRecording(held, rateHz, channels, List.of())) {
      private long heldChunk = -1;

      @Override
      public long sampleCount() {
        return (long) minutes * chunkSamples;
      }

      @Override
      public synchronized void read(
          int[] wanted, long start, int count, float[][] into, int offset) {
        for (int done = 0; done < count; ) {
          long chunk = (start + done) / chunkSamples;
          if (chunk != heldChunk) {
            fill(chunk, held, workers);
            heldChunk = chunk;
          }
          int within = (int) ((start + done) % chunkSamples);
          int length = Math.min(count - done, chunkSamples - within);
          source.read(wanted, within, length, into, offset + done);
          done += length;
        }
      }
    };
  }

  private void fill(long chunk, float[][] rows, Workers workers) {
    Noise shared = noise(chunk, -1);
    double[][] communities = new double[cortex.communityCount()][];
    Arrays.setAll(communities, c -> slowRhythm(shared));
    float[] common = new float[rows[0].length];
    shared.addWhite(common, COMMON_V);
    workers.forEach(rows.length, site -> fill(chunk, site, communities, common, rows[site]));
  }

  private void fill(long chunk, int site, double[][] communities, float[] common, float[] row) {
    if (status(site) == Status.FLAT) {
      Arrays.fill(row, 0);
      return;
    }
    Noise noise = noise(chunk, site);
    double[] amplitude = amplitude(site, communities, noise);
    float[] pink =
        noise.pink(row.length, rateHz, BACKGROUND_V * (status(site) == Status.NOISY ? 8 : 1));
    double pickUp = noise(-2, site).uniform(0.5, 1.5);
    int each = rateHz / SLOW_RATE_HZ;
    for (int slow = 0, i = 0; i < row.length; slow++) {
      double step = (amplitude[slow + 1] - amplitude[slow]) / each;
      for (int within = 0; within < each; within++, i++) {
        row[i] = (float) (pink[i] * (amplitude[slow] + within * step) + pickUp * common[i]);
      }
    }
    addSpike(row, joltS());
    for (int second = 1; status(site) == Status.ARTIFACTS && second < CHUNK_S; second += 4) {
      addSpike(row, second + 0.5);
    }
  }

  private void addSpike(float[] row, double timeS) {
    for (int i = (int) (timeS * rateHz); i < (timeS + SPIKE_S) * rateHz; i++) {
      row[i] += (float) SPIKE_V;
    }
  }

  private double[] amplitude(int site, double[][] communities, Noise noise) {
    double[] loadings = cortex.loadings(region(site), moved);
    double own = Math.sqrt(1 - Arrays.stream(loadings).map(l -> l * l).sum());
    double[] amplitude = slowRhythm(noise);
    for (int i = 0; i < amplitude.length; i++) {
      double level = own * amplitude[i];
      for (int c = 0; c < loadings.length; c++) {
        level += loadings[c] * communities[c][i];
      }
      amplitude[i] = Math.exp(MODULATION * level);
    }
    return amplitude;
  }

  /** Sines between 0.2 and 1 Hz, of variance 1 together. */
  private static double[] slowRhythm(Noise noise) {
    int sines = 24;
    float[] rhythm = new float[CHUNK_S * SLOW_RATE_HZ + 1];
    for (int s = 0; s < sines; s++) {
      noise.addSine(rhythm, SLOW_RATE_HZ, noise.uniform(0.2, 1), Math.sqrt(2.0 / sines));
    }
    return IntStream.range(0, rhythm.length).mapToDouble(i -> rhythm[i]).toArray();
  }

  /** A run with a word each second, which the responsive sites answer with high gamma. */
  Recording words(Workers workers) {
    List<Event> events =
        IntStream.rangeClosed(1, TRIALS).mapToObj(s -> new Event(s, 0.3, "word")).toList();
    float[][] rows = new float[channels.size()][(TRIALS + 1) * rateHz];
    workers.forEach(
        rows.length,
        site -> {
          Noise noise = noise(-3, site);
          noise.addWhite(rows[site], BACKGROUND_V / 4);
          for (Event word : events) {
            if (cortex.responds(region(site), false)) {
              addBurst(rows[site], word.onsetS() + 0.08, noise);
            }
            if (cortex.responds(region(site), true)) {
              addBurst(rows[site], word.onsetS() + 0.38, noise);
            }
          }
        });
    return new ArrayRecording(rows, rateHz, channels, events);
  }

  private void addBurst(float[] row, double timeS, Noise noise) {
    float[] burst = new float[rateHz / 5];
    noise.addSine(burst, rateHz, noise.uniform(80, 100), BACKGROUND_V / 4);
    for (int i = 0; i < burst.length; i++) {
      row[(int) (timeS * rateHz) + i] += burst[i];
    }
  }
}
