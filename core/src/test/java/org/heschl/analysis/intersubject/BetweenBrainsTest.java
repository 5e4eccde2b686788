package org.heschl.analysis.intersubject;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.heschl.analysis.intersubject.IntersubjectOptions.MATCH;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.analysis.intersubject.IntersubjectOptions.Match;
import org.heschl.analysis.intersubject.ParticipantSeries.Contact;
import org.heschl.analysis.intersubject.ParticipantSeries.RunName;
import org.heschl.analysis.intersubject.ParticipantSeries.RunSeries;
import org.heschl.parallel.Workers;
import org.heschl.recording.Position;
import org.heschl.recording.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Studies that are incomplete or at odds. Each participant has channels E0 to E2. */
class BetweenBrainsTest {
  private final Context context = new Context(Table.MISSING, Workers.ONE, Progress.SILENT);
  private final Random random = new Random(1);

  private static IntFunction<Position> inRow(double firstMm, String space) {
    return c -> new Position(firstMm + 30 * c, 0, 0, space, space.equals("Pixels"));
  }

  private double[][][] noise(int bands, int length) {
    return Stream.generate(
            () ->
                Stream.generate(() -> random.doubles(length).toArray())
                    .limit(3)
                    .toArray(double[][]::new))
        .limit(bands)
        .toArray(double[][][]::new);
  }

  private List<RunSeries> runs(int length) {
    return List.of(new RunSeries(RunName.NONE, noise(2, length)));
  }

  private ParticipantSeries listener(int number, IntFunction<Position> place, boolean rests) {
    return listener(number, place, rests, false);
  }

  private ParticipantSeries listener(
      int number, IntFunction<Position> place, boolean rests, boolean intracranial) {
    List<Contact> sites =
        IntStream.range(0, 3)
            .mapToObj(
                c ->
                    new Contact(
                        (number == 1 ? "e" : "E") + c, place.apply(c), intracranial, Table.MISSING))
            .toList();
    return new ParticipantSeries(
        "sub-" + number,
        500,
        sites,
        runs(300),
        rests ? runs(300) : List.of(),
        null,
        TypicalPower.NONE);
  }

  private ParticipantSeries listener(int number, IntFunction<Position> place) {
    return listener(number, place, true);
  }

  private Map<String, Table> run(Match match, ParticipantSeries... listeners) {
    return IntersubjectMethod.compare(
            List.of(listeners), Sound.UNKNOWN, Settings.DEFAULTS.with(MATCH, match), context)
        .tables();
  }

  private String warnings() {
    return String.join("\n", context.journal().warnings());
  }

  @Test
  void withoutPositionsChannelsPairByNameInAnyCase() {
    ParticipantSeries[] two = {listener(1, c -> null), listener(2, c -> null)};
    Table isc = run(Match.AUTO, two).get("isc").where("band", "alpha").where("condition", "rest");
    assertThat(isc.texts("channel")).containsExactly("e0", "e1", "e2");
    assertThat(isc.texts("channel_b")).containsExactly("E0", "E1", "E2");
    assertThatThrownBy(() -> run(Match.DISTANCE, two)).hasMessageContaining("needs positions");
  }

  @ParameterizedTest
  @CsvSource({"AUTO", "NAME"})
  void intracranialContactsNeverPairByName(Match match) {
    List<Contact> grid =
        IntStream.range(0, 3)
            .mapToObj(c -> new Contact("G" + c, null, true, Table.MISSING))
            .toList();
    ParticipantSeries[] two =
        Stream.of("sub-1", "sub-2")
            .map(
                label ->
                    new ParticipantSeries(
                        label, 500, grid, runs(300), List.of(), null, TypicalPower.NONE))
            .toArray(ParticipantSeries[]::new);
    assertThat(run(match, two).get("isc").rowCount()).isZero();
    assertThat(warnings()).contains("never paired by name");
  }

  @Test
  void pixelsGiveNoDistancesAndFlowStillRuns() {
    ParticipantSeries[] two = {listener(1, inRow(0, "Pixels")), listener(2, inRow(1, "Pixels"))};
    Map<String, Table> tables = run(Match.AUTO, two);
    assertThat(tables.get("isc").rowCount()).isZero();
    assertThat(tables.get("electrodes").texts("x_mm")).containsOnly("n/a");
    assertThat(tables.get("flow_summary").numbers("n_pairs")).containsExactly(18, 18);
    assertThat(warnings()).contains("sub-1, sub-2 are in pixels", "--match name");
    assertThat(run(Match.NAME, two).get("isc").texts("distance_mm"))
        .hasSize(12)
        .containsOnly("n/a");
  }

