package org.heschl.analysis.responses;

import java.util.List;
import java.util.stream.IntStream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.analysis.responses.ParticipantResponses.Difference;
import org.heschl.analysis.responses.ParticipantResponses.Response;
import org.heschl.evidence.SharedReference;
import org.heschl.evidence.SoundLeak;
import org.heschl.pipeline.Outputs;
import org.heschl.preprocess.Conditions;
import org.heschl.preprocess.Contrast;
import org.heschl.preprocess.Epochs;
import org.heschl.preprocess.Prepared;
import org.heschl.recording.Channel;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.heschl.recording.Words;
import org.heschl.response.Responsiveness;
import org.heschl.response.Signal;
import org.heschl.response.Timing;
import org.heschl.response.TraceReader;
import org.heschl.response.Traces;
import org.heschl.response.Window;
import org.heschl.stats.Ranks;

/** Internal. The analysis of responses, numbered as in docs/responses.md. */
public record ResponseMethod(Settings settings, Context context) {
  private record Measured(SiteMeasures response, List<Comparison> comparisons) {}

  /** From one participant's recordings to each site's responses and differences. */
  public ParticipantResponses measure(List<Recording> recordings) {
    Window window = ResponseOptions.window(settings);
    TimeAxis axis = TimeAxis.of(window);
    long seed = settings.get(CommonOptions.SEED);

    // 1. Trials: each signal of each site, round every event that has a baseline and a window.
    Conditions conditions =
        Conditions.of(recordings, settings.get(ResponseOptions.CONTRAST), settings, context)
            .orOfTwoLabels(context);
    Prepared prepared =
        ResponseOptions.PREPARATION.prepare(
            recordings, conditions.stimuli().extent(window.reachS()), settings, context);
    TraceReader reader =
        new TraceReader(prepared, conditions.stimuli(), window, ResponseOptions.signals(settings));
    account(reader, window);

    Responsiveness responsiveness = new Responsiveness(reader, seed);
    List<Measured> measured =
        reader.map(
            context,
            traces -> {
              Channel channel = prepared.channels().get(traces.channel());
              // 2. Whether it responds. Ranks need no trial left out, but means do.
              Responsiveness.Verdict verdict = responsiveness.test(traces);
              Traces clean = Outliers.dropped(traces, settings.get(ResponseOptions.REJECT));
              Changes trials = Changes.of(clean, channel);
              return new Measured(
                  // 3. How much, when, and how reliably.
                  new SiteMeasures(channel, verdict, trials, axis, seed),
                  // 4. Whether it responds differently to two conditions.
                  conditions.contrasts().stream()
                      .flatMap(c -> Comparison.of(c, channel, clean, trials, axis, seed).stream())
                      .toList());
            });

    measured.forEach(each -> each.response.recordOutliers(context));

    // Both tests are corrected over all of the participant's sites and signals.
    List<Difference> differences =
        Comparison.corrected(
            measured.stream().flatMap(each -> each.comparisons.stream()).toList(), seed, context);
    for (Contrast contrast : conditions.contrasts()) {
      if (differences.stream().noneMatch(each -> each.row().contrast().equals(contrast.name()))) {
        context.warn(
            "The contrast %s was not tested: each side needs %d trials."
                .formatted(contrast.name(), TraceReader.FEWEST_TRIALS));
      }
    }
    List<Response> responses =
        SiteMeasures.corrected(
            measured.stream().map(Measured::response).toList(), context.participant());
    doubt(responses, reader.epochs());
    return new ParticipantResponses(responses, differences);
  }

