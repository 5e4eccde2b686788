package org.heschl.analysis.tonotopy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.heschl.analysis.tonotopy.Gradient.Bin;
import org.heschl.analysis.tonotopy.simulation.SimulatedCortex;
import org.heschl.anatomy.Hemisphere;
import org.heschl.anatomy.Parcellation;
import org.heschl.anatomy.Surface;
import org.heschl.signal.strf.Tones;
import org.junit.jupiter.api.Test;

class GradientTest {
  private static final int SIDE = 41;

  /** A flat millimetre grid whose diagonals alternate, with a gyrus along x at y = 10. */
  private final Cortex sheet = sheet();

  @Test
  void mirroredSlopesAddAndTurnAtTheirReversal() {
    double[] octaves =
        IntStream.range(0, SIDE * SIDE).mapToDouble(v -> 9 + Math.abs(row(v) - 22.5) / 8).toArray();

    Gradient gradient = Gradient.of(sheet, octaves).orElseThrow();

    assertThat(gradient.axis()).containsExactly(new double[] {0, 1, 0}, within(0.01));
    assertThat(gradient.angleDeg()).isGreaterThan(85);
    assertThat(gradient.turns(TonotopyTables.Turn.LOW))
        .extracting(Bin::positionMm)
        .containsExactly(13.0);
    assertThat(gradient.turns(TonotopyTables.Turn.HIGH)).isEmpty();
  }

  @Test
  void aMapThatIsFlatOrInPiecesHasNone() {
    double[] octaves = new double[SIDE * SIDE];
    assertThat(Gradient.of(sheet, octaves)).isEmpty();
    Arrays.setAll(octaves, v -> row(v) % 2 == 0 ? v : Double.NaN);
    assertThat(Gradient.of(sheet, octaves)).isEmpty();
  }

  @Test
  void coarseningACortexKeepsItsSitesAndTheirGradient() {
    SimulatedCortex simulated = new SimulatedCortex(Hemisphere.LEFT, 20_000);
    Surface surface = simulated.surface();
    Parcellation labels = simulated.parcellation();
    Cortex fine =
        Cortex.of(
            Hemisphere.LEFT,
            surface,
            IntStream.range(0, surface.vertexCount()).toArray(),
            surface.triangles(),
            Anatomy.region(surface, labels, "test"),
            Anatomy.gyrus(labels));
    double[] plantedHz = simulated.bestFrequenciesHz();

    Cortex coarse = fine.coarsened();

    assertThat(coarse.mesh().vertexCount()).isLessThan(surface.vertexCount() / 3);
    assertThat(Arrays.stream(coarse.sites()).map(v -> coarse.numbers()[v]).toArray())
        .isEqualTo(fine.sites());
    assertThat(gradient(coarse, plantedHz).profile())
        .isEqualTo(gradient(fine, plantedHz).profile());
  }

  private static Gradient gradient(Cortex cortex, double[] plantedHz) {
    double[] octaves = new double[cortex.numbers().length];
    Arrays.fill(octaves, Double.NaN);
    Arrays.stream(cortex.sites())
        .forEach(v -> octaves[v] = Tones.octave(plantedHz[cortex.numbers()[v]]));
    return Gradient.of(cortex, octaves).orElseThrow();
  }

  private static int row(int vertex) {
    return vertex / SIDE;
  }

  private static Cortex sheet() {
    int[] all = IntStream.range(0, SIDE * SIDE).toArray();
    double[] xyz =
        Arrays.stream(all)
            .flatMap(v -> IntStream.of(v % SIDE, row(v), 0))
            .asDoubleStream()
            .toArray();
    int[] triangles =
        Arrays.stream(all)
            .filter(v -> v % SIDE < SIDE - 1 && row(v) < SIDE - 1)
            .flatMap(
                v ->
                    v % 2 == 0
                        ? IntStream.of(v, v + 1, v + SIDE, v + 1, v + SIDE + 1, v + SIDE)
                        : IntStream.of(v, v + 1, v + SIDE + 1, v, v + SIDE + 1, v + SIDE))
            .toArray();
    int[] gyrus = Arrays.stream(all).filter(v -> Math.abs(row(v) - 9.5) < 2).toArray();
    return Cortex.of(Hemisphere.RIGHT, new Surface(xyz, triangles), all, triangles, all, gyrus);
  }
}
