package org.heschl.study.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Results;
import org.heschl.analysis.Settings;
import org.heschl.pipeline.Input;
import org.heschl.pipeline.Pipeline;
import org.heschl.recording.InputException;
import org.heschl.recording.Table;
import org.heschl.study.run.Request.Level;
import org.heschl.study.run.Summary.State;

/** One analysis of a study: its plan, the steps that the cache lacks, and its group step. */
final class AnalysisRun {
  private final Pipeline<?> pipeline;
  private final Request request;
  private final RawData dataSet;
  private final Derivatives output;
  private final StudyRun.Means means;
  private final String task;
  private final Set<String> configured;
  private final Set<String> chosen;
  private final SortedMap<String, Outcome> outcomes = new TreeMap<>();

  AnalysisRun(
      Pipeline<?> pipeline,
      Request request,
      RawData dataSet,
      Derivatives output,
      StudyRun.Means means) {
    this.pipeline = pipeline;
    this.request = request;
    this.dataSet = dataSet;
    this.output = output;
    this.means = means;
    this.task = request.config().task(pipeline);
    this.configured =
        dataSet.named(request.config().settings(pipeline).get(CommonOptions.PARTICIPANT_LABEL));
    this.chosen = request.labels().isEmpty() ? configured : dataSet.named(request.labels());
  }

  boolean suitsDataSet() {
    return request.config().isChosen(pipeline)
        && request.config().isNeeded(pipeline.name())
        && !dataSet.participantsWith(task).isEmpty();
  }

  Summary run() {
    if (!request.config().isChosen(pipeline)) {
      return without(State.SKIPPED, "it was not chosen");
    }
    if (dataSet.participantsWith(task).isEmpty()) {
      return without(
          State.SKIPPED,
          "no recording has the task '%s'; to use another, give --task %s=TASK"
              .formatted(task, pipeline.name()));
    }
    List<String> members = members();
    if (members.isEmpty()) {
      return without(
          State.SKIPPED,
          "none of the chosen participants has "
              + (task.equals(Input.EVERY_TASK) ? "a recording" : "the task '" + task + "'"));
    }
    ParticipantSteps<?> steps;
    try {
      Optional<String> lacking = pipeline.lacks(dataSet.root(), members, settings(members));
      if (lacking.isPresent()) {
        return without(State.SKIPPED, lacking.get());
      }
      steps = new ParticipantSteps<>(pipeline, settings(members), dataSet, output);
    } catch (RuntimeException e) {
      return failed(e);
    }
    completeParticipants(steps, members);
    return request.level() == Level.PARTICIPANT ? without(State.PENDING, "") : group(steps);
  }

  /** The chosen participants who have the task. Why any other is left out goes on record. */
  private List<String> members() {
    Set<String> withTask = Set.copyOf(dataSet.participantsWith(task));
    // A job of an array answers for its own participants only.
    boolean ownOnly = request.level() == Level.PARTICIPANT && !request.labels().isEmpty();
    List<String> members = new ArrayList<>();
    for (String participant : ownOnly ? List.copyOf(chosen) : dataSet.participants()) {
      if (!chosen.contains(participant) || (ownOnly && !configured.contains(participant))) {
        skip(participant, "not chosen");
      } else if (!withTask.contains(participant)) {
        skip(participant, "no recording of the task '" + task + "'");
      } else {
        members.add(participant);
      }
    }
    return members;
  }

  /**
   * A plan may draw on all participants, for their lowest rate, say. So a job of an array plans for
   * the whole study as the group step will, and then takes only its share.
   */
  private Settings settings(List<String> members) {
    List<String> withTask = dataSet.participantsWith(task);
    List<String> planned =
        request.level() == Level.PARTICIPANT
            ? withTask.stream().filter(configured::contains).toList()
            : members;
    return request
        .config()
        .settings(pipeline)
        .with(
            CommonOptions.PARTICIPANT_LABEL,
            planned.size() == withTask.size() ? List.of() : planned);
  }

  private void completeParticipants(ParticipantSteps<?> steps, List<String> members) {
    List<Outcome> found = means.workers().map(members.size(), i -> steps.lookUp(members.get(i)));
    found.forEach(outcome -> outcomes.put(outcome.participant(), outcome));
    List<String> due = found.stream().filter(this::isDue).map(Outcome::participant).toList();
    if (request.dryRun()) {
      found.stream().filter(this::isDue).forEach(o -> outcomes.put(o.participant(), o.due()));
    } else if (!due.isEmpty()) {
      List<Outcome> ended = new ArrayList<>();
      means.dispatcher().complete(steps, due, outcome -> hear(outcome, ended, due.size()));
    }
  }

  private synchronized void hear(Outcome outcome, List<Outcome> ended, int total) {
    ended.add(outcome);
    outcomes.put(outcome.participant(), outcome);
    means.listener().stepEnded(pipeline.name(), outcome, ended.size(), total);
  }

  /** The group level starts no work that was meant for a cluster; it only repairs the cache. */
  private boolean isDue(Outcome outcome) {
    return request.level() == Level.GROUP
        ? outcome.state() == Outcome.State.DAMAGED
        : outcome.isLost();
  }

  private Summary group(ParticipantSteps<?> steps) {
    List<Outcome> all = List.copyOf(outcomes.values());
    if (all.stream().anyMatch(outcome -> outcome.state() == Outcome.State.DUE)) {
      return without(State.PENDING, "");
    }
    if (all.stream().noneMatch(Outcome::hasResult)) {
      return without(State.FAILED, "no participant has a result");
    }
    GroupStep<?> step;
    Results results;
    byte[] report;
    try {
      step = new GroupStep<>(steps, all, dataSet, output, means.pages());
      Optional<GroupStep.Receipt> earlier = step.upToDate();
      if (earlier.isPresent() || request.dryRun()) {
        return earlier.map(r -> with(State.UP_TO_DATE, r)).orElse(without(State.PENDING, ""));
      }
      results = step.compute(new Context(Table.MISSING, means.workers(), means.progress()));
      report = means.pages().report(results);
    } catch (RuntimeException | OutOfMemoryError e) {
      return failed(e);
    }
    try {
      return with(State.WRITTEN, output.exclusively(() -> step.write(results, report)));
    } catch (InputException e) {
      if (request.config().isNeeded(pipeline.name())) {
        throw e; // This ends the study, as the next folder could not be written either.
      }
      return failed(e);
    }
  }

  private void skip(String participant, String reason) {
    outcomes.put(participant, Outcome.without(participant, Outcome.State.SKIPPED, reason));
  }

  private Summary failed(Throwable failure) {
    return without(
        Outcome.isUsersToMend(failure) ? State.FAILED : State.CRASHED, Outcome.explain(failure));
  }

  private Summary without(State state, String reason) {
    return new Summary(
        pipeline.name(), task, state, reason, List.copyOf(outcomes.values()), List.of(), List.of());
  }

  private Summary with(State state, GroupStep.Receipt receipt) {
    return new Summary(
        pipeline.name(),
        task,
        state,
        "",
        List.copyOf(outcomes.values()),
        receipt.findings(),
        receipt.warnings());
  }
}
