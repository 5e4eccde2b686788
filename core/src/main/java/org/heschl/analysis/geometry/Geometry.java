package org.heschl.analysis.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.analysis.geometry.Bootstrap.Spread;
import org.heschl.analysis.geometry.LayoutTables.Described;
import org.heschl.kernel.linalg.PaddedRows;
import org.heschl.parallel.Workers;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.NumericArray;
import org.heschl.recording.Table;
import org.heschl.stats.Pairs;

/** Internal. The group step: from connectivity to embeddings, hubs, clusters and their tests. */
public final class Geometry {
  /** The participant of the results that pool all participants. */
  static final String GROUP = "group";

  private final Networks networks;
  private final Settings settings;
  private final Context context;
  private final Outputs outputs = new Outputs();
  private final LayoutTables tables = new LayoutTables();

  private Geometry(Networks networks, Settings settings, Context context) {
    this.networks = networks;
    this.settings = settings;
    this.context = context;
  }

  /**
   * Runs every step that the input and the settings call for.
   *
   * @param compared the second input of {@code --compare}
   * @param grouping the groups of {@code --group-by}
   */
  public static Outputs analyse(
      Networks networks,
      Optional<Networks> compared,
      Optional<Grouping> grouping,
      Settings settings,
      Context context) {
    return new Geometry(networks, settings, context).run(compared, grouping);
  }

  private Outputs run(Optional<Networks> compared, Optional<Grouping> grouping) {
    List<ParticipantGeometry> participants = networks.participants();
    Optional<Connectivity> main = networks.main(settings, context);
    Optional<Responsiveness> responsiveness = Responsiveness.of(participants);
    List<Layout> siteLayouts = embedSites();
    if (compared.isPresent()) {
      Connectivity first = main.orElseThrow(() -> networks.lackOfRegions("--compare"));
      Connectivity second =
          compared
              .get()
              .main(settings, context)
              .orElseThrow(() -> compared.get().lackOfRegions("--compare"));
      Comparison.run(networks.label(), first, second, settings, outputs, context);
    }
    if (main.isEmpty()) {
      refuseGroupFlags();
    } else if (networks.isGroup()) {
      analyseGroup(embedMain(main.get()), grouping, responsiveness);
    } else if (participants.isEmpty()) {
      tables.add(Table.MISSING, Described.of(embedMain(main.get())), SignalToNoise.UNKNOWN, null);
    } else {
      writeMatrices(siteLayouts.get(0));
    }
    if (main.isPresent() && settings.get(GeometryOptions.SENSITIVITY)) {
      var variants = networks.variants(main.get().nodes());
      Sensitivity.run(networks.label(), main.get(), variants, settings, outputs, context);
    }
    responsiveness.ifPresent(
        r -> r.write(main.map(Connectivity::nodes).orElse(List.of()), outputs));
    SplitHalf.write(
        participants, main.filter(m -> networks.isGroup()).map(m -> coveredCohort()), outputs);
    if (!participants.isEmpty()) {
      CleaningTables.write(participants, outputs);
    }
    tables.finish(outputs);
    return outputs;
  }

  private record SiteLevel(Described described, SignalToNoise snr, Optional<String> warning) {}

  /** Embeds each participant's sites; threads share the participants, or a lone one's segments. */
  private List<Layout> embedSites() {
    List<ParticipantGeometry> participants = networks.participants();
    Workers inner = participants.size() == 1 ? context.workers() : Workers.ONE;
    PaddedRows kernel =
        PaddedRows.suiting(
            participants.stream()
                .mapToDouble(p -> 3 * Math.pow(p.connectivity().size(), 3) * p.bySegment().length)
                .sum());
    List<SiteLevel> levels =
        context
            .workers()
            .map(participants.size(), p -> embedSites(participants.get(p), kernel, inner));
    for (int p = 0; p < levels.size(); p++) {
      SiteLevel level = levels.get(p);
      tables.add(participants.get(p).participant(), level.described, level.snr, null);
      level.warning.ifPresent(context::warn);
    }
    return levels.stream().map(level -> level.described.layout()).toList();
  }

