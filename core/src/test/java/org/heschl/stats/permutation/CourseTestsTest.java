package org.heschl.stats.permutation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.signal.Noise;
import org.heschl.testkit.Python;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CourseTestsTest {
  @TempDir Path folder;

  /** Smooth noise, with a bump of some height. */
  private static float[][] courses(int count, double sd, double height, long seed) {
    Noise noise = new Noise(seed);
    float[][] courses = new float[count][40];
    for (float[] course : courses) {
      double level = noise.normal();
      for (int i = 0; i < course.length; i++) {
        level = 0.8 * level + 0.6 * noise.normal();
        course[i] = (float) (sd * level + height * Math.exp(-Math.pow(i - 20, 2) / 50));
      }
    }
    return courses;
  }

  private Path write(String name, float[][] courses) throws IOException {
    return Files.write(
        folder.resolve(name),
        Stream.of(courses).map(row -> Arrays.toString(row).replaceAll("[\\[\\],]", "")).toList());
  }

  @ParameterizedTest
  @CsvSource({"11, 30, 0.9", "70, 25, 0.35"})
  void bothTestsEqualThoseOfMne(int countA, int countB, double height) throws IOException {
    float[][] a = courses(countA, 1, height, 1);
    float[][] b = courses(countB, 1.5, -height / 2, 2);
    double[] mne =
        Stream.of(
                Python.run("core/src/test/python/permutations_mne.py", write("a", a), write("b", b))
                    .strip()
                    .split("\\s+"))
            .mapToDouble(Double::parseDouble)
            .toArray();
    SignFlipTest flips = SignFlipTest.of(a, 20_000, 0);
    assertThat(flips.t()).isCloseTo(mne[0], within(1e-5));
    // Eleven courses are flipped in every way. Otherwise both draw, and ours knows p to a seventh.
    assertThat(flips.p()).isCloseTo(mne[1], within(countA == 11 ? 1e-3 : 0.002 + 0.4 * mne[1]));
    ClusterTest clusters = new ClusterTest(a, b);
    assertThat(clusters.heaviest().mass()).isCloseTo(mne[2], within(1e-3));
    assertThat(clusters.heaviest().from()).isEqualTo((int) mne[3]);
    assertThat(clusters.heaviest().to()).isEqualTo((int) mne[4]);
    assertThat(clusters.p(20_000, 0)).isCloseTo(mne[5], within(0.002 + 0.4 * mne[5]));
  }

  @Test
  void unequalCountsAndSpreadsMakeNoDifference() {
    long found =
        IntStream.range(0, 400)
            .filter(
                draw ->
                    new ClusterTest(courses(30, 2, 0, 2L * draw), courses(150, 1, 0, 2L * draw + 1))
                            .p(500, draw)
                        <= 0.05)
            .count();
    assertThat(found).isBetween(8L, 33L); // 20 are expected, give or take 4.4.
  }

  @Test
  void aClearEffectPassesTheCorrectionAloneAmong512() {
    assertThat(SignFlipTest.of(courses(40, 1, 3, 0), 51_200, 0).p())
        .isPositive()
        .isLessThan(0.05 / 512);
    assertThat(new ClusterTest(courses(20, 1, 3, 0), courses(20, 1, 0, 1)).p(51_200, 0))
        .isPositive()
        .isLessThan(0.05 / 512);
  }
}
