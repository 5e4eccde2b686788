package org.heschl.bench;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.analysis.networks.NetworkMethod;
import org.heschl.analysis.networks.NetworkOptions;
import org.heschl.analysis.networks.NetworkResult.Comparison;
import org.heschl.analysis.networks.NetworkResult.Window;
import org.heschl.analysis.networks.simulation.NetworkSimulator;
import org.heschl.analysis.networks.simulation.NetworkSimulator.Design;
import org.heschl.parallel.Workers;
import org.heschl.recording.Recording;

/**
 * Measures how often the published tests of {@code heschl networks} find something in simulated
 * recordings that have spontaneous networks and no task effect. Every recording is new, and is
 * analysed whole.
 *
 * <p>Usage: {@code bench/run NetworkFalsePositives [RECORDINGS]}.
 */
public final class NetworkFalsePositives {
  private static final Design DESIGN = new Design(12, 400, 60, 2, false);
  private static final int RECORDINGS = 200;

  /** A column of p values in windows.tsv. */
  enum Column {
    P_PUBLISHED(window -> window.network().p()),
    P_CALIBRATED(window -> window.separation().pCalibrated()),
    AMPLITUDE_P_PUBLISHED(window -> window.response().pShuffled()),
    AMPLITUDE_P_CALIBRATED(window -> window.response().pFamilyWise());

    @SuppressWarnings("ImmutableEnumChecker")
    private final ToDoubleFunction<Window> p;

    Column(ToDoubleFunction<Window> p) {
      this.p = p;
    }

    private boolean marks(Window window) {
      return p.applyAsDouble(window) < NetworkOptions.ALPHA.defaultValue();
    }

    double percentOfWindows(List<Comparison> contrasts) {
      List<Window> windows = contrasts.stream().flatMap(c -> c.windows().stream()).toList();
      return 100.0 * windows.stream().filter(this::marks).count() / windows.size();
    }

    double percentWithAny(List<Comparison> contrasts) {
      long found =
          contrasts.stream().filter(c -> c.windows().stream().anyMatch(this::marks)).count();
      return 100.0 * found / contrasts.size();
    }
  }

  private NetworkFalsePositives() {}

  /** Prints its table in docs/validation.md. */
  public static void main(String[] args) {
    int count = args.length > 0 ? Integer.parseInt(args[0]) : RECORDINGS;
    List<Comparison> all = nullContrasts(count, DESIGN, Settings.DEFAULTS);
    List<Comparison> againstRest = all.stream().filter(c -> c.name().endsWith(":rest")).toList();
    List<Comparison> between = all.stream().filter(c -> !c.name().endsWith(":rest")).toList();
    System.out.println(count + " recordings; percent with p < 0.05\n");
    System.out.println(
        "| Test | Two conditions: windows | any of 37 | Against rest: windows | any of 37 |");
    System.out.println("| --- | --- | --- | --- | --- |");
    for (Column column : List.of(Column.P_PUBLISHED, Column.AMPLITUDE_P_PUBLISHED)) {
      System.out.printf(
          Locale.ROOT,
          "| `%s` | %.1f | %.1f | %.1f | %.1f |%n",
          column.name().toLowerCase(Locale.ROOT),
          column.percentOfWindows(between),
          column.percentWithAny(between),
          column.percentOfWindows(againstRest),
          column.percentWithAny(againstRest));
    }
    System.out.printf(
        Locale.ROOT,
        "%nTwo conditions: mean r2_dfa %.2f, mean accuracy %.3f%n",
        mean(between, window -> window.separation().r2()),
        mean(between, window -> window.separation().accuracy()));
  }

  /** The contrasts of so many recordings, each with a seed of its own. */
  static List<Comparison> nullContrasts(int recordings, Design design, Settings settings) {
    return Workers.allCores().map(recordings, seed -> analyse(design, settings, seed)).stream()
        .flatMap(List::stream)
        .toList();
  }

  private static List<Comparison> analyse(Design design, Settings settings, long seed) {
    NetworkSimulator simulator = new NetworkSimulator(design, seed, 0);
    List<Recording> runs =
        IntStream.range(0, simulator.runCount())
            .mapToObj(run -> simulator.run(run, Workers.ONE))
            .toList();
    Context context = new Context("sub-01", Workers.ONE, Progress.SILENT);
    return NetworkMethod.analyse(runs, settings.with(CommonOptions.SEED, seed), context)
        .comparisons();
  }

  static double mean(List<Comparison> contrasts, ToDoubleFunction<Window> value) {
    return contrasts.stream()
        .flatMap(c -> c.windows().stream())
        .mapToDouble(value)
        .average()
        .orElseThrow();
  }
}