  private SiteLevel embedSites(ParticipantGeometry participant, PaddedRows kernel, Workers inner) {
    String who = participant.participant();
    String subject = who.equals(Table.MISSING) ? networks.source() : who;
    Layout layout = Layout.of(subject, participant.connectivity(), settings);
    return new SiteLevel(
        Described.of(layout),
        SignalToNoise.of(participant.bySegment(), layout, kernel, inner),
        GraphCheck.warning(layout).map(fault -> subject + ": " + fault));
  }

  private Layout embedMain(Connectivity main) {
    String subject = networks.isGroup() ? "The group" : networks.source();
    Layout layout = Layout.of(subject, main, settings);
    GraphCheck.warning(layout).ifPresent(fault -> context.warn(subject + ": " + fault));
    writeMatrices(layout);
    return layout;
  }

  private void analyseGroup(
      Layout layout, Optional<Grouping> grouping, Optional<Responsiveness> responsiveness) {
    Cohort all = networks.cohort();
    Cohort cohort = coveredCohort();
    // Both tests are set up first, so that a mistyped region is refused before any draw.
    Optional<RegionSwap> swap =
        settings.get(GeometryOptions.SWAP).isEmpty()
            ? Optional.empty()
            : Optional.of(new RegionSwap(cohort, layout, settings));
    Optional<TwoGroups> twoGroups =
        grouping.map(by -> new TwoGroups(networks.members(), all, by, settings, context));
    int draws = settings.get(GeometryOptions.BOOTSTRAP);
    Spread spread = null;
    if (draws > 1 && cohort.size() > 1) {
      spread = Bootstrap.run(cohort, layout, draws, settings.get(CommonOptions.SEED), context);
      outputs.table("stability", LayoutTables.stability(spread));
    }
    tables.add(GROUP, Described.of(layout), SignalToNoise.UNKNOWN, spread);
    swap.ifPresent(test -> outputs.table("swap", test.run(context)));
    twoGroups.ifPresent(test -> test.run(responsiveness, outputs, context));
    RegionAnatomy.table(networks.participants(), layout)
        .ifPresent(table -> outputs.table("anatomy", table));
    outputs.table("coverage", coverage(all, layout));
  }

  private Cohort coveredCohort() {
    return networks.cohort().pruned(settings.get(GeometryOptions.MIN_PARTICIPANTS));
  }

  /** How many participants have each region, and whether it was embedded. */
  private Table coverage(Cohort all, Layout layout) {
    int size = all.regions().size();
    int[] counts = new int[size];
    for (double[] member : all.values()) {
      boolean[] has = new boolean[size];
      Pairs.forEach(
          size,
          (a, b, pair) -> {
            has[a] |= !Double.isNaN(member[pair]);
            has[b] |= !Double.isNaN(member[pair]);
          });
      Arrays.setAll(counts, r -> counts[r] + (has[r] ? 1 : 0));
    }
    Table.Builder table =
        LayoutTables.table("node", "n_participants", "of_participants", "embedded");
    for (int r = 0; r < size; r++) {
      String region = all.regions().get(r);
      table.row(GROUP, region, counts[r], all.size(), layout.nodes().contains(region));
    }
    return table.build();
  }

  private void refuseGroupFlags() {
    for (var option : List.of(GeometryOptions.SWAP, GeometryOptions.GROUP_BY)) {
      if (!settings.words(option).isEmpty()) {
        throw networks.lackOfRegions(option.flag());
      }
    }
    if (settings.get(GeometryOptions.SENSITIVITY)) {
      throw networks.lackOfRegions("--sensitivity");
    }
  }

  private void writeMatrices(Layout layout) {
    int size = layout.size();
    double[][] square = Pairs.toSquare(layout.connectivity().pairs(), size);
    double[] flat = Arrays.stream(square).flatMapToDouble(Arrays::stream).toArray();
    outputs.array("connectivity", byNode(flat, layout));
    outputs.array("diffusion", byNode(layout.embedding().diffusion(), layout));
  }

  private static NumericArray byNode(double[] values, Layout layout) {
    return NumericArray.of(values, layout.size(), layout.size())
        .withAxes("node", "node")
        .with("node", layout.nodes());
  }
}
