package org.heschl.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.analysis.timescales.ParticipantSpectra;
import org.heschl.analysis.timescales.TimescaleMethod;
import org.heschl.analysis.timescales.TimescaleOptions;
import org.heschl.analysis.timescales.simulation.SimulatedListener;
import org.heschl.analysis.timescales.simulation.SimulatedListener.Design;
import org.heschl.parallel.Workers;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;

/**
 * Measures how often each test of {@code heschl timescales} passes on simulated noise. Studies are
 * drawn from one pool of participants, and every channel counts as responsive, or none would be
 * tested.
 *
 * <p>Usage: {@code bench/run TimescaleFalsePositives}.
 */
public final class TimescaleFalsePositives {
  private static final int POOL = 120;
  private static final int STUDIES = 200;
  private static final int PARTICIPANTS = 16;
  private static final Settings SETTINGS =
      Settings.DEFAULTS
          .with(TimescaleOptions.RESPONSIVE, TimescaleOptions.Rule.PUBLISHED)
          .with(TimescaleOptions.MIN_AMPLITUDE, 0.0);

  private TimescaleFalsePositives() {}

  /** Prints the rates that stand in docs/validation.md. */
  public static void main(String[] args) {
    Workers workers = Workers.allCores();
    List<ParticipantSpectra> pool = workers.map(POOL, TimescaleFalsePositives::listen);
    Map<String, List<Double>> pValues = new LinkedHashMap<>();
    for (Table tests : workers.map(STUDIES, study -> tests(pool, study))) {
      for (int row = 0; row < tests.rowCount(); row++) {
        pValues
            .computeIfAbsent(tests.text(row, "test"), test -> new ArrayList<>())
            .add(tests.number(row, "p_two_sided"));
      }
    }
    System.out.println("| Test | Tests | Percent with p < 0.05 |\n| --- | --- | --- |");
    pValues.forEach(
        (test, values) ->
            System.out.printf(
                Locale.ROOT,
                "| `%s` | %d | %.1f |%n",
                test,
                values.size(),
                100.0 * values.stream().filter(p -> p < 0.05).count() / values.size()));
  }

  private static ParticipantSpectra listen(int index) {
    Recording noise = new SimulatedListener(Design.SMALL, index, false, 0).record(Workers.ONE);
    return new TimescaleMethod(SETTINGS, context("sub-" + index)).measure(List.of(noise));
  }

  private static Table tests(List<ParticipantSpectra> pool, int study) {
    List<ParticipantSpectra> shuffled = new ArrayList<>(pool);
    Collections.shuffle(shuffled, new Random(study));
    List<ParticipantSpectra> drawn = shuffled.subList(0, PARTICIPANTS);
    Table tests =
        new TimescaleMethod(SETTINGS, context(Table.MISSING)).compare(drawn).tables().get("tests");
    return Objects.requireNonNull(tests);
  }

  private static Context context(String participant) {
    return new Context(participant, Workers.ONE, Progress.SILENT);
  }
}
