package org.heschl.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.heschl.anatomy.Hemisphere;
import org.heschl.recording.Table;
import org.junit.jupiter.api.Test;

class TableTypeTest {
  record Key(@Column("Who.") String participant, @Column("Where.") Hemisphere hemisphere) {}

  record Row(
      Key key,
      @Column("When.") double peak1Ms,
      @Column(value = "How large.", unit = "fT") double size,
      @Column("How many.") Integer count,
      @Column("Whether.") boolean best,
      @Column(name = "dim_*", value = "Along an axis.") double[] dims) {}

  private static final TableType<Row> TYPE = TableType.of("rows", Row.class, "Some rows.");
  private static final Row ROW =
      new Row(new Key("01", Hemisphere.LEFT), 12.5, Double.NaN, null, true, new double[] {3, 4});

  @Test
  void aRecordLiesAlongARow() {
    Table table = TYPE.of(List.of(ROW));
    assertThat(table.columns())
        .containsExactly(
            "participant", "hemisphere", "peak1_ms", "size", "count", "best", "dim_1", "dim_2");
    assertThat(table.columns().stream().map(column -> table.text(0, column)))
        .containsExactly("01", "L", "12.5", "n/a", "n/a", "1", "3", "4");
    assertThat(TYPE.rows(table).get(0))
        .usingRecursiveComparison()
        .withEqualsForType(Double::equals, Double.class)
        .isEqualTo(ROW);
  }

  @Test
  void theSidecarExplainsEveryColumn() {
    Map<String, Object> sidecar = TYPE.sidecar(TYPE.of(List.of(ROW)));
    assertThat(sidecar)
        .hasSize(8)
        .containsEntry("peak1_ms", Map.of("Description", "When.", "Type", "number", "Units", "ms"))
        .containsEntry("size", Map.of("Description", "How large.", "Type", "number", "Units", "fT"))
        .containsEntry("best", Map.of("Description", "Whether.", "Type", "boolean"))
        .containsEntry("dim_2", Map.of("Description", "Along an axis.", "Type", "number"));
  }

  @Test
  void columnsThatAnEarlierReleaseLackedAreMissing() {
    Row row = TYPE.rows(Table.builder("hemisphere", "best").row("R", 0).build()).get(0);
    assertThat(row.key()).isEqualTo(new Key("n/a", Hemisphere.RIGHT));
    assertThat(row.peak1Ms()).isNaN();
    assertThat(row.count()).isNull();
    assertThat(row.dims()).isEmpty();
  }

  @Test
  void aComponentMustBeDeclared() {
    record Bare(double value) {}
    assertThatThrownBy(TableType.of("bare", Bare.class, "")::columns)
        .hasMessageContaining("lacks its @Column");
  }
}
