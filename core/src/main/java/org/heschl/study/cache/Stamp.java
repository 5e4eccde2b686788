package org.heschl.study.cache;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.concurrent.TimeUnit;

/** The size and modification time of a file, which tell without reading it that it has changed. */
public record Stamp(long bytes, long modifiedNs) {
  private static final Stamp ABSENT = new Stamp(-1, 0);

  /** Of a file as it is now; one that cannot be reached has a stamp that no other has. */
  public static Stamp of(Path file) {
    try {
      BasicFileAttributes facts = Files.readAttributes(file, BasicFileAttributes.class);
      return new Stamp(facts.size(), facts.lastModifiedTime().to(TimeUnit.NANOSECONDS));
    } catch (IOException e) {
      return ABSENT;
    }
  }

  /**
   * Whether a further write would surely change the time. File systems keep time in ticks, of up to
   * 2 s where they keep no fraction of a second, and two writes in one tick look like one.
   */
  boolean isSettled() {
    long tickMs = modifiedNs % TimeUnit.SECONDS.toNanos(1) == 0 ? 2000 : 50;
    return Math.abs(System.currentTimeMillis() - TimeUnit.NANOSECONDS.toMillis(modifiedNs))
        > tickMs;
  }
}
