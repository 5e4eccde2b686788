package org.heschl.format;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a pass over a file found, kept while that file stays as it is. One command opens a file
 * several times, and a day's recording has a time stamp or a tag to visit for each second. It is
 * thread-safe.
 */
public final class Remembered<T> {
  private static final int MOST_FILES = 256;

  /** A file this new could change again within one tick of its file system's clock, unseen. */
  private static final Duration SETTLING = Duration.ofSeconds(2);

  private record Version(Path path, @Nullable Object identity, long size, FileTime modified) {}

  private final Map<Version, SoftReference<T>> found = new LinkedHashMap<>();

  /**
   * The result of a pass, which runs only if none is kept. Callers share it, so it must be
   * immutable.
   */
  public T of(BinaryFile file, Supplier<T> pass) {
    Optional<Version> version = settledVersion(file);
    Optional<T> known = version.flatMap(this::recall);
    if (known.isPresent()) {
      return known.get();
    }
    T result = pass.get();
    version.ifPresent(key -> keep(key, result));
    return result;
  }

  private synchronized Optional<T> recall(Version version) {
    return Optional.ofNullable(found.get(version)).map(SoftReference::get);
  }

  private synchronized void keep(Version version, T result) {
    found.put(version, new SoftReference<>(result));
    if (found.size() > MOST_FILES) {
      found.remove(found.keySet().iterator().next());
    }
  }

  private static Optional<Version> settledVersion(BinaryFile file) {
    try {
      BasicFileAttributes now = Files.readAttributes(file.path(), BasicFileAttributes.class);
      boolean settled =
          now.size() == file.size()
              && now.lastModifiedTime().toInstant().isBefore(Instant.now().minus(SETTLING));
      return settled
          ? Optional.of(new Version(file.path(), now.fileKey(), now.size(), now.lastModifiedTime()))
          : Optional.empty();
    } catch (IOException nameless) { // As the unpacked copy of a compressed file is.
      return Optional.empty();
    }
  }
}
