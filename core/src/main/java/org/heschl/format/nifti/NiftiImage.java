package org.heschl.format.nifti;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.heschl.format.Gzip;
import org.heschl.format.Limits;
import org.heschl.format.SampleType;
import org.heschl.recording.InputException;

/** A 3-D or 4-D image in a {@code .nii} or {@code .nii.gz} file, read one volume at a time. */
public final class NiftiImage {
  private static final int BLOCK_VOXELS = 1 << 14;

  private static final Pattern SPACE = Pattern.compile("(?:^|_)(?:space|tpl)-([A-Za-z0-9]+)");

  private final Path file;
  private final NiftiHeader header;

  private NiftiImage(Path file, NiftiHeader header) {
    this.file = file;
    this.header = header;
  }

  /** Whether a file is named as such an image. */
  public static boolean claims(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return name.endsWith(".nii") || name.endsWith(".nii.gz");
  }

  /** Reads the header, and refuses one that claims more than its file can hold. */
  public static NiftiImage open(Path file) {
    try (InputStream in = Gzip.openIfCompressed(file)) {
      NiftiHeader header = NiftiHeader.parse(file, in.readNBytes(NiftiHeader.LONGEST_BYTES));
      long voxels = header.grid().voxelCount();
      long needed = header.dataStart() + voxels * header.volumes() * header.type().bytes();
      if (needed
          > Files.size(file) * (in instanceof GZIPInputStream ? Limits.BEST_COMPRESSION : 1)) {
        throw NiftiHeader.fault(file, "it is cut short: its header claims " + needed + " bytes");
      }
      Limits.requireMemory(file, 3 * voxels * Double.BYTES); // A volume, and an atlas beside it.
      return new NiftiImage(file, header);
    } catch (IOException e) {
      throw explain(file, e);
    }
  }

  private static InputException explain(Path file, IOException e) {
    return e instanceof EOFException || e instanceof ZipException
        ? NiftiHeader.fault(file, "it is cut short or damaged").causedBy(e)
        : InputException.unreadable(file, e);
  }

  /** The file. */
  public Path path() {
    return file;
  }

  /** Where its voxels lie. */
  public VoxelGrid grid() {
    return header.grid();
  }

  /**
   * The space that its name gives as in BIDS, else the template that its header names, or "n/a".
   */
  public String space() {
    Matcher named = SPACE.matcher(String.valueOf(file.getFileName()));
    return named.find() ? named.group(1) : header.space();
  }

  /** The length of its fourth axis. */
  public int volumeCount() {
    return header.volumes();
  }

  /** Passes on each volume's scaled values, in an array that the next volume overwrites. */
  public void forEachVolume(Consumer<double[]> action) {
    ByteBuffer block =
        ByteBuffer.allocate(BLOCK_VOXELS * header.type().bytes()).order(header.order());
    double[] volume = new double[grid().voxelCount()];
    try (DataInputStream in = new DataInputStream(Gzip.openIfCompressed(file))) {
      in.skipNBytes(header.dataStart());
      for (int v = 0; v < volumeCount(); v++) {
        for (int from = 0; from < volume.length; from += BLOCK_VOXELS) {
          int count = Math.min(BLOCK_VOXELS, volume.length - from);
          in.readFully(block.array(), 0, count * header.type().bytes());
          decode(block, count, volume, from);
        }
        action.accept(volume);
      }
      in.skipBytes(1); // Only at its end does a gzip stream compare its checksum.
    } catch (IOException e) {
      throw explain(file, e);
    }
  }

  private void decode(ByteBuffer block, int count, double[] volume, int from) {
    SampleType type = header.type();
    double gain = header.scale().gain();
    double offset = header.scale().offset();
    for (int i = 0; i < count; i++) {
      volume[from + i] = type.get(block, i * type.bytes()) * gain + offset;
    }
  }
}
