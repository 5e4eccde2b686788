package org.heschl.format.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.heschl.recording.Table;
import org.junit.jupiter.api.Test;

class TableWriterTest {
  private static String written(Table table) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    TableWriter.write(table, out);
    return out.toString(StandardCharsets.UTF_8);
  }

  private static String cell(Object value) throws IOException {
    return written(Table.builder("a", "b").row(value, 0).build()).replaceAll("^a\tb\n|\t0\n$", "");
  }

  @Test
  void ordinaryNamesAndNegativeNumbersAreUnchanged() throws IOException {
    for (String text :
        List.of(
            "Fp1-Ref",
            "v'1",
            "Stimulus/S  1",
            "-3",
            "-1.5e-7",
            "<b>",
            "-",
            "a=b",
            "a, b",
            "Schläfe")) {
      assertThat(cell(text)).isEqualTo(text);
    }
    assertThat(cell(-2.5)).isEqualTo("-2.5");
    assertThat(cell(Double.NEGATIVE_INFINITY)).isEqualTo("-inf");
  }

  @Test
  void textCannotBecomeAFormula() throws IOException {
    for (String text : List.of("=1+1", "+A1", "-2+3", "@SUM(A1)")) {
      assertThat(cell(text)).isEqualTo("'" + text);
    }
    assertThat(cell("\t=A1")).isEqualTo("␉=A1");
  }

  @Provide
  Arbitrary<List<String>> awkwardTexts() {
    return Arbitraries.strings()
        .withChars("\t\n\r\0 \"',;|=+-−@#.15eaµ")
        .ofMinLength(1)
        .ofMaxLength(5)
        .list()
        .ofMinSize(1)
        .ofMaxSize(4);
  }

  @Property(tries = 400, seed = "1")
  void whatIsWrittenShiftsNoColumnAndReadsBack(
      @ForAll("awkwardTexts") List<String> texts, @ForAll boolean alone) throws IOException {
    Table.Builder builder = alone ? Table.builder("name") : Table.builder("name", "=value");
    texts.forEach(text -> builder.row(alone ? List.of(text) : List.of(text, -1.125)));
    String tsv = written(builder.build());
    assertThat(tsv.lines())
        .hasSize(texts.size() + 1)
        .allMatch(line -> line.split("\t", -1).length == (alone ? 1 : 2));
    Path file = Files.writeString(Files.createTempFile("heschl", ".tsv"), tsv);
    try {
      List<String> warnings = new ArrayList<>();
      Table back = TableReader.read(file, warnings::add);
      assertThat(back.texts("name")).isEqualTo(texts);
      assertThat(warnings).isEmpty();
      if (!alone) {
        assertThat(back.numbers("=value")).containsOnly(-1.125);
      }
    } finally {
      Files.delete(file);
    }
  }
}
