package org.heschl.analysis.intersubject;

import static org.heschl.kernel.Biquads.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.heschl.analysis.Progress;
import org.heschl.kernel.Workers;
import org.heschl.recording.Span;
import org.heschl.signal.Band;
import org.heschl.signal.Butterworth;
import org.heschl.signal.Hilbert;

/**
 * Band envelopes: re-reference, band-pass, modulus of the analytic signal, low-pass at half the
 * output rate, and sample. Sixteen channels go through at once, each unbroken stretch by itself.
 * One instance serves a participant, whose conditions share its buffers.
 */
final class Envelopes {
  /** The rate of the series that are compared between participants. */
  static final double RATE_HZ = 10;

  static final int FILTER_ORDER = 4;

  /** Sixteen channels of this length, padded, still fit one array. */
  static final int MOST_SAMPLES = 1 << 25;

  private static final int READ_SAMPLES = 2048;

  /**
   * An envelope to be made, and the place for it.
   *
   * @param values shaped [channel][sample]; NaN in and around breaks
   */
  record Output(Band band, Clock clock, double[][] values) {
    Output(Band band, Clock clock, int channels) {
      this(band, clock, new double[channels][clock.count()]);
      Arrays.stream(values).forEach(row -> Arrays.fill(row, Double.NaN));
    }
  }

  /** Up to 16 channels, by their rows in the outputs, over a stretch that is unbroken in all. */
  private record Task(int[] rows, Span stretch) {}

  private record Buffers(float[][] block, float[] raw, float[] band, float[] scratch) {
    Buffers(int length) {
      this(new float[LANES][READ_SAMPLES], new float[length], new float[length], new float[length]);
    }
  }

  private final Workers workers;
  private final Queue<Buffers> spare = new ConcurrentLinkedQueue<>();
  private final Map<Integer, Hilbert> plans = new ConcurrentHashMap<>();

  Envelopes(Workers workers) {
    this.workers = workers;
  }

  /** The heap that one thread needs for a segment of so many samples. */
  static long bytesPerThread(int samples) {
    return 3L * Float.BYTES * Hilbert.bufferLength(samples);
  }

  /**
   * Fills the outputs.
   *
   * @param reference subtracted from each channel, sample by sample
   * @param outputs those of one band follow one another
   * @param stage advances by the channels' samples
   */
  void fill(
      Survey survey,
      int[] channels,
      float[] reference,
      List<Output> outputs,
      Progress.Stage stage) {
    List<Task> tasks = tasks(survey, channels, outputs.get(0).clock());
    int length =
        (int)
            tasks.stream()
                .mapToLong(task -> Hilbert.bufferLength((int) task.stretch.length()))
                .max()
                .orElse(0);
    long affordable =
        Runtime.getRuntime().maxMemory() / 2 / bytesPerThread(survey.segment().length());
    new Workers((int) Math.max(1, Math.min(workers.threads(), affordable)))
        .forEach(
            tasks.size(),
            t -> {
              Task task = tasks.get(t);
              Buffers reused = spare.poll();
              Buffers buffers =
                  reused != null && reused.raw.length >= length ? reused : new Buffers(length);
              read(
                  survey.segment(),
                  Arrays.stream(task.rows).map(row -> channels[row]).toArray(),
                  task.stretch,
                  reference,
                  buffers);
              transform(task, outputs, buffers);
              spare.add(buffers);
              stage.advance(task.rows.length * task.stretch.length());
            });
  }

  private static List<Task> tasks(Survey survey, int[] channels, Clock clock) {
    Map<List<Span>, List<Integer>> alike = new LinkedHashMap<>();
    for (int row = 0; row < channels.length; row++) {
      alike
          .computeIfAbsent(survey.breaks(channels[row]).cleanStretches(), key -> new ArrayList<>())
          .add(row);
    }
    List<Task> tasks = new ArrayList<>();
    alike.forEach(
        (stretches, rows) -> {
          for (int first = 0; first < rows.size(); first += LANES) {
            int[] group = rows.stream().skip(first).limit(LANES).mapToInt(row -> row).toArray();
            stretches.stream()
                .filter(stretch -> clock.within(stretch).length() > 0)
                .forEach(stretch -> tasks.add(new Task(group, stretch)));
          }
        });
    return tasks;
  }

  /** Lanes beyond the channels keep whatever they held: no lane affects another. */
  private static void read(
      Segment segment, int[] channels, Span stretch, float[] reference, Buffers buffers) {
    for (int done = 0; done < stretch.length(); done += READ_SAMPLES) {
      int start = (int) stretch.start() + done;
      int count = (int) Math.min(READ_SAMPLES, stretch.length() - done);
      segment.read(channels, start, count, buffers.block, 0);
      for (int lane = 0; lane < channels.length; lane++) {
        intoLane(buffers.block[lane], count, reference, start, buffers.raw, done * LANES + lane);
      }
    }
  }

  private static void intoLane(
      float[] samples, int count, float[] reference, int start, float[] lanes, int at) {
    for (int i = 0; i < count; i++) {
      lanes[at + i * LANES] = samples[i] - reference[start + i];
    }
  }

  private void transform(Task task, List<Output> outputs, Buffers buffers) {
    int count = (int) task.stretch.length();
    for (int o = 0; o < outputs.size(); o++) {
      Output output = outputs.get(o);
      double sourceHz = output.clock.sourceHz();
      int padding = (int) Segment.round(sourceHz);
      if (o == 0 || !output.band.equals(outputs.get(o - 1).band)) {
        Butterworth.bandPass(FILTER_ORDER, output.band, sourceHz)
            .filter(buffers.raw, buffers.band, count, padding);
        plans.computeIfAbsent(count, Hilbert::new).envelope(buffers.band, buffers.scratch);
      }
      Butterworth.lowPass(FILTER_ORDER, output.clock.rateHz() / 2, sourceHz)
          .filter(buffers.band, buffers.scratch, count, padding);
      sample(buffers.scratch, task, output);
    }
  }

  private static void sample(float[] lanes, Task task, Output output) {
    Span kept = output.clock.within(task.stretch);
    for (int k = (int) kept.start(); k < kept.end(); k++) {
      int at = (int) (output.clock.sourceSample(k) - task.stretch.start()) * LANES;
      for (int lane = 0; lane < task.rows.length; lane++) {
        output.values[task.rows[lane]][k] = lanes[at + lane];
      }
    }
  }
}
