package org.heschl.report.networks;

import static org.heschl.analysis.networks.NetworkOptions.ALIGN;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.heschl.analysis.Results;
import org.heschl.analysis.networks.NetworkFindings;
import org.heschl.analysis.networks.NetworkOptions.Alignment;
import org.heschl.analysis.networks.NetworkTables;
import org.heschl.analysis.networks.NetworkTables.TrialRow;
import org.heschl.analysis.networks.NetworkTables.WindowRow;
import org.heschl.analysis.networks.StoredWindow;
import org.heschl.pipeline.Finding;
import org.heschl.recording.Words;
import org.heschl.report.Prose;

/** The opening sentences of a networks report. */
final class Findings {
  private static final int MOST_NAMED = 3;

  private final Results results;
  private final List<WindowRow> windows;
  private final List<WindowRow> significant;
  private final List<Finding> contrasts;
  private final List<Finding> found;

  /** The first window of each participant. */
  private final List<StoredWindow> participants;

  Findings(Results results, List<StoredWindow> stored) {
    this.results = results;
    windows = stored.stream().map(StoredWindow::row).toList();
    contrasts = Finding.named(NetworkFindings.CONDITIONS_DIFFER, results);
    found = contrasts.stream().filter(Finding::isFound).toList();
    Set<List<String>> passed =
        found.stream().map(f -> List.of(f.participant(), f.scope())).collect(Collectors.toSet());
    significant =
        windows.stream()
            .filter(
                w ->
                    w.significant()
                        && passed.contains(List.of(w.key().participant(), w.key().contrast())))
            .toList();
    participants = stored.stream().filter(window -> window.firstValue() == 0).toList();
  }

  /** What times are counted from. */
  static String alignment(Results results) {
    return results.provenance().get(ALIGN) == Alignment.VOICE ? "voice onset" : "stimulus onset";
  }

  List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    sentences.add(found.isEmpty() ? nothing() : headline());
    sentences.addAll(new NetworkSentences(results, participants.size()).all());
    if (!significant.isEmpty()) {
      sentences.add(peak());
    }
    sentences.add(amount() + responses());
    sentences.add(yardstick());
    if (contrasts.size() > 1 && !found.isEmpty()) {
      sentences.add(shortfall());
    }
    return sentences;
  }

  private String nothing() {
    List<String> names = contrasts.stream().map(Finding::scope).distinct().toList();
    String which =
        names.size() > MOST_NAMED
            ? "any of " + names.size() + " pairs of conditions apart"
            : String.join(" or ", names.stream().map(name -> joinedBy(" from ", name)).toList());
    List<String> alone =
        Finding.named(NetworkFindings.SINGLE_ELECTRODE_DIFFERS, results).stream()
            .filter(Finding::isFound)
            .map(Finding::scope)
            .distinct()
            .toList();
    return alone.isEmpty()
        ? "Nothing was found: in no window did the electrodes' spectra tell " + which + "."
        : "A band at a single electrode differed in %s, but the discriminant over all electrodes did not tell %s."
            .formatted(Words.list(alone), which);
  }

  private String headline() {
    if (participants.size() > 1) {
      return "The electrodes' spectra separated the conditions in %s of %s participants."
          .formatted(
              found.stream().map(Finding::participant).distinct().count(), participants.size());
    }
    List<String> each =
        found.stream()
            .map(finding -> joinedBy(" from ", finding.scope()) + " " + when(finding.scope()))
            .toList();
    return each.size() > MOST_NAMED
        ? "The electrodes' spectra separated the conditions in %s of %s contrasts."
            .formatted(found.size(), contrasts.size())
        : "The electrodes' spectra told %s, timed from %s."
            .formatted(Prose.and(each), alignment(results));
  }

  /** The two sides of a contrast, with a word between them. */
  static String joinedBy(String word, String contrast) {
    return contrast.replaceFirst("^all:", "all trials:").replaceFirst(":", word);
  }

  /** The first and last of a contrast's significant windows. */
  private String when(String contrast) {
    List<WindowRow> own =
        significant.stream().filter(row -> row.key().contrast().equals(contrast)).toList();
    return own.size() == 1
        ? "at " + seconds(own.get(0)) + " s"
        : "between %s and %s s".formatted(seconds(own.get(0)), seconds(own.get(own.size() - 1)));
  }

  private static String seconds(WindowRow row) {
    return Prose.number(Math.rint(100 * row.timeS()) / 100);
  }

  private String peak() {
    WindowRow row = Collections.min(significant, WindowRow.CLEAREST_FIRST);
    return """
        The clearest window is at %s s in %s (%s): %s of held-out samples were told apart, where \
        chance is 50%%."""
        .formatted(
            seconds(row),
            row.key().contrast()
                + (participants.size() > 1 ? " of " + row.key().participant() : ""),
            Prose.p(row.pCalibrated()),
            Prose.percent(row.accuracy()));
  }

  private String amount() {
    List<TrialRow> trials = NetworkTables.TRIALS.rows(results);
    long used = trials.stream().filter(TrialRow::used).count();
    long lost = trials.size() - used;
    int people = participants.size();
    return "This rests on %s and %s%s%s."
        .formatted(
            Words.count(used, "trial"),
            Words.count(participants.stream().mapToInt(StoredWindow::channels).sum(), "electrode"),
            people > 1 ? " of " + people + " participants, each analysed alone" : "",
            lost > 0
                ? "; " + lost + " of the " + trials.size() + " trials had to be left out"
                : "");
  }

  private String responses() {
    List<Finding> tested =
        Finding.named(NetworkFindings.RESPONSIVE_SITES, results).stream()
            .filter(Finding::isTested)
            .toList();
    long sites = (long) tested.stream().filter(Finding::isFound).mapToDouble(Finding::effect).sum();
    return tested.isEmpty()
        ? ""
        : " Of the electrodes, %s responded within 0.5 s of %s."
            .formatted(Prose.orNone(sites), alignment(results));
  }

  private String yardstick() {
    return """
        Of %s, the best band at a single electrode was significant in %s, the discriminant over \
        all electrodes in %s, and both in %s, each contrast taken by itself. The published test, \
        which takes each window alone, marks %s."""
        .formatted(
            Words.count(windows.size(), "window"),
            count(WindowRow::amplitudeSignificant),
            count(WindowRow::significant),
            count(row -> row.significant() && row.amplitudeSignificant()),
            count(WindowRow::significantPublished));
  }

  private String count(Predicate<WindowRow> test) {
    return Prose.orNone(windows.stream().filter(test).count());
  }

  private String shortfall() {
    List<String> empty = contrasts.stream().filter(f -> !f.isFound()).map(Finding::scope).toList();
    boolean group = participants.size() > 1;
    String named = group ? empty.size() + " of the participants' contrasts" : Words.list(empty);
    return (empty.isEmpty() ? "" : "No difference was found in " + named + ". ")
        + "The findings allow for the search over windows, contrasts and participants.";
  }
}
