package org.heschl.format;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.heschl.recording.InputException;

/** Runs other people's parsers, which trust a file more than ours do. */
public final class Libraries {
  private Libraries() {}

  /**
   * Turns any failure of a library on a file into a message. That includes running out of stack or
   * heap, since they recurse and allocate as the file tells them to, and hold nothing afterwards.
   *
   * @param kind what the file should be, such as "HDF5"
   */
  public static <T> T guard(Path file, String kind, Callable<T> work) {
    try {
      return work.call();
    } catch (OutOfMemoryError e) {
      throw new InputException(
              file,
              "it needs more memory than Java may use, or claims to",
              "If the file is sound, give Java more, as with HESCHL_JAVA_OPTS=-Xmx8g.")
          .causedBy(e);
    } catch (Exception | StackOverflowError e) {
      Throwable innermost = e;
      while (!(innermost instanceof InputException) && innermost.getCause() != null) {
        innermost = innermost.getCause();
      }
      if (innermost instanceof InputException ours) {
        throw ours;
      }
      String detail =
          innermost.getMessage() == null ? "" : " (" + Text.quoted(innermost.getMessage()) + ")";
      throw new InputException(
              file,
              "it is not a sound " + kind + " file, or uses a feature that is not read" + detail,
              "Check the path, or copy or export the file again.")
          .causedBy(e);
    }
  }
}
