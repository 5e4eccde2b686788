package org.heschl.format.fif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.heschl.format.ExpectedArrays.assertClose;
import static org.heschl.format.ExpectedArrays.widen;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.heschl.anatomy.Transform;
import org.heschl.anatomy.Transform.Frame;
import org.heschl.format.Formats;
import org.heschl.format.Recordings;
import org.heschl.format.fif.Fiff.Blocks;
import org.heschl.format.fif.Fiff.Kind;
import org.heschl.recording.ForwardSolution;
import org.heschl.recording.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Layouts that today's MNE does not write, in files small enough to damage at every word. */
class TinyFilesTest {
  /** A quarter turn about z, and a shift of 0.5 m along x. */
  private static final Transform MRI_TO_HEAD =
      new Transform(Frame.MRI, Frame.HEAD, new double[] {0, -1, 0, 0.5, 1, 0, 0, 0, 0, 0, 1, 0});

  @TempDir Path folder;

  /** One source a side, with its surface in the head frame and its gain in the MRI's. */
  private Path forward() throws IOException {
    Path file = folder.resolve("a-fwd.fif");
    try (TagWriter out = new TagWriter(file)) {
      out.start(Blocks.PARENT_MRI);
      out.transform(MRI_TO_HEAD);
      out.end(Blocks.PARENT_MRI);
      for (int side = 0; side < 2; side++) {
        out.start(Blocks.SOURCE_SPACE);
        out.integer(Kind.FRAME, Fiff.code(Frame.HEAD));
        out.matrix(Kind.SOURCE_POINTS, new double[][] {{0.5, 0.25, 0}, {0, 0, 0}, {0, 0, 1}}, 3);
        out.matrix(Kind.SOURCE_NORMALS, new double[][] {{0, 1, 0}, {0, 1, 0}, {0, 1, 0}}, 3);
        out.floats(Kind.SOURCE_SELECTION, 1, 0, 0);
        out.matrix(Kind.SOURCE_TRIANGLES, new double[][] {{1, 2, 3}}, 3);
        out.end(Blocks.SOURCE_SPACE);
      }
      out.start(Blocks.FORWARD);
      out.integer(Kind.METHODS, 1);
      out.integer(Kind.FRAME, Fiff.code(Frame.MRI));
      out.integer(Kind.SOURCE_ORIENTATION, 2);
      out.names(Kind.COLUMN_NAMES, List.of("MEG 1"));
      out.matrix(Kind.GAIN, new double[][] {{1}, {2}, {3}, {4}, {5}, {6}}, 1);
      out.end(Blocks.FORWARD);
    }
    return file;
  }

  /** An average with a tag for each channel. */
  private Path evoked() throws IOException {
    Path file = folder.resolve("a-ave.fif");
    try (TagWriter out = new TagWriter(file)) {
      out.start(Blocks.INFO);
      out.integer(Kind.CHANNEL_COUNT, 2);
      out.floats(Kind.SAMPLING_RATE, 10);
      for (String name : List.of("a", "b")) {
        out.tag(
            Kind.CHANNEL,
            Fiff.Types.CHANNEL,
            new FifChannel(name, 1, 100, 2, 3024, new double[12], 112).toRecord(1));
      }
      out.end(Blocks.INFO);
      out.start(Blocks.EVOKED);
      out.floats(Kind.FIRST_TIME, -0.25);
      out.start(Blocks.ASPECT);
      out.floats(Kind.EPOCH, 1, 2);
      out.floats(Kind.EPOCH, 3, 4);
      out.end(Blocks.ASPECT);
      out.end(Blocks.EVOKED);
    }
    return file;
  }

  @Test
  void bringsTheSurfacesToTheMriFrameAndTheGainToTheHeadFrame() throws IOException {
    ForwardSolution read = Fif.readForward(forward());
    assertClose(widen(read.gain()[0]), -2, 1, 3, -5, 4, 6);
    assertClose(Arrays.copyOf(read.right().surface().verticesMm(), 3), 250, 0, 0);
    assertClose(read.right().normals(), 1, 0, 0);
  }

  @Test
  void calibratesAnAverageWithoutItsRange() throws IOException {
    Evoked read = FifSamples.readAverages(evoked()).get(0);
    assertThat(Recordings.samples(read.recording())).isDeepEqualTo(new float[][] {{2, 4}, {6, 8}});
    assertThat(read.firstTimeS()).isEqualTo(-0.25);
  }

  @Test
  void answersAnyDamagedWordWithAMessageOrAResult() throws IOException {
    damageEachWord(forward(), Fif::readForward);
    damageEachWord(
        EpochFiles.write(folder.resolve("a-epo.fif"), 4), file -> Formats.open(file).close());
    damageEachWord(evoked(), FifSamples::readAverages);
    damageEachWord(
        FifWriter.writeRaw(folder.resolve("a_raw.fif"), FifWriterTest.meg()).get(0),
        file -> Formats.open(file).close());
  }

  private static void damageEachWord(Path file, Consumer<Path> reader) throws IOException {
    byte[] sound = Files.readAllBytes(file);
    int refusals = 0;
    for (int at = 0; at < Math.min(sound.length - 4, 2000); at += 2) {
      for (int word : new int[] {0, -1, Integer.MAX_VALUE}) {
        Files.delete(file); // Overwriting would make the file system flush it.
        Files.write(file, ByteBuffer.wrap(sound.clone()).putInt(at, word).array());
        try {
          reader.accept(file);
        } catch (InputException refusal) {
          refusals++;
        }
      }
    }
    assertThat(refusals).isGreaterThan(100);
  }
}
