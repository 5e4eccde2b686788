package org.heschl.pipeline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.heschl.analysis.Option;
import org.heschl.analysis.Settings;
import org.heschl.format.bids.BidsName;
import org.heschl.format.bids.Notes;
import org.heschl.pipeline.Input.Run;
import org.heschl.preprocess.PreparationOptions;
import org.heschl.recording.InputException;
import org.heschl.recording.Words;

/** Makes runs of one person's files, by their BIDS names and the flags that choose among them. */
final class RunChoice {
  /** What a flag takes for files whose names lack its entity. */
  private static final String NONE = "none";

  /** The entities that tell versions of one recording apart. */
  private static final List<String> VERSIONS = List.of("proc", "rec", "desc");

  private record Filter(Option<List<String>> option, String entity, String noun) {
    String value(Run run) {
      String value = entity.equals("proc") ? version(run) : BidsName.of(run.path()).entity(entity);
      return value.isEmpty() ? NONE : value;
    }

    List<String> wanted(Settings settings) {
      return settings.get(option).stream()
          .map(word -> word.replaceFirst("^" + entity + "-", ""))
          .map(word -> entity.equals("run") ? BidsName.index(word) : word)
          .toList();
    }
  }

  private static final List<Filter> FILTERS =
      List.of(
          new Filter(PreparationOptions.SESSION, "ses", "session"),
          new Filter(PreparationOptions.ACQUISITION, "acq", "acquisition"),
          new Filter(PreparationOptions.RUN, "run", "run"),
          new Filter(PreparationOptions.PROCESSING, "proc", "processing"));

  /** Recordings in memory have no names to go by: each is a run. */
  static final RunChoice ALL = new RunChoice(Settings.DEFAULTS, false);

  private final Settings settings;
  private final boolean byName;

  RunChoice(Settings settings) {
    this(settings, true);
  }

  private RunChoice(Settings settings, boolean byName) {
    this.settings = settings;
    this.byName = byName;
  }

  /** The flags that were given, for a message. */
  List<String> flags() {
    return FILTERS.stream()
        .filter(filter -> !filter.wanted(settings).isEmpty())
        .map(filter -> filter.option.flag() + " " + String.join(",", settings.get(filter.option)))
        .toList();
  }

  /** Refuses a value that none of the files has. */
  void requireKnown(Path input, List<Run> files) {
    for (Filter filter : FILTERS) {
      for (String wanted : filter.wanted(settings)) {
        List<String> known = files.stream().map(filter::value).distinct().sorted().toList();
        if (!known.contains(wanted)) {
          throw new InputException(
              input,
              "no recording has the %s '%s'; their names give %s"
                  .formatted(filter.noun, wanted, Words.list(known)),
              Words.suggestion(wanted, known)
                  + "Correct "
                  + filter.option.flag()
                  + ", or leave it out.");
        }
      }
    }
  }

  /** The runs that the flags choose. */
  List<Run> runs(List<Run> files) {
    return choose(files, false);
  }

  /** The same for a second task, where a flag is passed over if no name has its entity. */
  List<Run> runsOfSecondTask(List<Run> files) {
    return choose(files, true);
  }

  /** The files that the flags choose, with every version and acquisition apart. */
  List<Run> files(List<Run> files) {
    return byName ? filtered(files, false) : files;
  }

  private List<Run> filtered(List<Run> files, boolean lenient) {
    List<Run> chosen = files;
    for (Filter filter : FILTERS) {
      List<String> wanted = filter.wanted(settings);
      if (!wanted.isEmpty()
          && !(lenient && chosen.stream().map(filter::value).allMatch(NONE::equals))) {
        chosen = chosen.stream().filter(run -> wanted.contains(filter.value(run))).toList();
      }
    }
    return chosen;
  }

  private List<Run> choose(List<Run> files, boolean lenient) {
    if (!byName) {
      return files;
    }
    return groups(oneVersionOfEach(filtered(files, lenient)), "acq|" + String.join("|", VERSIONS))
        .stream()
        .flatMap(acquisitions -> SideBySide.join(acquisitions).stream())
        .toList();
  }

  /** Takes the version that most runs have; of several, the unprocessed, else the first by name. */
  private List<Run> oneVersionOfEach(List<Run> files) {
    Map<String, Long> counts =
        files.stream().collect(Collectors.groupingBy(RunChoice::version, Collectors.counting()));
    Comparator<Run> preferred =
        Comparator.comparing(
            RunChoice::version,
            Comparator.<String>comparingLong(version -> -counts.getOrDefault(version, 0L))
                .thenComparing(Function.identity()));
    List<Run> runs = new ArrayList<>();
    for (List<Run> versions : groups(files, String.join("|", VERSIONS))) {
      Run taken = versions.stream().min(preferred).orElseThrow();
      String note =
          "Of %d versions of one run, %s was taken; --processing chooses among %s."
              .formatted(
                  versions.size(),
                  taken.path().getFileName(),
                  Words.list(
                      versions.stream()
                          .map(RunChoice::version)
                          .map(v -> v.isEmpty() ? NONE : v)
                          .toList()));
      runs.add(
          versions.size() == 1 ? taken : new AmendedRun(taken, open -> Notes.added(open, note)));
    }
    return runs;
  }

  private static String version(Run run) {
    BidsName name = BidsName.of(run.path());
    return VERSIONS.stream()
        .map(name::entity)
        .filter(value -> !value.isEmpty())
        .collect(Collectors.joining("+"));
  }

  /** The files of a folder whose names are the same but for some entities, in their order. */
  private static Collection<List<Run>> groups(List<Run> files, String entities) {
    Map<Path, List<Run>> groups = new LinkedHashMap<>();
    for (Run file : files) {
      BidsName name = BidsName.of(file.path());
      Path key =
          name.entity("sub").isEmpty()
              ? file.path()
              : file.path().resolveSibling(name.stemWithout(entities));
      groups.computeIfAbsent(key, k -> new ArrayList<>()).add(file);
    }
    return groups.values();
  }
}
