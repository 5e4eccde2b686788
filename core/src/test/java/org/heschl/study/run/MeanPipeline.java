package org.heschl.study.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Option;
import org.heschl.analysis.Settings;
import org.heschl.pipeline.Input;
import org.heschl.pipeline.Outputs;
import org.heschl.pipeline.Pipeline;
import org.heschl.pipeline.Plan;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;

/** The least analysis there can be: the first channel's mean. It keeps a log of its steps. */
final class MeanPipeline extends Pipeline<MeanPipeline.Mean> {
  static final Option<Double> GAIN = Option.positive("gain", "X", 1, "Scales each mean.");
  static final Option<Double> OFFSET = Option.number("offset", "X", 0, "Is added.").forGroupStep();
  static final Option<Optional<Path>> ATLAS = Option.path("atlas", "FILE", "Is not read.");
  static final Option<Boolean> FAST = Option.flag("fast", "Does nothing.");

  record Mean(String participant, double microvolts) {}

  final List<String> steps = new CopyOnWriteArrayList<>();
  Consumer<String> beforeStep = who -> {};
  boolean drawsOnAll;

  MeanPipeline(String name, String task) {
    super(name, task, Mean.class, "The mean of the first channel.", "A BIDS root.");
  }

  @Override
  public Plan<Mean> plan(Input input, Settings settings) {
    List<Input.Participant> all = input.participants(input.task(defaultTask()));
    String shared = drawsOnAll ? all.size() + " participants" : "";
    return new Plan<>(
        all.stream()
            .map(
                p ->
                    new Plan.Job<>(p.label(), p::files, shared, () -> 0, c -> mean(p, settings, c)))
            .toList(),
        input.participantsTable(warning -> {}).map(table -> Path.of(table.source())).stream()
            .toList(),
        (means, context) -> {
          step("group");
          Table.Builder table = Table.builder("participant", "mean_uv");
          means.forEach(m -> table.row(m.participant, m.microvolts + settings.get(OFFSET)));
          return new Outputs().table("means", table.build());
        });
  }

  private Mean mean(Input.Participant participant, Settings settings, Context context) {
    step(participant.label());
    try (Recording recording = participant.runs().get(0).open(context)) {
      double sum = 0;
      for (float sample : recording.read(new int[] {0}, 0, (int) recording.sampleCount())[0]) {
        sum += sample;
      }
      context.leaveOutChannels(List.of("A2"), "not the first");
      double microvolts = Math.rint(1e6 * sum / recording.sampleCount());
      return new Mean(participant.label(), microvolts * settings.get(GAIN));
    }
  }

  private void step(String who) {
    steps.add(who);
    beforeStep.accept(who);
  }

  @Override
  public List<Option<?>> options() {
    return Stream.concat(CommonOptions.ALWAYS.stream(), Stream.of(GAIN, OFFSET, ATLAS, FAST))
        .toList();
  }

  @Override
  public void simulate(Path folder, Settings settings, Context context) {
    throw new UnsupportedOperationException("the tests write their own data");
  }
}
