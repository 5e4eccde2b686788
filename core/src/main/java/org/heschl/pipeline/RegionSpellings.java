package org.heschl.pipeline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.heschl.format.table.Labels;
import org.heschl.pipeline.Input.Run;
import org.heschl.recording.Channel;
import org.heschl.recording.InputException;
import org.heschl.recording.Lazy;
import org.heschl.recording.Recording;
import org.heschl.recording.Relabelled;
import org.heschl.recording.Words;

/** Spells a region alike for all participants of a data set, whose tables may differ in case. */
final class RegionSpellings {
  private static final String COLUMN = "roi";

  /** The usual spelling of each that is used, and a table that has the usual one. */
  private record Survey(Map<String, String> usual, Map<String, Path> sources) {}

  private final Supplier<Survey> survey;

  /** The tables of these runs are read once a recording turns out to have regions. */
  RegionSpellings(List<Run> runs) {
    survey = new Lazy<>(() -> survey(runs));
  }

  private static Survey survey(List<Run> runs) {
    List<String> spellings = new ArrayList<>();
    Map<String, Path> sources = new HashMap<>();
    Set<Path> folders = new HashSet<>();
    for (Run run : runs) {
      try {
        if (folders.add(run.path().resolveSibling(""))) {
          run.electrodes(warning -> {})
              .filter(found -> found.table().has(COLUMN))
              .ifPresent(
                  found ->
                      found.table().texts(COLUMN).stream()
                          .distinct()
                          .forEach(
                              region -> {
                                spellings.add(region);
                                sources.putIfAbsent(region, found.files().get(0));
                              }));
        }
      } catch (InputException unreadable) {
        // That participant's own step will say what is wrong.
      }
    }
    return new Survey(Labels.usualSpellings(spellings), sources);
  }

  /** The recording with its regions as most participants spell them; it closes that recording. */
  Recording applyTo(Recording recording) {
    List<Channel> channels = new ArrayList<>();
    Set<Path> files = new LinkedHashSet<>(recording.files());
    Set<String> changes = new TreeSet<>();
    for (Channel own : recording.channels()) {
      String region = own.label(COLUMN).orElse("");
      String usual = region.isEmpty() ? region : survey.get().usual.getOrDefault(region, region);
      if (usual.equals(region)) {
        channels.add(own);
      } else {
        channels.add(own.withLabel(COLUMN, usual));
        changes.add(region + " as " + usual);
        files.add(survey.get().sources.get(usual)); // The result now depends on that table.
      }
    }
    if (changes.isEmpty()) {
      return recording;
    }
    return AmendedRun.warned(
        new Relabelled(
            recording, channels, recording::events, List.copyOf(files), recording.warnings()),
        "Regions were spelt as for other participants: " + Words.list(changes) + ".");
  }
}