  @Test
  void onlyElectrodesOfOneSpaceArePaired() {
    Table isc =
        run(
                Match.AUTO,
                listener(1, inRow(0, "MNI305")),
                listener(2, inRow(0, "Talairach")),
                listener(3, inRow(4, "MNI305")))
            .get("isc");
    assertThat(isc.texts("participant_b")).hasSize(12).containsOnly("sub-3");
    assertThat(isc.numbers("x_mm")).containsOnly(2, 32, 62);
    assertThat(warnings()).contains("MNI305 (sub-1, sub-3), Talairach (sub-2)", "--space");
  }

  @Test
  void aChannelWithoutAPositionLeavesOnlyTheCorrelation() {
    Map<String, Table> tables =
        run(
            Match.AUTO,
            listener(1, inRow(0, "MNI305")),
            listener(2, c -> c == 1 ? null : inRow(0, "MNI305").apply(c)));
    assertThat(tables.get("isc_summary").numbers("n_pairs")).containsExactly(2, 2);
    assertThat(tables.get("flow_summary").numbers("n_pairs")).containsExactly(18, 18);
    assertThat(warnings()).contains("sub-2 E1");
  }

  @ParameterizedTest
  @CsvSource({"ACPC, 0", "Other, 0", "MNI305, 3"})
  void contactsInTheirOwnBrainsAreNotPaired(String space, int pairs) {
    ParticipantSeries[] two =
        IntStream.of(1, 2)
            .mapToObj(number -> listener(number, inRow(0, space), true, true))
            .toArray(ParticipantSeries[]::new);
    assertThat(run(Match.AUTO, two).get("isc").rowCount())
        .isEqualTo(2 * 2 * pairs); // Two bands, in the task and at rest.
  }

  @ParameterizedTest
  @CsvSource({"Other, true", "n/a, true", "CapTrak, true", "fsnative, true", "MNI305, false"})
  void onlyATemplateMakesPositionsComparable(String space, boolean warned) {
    run(Match.AUTO, listener(1, inRow(0, space)), listener(2, inRow(0, space)));

    assertThat(warnings().contains(space + " is each participant's own")).isEqualTo(warned);
  }

  @Test
  void saysWhenNoPairIsNear() {
    Map<String, Table> tables =
        run(Match.AUTO, listener(1, inRow(0, "MNI305")), listener(2, inRow(10, "MNI305")));
    assertThat(tables.get("isc_summary").rowCount()).isZero();
    assertThat(warnings()).contains("within 10 mm", "--radius");
  }

  @Test
  void theControlTakesThoseWhoRested() {
    ParticipantSeries[] three = {
      listener(1, c -> null), listener(2, c -> null, false), listener(3, c -> null)
    };
    Map<String, Table> tables = run(Match.AUTO, three);
    assertThat(tables.get("isc").where("condition", "task").rowCount()).isEqualTo(18);
    assertThat(tables.get("isc").where("condition", "rest").rowCount()).isEqualTo(6);
    assertThat(tables.get("flow_summary").numbers("n_pairs")).containsExactly(54, 18);
    assertThat(warnings()).doesNotContain("No model");
    assertThat(run(Match.AUTO, three[0], three[1]).get("isc_summary").texts("n_rest"))
        .containsExactly("n/a", "n/a");
  }

  @Test
  void otherRatesAndLengthsAreNoted() {
    ParticipantSeries first = listener(1, c -> null);
    ParticipantSeries longer =
        new ParticipantSeries(
            "sub-2", 1024, first.contacts(), runs(450), runs(300), null, TypicalPower.NONE);
    assertThat(
            IntersubjectMethod.compare(
                    List.of(first, longer), Sound.UNKNOWN, Settings.DEFAULTS, context)
                .arrays()
                .get("envelopes")
                .shape())
        .containsExactly(2, 6, 300);
    assertThat(String.join("\n", context.journal().notes()))
        .contains("from 30 to 45 s", "500, 1024 Hz");
  }

  @Test
  void aModelThatCannotBeFittedNamesItsChannels() {
    ParticipantSeries[] two = {listener(1, c -> null), listener(2, c -> null)};
    two[1].task().get(0).values()[0][2] = two[0].task().get(0).values()[0][1];
    run(Match.AUTO, two);
    assertThat(warnings())
        .contains(
            "No model could be fitted to the flow in the task for sub-1 e1 (2 links), sub-2 E2 (2 links)");
  }
}
