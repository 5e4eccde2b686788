package org.heschl.format.fif;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.heschl.anatomy.Surface;
import org.heschl.anatomy.Transform;
import org.heschl.anatomy.Transform.Frame;
import org.heschl.format.Limits;
import org.heschl.format.fif.Fiff.Blocks;
import org.heschl.format.fif.Fiff.Kind;
import org.heschl.recording.ForwardSolution;
import org.heschl.recording.InputException;
import org.heschl.recording.NoiseCovariance;

/**
 * Reads the FIF files that are not continuous recordings. A file that is missing, damaged or of
 * another kind raises an {@link InputException}.
 */
public final class Fif {
  private Fif() {}

  /** Reads the transform between two frames, whichever way round the file has it. */
  public static Transform readTransform(Path path, Frame from, Frame to) {
    String wanted = "transform between the " + word(from) + " and " + word(to) + " frames";
    return FifFile.read(
        path,
        file ->
            Info.transform(
                    Stream.concat(Stream.of(file.root()), file.root().descendants().stream()),
                    from,
                    to)
                .orElseThrow(
                    () -> file.lacks(wanted, "Name the -trans.fif file that 'mne coreg' saves.")));
  }

  /** Reads a noise covariance, full or diagonal. */
  public static NoiseCovariance readCovariance(Path path) {
    return FifFile.read(path, Fif::covariance);
  }

  /** Reads the MEG part of a forward solution for the two cortical surfaces. */
  public static ForwardSolution readForward(Path path) {
    return FifFile.read(path, ForwardReader::read);
  }

  private static String word(Frame frame) {
    return frame == Frame.MRI ? "MRI" : frame.name().toLowerCase(Locale.ROOT);
  }

  private static NoiseCovariance covariance(FifFile file) {
    Block block =
        file.root().descendants(Blocks.COVARIANCE).stream()
            .filter(each -> each.integer(Kind.COVARIANCE_KIND, 0) == Fiff.NOISE_COVARIANCE)
            .findFirst()
            .orElseThrow(() -> file.lacks("noise covariance", "Name a -cov.fif file from MNE."));
    List<String> names = block.get(Kind.ROW_NAMES).names();
    int size = names.size();
    Limits.require(file.path(), size, Limits.CHANNELS, "channels");
    boolean full = block.has(Kind.COVARIANCE);
    double[] stored = block.get(full ? Kind.COVARIANCE : Kind.COVARIANCE_DIAGONAL).numbers();
    if (size == 0 || stored.length != (full ? size * (size + 1L) / 2 : size)) {
      throw file.damaged("its covariance does not fit its " + size + " channels");
    }
    if (!Arrays.stream(stored).allMatch(Double::isFinite)) {
      throw file.damaged("its covariance holds values that are not numbers");
    }
    Limits.requireMemory(file.path(), 8L * size * size + 8L * stored.length);
    double[][] values = new double[size][size];
    for (int row = 0, next = 0; row < size; row++) { // The lower triangle, row after row.
      for (int column = full ? 0 : row; column <= row; column++, next++) {
        values[row][column] = stored[next];
        values[column][row] = stored[next];
      }
    }
    int freedom = block.integer(Kind.DEGREES_OF_FREEDOM, 0);
    return new NoiseCovariance(
        names, values, freedom, Info.badChannels(block), Info.projectors(block));
  }

  static double[] triples(Tag tag) {
    Tag.Matrix matrix = tag.matrix();
    if (matrix.columns() != 3) {
      throw tag.file().damaged("tag " + tag.kind() + " does not have three columns");
    }
    return matrix.flat();
  }

  /** FIF has points in metres, and counts the corners of triangles from 1. */
  static Surface surface(double[] pointsM, Tag triangles) {
    try {
      return new Surface(
          Arrays.stream(pointsM).map(metres -> 1000 * metres).toArray(),
          Arrays.stream(triples(triangles)).mapToInt(corner -> (int) corner - 1).toArray());
    } catch (IllegalArgumentException e) {
      throw triangles.file().damaged(String.valueOf(e.getMessage())).causedBy(e);
    }
  }
}
