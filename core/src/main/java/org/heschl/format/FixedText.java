package org.heschl.format;

import java.nio.ByteBuffer;

/** Reads the text fields of binary records. */
public final class FixedText {
  private FixedText() {}

  /** The text of a field up to its first zero byte; what follows that is left over from others. */
  public static String read(ByteBuffer bytes, int at, int fieldBytes) {
    int length = 0;
    while (length < fieldBytes && bytes.get(at + length) != 0) {
      length++;
    }
    byte[] text = new byte[length];
    bytes.get(at, text);
    return Text.decode(text, 0, length);
  }
}
