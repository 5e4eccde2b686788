package org.heschl.analysis.tonotopy;

import java.util.List;
import org.heschl.analysis.Settings;
import org.heschl.preprocess.ChannelChoice;
import org.heschl.preprocess.Extent;
import org.heschl.recording.Recording;
import org.heschl.signal.Breaks;
import org.heschl.signal.strf.Lags;
import org.jspecify.annotations.Nullable;

/**
 * Internal. What is analysed of one participant.
 *
 * @param head null if the sites are the channels
 */
public record ToneRuns(List<Recording> runs, @Nullable Head head) {
  /**
   * What it takes to go from MEG sensors to sources.
   *
   * @param noises one for each run; runs may share one
   */
  public record Head(Anatomy anatomy, List<NoiseSource> noises) {}

  /** Whether the channels to analyse are MEG sensors, as they are if any is good and chosen. */
  public static boolean analysesMeg(Recording run, Settings settings) {
    return run.channels().stream()
        .anyMatch(c -> c.type().isMeg() && !c.bad() && ChannelChoice.isChosen(c, settings));
  }

  /** About the most heap that a step holds at once, with so many sources as sites. */
  public static long memoryBytes(List<Recording> runs, long sourceSites, Settings settings) {
    Filtering filtering = Filtering.of(TonotopyOptions.PUBLISHED_BAND, settings);
    Extent extent = ToneEvents.extent(runs, filtering);
    // High gamma takes a field of its own, and two more signals while it is made.
    boolean meg = analysesMeg(runs.get(0), settings);
    long values =
        ((meg ? 1L : 2L) * runs.get(0).channels().size() + sourceSites)
            * ToneTrain.FREQUENCY_COUNT
            * Lags.ALL.count();
    for (int r = 0; r < runs.size(); r++) {
      Recording run = runs.get(r);
      values +=
          new Breaks(run.sampleCount(), extent.of(r, run)).lostSamples()
              / filtering.step(run)
              * run.channels().size()
              * (meg ? 1 : 3);
    }
    // The rest is the work space of the filter, and of the inverse.
    return Float.BYTES * values + ((sourceSites > 0 ? 200L : 100L) << 20);
  }

  /** The runs of these indices. */
  ToneRuns only(List<Integer> some) {
    return new ToneRuns(
        some.stream().map(runs::get).toList(),
        head == null ? null : new Head(head.anatomy, some.stream().map(head.noises::get).toList()));
  }
}
