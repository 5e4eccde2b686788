package org.heschl.format.wav;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.heschl.format.json.Json;
import org.heschl.recording.Recording;
import org.heschl.testkit.TestData;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WavFilesTest {
  @ParameterizedTest
  @ValueSource(strings = {"test1.wav", "tick.wav", "whistle.wav"})
  void otherProgramsFilesGiveWhatSciPyReads(String name) throws IOException {
    Path json = TestData.file("formats/wav/" + name + ".expected.json");
    Json expected = Json.parse(Files.readString(json), json);
    try (Recording sound = new WavFormat().open(TestData.file("formats/wav/" + name))) {
      assertThat(sound.samplingRateHz()).isEqualTo(expected.get("sampling_rate").number());
      assertThat(sound.sampleCount()).isEqualTo((long) expected.get("n_samples").number());
      float[] read = sound.read(new int[] {0}, 0, (int) sound.sampleCount())[0];
      double[] values = IntStream.range(0, read.length).mapToDouble(i -> read[i]).toArray();
      double mean = Arrays.stream(values).sum() / values.length;
      double sd =
          Math.sqrt(Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum() / values.length);
      assertThat(mean).isCloseTo(numbers(expected.get("mean"))[0], within(1e-8));
      assertThat(sd).isCloseTo(numbers(expected.get("std"))[0], within(1e-8));
      assertThat(
              Arrays.stream(numbers(expected.get("sample_indexes")))
                  .map(i -> values[(int) i])
                  .toArray())
          .containsExactly(numbers(expected.get("samples").items().get(0)), within(1e-8));
    }
  }

  private static double[] numbers(Json list) {
    return list.items().stream().mapToDouble(Json::number).toArray();
  }
}
