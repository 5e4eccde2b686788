package org.heschl.study.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Option;
import org.heschl.analysis.Settings;
import org.heschl.pipeline.Pipeline;
import org.heschl.pipeline.Pipelines;
import org.heschl.recording.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigFileTest {
  private final Pipeline<?> first = new MeanPipeline("first", "clicks");
  private final Pipeline<?> second = new MeanPipeline("second", "rest");
  private final Config defaults = Config.defaults(List.of(first, second));

  @TempDir Path folder;

  @Test
  void theTemplateReadsBackAsTheDefaultsOfEveryAnalysis() throws IOException {
    for (List<Pipeline<?>> pipelines : List.of(defaults.pipelines(), Pipelines.all())) {
      Config plain = Config.defaults(pipelines);
      String template = ConfigTemplate.of(pipelines);
      Config read = read(template, plain);
      for (Pipeline<?> pipeline : pipelines) {
        assertThat(read.isChosen(pipeline)).isTrue();
        for (Option<?> option : pipeline.options()) {
          assertThat(template).contains("\n" + option.name() + " =");
          assertThat((Object) read.settings(pipeline).get(option))
              .as(option.flag())
              .isEqualTo(plain.settings(pipeline).get(option));
        }
      }
    }
  }

  @Test
  void aSectionWinsOverTheStudyAndAPathStartsAtTheFile() throws IOException {
    Config config =
        read(
            """
            [first]
            seed = 2   # why not
            task = "task-beeps"
            Gain=1/4
            fast = TRUE
            atlas = maps/my atlas.nii
            ; the rest
            [ Study ]
            seed = 1
            analyses = first
            participant_label = 01 sub-02
            channels = A#1, v'1, "B 2", C\\,3
            """,
            defaults);

    Settings settings = config.settings(first);
    assertThat(settings.get(CommonOptions.SEED)).isEqualTo(2);
    assertThat(config.settings(second).get(CommonOptions.SEED)).isEqualTo(1);
    assertThat(List.of(config.task(first), config.task(second))).containsExactly("beeps", "rest");
    assertThat(settings.get(MeanPipeline.GAIN)).isEqualTo(0.25);
    assertThat(settings.get(MeanPipeline.FAST)).isTrue();
    assertThat(settings.get(MeanPipeline.ATLAS)).contains(folder.resolve("maps/my atlas.nii"));
    assertThat(settings.get(CommonOptions.PARTICIPANT_LABEL)).containsExactly("01", "sub-02");
    assertThat(settings.get(CommonOptions.CHANNELS)).containsExactly("A#1", "v'1", "B 2", "C,3");
    assertThat(config.isChosen(second)).isFalse();
  }

  @Test
  void aFileSavedByNotepadIsRead() throws IOException {
    Path file = folder.resolve("study.ini");
    Files.writeString(file, "\uFEFF[first]\r\ngain = 3\r\n", StandardCharsets.UTF_16LE);
    Config config = ConfigFile.read(file, defaults, warning -> {});
    assertThat(config.settings(first).get(MeanPipeline.GAIN)).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          [first]  | gian = 2       | line 2: [first] has no key 'gian'     | Did you mean 'gain'?
          [study]  | gain = 2       | line 2: [study] has no key 'gain'     | [first], [second]
          [study]  | analysis = a   | line 2: [study] has no key 'analysis' | mean 'analyses'?
          [frist]  | gain = 2       | line 1: there is no section 'frist'   | Did you mean 'first'?
          [first]  | gain = -1      | line 2: gain: '-1' cannot be used     | must be above 0
          [first]  | gain = 1,5     | line 2: gain: '1,5' cannot be used    | decimal point
          [first]  | gain =         | line 2: gain: '' cannot be used       | takes one value
          [first]  | fast = yes     | line 2: fast: 'yes' cannot be used    | false, true
          [first]  | gain: 2        | line 2: 'gain: 2' is neither          | key = value
          seed = 1 | seed = 2       | line 2: 'seed' was set in line 1      | Keep one
          [study]  | analyses=secnd | line 2: there is no analysis 'secnd'  | mean 'second'?
          """)
  void aSlipIsRefusedWithItsLine(String line1, String line2, String cause, String mend) {
    assertThatThrownBy(() -> read(line1 + "\n" + line2, defaults))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("study.ini, " + cause, mend);
  }

  private Config read(String text, Config base) throws IOException {
    return ConfigFile.read(Files.writeString(folder.resolve("study.ini"), text), base, w -> {});
  }
}
