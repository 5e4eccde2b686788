package org.heschl.study;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.heschl.format.Content;
import org.heschl.format.bids.DataSet;
import org.heschl.format.table.TableWriter;
import org.heschl.recording.InputException;
import org.heschl.recording.Table;

/**
 * An output folder, in which files appear whole or not at all. They are written to a hidden folder
 * inside it, and renamed into place by {@link #commit}; closing without that leaves it as it was.
 *
 * <p>The hidden file {@code .heschl-files} names the command that wrote the folder and, a line
 * each, its files. Only those are ever replaced or removed, so that no table of an earlier run
 * outlives it and nothing of the user's is lost.
 */
public final class ResultFolder implements AutoCloseable {
  private static final String MANIFEST = ".heschl-files";

  /** Leaves first and arrives last, so that a folder which holds it is whole. */
  private static final String SEAL = "provenance.json";

  private record Move(Path from, Path to) {}

  private final Path folder;
  private final String command;
  private final Scratch scratch;
  private Predicate<String> isDraft = name -> false;

  private ResultFolder(Path folder, String command, Scratch scratch) {
    this.folder = folder;
    this.command = command;
    this.scratch = scratch;
  }

  /**
   * Prepares to write, so that a folder which cannot be used is refused before any work is done.
   *
   * @param command what writes here, such as "timescales" or "export"
   */
  public static ResultFolder open(Path folder, String command) {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new InputException(
          folder, "it is a file, and the output needs a folder", "Choose another --out.");
    }
    if (!command.matches("demo|simulate .*")) { // These write data sets, and may write them again.
      DataSet.requireOutside(folder);
    }
    try {
      earlierFiles(folder, command);
      return new ResultFolder(folder, command, Scratch.in(folder));
    } catch (IOException e) {
      throw InputException.unwritable(folder, e);
    }
  }

  /** The folder in which new files wait, for a caller that writes them itself. */
  public Path staging() {
    return scratch.path().resolve("new");
  }

  /** Stages a file. */
  public void write(String name, Content content) {
    if (!isInside(folder, name)) {
      throw new InputException(
          folder,
          "the output '" + name + "' would lie outside it",
          "Rename the participant or channel that gives it this name.");
    }
    try {
      content.writeTo(staging().resolve(name));
    } catch (IOException e) {
      throw InputException.unwritable(folder.resolve(name), e);
    }
  }

  /** Stages a table, under its whole name. */
  public void writeTable(String name, Table table) {
    write(name, out -> TableWriter.write(table, out));
  }

  /** Stages text as UTF-8. */
  public void writeText(String name, String text) {
    write(name, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  /**
   * Refuses to commit over the files that pass a test by name, if they were edited since they were
   * written.
   */
  void keepEdited(Predicate<String> test) {
    isDraft = test;
  }

  /** Puts the staged files in place of the earlier run's, unless that would touch an input. */
  public void commit(Collection<Path> inputs) {
    commit(inputs, true);
  }

  /** Puts the staged files in place, and keeps the earlier run's other files. */
  public void amend() {
    commit(List.of(), false);
  }

  private void commit(Collection<Path> inputs, boolean whole) {
    try {
      List<String> earlier = earlierFiles(folder, command);
      List<String> staged = stagedFiles();
      Set<String> both = new LinkedHashSet<>(earlier);
      both.addAll(staged);
      List<String> leaving =
          (whole ? both : staged)
              .stream()
                  .filter(name -> Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS))
                  .toList();
      for (String name : leaving) {
        requireReplaceable(folder.resolve(name), !whole || earlier.contains(name), inputs);
        if (isDraft.test(name) && wasEdited(name)) {
          throw new InputException(
              folder.resolve(name),
              "it was edited after 'heschl " + command + "' wrote it, and would be replaced",
              "Move it beside its recording, or choose another --out.");
        }
      }
      writeManifest(both); // If the process dies among the moves, the next run owns both sets.
      swap(leaving, staged);
      if (whole) {
        writeManifest(staged);
      }
    } catch (IOException e) {
      throw InputException.unwritable(folder, e);
    }
  }

  private void requireReplaceable(Path file, boolean ours, Collection<Path> inputs)
      throws IOException {
    for (Path input : inputs) {
      if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
        throw new InputException(
            file, "it is an input, and the results would replace it", "Choose another --out.");
      }
    }
    if (!ours || Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new InputException(
          file,
          "the results would replace it, but 'heschl " + command + "' did not write it",
          "Move it away, or choose another --out.");
    }
  }

  /** The manifest is written last. A folder that was copied has new times, but the same content. */
  private boolean wasEdited(String name) throws IOException {
    Path file = folder.resolve(name);
    Path next = staging().resolve(name);
    return Files.getLastModifiedTime(file)
                .compareTo(Files.getLastModifiedTime(folder.resolve(MANIFEST)))
            > 0
        && (Files.notExists(next) || Files.mismatch(file, next) >= 0);
  }

  private void swap(List<String> leaving, List<String> arriving) throws IOException {
    Comparator<String> sealLast = Comparator.comparing(SEAL::equals);
    List<Move> moves = new ArrayList<>();
    leaving.stream()
        .sorted(sealLast.reversed())
        .forEach(
            name ->
                moves.add(
                    new Move(folder.resolve(name), scratch.path().resolve("old").resolve(name))));
    arriving.stream()
        .sorted(sealLast)
        .forEach(name -> moves.add(new Move(staging().resolve(name), folder.resolve(name))));
    Deque<Move> done = new ArrayDeque<>();
    synchronized (scratch) { // An interrupt waits here before it clears the scratch folder.
      try {
        for (Move move : moves) {
          Files.createDirectories(move.to.resolveSibling(""));
          Files.move(move.from, move.to, StandardCopyOption.ATOMIC_MOVE);
          done.push(move);
        }
      } catch (IOException e) {
        for (Move move : done) {
          Files.move(move.to, move.from, StandardCopyOption.ATOMIC_MOVE);
        }
        throw e;
      }
    }
    leaving.forEach(name -> Scratch.removeEmptyFolders(folder.resolve(name).getParent(), folder));
  }

  private List<String> stagedFiles() throws IOException {
    try (Stream<Path> files = Files.walk(Files.createDirectories(staging()))) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> staging().relativize(file).toString().replace(File.separatorChar, '/'))
          .sorted()
          .toList();
    }
  }

  private void writeManifest(Collection<String> names) throws IOException {
    Path draft =
        Files.writeString(
            scratch.path().resolve(MANIFEST), command + "\n" + String.join("\n", names) + "\n");
    Files.move(draft, folder.resolve(MANIFEST), StandardCopyOption.ATOMIC_MOVE);
  }

  private static List<String> earlierFiles(Path folder, String command) throws IOException {
    Path manifest = folder.resolve(MANIFEST);
    List<String> lines = Files.exists(manifest) ? Files.readAllLines(manifest) : List.of();
    List<String> files = lines.stream().skip(1).filter(name -> isInside(folder, name)).toList();
    if (!lines.isEmpty()
        && !lines.get(0).equals(command)
        && files.stream().map(folder::resolve).anyMatch(Files::exists)) {
      throw new InputException(
          folder,
          "it holds the output of 'heschl " + lines.get(0) + "'",
          "Give each command its own --out.");
    }
    return files;
  }

  private static boolean isInside(Path folder, String name) {
    Path root = folder.toAbsolutePath().normalize();
    Path file = root.resolve(name).normalize();
    return file.startsWith(root) && !file.equals(root) && name.indexOf('\n') < 0;
  }

  @Override
  public void close() {
    scratch.close();
  }
}
