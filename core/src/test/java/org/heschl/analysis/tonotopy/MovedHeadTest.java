package org.heschl.analysis.tonotopy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.analysis.tonotopy.simulation.SimulatedDesign;
import org.heschl.analysis.tonotopy.simulation.SimulatedMeg;
import org.heschl.anatomy.Hemisphere;
import org.heschl.anatomy.Surface;
import org.heschl.parallel.Workers;
import org.heschl.recording.ForwardingRecording;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.junit.jupiter.api.Test;

/** Two simulated MEG runs, between which the head nods by 29 degrees. */
class MovedHeadTest {
  private static final SimulatedDesign DESIGN = new SimulatedDesign(102, 250, 150, 8000, true, 0);
  private static final Settings UNTESTED = Settings.DEFAULTS.with(TonotopyOptions.SHIFTS, 0);

  private final Context context = new Context(Table.MISSING, Workers.ONE, Progress.SILENT);
  private final SimulatedMeg upright = new SimulatedMeg(DESIGN, 0, 0);
  private final Recording first = upright.record();
  private final Recording second = new SimulatedMeg(DESIGN, 1, 0.5).record();

  @Test
  void eachRunsOwnInverseRecoversThePlantedMap() {
    Recording misplaced =
        new ForwardingRecording(second) {
          @Override
          public <T> Optional<T> detail(Class<T> kind) {
            return first.detail(kind);
          }
        };

    List<TonotopyResult.MappedSite> pooled = sources(first, second);

    assertThat(agreement(pooled)).isGreaterThan(0.7);
    assertThat(meanZ(pooled)).isGreaterThan(1.1 * meanZ(sources(first, misplaced)));
    assertThat(meanZ(pooled)).isGreaterThan(1.2 * meanZ(sources(first)));
    assertThat(context.journal().warnings()).noneMatch(warning -> warning.contains("head moved"));
  }

  @Test
  void sensorsCannotFollowTheHeadAndSaySo() {
    TonotopyMethod.run(
        new ToneRuns(List.of(first, second), null), Optional.empty(), UNTESTED, context);

    // The chord of half a radian at 100 mm.
    assertThat(context.journal().warnings())
        .anyMatch(warning -> warning.contains("head moved by up to 49 mm"));
  }

  private List<TonotopyResult.MappedSite> sources(Recording... runs) {
    Anatomy anatomy = Anatomy.of(cortex(0), cortex(1), upright.mriToHead(), "the simulation");
    ToneRuns.Head head =
        new ToneRuns.Head(
            anatomy, Collections.nCopies(runs.length, NoiseSource.of(upright.emptyRoom(30))));
    return TonotopyMethod.run(
            new ToneRuns(List.of(runs), head), Optional.empty(), UNTESTED, context)
        .sites();
  }

  /** A hemisphere whose sites are its planted vertices. */
  private Cortex cortex(int half) {
    Surface surface = upright.cortices().get(half).surface();
    double[] hz = upright.cortices().get(half).bestFrequenciesHz();
    int[] planted = IntStream.range(0, hz.length).filter(v -> hz[v] > 0).toArray();
    return Cortex.of(
        Hemisphere.BOTH.get(half),
        surface,
        IntStream.range(0, hz.length).toArray(),
        surface.triangles(),
        planted,
        new int[0]);
  }

  private double agreement(List<TonotopyResult.MappedSite> sites) {
    double[] planted =
        upright.cortices().stream()
            .flatMapToDouble(c -> Arrays.stream(c.bestFrequenciesHz()))
            .filter(hz -> hz > 0)
            .toArray();
    return new SpearmansCorrelation()
        .correlation(
            planted,
            sites.stream().mapToDouble(site -> site.best().tuning().bestFrequencyHz()).toArray());
  }

  private static double meanZ(List<TonotopyResult.MappedSite> sites) {
    return sites.stream().mapToDouble(site -> site.best().tuning().peakZ()).average().orElseThrow();
  }
}
