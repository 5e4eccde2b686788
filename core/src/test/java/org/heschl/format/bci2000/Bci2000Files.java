package org.heschl.format.bci2000;

import static org.heschl.format.Recordings.ramp;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Writes a BCI2000 file of two channels under a header that a test may edit. */
public final class Bci2000Files {
  static final int LENGTH = 200;
  private static final int HEADER_BYTES = 600;
  public static final String HEADER =
      """
      BCI2000V= 1.1 HeaderLen= 600 SourceCh= 2 StatevectorLen= 3 DataFormat= int16
      [ State Vector Definition ]
      Running 3 1 0 0
      StimulusCode 16 0 0 3
      [ Parameter Definition ]
      Source:Signal%20Properties float SamplingRate= 0.1kHz 256Hz % % // rate=fast
      Source list ChannelNames= 2 Left%20ear C+3 // names
      Source floatlist SourceChOffset= 2 10 -20 0 % % // in A/D units
      Source floatlist SourceChGain= 2 0.1muV 2mV 1 % % // gains
      """;

  private Bci2000Files() {}

  /** StimulusCode is 300 for samples 50 to 59, 2 for 60 to 69, and 7 from 190 to the end. */
  public static Path write(Path into, String header) throws IOException {
    ByteBuffer bytes =
        ByteBuffer.allocate(HEADER_BYTES + 11 * LENGTH).order(ByteOrder.LITTLE_ENDIAN);
    bytes.put(
        (header.replace("\n", "\r\n") + " ".repeat(HEADER_BYTES))
            .getBytes(StandardCharsets.US_ASCII),
        0,
        HEADER_BYTES);
    for (int i = 0; i < LENGTH; i++) {
      for (int c = 0; c < 2; c++) {
        int value = ramp(c, i + 1)[i];
        if (header.contains("int32")) {
          bytes.putInt(value);
        } else if (header.contains("float32")) {
          bytes.putFloat((float) value);
        } else {
          bytes.putShort((short) value);
        }
      }
      int code = i / 10 == 5 ? 300 : i / 10 == 6 ? 2 : i >= 190 ? 7 : 0;
      int states = 0xf80007 | (code << 3); // Its neighbours' bits are all set.
      bytes.putShort((short) states).put((byte) (states >> 16));
    }
    return Files.write(into.resolve("a.dat"), Arrays.copyOf(bytes.array(), bytes.position()));
  }
}
