package org.heschl.analysis.geometry;

import static org.heschl.analysis.geometry.GeometryOptions.NO_CLEAN;
import static org.heschl.analysis.geometry.GeometryOptions.POWER_RULE;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.analysis.geometry.GeometryTables.SiteRow;
import org.heschl.analysis.geometry.GeometryTables.Status;
import org.heschl.parallel.Workers;
import org.heschl.pipeline.Finding;
import org.heschl.pipeline.Outputs;
import org.heschl.preprocess.PreparationOptions;
import org.heschl.recording.MainsFrequency;
import org.heschl.recording.Recording;
import org.heschl.signal.spectrum.CommonNoise;
import org.heschl.signal.spectrum.SegmentScan.Spectra;

/**
 * The method of Banks et al. (2023), in the steps of docs/geometry.md.
 *
 * @see <a href="https://doi.org/10.1371/journal.pbio.3002239">PLoS Biology 21(8), e3002239</a>
 */
record GeometryMethod(Settings settings, Context context) {
  /**
   * From one participant's signals to the connectivity between the sites.
   *
   * @param rest the resting runs, whose segments are pooled; at least one
   * @param sounds the runs of the response task, if any
   */
  ParticipantGeometry participant(List<Recording> rest, List<Recording> sounds) {
    RestingSites sites = RestingSites.prepare(rest, settings, context);

    // 1. Cut segments, and take their spectra.
    Segments segments =
        Segments.cut(sites.signals(), settings.get(GeometryOptions.SEGMENT), context);
    Couplings couplings = new Couplings(segments, settings, context);
    rest.get(0).detail(MainsFrequency.class).ifPresent(mains -> couplings.noteMains(mains.hz()));
    Spectra spectra =
        segments.spectra(Cleaning.needs(couplings.bands(), segments.rateHz(), settings), context);
    Cleaning cleaning = new Cleaning(segments, spectra.pieces());

    // 2. Leave out channels of too much power. One band suffices in the paper, but may be a rhythm.
    boolean judges =
        settings.get(PreparationOptions.BAD_CHANNELS) == PreparationOptions.Judging.AUTO;
    if (settings.get(POWER_RULE) || (judges && !settings.get(NO_CLEAN))) {
      cleaning.dropNoisy(settings.get(POWER_RULE));
    }

    // 3. Mark large deflections, and bursts of high gamma.
    if (!settings.get(NO_CLEAN)) {
      cleaning.markSpikes(context.workers());
      cleaning.markBursts();
    }

    // 4. Trade channels against time, and mask for all what any kept channel marks or has lost.
    BitSet masked = cleaning.tradeChannelsForTime();
    List<SiteRow> verdicts = sites.conclude(cleaning.statuses(), context);
    int[] kept = cleaning.kept();
    Mask mask = new Mask(masked, segments, context);

    // 5. Learn the noise that the channels share above 200 Hz.
    Optional<CommonNoise.Filter> filter = spectra.commonNoise().map(noise -> noise.filter(kept));

    // 6, 7. Without it, correlate envelopes or take the phase lag index, in each segment.
    List<SiteRow> nodes = verdicts.stream().filter(site -> site.status() == Status.KEPT).toList();
    couplings.measure(spectra, kept, filter, mask);
    couplings.power().warnOfSharedSignal(context);

    return new ParticipantGeometry(
        context.participant(),
        verdicts,
        mask.segmentRows(),
        mask.stretchRows(),
        couplings.main(nodes),
        couplings.bySegment(),
        couplings.variants(nodes),
        // 15, 16. Where the regions lie, and which sites respond to sound.
        RegionAnatomy.distancesMm(nodes, sites.signals().channels()),
        SitePlaces.of(nodes, sites.signals().channels()),
        couplings.power().ofSitesDb(),
        sounds.isEmpty()
            ? List.of()
            : SiteResponses.test(sounds, verdicts, sites.unprepared(), settings, context));
  }

