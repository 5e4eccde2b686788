package org.heschl.study.cache;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import org.heschl.study.Checksums;

/** Names a value by its content. */
public final class Digest {
  /** 128 bits make a chance match out of the question, and keep paths short for Windows. */
  private static final int BYTES = 16;

  private Digest() {}

  /** The start of the SHA-256 of a value's stored form, in hexadecimal. */
  public static String of(Record value) {
    try {
      MessageDigest sha = Checksums.sha256();
      Encoder.write(new DigestOutputStream(OutputStream.nullOutputStream(), sha), value);
      return HexFormat.of().formatHex(sha.digest(), 0, BYTES);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
