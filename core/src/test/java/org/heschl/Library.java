package org.heschl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Option;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Results;
import org.heschl.analysis.Settings;
import org.heschl.parallel.Workers;
import org.heschl.pipeline.Pipeline;
import org.heschl.pipeline.Pipelines;
import org.heschl.pipeline.Simulation;
import org.heschl.recording.InputException;
import org.heschl.recording.Table;
import org.heschl.testkit.Command;

/** Does through the library what a command would, for tests that lie beside their analysis. */
public final class Library {
  private Library() {}

  /**
   * Runs an analysis and writes its folder. Flags are spelt as on the command line, word by word or
   * in one string.
   */
  public static Results run(String analysis, Path input, Path out, Object... flags) {
    Results results = analysis(analysis, flags).run(input);
    Heschl.write(results, out);
    return results;
  }

  /** The message with which an analysis refuses its input. */
  public static String refused(String analysis, Path input, Object... flags) {
    return assertThrows(InputException.class, () -> analysis(analysis, flags).run(input))
        .getMessage();
  }

  /** An analysis with some flags set. */
  public static Analysis analysis(String name, Object... flags) {
    Analysis analysis = Heschl.analysis(name);
    for (Map.Entry<String, List<String>> flag : parse(flags).entrySet()) {
      analysis =
          flag.getKey().equals("threads")
              ? analysis.withThreads(Integer.parseInt(flag.getValue().get(0)))
              : analysis.with(flag.getKey(), flag.getValue().toArray(String[]::new));
    }
    return analysis;
  }

  /** Writes an analysis's simulated data set, and returns its folder. */
  public static Path simulate(String analysis, Path folder, Object... flags) {
    Pipeline<?> pipeline = Pipelines.named(analysis);
    Map<String, List<String>> given = parse(flags);
    Settings settings = Settings.DEFAULTS;
    for (Option<?> option :
        Stream.concat(Simulation.OPTIONS.stream(), pipeline.simulationOptions().stream())
            .toList()) {
      List<String> words = given.remove(option.name());
      settings = words == null ? settings : settings.withWords(option, words);
    }
    assertThat(given).as("unknown flags").isEmpty();
    pipeline.simulate(
        folder, settings, new Context(Table.MISSING, Workers.allCores(), Progress.SILENT));
    return folder;
  }

  private static Map<String, List<String>> parse(Object... flags) {
    Map<String, List<String>> values = new LinkedHashMap<>();
    List<String> last = new ArrayList<>();
    for (String word : Command.words(flags)) {
      if (word.startsWith("--")) {
        for (String flag : word.substring(2).split(" --", -1)) {
          String[] nameAndValue = flag.split(" ", 2);
          last = new ArrayList<>();
          values.put(nameAndValue[0], last);
          if (nameAndValue.length > 1) {
            last.addAll(List.of(nameAndValue[1].split(",", -1)));
          }
        }
      } else {
        last.addAll(List.of(word.split(",", -1)));
      }
    }
    values.replaceAll((name, words) -> words.isEmpty() ? List.of("true") : words);
    return values;
  }
}
