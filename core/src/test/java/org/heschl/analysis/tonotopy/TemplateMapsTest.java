package org.heschl.analysis.tonotopy;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import org.heschl.Library;
import org.heschl.analysis.Results;
import org.heschl.analysis.tonotopy.TonotopyTables.TemplateVertex;
import org.heschl.analysis.tonotopy.simulation.SimulatedCortex;
import org.heschl.analysis.tonotopy.simulation.SimulatedTones;
import org.heschl.anatomy.Hemisphere;
import org.heschl.stats.Summary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TemplateMapsTest {
  /** The template's mesh is finer than the participants', and has the same map planted on it. */
  @Test
  void theGroupsMapLiesWhereItWasPlanted(@TempDir Path data) {
    Library.simulate(
        "tonotopy", data, "--meg", "--participants", 2, "--vertices", 5000, "--channel-count", 128);
    Results results =
        Library.analysis(
                "tonotopy",
                "--brain-surface",
                data.resolve(SimulatedTones.TEMPLATE),
                "--shifts",
                39)
            .run(data);
    for (Hemisphere side : Hemisphere.BOTH) {
      double[] planted = new SimulatedCortex(side, 12_000).bestFrequenciesHz();
      List<TemplateVertex> rows =
          TonotopyTables.TEMPLATE_MAP.rows(results).stream()
              .filter(row -> row.hemisphere() == side)
              .toList();
      List<TemplateVertex> both =
          rows.stream().filter(row -> row.nTuned() == 2 && planted[row.vertex()] > 0).toList();
      long inMap = DoubleStream.of(planted).filter(hz -> hz > 0).count();
      assertThat(rows.stream().filter(row -> planted[row.vertex()] > 0).count())
          .isGreaterThan(inMap / 2);
      assertThat(both).hasSizeGreaterThan(30);
      assertThat(
              Summary.correlation(
                  both.stream().mapToDouble(row -> Math.log(row.bestFrequencyHz())).toArray(),
                  both.stream().mapToDouble(row -> Math.log(planted[row.vertex()])).toArray()))
          .isGreaterThan(0.8);
    }
  }
}
