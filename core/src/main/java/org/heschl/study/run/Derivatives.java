package org.heschl.study.run;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.heschl.format.Limits;
import org.heschl.format.Text;
import org.heschl.format.json.Json;
import org.heschl.recording.InputException;
import org.heschl.study.Version;
import org.heschl.study.cache.AtomicFile;
import org.heschl.study.cache.KnownChecksums;

/** The layout of {@code OUT_DIR}, a BIDS derivatives data set. */
final class Derivatives {
  static final String INDEX = "index.html";
  static final String STATUS = "status.tsv";

  private static final String DESCRIPTION = "dataset_description.json";
  private static final String IGNORED = ".bidsignore";
  private static final String CACHE = ".cache";
  private static final String GENERATOR = "heschl run";

  private final Path root;
  private final KnownChecksums checksums;

  Derivatives(Path root, boolean mayWrite) {
    this.root = root;
    this.checksums = new KnownChecksums(root.resolve(CACHE).resolve("checksums"), mayWrite);
  }

  Path root() {
    return root;
  }

  Path cacheOf(String analysis) {
    return root.resolve(CACHE).resolve(analysis);
  }

  KnownChecksums checksums() {
    return checksums;
  }

  /** Does what two processes must not do at once, where the file system has locks. */
  <T> T exclusively(Supplier<T> work) {
    Path file = root.resolve(CACHE).resolve("lock");
    try (FileChannel lock =
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      try {
        lock.lock();
      } catch (IOException unsupported) {
        // Some cluster file systems are mounted without locks. One group job needs none.
      }
      return work.get();
    } catch (IOException e) {
      throw InputException.unwritable(file, e);
    }
  }

  /** Refuses a folder in which we would replace what is not ours, the raw data set above all. */
  void requireUsable() {
    if (Files.exists(root) && !Files.isDirectory(root)) {
      throw new InputException(
          root, "it is a file, and the output needs a folder", "Choose another OUT_DIR.");
    }
    // The description is the first file that a job writes, so it is the last to be looked at.
    List<Path> taken =
        Stream.of(INDEX, STATUS, IGNORED, DESCRIPTION)
            .map(root::resolve)
            .filter(Files::exists)
            .toList();
    if (!taken.isEmpty() && !isOurs()) {
      throw new InputException(
          root,
          "it holds a " + taken.get(taken.size() - 1).getFileName() + " that is not Heschl's",
          "Give the results a folder of their own, such as BIDS_DIR/derivatives/heschl.");
    }
  }

  private boolean isOurs() {
    Path file = root.resolve(DESCRIPTION);
    if (!Files.exists(file)) {
      return false;
    }
    Json description = Json.parse(Text.read(file, Limits.HEADER_BYTES, warning -> {}), file);
    return description.get("GeneratedBy").items().stream()
        .anyMatch(step -> step.get("Description").text().orElse("").equals(GENERATOR));
  }

  /** Makes it a data set. A description that is there stays, as its owner may have added to it. */
  void describe(RawData source, List<String> analyses) {
    if (Files.notExists(root.resolve(DESCRIPTION))) {
      AtomicFile.writeText(root.resolve(DESCRIPTION), description(source));
    }
    if (Files.notExists(root.resolve(IGNORED))) {
      AtomicFile.writeText(
          root.resolve(IGNORED),
          String.join("/\n", analyses) + "/\n" + INDEX + "\n" + STATUS + "\n");
    }
  }

  private static String description(RawData source) {
    String uri = source.root().toAbsolutePath().normalize().toUri().toString();
    return Json.write(
        Json.object(
            "Name", "Heschl: functional maps of auditory cortex",
            "BIDSVersion", "1.9.0",
            "DatasetType", "derivative",
            "GeneratedBy",
                List.of(
                    Json.object(
                        "Name", "heschl", "Version", Version.NUMBER, "Description", GENERATOR)),
            "SourceDatasets", List.of(Json.object("URL", uri))));
  }
}
