package org.heschl.format.brainvision;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes BrainVision triplets at 500 Hz, whose channels C1, C2, ... have a step of 0.5 uV. */
public final class BrainVisionFiles {
  static final double STEP_V = 0.5e-6;

  public enum Encoding {
    INT_16,
    INT_32,
    IEEE_FLOAT_32,
    ASCII
  }

  private BrainVisionFiles() {}

  /** Writes a.vhdr, a.eeg and a.vmrk; a marker is what follows "MkN=". */
  public static Path write(
      Path folder, int[][] stored, Encoding encoding, boolean vectorized, String... markers)
      throws IOException {
    StringBuilder header =
        new StringBuilder(
                "Brain Vision Data Exchange Header File Version 1.0\r\n[Common Infos]\r\nDataFile=a.eeg\r\nMarkerFile=a.vmrk\r\n")
            .append("DataFormat=" + (encoding == Encoding.ASCII ? "ASCII" : "BINARY") + "\r\n")
            .append("DataOrientation=" + (vectorized ? "VECTORIZED" : "MULTIPLEXED") + "\r\n")
            .append(
                "NumberOfChannels="
                    + stored.length
                    + "\r\nDataPoints="
                    + stored[0].length
                    + "\r\nSamplingInterval=2000\r\n")
            .append(
                encoding == Encoding.ASCII
                    ? "[ASCII Infos]\r\nSkipLines=1\r\nSkipColumns=1"
                    : "[Binary Infos]\r\nBinaryFormat=" + encoding)
            .append("\r\n[Channel Infos]\r\n");
    for (int c = 1; c <= stored.length; c++) {
      header.append("Ch" + c + "=C" + c + ",,0.5,µV\r\n");
    }
    StringBuilder marks =
        new StringBuilder(
            "Brain Vision Data Exchange Marker File, Version 1.0\r\n[Marker Infos]\r\n");
    for (int m = 0; m < markers.length; m++) {
      marks.append("Mk" + (m + 1) + "=" + markers[m] + "\r\n");
    }
    Files.writeString(folder.resolve("a.vmrk"), marks);
    int[][] lines = vectorized ? stored : transposed(stored);
    if (encoding == Encoding.ASCII) {
      Files.writeString(folder.resolve("a.eeg"), text(lines));
    } else {
      Files.write(folder.resolve("a.eeg"), binary(lines, encoding));
    }
    return Files.writeString(folder.resolve("a.vhdr"), header);
  }

  private static int[][] transposed(int[][] rows) {
    int[][] columns = new int[rows[0].length][rows.length];
    for (int r = 0; r < rows.length; r++) {
      for (int c = 0; c < columns.length; c++) {
        columns[c][r] = rows[r][c];
      }
    }
    return columns;
  }

  private static String text(int[][] lines) {
    StringBuilder text = new StringBuilder("a title\r\n");
    for (int[] line : lines) {
      text.append("name");
      for (int value : line) {
        text.append(' ').append(value).append(".00");
      }
      text.append("\r\n");
    }
    return text.toString();
  }

  private static byte[] binary(int[][] lines, Encoding encoding) {
    ByteBuffer bytes =
        ByteBuffer.allocate(lines.length * lines[0].length * (encoding == Encoding.INT_16 ? 2 : 4))
            .order(ByteOrder.LITTLE_ENDIAN);
    for (int[] line : lines) {
      for (int value : line) {
        switch (encoding) {
          case INT_16 -> bytes.putShort((short) value);
          case INT_32 -> bytes.putInt(value);
          default -> bytes.putFloat((float) value);
        }
      }
    }
    return bytes.array();
  }
}
