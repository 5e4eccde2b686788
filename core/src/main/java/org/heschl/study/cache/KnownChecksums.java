package org.heschl.study.cache;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.heschl.analysis.Provenance.InputFile;
import org.heschl.recording.InputException;
import org.heschl.study.Checksums;

/**
 * Checksums that are taken once: while a file keeps its size and time, they vouch for the checksum.
 * Each is noted in a file of its own, so that jobs which share the folder need no lock.
 */
public final class KnownChecksums {
  /** A file under this size, as most sidecars are, is read as quickly as its note would be. */
  private static final long SMALL_BYTES = 1 << 16;

  private record Place(String path) {}

  private record Note(Stamp stamp, InputFile checksum) {}

  private final Path folder;
  private final boolean mayWrite;

  /** Keeps its notes in a folder; without {@code mayWrite} it only reads them. */
  public KnownChecksums(Path folder, boolean mayWrite) {
    this.folder = folder;
    this.mayWrite = mayWrite;
  }

  /** The checksum of a file as it is now. */
  public InputFile of(Path file) {
    Stamp stamp = Stamp.of(file);
    if (stamp.bytes() < SMALL_BYTES) {
      return Checksums.of(file);
    }
    String path = file.toAbsolutePath().normalize().toString();
    Path noteFile = folder.resolve(Digest.of(new Place(path)));
    Optional<Note> note = CacheFile.readIfUsable(noteFile, Note.class);
    if (note.isPresent() && note.get().stamp.equals(stamp)) {
      return note.get().checksum.at(file.toString());
    }
    // Only its time tells of a change between a very large file's samples, so that must be sure.
    while (stamp.bytes() > Checksums.MOST_WHOLE_BYTES && !stamp.isSettled()) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
    }
    boolean settled = stamp.isSettled();
    InputFile checksum = Checksums.of(file);
    if (mayWrite && settled) {
      try {
        CacheFile.write(noteFile, new Note(stamp, checksum.at(path)));
      } catch (InputException ignored) {
        // Without its note the file is read again. A full disk is told of when a result is stored.
      }
    }
    return checksum;
  }
}
