package org.heschl.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.heschl.recording.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultFolderTest {
  @TempDir Path out;

  private void write(String command, String text, List<Path> inputs, String... names) {
    try (ResultFolder folder = ResultFolder.open(out, command)) {
      List.of(names).forEach(name -> folder.writeText(name, text));
      folder.commit(inputs);
    }
  }

  @Test
  void aRerunRemovesItsOwnStaleFilesAndNoOthers() throws IOException {
    Files.writeString(out.resolve("notes.txt"), "mine");
    write("one", "old", List.of(), "a.tsv", "deep/b.tsv");
    write("one", "new", List.of(), "a.tsv");
    assertThat(out.toFile().list())
        .containsExactlyInAnyOrder("a.tsv", "notes.txt", ".heschl-files");
    assertThat(out.resolve("a.tsv")).hasContent("new");
  }

  @Test
  void aFailedRunLeavesNoTrace() {
    try (ResultFolder folder = ResultFolder.open(out.resolve("new/deeper"), "one")) {
      folder.writeText("a.tsv", "half");
    }
    assertThat(out).isEmptyDirectory();
  }

  @Test
  void aMoveThatFailsPutsTheEarlierResultsBack() throws IOException {
    write("one", "old", List.of(), "a.tsv");
    Files.writeString(out.resolve("z"), "a file where a folder must go");
    assertThatThrownBy(() -> write("one", "new", List.of(), "a.tsv", "z/b.tsv"))
        .isInstanceOf(InputException.class);
    assertThat(out.resolve("a.tsv")).hasContent("old");
  }

  @Test
  void inputsAndOtherPeoplesFilesAreNeverReplaced() throws IOException {
    Files.writeString(out.resolve("b.tsv"), "mine");
    write("one", "old", List.of(), "a.tsv");
    assertThatThrownBy(() -> write("one", "new", List.of(out.resolve("a.tsv")), "c.tsv"))
        .hasMessageContainingAll("a.tsv", "is an input");
    assertThatThrownBy(() -> write("one", "new", List.of(), "a.tsv", "b.tsv"))
        .hasMessageContainingAll("b.tsv", "did not write");
    assertThatThrownBy(() -> write("two", "new", List.of(), "c.tsv"))
        .hasMessageContaining("heschl one");
    assertThatThrownBy(() -> write("one", "new", List.of(), "../c.tsv"))
        .hasMessageContaining("outside");
    assertThat(out.resolve("a.tsv")).hasContent("old");
    assertThat(out.resolve("b.tsv")).hasContent("mine");
  }

  @Test
  void whatAKilledRunLeftIsClearedAway() throws IOException {
    Path left = Files.createDirectory(out.resolve(".heschl-partial-1"));
    Files.createFile(left.resolve("lock"));
    write("one", "new", List.of(), "a.tsv");
    assertThat(left).doesNotExist();
  }
}
