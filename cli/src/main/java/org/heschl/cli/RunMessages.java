package org.heschl.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.heschl.recording.Words;
import org.heschl.study.run.Listener;
import org.heschl.study.run.Outcome;
import org.heschl.study.run.Request;
import org.heschl.study.run.Summary;

/** What {@code heschl run} prints: plain lines, since they often end in a cluster's log. */
final class RunMessages implements Listener {
  private static final int MOST_FAILURES = 20;

  private final Request request;
  private final Terminal terminal;
  private final PrintWriter err;

  RunMessages(Request request, Terminal terminal, PrintWriter err) {
    this.request = request;
    this.terminal = terminal;
    this.err = err;
  }

  @Override
  public void stepEnded(String analysis, Outcome outcome, int done, int total) {
    String who = analysis + ": " + outcome.participant();
    if (outcome.hasResult() && !outcome.reason().isEmpty()) {
      terminal.warn(List.of(who + " was recomputed, because " + outcome.reason() + "."));
    }
    terminal.say(who + " " + outcome.status() + " (" + done + " of " + total + ")");
  }

  @Override
  public void analysisEnded(Summary summary) {
    if (summary.state() == Summary.State.SKIPPED) {
      terminal.say(summary.analysis() + ": skipped: " + summary.reason());
    } else if (request.dryRun()) {
      foretell(summary);
    } else {
      recount(summary);
    }
  }

  private void foretell(Summary summary) {
    terminal.say(summary.analysis() + ": " + summary.taskInWords());
    Map<String, List<String>> byFate = new LinkedHashMap<>();
    for (Outcome outcome : summary.outcomes()) {
      String fate =
          switch (outcome.state()) {
            case COMPUTED, CACHED -> "cached";
            case DUE -> "would run: " + outcome.reason();
            default -> "left out: " + outcome.reason();
          };
      byFate.computeIfAbsent(fate, key -> new ArrayList<>()).add(outcome.participant());
    }
    byFate.forEach((fate, who) -> terminal.say("  " + Words.list(who) + ": " + fate));
    if (summary.isLost()) {
      terminal.say("  would fail: " + summary.reason());
    } else if (request.level() != Request.Level.PARTICIPANT) {
      terminal.say("  group: " + (summary.hasResults() ? "up to date" : "would run"));
    }
  }

  private void recount(Summary summary) {
    String name = summary.analysis() + ": ";
    terminal.say(
        name
            + summary.in(Outcome.State.COMPUTED).size()
            + " computed, "
            + summary.in(Outcome.State.CACHED).size()
            + " cached, "
            + summary.lost().size()
            + " without a result, "
            + summary.skipped().size()
            + " skipped");
    if (summary.hasResults()) {
      terminal.warn(summary.warnings().stream().map(warning -> name + warning).toList());
      terminal.say(
          name
              + (summary.state() == Summary.State.WRITTEN ? "written" : "up to date")
              + " for the group of "
              + Words.list(summary.group()));
    }
  }

  /** Says who failed and why, and returns the exit status. */
  int conclude(List<Summary> summaries) {
    if (request.dryRun()) {
      return 0;
    }
    if (request.level() != Request.Level.PARTICIPANT) {
      terminal.say("Index: " + request.output().resolve("index.html").toAbsolutePath().normalize());
    }
    List<String> failures = new ArrayList<>();
    List<Summary> needed = new ArrayList<>();
    for (Summary summary : summaries) {
      if (request.config().isNeeded(summary, summaries)) {
        needed.add(summary);
        failures.addAll(failures(summary));
      } else {
        terminal.warn(failures(summary));
      }
    }
    if (failures.isEmpty()) {
      return 0;
    }
    err.println("heschl: " + Words.count(failures.size(), "step") + " gave no result.");
    failures.stream().limit(MOST_FAILURES).forEach(f -> err.println("  " + Terminal.printable(f)));
    if (failures.size() > MOST_FAILURES) {
      err.println("  and " + (failures.size() - MOST_FAILURES) + " more.");
    }
    err.println(mend(needed));
    return needed.stream().anyMatch(RunMessages::crashed) ? 1 : 2;
  }

  private static List<String> failures(Summary summary) {
    List<String> failures = new ArrayList<>();
    if (summary.isLost()) {
      failures.add(summary.analysis() + ": " + summary.reason());
    }
    summary
        .lost()
        .forEach(
            o -> failures.add(summary.analysis() + ", " + o.participant() + ": " + o.reason()));
    return failures;
  }

  private static String mend(List<Summary> summaries) {
    boolean missing = summaries.stream().anyMatch(s -> !s.in(Outcome.State.MISSING).isEmpty());
    return (missing
            ? "Run the participant level with the same parameters, or give no level"
            : "Mend that and run again, which repeats no finished step")
        + "; or choose with --participant-label or --analyses.";
  }

  private static boolean crashed(Summary summary) {
    return summary.state() == Summary.State.CRASHED || !summary.in(Outcome.State.CRASHED).isEmpty();
  }
}