  /**
   * From connectivity to embeddings, hubs, clusters and their tests.
   *
   * @param compared the second input of {@code --compare}, or the second state of {@code --paired}
   * @param grouping the groups of {@code --group-by}
   */
  Outputs group(Networks networks, Optional<Networks> compared, Optional<Grouping> grouping) {
    Outputs outputs = new Outputs();

    // 8. Average sites into regions, and participants into the group.
    Optional<Connectivity> main = networks.main(settings, context);

    // 9 to 11. Embed each participant's sites, rank their hubs and cluster them.
    embedSites(networks, outputs);
    SiteResponses.write(networks, main.map(Connectivity::nodes).orElse(List.of()), outputs);

    // 18. Map a second input into the first.
    if (compared.isPresent() && settings.get(GeometryOptions.COMPARE).isPresent()) {
      Networks other = compared.get();
      Connectivity first = networks.require(main, "--compare");
      Connectivity second = other.require(other.main(settings, context), "--compare");
      InputComparison.run(networks.label(), first, second, settings, outputs, context);
      InputComparison.ofBands(networks, first, second, settings, outputs, context);
      InputComparison.ofPeople(networks, other, settings, outputs, context);
    }

    if (main.isEmpty()) {
      Stream.of(
              GeometryOptions.SWAP,
              GeometryOptions.GROUP_BY,
              GeometryOptions.PAIRED,
              GeometryOptions.SENSITIVITY)
          .filter(option -> !settings.get(option).equals(option.defaultValue()))
          .forEach(option -> networks.require(main, option.flag()));
      return outputs;
    }

    // Compare the same people in two states.
    compared.ifPresent(other -> PairedStates.run(networks, other, settings, outputs, context));

    // 9 to 11 again, for the group or a lone matrix. A lone recording is embedded already.
    if (networks.isGroup() || networks.participants().isEmpty()) {
      String subject = networks.isGroup() ? "The group" : networks.source();
      Layout layout = Layout.of(subject, main.get(), settings);
      GraphCheck.warn(subject, layout, context);
      Optional<Bootstrap.Spread> spread =
          networks.isGroup() ? testGroup(networks, layout, grouping, outputs) : Optional.empty();
      new LayoutRows(networks.label(), layout, Reliability.Snr.UNKNOWN)
          .write(spread, true, outputs);
    }

    // 17. Change one choice at a time.
    if (settings.get(GeometryOptions.SENSITIVITY)) {
      Sensitivity.run(networks, main.get(), settings, outputs, context);
    }
    return outputs;
  }

  private void embedSites(Networks networks, Outputs outputs) {
    List<ParticipantGeometry> people = networks.participants();
    Workers inner = people.size() == 1 ? context.workers() : Workers.ONE;
    IntFunction<String> subject =
        p -> networks.isGroup() ? people.get(p).participant() : networks.source();
    RegionShuffles shuffles = new RegionShuffles(settings, inner);
    record Embedded(LayoutRows rows, Optional<Halves> halves) {}
    IntFunction<Embedded> embed =
        p -> {
          ParticipantGeometry one = people.get(p);
          Layout layout = Layout.of(subject.apply(p), one.connectivity(), settings);
          CohortMatrices segments = one.segmentMatrices();
          Optional<Halves> halves = Halves.of(one.participant(), segments, shuffles);
          boolean opensReport = networks.members().size() < 2 && p == people.size() - 1;
          return new Embedded(
              new LayoutRows(
                  one.participant(), layout, Reliability.snr(segments.values(), layout, inner)),
              halves.map(
                  h ->
                      opensReport
                          ? h.withBeyond(segments, one.siteDistancesMm().pairs(), shuffles)
                          : h));
        };
    List<Embedded> embedded = context.workers().map(people.size(), embed);
    for (int p = 0; p < people.size(); p++) {
      String name = subject.apply(p);
      GraphCheck.warn(name, embedded.get(p).rows.layout(), context);
      embedded.get(p).rows.write(Optional.empty(), !networks.isGroup(), outputs);
      people.get(p).write(outputs);
      embedded.get(p).halves.ifPresent(halves -> halves.write(name, outputs, context));
    }
  }

  private Optional<Bootstrap.Spread> testGroup(
      Networks networks, Layout layout, Optional<Grouping> grouping, Outputs outputs) {
    networks.warnOfRepeatedPeople(context);
    CohortMatrices all = networks.cohort();
    CohortMatrices cohort = all.pruned(settings.get(GeometryOptions.MIN_PARTICIPANTS));
    outputs.table(GeometryTables.COVERAGE, all.coverageRows(layout.nodes()));
    RegionShuffles shuffles = new RegionShuffles(settings, context.workers());
    Halves.of(Finding.GROUP, cohort, shuffles)
        .map(halves -> halves.withBeyond(cohort, networks.distancesMm(layout.nodes()), shuffles))
        .ifPresent(halves -> halves.write("The group", outputs, context));
    Hubs.test(networks.members(), cohort, layout, shuffles.seed(), outputs);

    // 13, 14. Exchange two regions; compare two groups. A mistyped region is refused before any
    // draw.
    Optional<TwoGroups> twoGroups =
        grouping.map(by -> new TwoGroups(networks, by, settings, context));
    if (!settings.get(GeometryOptions.SWAP).isEmpty()) {
      outputs.table(
          GeometryTables.SWAP, List.of(new RegionSwap(layout, settings).test(cohort, context)));
    }
    twoGroups.ifPresent(groups -> groups.test(networks.responses(), outputs, context));

    // 15. Regress distances in the embedding on those in the head.
    RegionAnatomy.regress(networks.participants(), layout, shuffles, outputs);

    // 12. Resample the participants.
    return settings.get(GeometryOptions.BOOTSTRAP) > 1 && cohort.size() > 1
        ? Optional.of(Bootstrap.run(cohort, layout, settings, context))
        : Optional.empty();
  }
}
