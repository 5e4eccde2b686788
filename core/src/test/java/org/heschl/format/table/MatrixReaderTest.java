package org.heschl.format.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.heschl.format.table.MatrixReader.Matrix;
import org.heschl.recording.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MatrixReaderTest {
  private static final double[][] VALUES = {{1, 0.5, 0.25}, {0.5, 1, -0.75}, {0.25, -0.75, 1}};

  @TempDir Path folder;

  /** Reads a table whose lines are joined by bars. */
  private Matrix read(String lines) throws IOException {
    return MatrixReader.read(
        Files.writeString(folder.resolve("m.csv"), lines.replace('|', '\n')), warning -> {});
  }

  private void assertReads(String lines, String... names) throws IOException {
    Matrix matrix = read(lines);
    assertThat(matrix.names()).as(lines).containsExactly(names);
    assertThat(matrix.values()).as(lines).isDeepEqualTo(VALUES);
  }

  @Test
  void findsTheNamesInAnyLayout() throws IOException {
    assertReads("1,0.5,0.25|0.5,1,-0.75|0.25,-0.75,1");
    assertReads("a,b,c|1,0.5,0.25|0.5,1,-0.75|0.25,-0.75,1", "a", "b", "c");
    assertReads("a,1,0.5,0.25|b,0.5,1,-0.75|c,0.25,-0.75,1", "a", "b", "c");
    assertReads("a,b,c|a,1,0.5,0.25|b,0.5,1,-0.75|c,0.25,-0.75,1", "a", "b", "c");
    assertReads(",a,b,c|0,1,0.5,0.25|1,0.5,1,-0.75|2,0.25,-0.75,1", "a", "b", "c");
    assertReads(",0,1,2|0,1,0.5,0.25|1,0.5,1,-0.75|2,0.25,-0.75,1", "0", "1", "2");
    assertReads("ROI,A,,B,C|a,1,,0.5,0.25|b,0.5,,1,-0.75|c,0.25,,-0.75,1", "a", "b", "c");
    assertReads("7,8,11|1,0.5,0.25|0.5,1,-0.75|0.25,-0.75,1", "7", "8", "11");
    assertReads("Rest||roi;a;b;c|a;1;0,5;0,25|b;0,5;1;-0,75|c;0,25;-0,75;1", "a", "b", "c");
  }

  @Test
  void labelsMayComeLastAndRemarksAreLeftOut() throws IOException {
    assertReads("a,b,c,roi|0.25,-0.75,1,c|1,0.5,0.25,a|0.5,1,-0.75,b", "a", "b", "c");
    assertReads("1,0.5,0.25,a|0.5,1,-0.75,b|0.25,-0.75,1,c", "a", "b", "c");
    assertReads("a,b,c,notes|1,0.5,0.25,|0.5,1,-0.75,noisy|0.25,-0.75,1,", "a", "b", "c");
    assertReads(
        "roi,a,b,c,notes|a,1,0.5,0.25,ok|b,0.5,1,-0.75,noisy|c,0.25,-0.75,1,ok", "a", "b", "c");
    List<String> warnings = new ArrayList<>();
    MatrixReader.read(folder.resolve("m.csv"), warnings::add);
    assertThat(warnings).singleElement().asString().contains("column 5 (notes)");
  }

  @Test
  void joinsRowsToColumnsByName() throws IOException {
    assertReads("roi,a,b,c|c,0.25,-0.75,1|a,1,0.5,0.25|b,0.5,1,-0.75", "a", "b", "c");
  }

  @Test
  void aMissingDiagonalIsNoHeader() throws IOException {
    Matrix matrix = read("NaN,0.5,0.25|0.5,NaN,0.1|0.25,0.1,NaN");
    assertThat(matrix.names()).isEmpty();
    assertThat(matrix.values()[1][2]).isEqualTo(0.1);
  }

  @Test
  void refusesWhatIsNoSquareMatrix() {
    assertThatThrownBy(() -> read("1,0.5,0.2|0.5,1|0.2,0.1,1"))
        .hasMessageContainingAll("ragged", "line 2");
    assertThatThrownBy(() -> read("1,0.5,0.2|0.5,1,0.1"))
        .hasMessageContainingAll("2 rows and 3 columns", "--time-series");
    assertThatThrownBy(() -> read("a,b,c|1,0.5,0.2|0.5,1,0.1")).hasMessageContaining("not square");
    assertThatThrownBy(() -> read(",a,b|a,1,0.5|x,0.5,1"))
        .hasMessageContaining("no row is labelled b");
    assertThatThrownBy(() -> read("a,a|1,0.5|0.5,1"))
        .hasMessageContaining("node 2 has no name of its own");
    assertThatThrownBy(() -> read("a,b|1,0.5|x,1")).isInstanceOf(InputException.class);
  }

  @Test
  void aSpoiltFirstValueMakesNoLabelsOfTheFirstNode() {
    for (String lines :
        new String[] {"#DIV/0!,5,7|5,1,2|7,2,1", "ca. 1,0.5,0.2|0.5,1,0.1|0.2,0.1,1"}) {
      assertThatThrownBy(() -> read(lines)).hasMessageContaining("line 1, column 1");
    }
  }
}
