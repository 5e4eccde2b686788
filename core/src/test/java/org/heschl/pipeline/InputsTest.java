package org.heschl.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Settings;
import org.heschl.pipeline.Input.Kind;
import org.heschl.pipeline.Input.Participant;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;
import org.heschl.testkit.CtfWriter;
import org.heschl.testkit.EdfWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InputsTest {
  @TempDir Path root;

  /** Makes empty files: finding recordings must not open them. */
  private void touch(String... names) throws IOException {
    for (String name : names) {
      Files.createDirectories(root.resolve(name).getParent());
      Files.createFile(root.resolve(name));
    }
  }

  private Input open(String... labels) {
    return Inputs.open(
        root, Settings.DEFAULTS.with(CommonOptions.PARTICIPANT_LABEL, List.of(labels)));
  }

  private static List<String> names(List<Input.Run> runs) {
    return runs.stream().map(run -> String.valueOf(run.path().getFileName())).toList();
  }

  @Test
  void poolsSessionsAndCountsEachRunOnce() throws IOException {
    touch(
        "sub-01/ses-b/ieeg/sub-01_ses-b_task-a_ieeg.edf",
        "sub-01/ses-a/ieeg/sub-01_ses-a_task-a_run-2_ieeg.edf",
        "sub-01/ses-a/ieeg/sub-01_ses-a_task-a_run-1_ieeg.vhdr",
        "sub-01/ses-a/ieeg/sub-01_ses-a_task-a_run-1_ieeg.eeg",
        "sub-01/ses-a/ieeg/sub-01_ses-a_task-a_run-2_ieeg.set",
        "sub-01/ses-a/ieeg/._sub-01_ses-a_task-a_run-3_ieeg.edf",
        "sub-01/ses-a/eeg/sub-01_ses-a_task-a_run-1_eeg.edf",
        "sub-02/meg/sub-02_task-a_split-01_meg.fif",
        "sub-02/meg/sub-02_task-a_split-02_meg.fif",
        "sub-02/meg/sub-02_acq-calibration_meg.dat",
        "sub-02/meg/sub-02_task-b_meg.ds/x.res4",
        "sub-emptyroom/meg/sub-emptyroom_task-noise_meg.fif",
        "derivatives/sub-03/eeg/sub-03_task-a_eeg.edf");
    Input input = open();
    assertThat(input.kind()).isEqualTo(Kind.DATA_SET);
    assertThat(input.tasks()).containsExactly("a", "b");
    assertThat(input.participants("a"))
        .extracting(Participant::label)
        .containsExactly("sub-01", "sub-02");
    assertThat(names(input.runs("sub-01", "a")))
        .containsExactly(
            "sub-01_ses-a_task-a_run-1_ieeg.vhdr",
            "sub-01_ses-a_task-a_run-2_ieeg.edf",
            "sub-01_ses-b_task-a_ieeg.edf");
    assertThat(names(input.runs("sub-02", "a"))).containsExactly("sub-02_task-a_split-01_meg.fif");
    assertThat(names(input.runs("sub-02", "b"))).containsExactly("sub-02_task-b_meg.ds");
    assertThat(input.runs("sub-emptyroom", "noise")).hasSize(1);
  }

  @Test
  void aMistypedTaskOrLabelIsAnswered() throws IOException {
    touch("sub-01/eeg/sub-01_task-clicks_eeg.edf", "sub-02/eeg/sub-02_task-rest_eeg.edf");
    assertThat(open("01").participants("clicks"))
        .extracting(Participant::label)
        .containsExactly("sub-01");
    assertThat(open().task("usual")).isEqualTo("usual");
    assertThatThrownBy(() -> open().participants("click"))
        .hasMessageContaining("Did you mean 'clicks'?");
    assertThatThrownBy(() -> open("1").participants("clicks"))
        .hasMessageContaining("Did you mean 'sub-01'?");
    assertThatThrownBy(() -> open("01", "sub-02").participants("clicks"))
        .hasMessageContaining("'clicks' for sub-02");
  }

  @Test
  void aDanglingLinkMattersOnlyWhenItIsNeeded() throws IOException {
    touch("sub-01/eeg/sub-01_task-a_eeg.edf", "sub-02/eeg/README");
    new EdfWriter(1, "1")
        .signal("A1", "uV", new int[4])
        .write(root.resolve("sub-01/eeg/sub-01_task-a_eeg.edf"));
    for (String name :
        List.of(
            "sub-02/eeg/sub-02_task-a_eeg.edf",
            "sub-01/eeg/sub-01_task-b_events.tsv",
            "sub-01/anat")) {
      Files.createSymbolicLink(root.resolve(name), Path.of("../../.git/annex/objects/absent"));
    }
    List<Participant> both = open().participants(open().task("usual"));
    assertThat(both.get(0).files()).hasSize(1);
    assertThatThrownBy(() -> both.get(1).files())
        .hasMessageContainingAll("sub-02_task-a_eeg.edf", "Download the content");
  }

  @ParameterizedTest
  @CsvSource({
    "a.mefd/x,a.mefd,MEF3,pymef",
    "block/a.tsq,block,TDT,read_block",
    "a.sqd,a.sqd,KIT,read_raw_kit",
    "DA001.EEG,DA001.EEG,Nihon Kohden,read_raw_nihon",
    "a.TRC,a.TRC,Micromed,MicromedIO",
    "a.ns5,a.ns5,Blackrock,BlackrockIO",
    "b.eeg,b.eeg,only a part,b.vhdr",
    "b.dat,b.dat,only a part,b.vhdr",
    "a.docx,a.docx,not a recording,.vhdr"
  })
  void aFormatThatIsNotReadIsNamedWithTheWayOn(String file, String named, String cause, String mend)
      throws IOException {
    touch(file, "b.vhdr");
    Input input = Inputs.open(root.resolve(named), Settings.DEFAULTS);
    assertThat(input.kind()).isEqualTo(Kind.OTHER);
    assertThatThrownBy(() -> input.participants("a"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(named, cause, mend);
  }

  @Test
  void theFilesOfAFolderRecordingCanAllBeChecksummed() {
    Path folder = new CtfWriter(100, 4, 1).electrode("EEG001", i -> 0).write(root.resolve("a.ds"));
    assertThat(Inputs.run(folder).files()).isNotEmpty().allMatch(Files::isRegularFile);
  }

  @Test
  void aDataSetWithoutRecordingsSaysSo() throws IOException {
    touch("dataset_description.json");
    assertThatThrownBy(() -> open().participants("a"))
        .hasMessageContaining("holds no EEG, iEEG or MEG recordings");
  }

  @Test
  void recordingsInMemoryStayOpen() throws IOException {
    Path file = new EdfWriter(1, "1").signal("A1", "uV", new int[4]).write(root.resolve("a.edf"));
    try (Recording recording = Inputs.run(file).open()) {
      Input input =
          Inputs.inMemory(
              Map.of("sub-01", Map.of("a", List.of(recording))),
              Optional.empty(),
              Settings.DEFAULTS);
      input.participants(input.task("usual")).get(0).runs().get(0).open().close();
      assertThat(recording.read(new int[] {0}, 0, 4)[0]).hasSize(4);
    }
  }
}