  /** Warns of what passes for a response without being the site's own. */
  private void doubt(List<Response> responses, Epochs epochs) {
    Prepared prepared = epochs.prepared();
    if (!settings.get(ResponseOptions.SIGNAL).contains("stored")) {
      SoundLeak.warnOfInstantResponse(epochs, context);
    }
    SoundLeak.warnOfMicrophone(prepared, settings.get(ResponseOptions.MIC), context);
    List<String> names = prepared.names();
    SharedReference.warn(
        responses.stream()
            .filter(each -> each.row().key().signal().equals(Signal.EVOKED.name()))
            .map(
                each ->
                    new SharedReference.Evoked(
                        prepared.channels().get(names.indexOf(each.row().key().site())),
                        IntStream.range(0, each.course().mean().length)
                            .mapToDouble(t -> each.course().mean()[t])
                            .toArray(),
                        each.row().responsive()))
            .toList(),
        context);
  }

  /** From all participants' results to the tables, and the tests over people. */
  public Outputs combine(List<ParticipantResponses> participants) {
    Window window = ResponseOptions.window(settings);
    TimeAxis axis = TimeAxis.of(window);
    List<Response> responses = participants.stream().flatMap(p -> p.responses().stream()).toList();
    List<Difference> differences =
        participants.stream().flatMap(p -> p.differences().stream()).toList();
    int[] pictured =
        IntStream.range(0, responses.size())
            .filter(i -> responses.get(i).picture().length > 0)
            .toArray();
    Outputs outputs =
        new Outputs()
            .table(ResponseTables.SITES, responses.stream().map(Response::row).toList())
            .table(ResponseTables.CONTRASTS, differences.stream().map(Difference::row).toList())
            .array(
                "courses", axis.courses(responses.stream().map(Response::course).toList(), "sites"))
            .array(
                "trials",
                axis.stack(
                        IntStream.of(pictured).mapToObj(i -> responses.get(i).picture()).toList(),
                        SiteMeasures.PICTURE_ROWS)
                    .withAxes("site_row", "mean of successive trials", "time_ms")
                    .with("site_row", pictured));
    if (!differences.isEmpty()) {
      outputs.array(
          "differences",
          axis.courses(differences.stream().map(Difference::course).toList(), "contrasts"));
    }

    // 5. The group: people are the unit.
    GroupLevel group = new GroupLevel(axis, window);
    responses.forEach(
        r -> group.add(r.row().key(), r.region(), Table.MISSING, r.row().unit(), r.course()));
    differences.forEach(
        d -> group.add(d.row().key(), d.region(), d.row().contrast(), d.row().unit(), d.course()));
    group.write(outputs, settings.get(CommonOptions.SEED), context.workers());
    return outputs;
  }

  /** Records what was left out, and refuses to go on with nothing. */
  private void account(TraceReader reader, Window window) {
    Epochs epochs = reader.epochs();
    Timing timing = reader.timing();
    epochs.record(context);
    if (reader.count() == 0) {
      throw new InputException(
          epochs.prepared().name(),
          "%d of %s have unbroken signal round their baseline and window, and a site needs %d"
              .formatted(
                  epochs.used().size(),
                  Words.count(epochs.all().size(), "event"),
                  TraceReader.FEWEST_TRIALS),
          epochs.all().size() < TraceReader.FEWEST_TRIALS
              ? "Give more runs or conditions."
              : "Give a shorter --window, or look at the recording with 'heschl qc'.");
    }
    epochs
        .prepared()
        .without(
            c -> epochs.keptCount(c) < TraceReader.FEWEST_TRIALS,
            "fewer than " + TraceReader.FEWEST_TRIALS + " trials",
            context)
        .locate(context);
    if (timing.seconds((double) timing.window().end()) < window.toS()) {
      context.warn(
          "The stored epochs cut the window short, at "
              + Numbers.brief(timing.seconds(timing.window().end() - 1.0))
              + " s.");
    }
    double intervalS = Ranks.median(epochs.intervalsS());
    if (intervalS < timing.seconds(timing.window().end() - 1.0)) {
      context.warn(
          "Events are about "
              + Numbers.brief(intervalS)
              + " s apart, so amplitudes and latencies mix the responses to several. The tests still hold.");
    }
    if (timing.baseline().equals(timing.window())) {
      context.warn("The stored epochs have no baseline, so amplitudes are from the window's mean.");
    }
  }
}
