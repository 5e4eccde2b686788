package org.heschl.study.cache;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Tells one build from another by its content, since a version number stays the same while someone
 * edits the code. A jar's directory already lists a CRC of each file, so this takes milliseconds.
 */
public final class CodeVersion {
  /** Modules that no participant's result depends on, though Spark's jar holds them too. */
  private static final List<String> OUTSIDE_LIBRARY =
      List.of("org/heschl/cli/", "org/heschl/report/", "org/heschl/spark/");

  /** Names the versions of the libraries that we compute with. */
  private static final String LIBRARY_POM = "META-INF/maven/org.heschl/heschl-core/pom.xml";

  private static final class Library {
    static final String VERSION = ofLibraryAt(location(CodeVersion.class));
  }

  private record Contents(Map<String, Long> crcByName) {}

  private CodeVersion() {}

  /** Of the library: the same from its own jar and from Spark's. */
  public static String ofLibrary() {
    return Library.VERSION;
  }

  /** Of everything in the jar or folder that a class came from. */
  public static String ofModule(Class<?> member) {
    return Digest.of(new Contents(crcByName(location(member))));
  }

  static String ofLibraryAt(Path location) {
    SortedMap<String, Long> files = crcByName(location);
    files.keySet().removeIf(name -> !belongsToLibrary(name));
    return Digest.of(new Contents(files));
  }

  private static boolean belongsToLibrary(String name) {
    return name.equals(LIBRARY_POM)
        || (name.startsWith("org/heschl/") && OUTSIDE_LIBRARY.stream().noneMatch(name::startsWith));
  }

  private static Path location(Class<?> member) {
    try {
      return Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException("cannot tell where " + member + " came from", e);
    }
  }

  private static SortedMap<String, Long> crcByName(Path location) {
    try {
      return Files.isDirectory(location) ? inFolder(location) : inJar(location);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read the program itself at " + location, e);
    }
  }

  private static SortedMap<String, Long> inJar(Path jar) throws IOException {
    SortedMap<String, Long> files = new TreeMap<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (!entry.isDirectory()) {
          files.put(entry.getName(), entry.getCrc());
        }
      }
    }
    return files;
  }

  private static SortedMap<String, Long> inFolder(Path folder) throws IOException {
    SortedMap<String, Long> files = new TreeMap<>();
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        CRC32 crc = new CRC32();
        crc.update(Files.readAllBytes(file));
        files.put(folder.relativize(file).toString().replace('\\', '/'), crc.getValue());
      }
    }
    return files;
  }
}
