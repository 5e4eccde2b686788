package org.heschl.stats.discriminant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.heschl.parallel.Workers;
import org.junit.jupiter.api.Test;

/** Two rows of 17 channels, which is more than one task takes, with 3 frequencies each. */
class FeaturesTest {
  private static final int COLUMNS = 17 * 3;

  private final float[] values = new float[2 * COLUMNS];

  @Test
  void spectraThatDifferByRoundingAloneDoNotVary() {
    Arrays.fill(values, -12.5f);
    values[0] = Math.nextUp(values[0]);

    assertThat(new Features(values, 17, 3, Workers.ONE).varies()).isFalse();
    assertThat(values).containsOnly(new float[] {0}, within(0f));
  }

  @Test
  void oneFeatureThatVariesIsTheOnlyComponent() {
    Arrays.fill(values, -12.5f);
    values[COLUMNS - 1] = -8.5f;

    Features features = new Features(values, 17, 3, Workers.ONE);
    Components components = new Components(features, 30, Workers.ONE);

    assertThat(features.varies()).isTrue();
    assertThat(features.sum(0, 16)).isEqualTo(1);
    assertThat(features.mean(1)).isEqualTo(-1.0 / COLUMNS);
    assertThat(components.axes().length).isEqualTo(1);
    assertThat(Math.abs(components.axes()[0][COLUMNS - 1])).isCloseTo(1, within(1e-6f));
  }
}
