package org.heschl.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A hidden work folder inside an output folder. It goes when it is closed or the JVM ends. One that
 * a killed process left is known by its free lock, and goes when the next is made.
 */
final class Scratch implements AutoCloseable {
  private static final String PREFIX = ".heschl-partial-";
  private static final Set<Scratch> OPEN = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> OPEN.forEach(Scratch::close)));
  }

  private final Path path;
  private final Path existingAncestor;
  private final FileChannel lock;

  private Scratch(Path path, Path existingAncestor, FileChannel lock) {
    this.path = path;
    this.existingAncestor = existingAncestor;
    this.lock = lock;
  }

  /** Makes one, and the folder itself if need be. */
  static Scratch in(Path folder) throws IOException {
    Path absolute = folder.toAbsolutePath();
    Path existing = absolute;
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    if (!Files.isDirectory(absolute)) {
      Files.createDirectories(absolute);
    }
    removeAbandoned(absolute);
    Path path =
        Files.createDirectory(
            absolute.resolve(PREFIX + Long.toHexString(ThreadLocalRandom.current().nextLong())));
    FileChannel lock =
        FileChannel.open(
            path.resolve("locking"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    Scratch scratch = new Scratch(path, existing, lock);
    OPEN.add(scratch);
    if (takes(lock)) { // Others see the lock only once it is held.
      Files.move(path.resolve("locking"), path.resolve("lock"));
    }
    return scratch;
  }

  Path path() {
    return path;
  }

  private static void removeAbandoned(Path folder) throws IOException {
    try (DirectoryStream<Path> others = Files.newDirectoryStream(folder, PREFIX + "*")) {
      for (Path other : others) {
        // Closing any channel on a file frees this process's lock on it, so ours are not opened.
        if (OPEN.stream().noneMatch(open -> open.path.equals(other)) && isAbandoned(other)) {
          removeTree(other);
        }
      }
    }
  }

  private static boolean isAbandoned(Path other) {
    try (FileChannel channel = FileChannel.open(other.resolve("lock"), StandardOpenOption.WRITE)) {
      return takes(channel);
    } catch (IOException e) {
      return false;
    }
  }

  /** False also where the file system has no locks, as on some clusters. */
  private static boolean takes(FileChannel channel) {
    try {
      return channel.tryLock() != null;
    } catch (IOException | OverlappingFileLockException e) {
      return false;
    }
  }

  private static void removeTree(Path root) {
    try (Stream<Path> files = Files.walk(root)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    } catch (IOException | UncheckedIOException ignored) {
      // What stays is hidden, and harms no result.
    }
  }

  /** Removes a folder and those above it for as long as they are empty, short of {@code kept}. */
  static void removeEmptyFolders(@Nullable Path folder, Path kept) {
    Path at = folder;
    while (at != null && !at.equals(kept) && !Files.isSymbolicLink(at) && at.toFile().delete()) {
      at = at.getParent();
    }
  }

  @Override
  public synchronized void close() {
    OPEN.remove(this);
    try {
      lock.close();
    } catch (IOException ignored) {
      // Nothing was written to it, and the lock ends with the process.
    }
    removeTree(path);
    removeEmptyFolders(path.getParent(), existingAncestor);
  }
}
