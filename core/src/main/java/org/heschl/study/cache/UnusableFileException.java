package org.heschl.study.cache;

import java.io.IOException;

/** A file of the cache is damaged or of another version. The message is a clause that says how. */
final class UnusableFileException extends IOException {
  private static final long serialVersionUID = 1;

  UnusableFileException(String clause) {
    super(clause);
  }

  UnusableFileException(String clause, Throwable cause) {
    super(clause, cause);
  }
}
