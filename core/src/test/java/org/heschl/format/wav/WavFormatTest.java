package org.heschl.format.wav;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WavFormatTest {
  /** Two frames of three channels, which every depth holds exactly. */
  private static final double[] FRAMES = {0, -1, 0.5, -0.25, 127 / 128.0, -1 / 128.0};

  @TempDir Path folder;

  private static byte[] wav(String container, int code, int bits, boolean extensible) {
    return wav(container, code, bits, (bits + 7) / 8, extensible);
  }

  private static byte[] wav(String container, int code, int bits, int width, boolean extensible) {
    boolean big = container.equals("RIFX");
    ByteBuffer file =
        ByteBuffer.allocate(256).order(big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);

    file.put(container.getBytes(US_ASCII)).putInt(200).put("WAVE".getBytes(US_ASCII));
    if (container.equals("RF64")) {
      file.put("ds64".getBytes(US_ASCII))
          .putInt(28)
          .putLong(200)
          .putLong(6L * width)
          .putLong(2)
          .putInt(0);
    }
    file.put("JUNK".getBytes(US_ASCII)).putInt(3).putInt(0); // An odd size, and its pad byte.
    file.put("fmt ".getBytes(US_ASCII)).putInt(extensible ? 40 : 16);
    file.putShort((short) (extensible ? 0xFFFE : code)).putShort((short) 3).putInt(8000);
    file.putInt(8000 * 3 * width).putShort((short) (3 * width)).putShort((short) bits);
    if (extensible) {
      file.putShort((short) 22).putShort((short) bits).putInt(0).putInt(code).put(new byte[12]);
    }
    file.put("data".getBytes(US_ASCII)).putInt(container.equals("RF64") ? -1 : 6 * width);
    for (double value : FRAMES) {
      long stored = (long) Math.scalb(value, 8 * width - 1) + (width == 1 ? 128 : 0);
      if (code == 3) {
        stored = bits == 32 ? Float.floatToIntBits((float) value) : Double.doubleToLongBits(value);
      }
      for (int b = 0; b < width; b++) {
        file.put((byte) (stored >> (8 * (big ? width - 1 - b : b))));
      }
    }
    file.put("LIST".getBytes(US_ASCII)).putInt(0);
    return Arrays.copyOf(file.array(), file.position());
  }

  private Recording open(byte[] content) throws IOException {
    return new WavFormat().open(Files.write(folder.resolve("sound.wav"), content));
  }

  @ParameterizedTest
  @CsvSource({
    "RIFF, 1, 8, false",
    "RIFF, 1, 12, false",
    "RIFF, 1, 16, false",
    "RIFF, 1, 24, false",
    "RIFF, 1, 32, false",
    "RIFF, 3, 32, false",
    "RIFF, 3, 64, false",
    "RIFF, 1, 24, true",
    "RIFF, 3, 32, true",
    "RIFX, 1, 16, false",
    "RIFX, 1, 24, false",
    "RF64, 1, 16, false"
  })
  void everyFormGivesTheSameSamples(String container, int code, int bits, boolean extensible)
      throws IOException {
    try (Recording sound = open(wav(container, code, bits, extensible))) {
      assertThat(sound.samplingRateHz()).isEqualTo(8000);
      assertThat(sound.sampleCount()).isEqualTo(2);
      assertThat(sound.warnings()).isEmpty();
      assertThat(sound.read(new int[] {2, 0, 1}, 0, 2))
          .isDeepEqualTo(new float[][] {{0.5f, -1 / 128f}, {0, -0.25f}, {-1, 127 / 128f}});
    }
  }

  @Test
  void keepsTheWholeFramesOfAFileCutShort() throws IOException {
    byte[] whole = wav("RIFF", 1, 16, false);
    try (Recording sound = open(Arrays.copyOf(whole, whole.length - 9))) {
      assertThat(sound.sampleCount()).isEqualTo(1);
      assertThat(sound.warnings()).singleElement().asString().startsWith("sound.wav");
    }
  }

  @Test
  void namesWhatItCannotRead() {
    assertThatThrownBy(() -> open(wav("RIFF", 0x55, 16, false))).hasMessageContaining("compressed");
    assertThatThrownBy(() -> open("ID3 and so on".getBytes(US_ASCII)))
        .hasMessageContaining("not a WAV");
  }

  @Test
  void aDamagedHeaderIsReadOrRefusedWithAMessage() throws IOException {
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 500; trial++) {
      byte[] content = wav(trial % 2 == 0 ? "RIFF" : "RF64", 1, 24, true);
      content[random.nextInt(content.length)] = (byte) random.nextInt();
      try (Recording sound =
          open(Arrays.copyOf(content, content.length - random.nextInt(3) * random.nextInt(40)))) {
        assertThat(sound.read(new int[] {0}, 0, (int) sound.sampleCount())[0]).isNotEmpty();
      } catch (InputException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(100, 450);
  }

  @Test
  void readsBackWhatWasWrittenAndClips() {
    float[] left = new float[100_001];
    float[] right = new float[left.length];
    for (int i = 0; i < left.length; i++) {
      left[i] = (i % 65_536 - 32_768) / 32_768f;
      right[i] = i % 2 == 0 ? 2 : -2;
    }
    Path path = folder.resolve("stimuli/sound.wav");
    WavWriter.write(path, 44_100, left, right);
    try (Recording sound = new WavFormat().open(path)) {
      assertThat(sound.samplingRateHz()).isEqualTo(44_100);
      assertThat(sound.read(new int[] {0}, 0, left.length)[0]).isEqualTo(left);
      assertThat(sound.read(new int[] {1}, 99_998, 2)[0]).containsExactly(32_767 / 32_768f, -1);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "RIFF, 24, 4",
    "RIFX, 24, 4",
    "RIFF, 20, 4",
    "RIFF, 16, 3",
    "RIFF, 48, 6",
    "RIFF, 64, 8",
    "RIFX, 64, 8"
  })
  void theFrameGivesTheWidthOfAnInteger(String container, int bits, int width) throws IOException {
    try (Recording sound = open(wav(container, 1, bits, width, false))) {
      assertThat(sound.read(new int[] {2, 0, 1}, 0, 2))
          .isDeepEqualTo(new float[][] {{0.5f, -1 / 128f}, {0, -0.25f}, {-1, 127 / 128f}});
    }
  }
}
