package org.heschl.analysis.timescales;

import static org.heschl.kernel.fft.LaneFft.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.analysis.timescales.ParticipantSpectra.Channel;
import org.heschl.kernel.fft.LaneFft;
import org.heschl.parallel.Workers;

/**
 * Steps 5, 7 and 8 in one pass over the signal, a block at a time. Every sum takes its trials in
 * order on one thread, so no result depends on how many threads there are.
 */
final class Coherence {
  /** Where the blocks of all leads would need more than this, the leads take turns. */
  static final long MOST_BYTES = 320L << 20;

  /** A stretch of all contacts that is decoded and put in lanes while it is in the cache. */
  private static final int READ_SAMPLES = 512;

  private final Epoch epoch;
  private final LaneFft fft;
  private final List<Block> blocks;
  private final List<Coefficients> ways;
  private final MapGrid grid;
  private final int[][] mapLags;
  private final Workers workers;

  Coherence(
      Trials trials, Frequencies frequencies, double rateHz, Settings settings, Workers workers) {
    this.workers = workers;
    this.epoch = new Epoch(rateHz);
    this.fft = new LaneFft(Block.length(trials.reach()));
    this.blocks = Block.covering(trials, fft.length());
    double trialsPerBlock = (double) trials.list().size() / blocks.size();
    Map<Integer, LaneFft> plans = new HashMap<>();
    this.ways =
        Arrays.stream(frequencies.hz())
            .mapToObj(
                hz ->
                    Coefficients.of(
                        Wavelet.at(hz, rateHz, settings),
                        fft.length(),
                        trialsPerBlock,
                        length -> plans.computeIfAbsent(length, LaneFft::new)))
            .toList();
    this.grid = MapGrid.of(settings);
    this.mapLags = grid.lagIndexes(ways, rateHz);
  }

  List<Channel> measure(List<Rejection> leads, Context context) {
    int perTurn = (int) Math.max(1, MOST_BYTES / Bundle.bytes(fft.length())) * LANES;
    List<Channel> channels = new ArrayList<>();
    try (Progress.Stage stage = context.stage("coherence", (long) leads.size() * blocks.size())) {
      for (List<Rejection> turn : parts(leads, perTurn)) {
        channels.addAll(measureTogether(turn, stage));
      }
    }
    return channels;
  }

  private List<Channel> measureTogether(List<Rejection> leads, Progress.Stage stage) {
    List<List<Rejection>> parts = parts(leads, LANES);
    List<Bundle> bundles = workers.map(parts.size(), b -> new Bundle(parts.get(b), fft));
    List<EvokedSums> evoked =
        bundles.stream().map(bundle -> new EvokedSums(bundle, epoch)).toList();
    List<PhaseSums> phases = bundles.stream().map(bundle -> new PhaseSums(bundle, ways)).toList();
    for (Block block : blocks) {
      read(block, bundles);
      workers.forEach(
          bundles.size(),
          b -> {
            bundles.get(b).transform(block);
            evoked.get(b).add(block);
          });
      workers.forEach(
          bundles.size() * ways.size(),
          () -> PhaseSums.WorkSpace.of(ways),
          (space, task) -> phases.get(task / ways.size()).add(block, task % ways.size(), space));
      stage.advance(leads.size());
    }
    return workers.map(
        leads.size(),
        l -> channel(leads.get(l), evoked.get(l / LANES), phases.get(l / LANES), l % LANES));
  }

  private void read(Block block, List<Bundle> bundles) {
    int length = (int) block.span().length();
    workers.forEach(
        (length + READ_SAMPLES - 1) / READ_SAMPLES,
        () -> block.run().newBuffer(READ_SAMPLES),
        (contacts, task) -> {
          int at = task * READ_SAMPLES;
          int count = Math.min(READ_SAMPLES, length - at);
          block.run().read(block.span().start() + at, count, contacts);
          for (Bundle bundle : bundles) {
            bundle.fill(block.run(), contacts, count, at);
          }
        });
  }

  private Channel channel(Rejection judged, EvokedSums evoked, PhaseSums phases, int lane) {
    double[] mean = new double[ways.size()];
    double[] largest = new double[ways.size()];
    phases.coherence(lane, mean, largest);
    Lead lead = judged.lead();
    return new Channel(
        lead.name(),
        lead.label("hemisphere"),
        lead.label("roi"),
        lead.isInVolts(),
        lead.isLocal(),
        judged.keptCount(),
        judged.rejected(),
        evoked.evoked(lane),
        mean,
        largest,
        phases.map(lane, grid.stride(), mapLags));
  }

  private static <T> List<List<T>> parts(List<T> items, int size) {
    return IntStream.iterate(0, from -> from < items.size(), from -> from + size)
        .mapToObj(from -> items.subList(from, Math.min(items.size(), from + size)))
        .toList();
  }
}
