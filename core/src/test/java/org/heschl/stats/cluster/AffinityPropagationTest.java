package org.heschl.stats.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import org.heschl.stats.cluster.AffinityPropagation.Clusters;
import org.junit.jupiter.api.Test;

class AffinityPropagationTest {
  @Test
  void findsSeparateGroupsAndTheirCentres() {
    int[] places = {0, 20, 1, 41, 21, 2, 40, 22, 42};
    float[] similarity = new float[9 * 9];
    for (int i = 0; i < similarity.length; i++) {
      similarity[i] = -Math.abs(places[i / 9] - places[i % 9]);
    }
    AffinityPropagation clustering = new AffinityPropagation(9);
    clustering.cluster(new float[9 * 9]); // An earlier use leaves nothing behind.

    Clusters clusters = clustering.cluster(similarity);

    assertThat(clusters.converged()).isTrue();
    assertThat(clusters.exemplars()).containsExactly(2, 3, 4);
    assertThat(clusters.labels()).containsExactly(0, 2, 0, 1, 2, 0, 1, 2, 1);
  }

  @Test
  void itemsThatAreAllAlikeFormOneCluster() {
    Clusters clusters = new AffinityPropagation(5).cluster(new float[5 * 5]);

    assertThat(clusters.exemplars()).containsExactly(0);
    assertThat(clusters.labels()).containsOnly(0);
  }
}
