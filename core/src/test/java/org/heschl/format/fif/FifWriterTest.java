package org.heschl.format.fif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.heschl.format.ExpectedArrays.assertClose;
import static org.heschl.format.ExpectedArrays.fromPython;
import static org.heschl.format.ExpectedArrays.numbers;
import static org.heschl.format.Recordings.load;
import static org.heschl.format.Recordings.ramp;
import static org.heschl.format.Recordings.scaled;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.heschl.anatomy.Transform;
import org.heschl.anatomy.Transform.Frame;
import org.heschl.format.Formats;
import org.heschl.format.Recordings.Loaded;
import org.heschl.format.json.Json;
import org.heschl.recording.ArrayRecording;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.ForwardingRecording;
import org.heschl.recording.MegSensors;
import org.heschl.recording.Projector;
import org.heschl.recording.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FifWriterTest {
  private static final Transform TURN =
      new Transform(
          Frame.DEVICE, Frame.HEAD, new double[] {0, -1, 0, 0.5, 1, 0, 0, 0.25, 0, 0, 1, 2});
  private static final double[] PLACE = {0, 0, 0.125, 1, 0, 0, 0, 1, 0, 0, 0, 1};

  /** A gradiometer, its reference, and a bad electrode whose name does not fit a record. */
  static Recording meg() {
    List<Channel> channels =
        List.of(
            new Channel("MLC11", ChannelType.MEGGRADAXIAL, "T"),
            new Channel("BG1", ChannelType.MEGREFMAG, "T"),
            new Channel("électrode on the left", ChannelType.EEG, "V", true, null, Map.of()));
    float[][] samples =
        IntStream.range(0, 3).mapToObj(c -> scaled(ramp(c, 1000), 1e-15)).toArray(float[][]::new);
    MegSensors sensors =
        new MegSensors(
            Map.of(
                "MLC11",
                new MegSensors.Sensor(5001, PLACE),
                "BG1",
                new MegSensors.Sensor(5002, PLACE)),
            TURN,
            List.of(new Projector("blink", false, List.of("MLC11"), new double[][] {{0.5}})),
            0,
            List.of(
                new MegSensors.Compensation(
                    3, List.of("MLC11"), List.of("BG1"), new double[][] {{0.25}})));
    return new ForwardingRecording(
        new ArrayRecording(samples, 100, channels, List.of(new Event(9.5, 0, "a:b")))) {
      @Override
      public <T> Optional<T> detail(Class<T> kind) {
        return Optional.of(sensors).filter(kind::isInstance).map(kind::cast);
      }
    };
  }

  @Test
  void mneOpensWhatIsWritten(@TempDir Path folder) {
    List<Path> parts = FifWriter.writeRaw(folder.resolve("a_raw.fif"), meg(), 8000);
    assertThat(parts).hasSizeGreaterThan(1).allMatch(part -> part.toFile().length() <= 8000);
    Path trans = folder.resolve("a-trans.fif");
    FifWriter.writeTransform(trans, TURN);
    Path cov = folder.resolve("a-cov.fif");
    FifSamples.writeCovariance(cov);

    List<Json> found = fromPython("meg_samples.py", "read", parts.get(0), trans, cov).items();
    Json raw = found.get(0);
    double[] last = IntStream.range(0, 3).mapToDouble(c -> ramp(c, 1000)[999] * 1e-15).toArray();
    assertThat(raw.get("names").texts()).containsExactly("MLC11", "BG1", "électrode on the left");
    assertThat(raw.get("bads").texts()).containsExactly("électrode on the left");
    assertThat(raw.get("n_samples").number()).isEqualTo(1000);
    assertThat(raw.get("labels").texts()).containsExactly("a:b");
    assertClose(numbers(raw.get("onsets")), 9.5);
    assertClose(numbers(raw.get("last")), last);
    assertClose(
        numbers(raw.get("last_at_third_order")), last[0] - 0.25 * last[1], last[1], last[2]);
    assertClose(numbers(raw.get("coils")), 5001, 5002);
    assertClose(numbers(raw.get("locations").items().get(0)), PLACE);
    assertClose(numbers(raw.get("projectors")), 0.5);
    assertClose(numbers(raw.get("device_to_head")), TURN.matrix());
    assertClose(numbers(found.get(1).get("matrix")), TURN.matrix());
    assertClose(numbers(found.get(2).get("values")), 2, 1, 1, 3);
    assertThat(found.get(2).get("bads").texts()).containsExactly("b");
  }

  @Test
  void readsBackTheSensors(@TempDir Path folder) {
    try (Recording read =
        Formats.open(FifWriter.writeRaw(folder.resolve("a_raw.fif"), meg()).get(0))) {
      assertThat(read.detail(MegSensors.class).orElseThrow())
          .usingRecursiveComparison()
          .isEqualTo(meg().detail(MegSensors.class).orElseThrow());
      assertThat(read.channels())
          .extracting(Channel::type)
          .containsExactly(ChannelType.MEGGRADAXIAL, ChannelType.MEGREFMAG, ChannelType.EEG);
    }
  }

  @Property(tries = 40, seed = "7")
  void readsBackAnyRecordingHoweverItIsSplit(
      @ForAll @IntRange(min = 1, max = 9) int channelCount,
      @ForAll @IntRange(min = 1, max = 700) int length,
      @ForAll @IntRange(min = 20, max = 300) int rateHz,
      @ForAll @IntRange(min = 1, max = 20_000) int partBytes)
      throws IOException {
    Random random = new Random(length);
    float[][] samples = new float[channelCount][length];
    List<Channel> channels = new ArrayList<>();
    for (float[] row : samples) {
      IntStream.range(0, length).forEach(i -> row[i] = (float) random.nextGaussian());
      channels.add(
          new Channel(
              "Ω:" + channels.size(), ChannelType.SEEG, "V", random.nextBoolean(), null, Map.of()));
    }
    List<Event> events = List.of(new Event(random.nextInt(length) / (double) rateHz, 0, "音"));
    Path folder = Files.createTempDirectory("fif");
    List<Path> parts =
        FifWriter.writeRaw(
            folder.resolve("a.fif"),
            new ArrayRecording(samples, rateHz, channels, events),
            partBytes);
    try {
      Loaded read = load(parts.get(0));
      assertThat(read.samples()).isDeepEqualTo(samples);
      assertThat(read)
          .returns(channels, Loaded::channels)
          .returns(events, Loaded::events)
          .returns(parts, Loaded::files);
    } finally {
      for (Path part : parts) {
        Files.delete(part);
      }
      Files.delete(folder);
    }
  }
}
