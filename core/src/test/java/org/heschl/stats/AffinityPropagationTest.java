package org.heschl.stats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.heschl.stats.AffinityPropagation.Clusters;
import org.junit.jupiter.api.Test;

class AffinityPropagationTest {
  @Test
  void findsSeparateGroupsAndTheirCentres() {
    double[] places = {0, 20, 1, 41, 21, 2, 40, 22, 42};
    double[][] similarity =
        Arrays.stream(places)
            .mapToObj(a -> Arrays.stream(places).map(b -> -Math.abs(a - b)).toArray())
            .toArray(double[][]::new);

    Clusters clusters = AffinityPropagation.of(similarity);

    assertThat(clusters.converged()).isTrue();
    assertThat(clusters.exemplars()).containsExactly(2, 3, 4);
    assertThat(clusters.labels()).containsExactly(0, 2, 0, 1, 2, 0, 1, 2, 1);
  }

  @Test
  void itemsThatAreAllAlikeFormOneCluster() {
    Clusters clusters = AffinityPropagation.of(new double[5][5]);

    assertThat(clusters.exemplars()).containsExactly(0);
    assertThat(clusters.labels()).containsOnly(0);
  }
}
