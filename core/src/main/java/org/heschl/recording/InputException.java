package org.heschl.recording;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * A fault of the input or the call, which the user can mend. It takes what is at fault, the cause
 * and the mend apart, so that none can be left out.
 */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String subject;
  private final String fault;
  private final String mend;

  /**
   * Blames a file.
   *
   * @param cause a clause in lower case, without a full stop: "its header is cut short"
   * @param mend one or more whole sentences: "Copy the file again."
   */
  public InputException(Path file, String cause, String mend) {
    this(file.toString(), cause, mend);
  }

  /** Blames something that is no file, such as a flag or a participant. */
  public InputException(String subject, String cause, String mend) {
    super(subject + ": " + cause + ".\n" + mend);
    this.subject = subject;
    this.fault = cause;
    this.mend = mend;
  }

  /** Internal. What is at fault: a file, a flag or a participant. */
  public String subject() {
    return subject;
  }

  /** Internal. The cause, as a clause. */
  public String fault() {
    return fault;
  }

  /** Internal. What the user can do about it. */
  public String mend() {
    return mend;
  }

  /** Internal. The message without its line break, for a warning or a table. */
  public String inOneLine() {
    return subject + ": " + fault + ". " + mend;
  }

  /** Internal. Keeps the exception that revealed the fault, and returns this one. */
  public InputException causedBy(Throwable origin) {
    initCause(origin);
    return this;
  }

  /** Internal. Explains why a file could not be opened or read. */
  public static InputException unreadable(Path file, IOException failure) {
    InputException explained;
    if (Files.isSymbolicLink(file) && !Files.exists(file)) {
      explained = brokenLink(file);
    } else if (failure instanceof NoSuchFileException || !Files.exists(file)) {
      explained = new InputException(file, "there is no such file or folder", "Check the path.");
    } else if (Files.isDirectory(file) && !(failure instanceof AccessDeniedException)) {
      explained = new InputException(file, "it is a folder", "Name a file.");
    } else {
      explained =
          new InputException(
              file,
              "it cannot be read (" + reason(failure) + ")",
              "Check its permissions and the disk that holds it.");
    }
    return explained.causedBy(failure);
  }

  /** Only a link into git-annex's store can be mended by a download. */
  private static InputException brokenLink(Path link) {
    String target;
    try {
      target = Files.readSymbolicLink(link).toString();
    } catch (IOException unreadable) {
      target = "its target";
    }
    return new InputException(
        link,
        "it is a link whose content is absent",
        target.contains("annex")
            ? "Download the content, as with 'datalad get' or 'git annex get'."
            : "Restore "
                + target
                + ", or point the link to where the file now lies. In a DataLad data set, use 'datalad get'.");
  }

  /** Internal. Explains why a file or folder could not be written. */
  public static InputException unwritable(Path file, IOException failure) {
    return new InputException(
            file,
            "it cannot be written (" + reason(failure) + ")",
            "Choose a folder that you may write to, on a disk with free space.")
        .causedBy(failure);
  }

  private static String reason(IOException failure) {
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof FileSystemException system) {
      return system.getReason() != null
          ? system.getReason()
          : "cannot make or reach " + system.getFile();
    }
    return String.valueOf(failure.getMessage());
  }
}
