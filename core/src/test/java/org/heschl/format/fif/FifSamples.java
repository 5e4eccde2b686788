package org.heschl.format.fif;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.heschl.format.fif.Fiff.Blocks;
import org.heschl.format.fif.Fiff.Kind;

/** FIF content that only tests read or write. */
public final class FifSamples {
  private FifSamples() {}

  /** The average of each condition in an {@code -ave.fif}. */
  public static List<Evoked> readAverages(Path path) {
    return FifFile.read(path, EvokedReader::read);
  }

  /** Writes the covariance {{2, 1}, {1, 3}} of channels a and b, of which b is bad. */
  public static void writeCovariance(Path file) {
    try (TagWriter out = new TagWriter(file)) {
      out.start(Blocks.COVARIANCE);
      out.integer(Kind.COVARIANCE_KIND, Fiff.NOISE_COVARIANCE);
      out.integer(Kind.COVARIANCE_SIZE, 2);
      out.integer(Kind.DEGREES_OF_FREEDOM, 50);
      out.names(Kind.ROW_NAMES, List.of("a", "b"));
      out.doubles(Kind.COVARIANCE, new double[] {2, 1, 3});
      FifWriter.writeBadChannels(out, List.of("b"));
      out.end(Blocks.COVARIANCE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
