package org.heschl.study.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.heschl.Heschl;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Option;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Results;
import org.heschl.format.bids.BidsWriter;
import org.heschl.parallel.Workers;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.study.run.Request.Level;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is computed when, on an analysis that logs its steps. */
class StudyRunTest implements Listener, Pages {
  private static final String MEANS = "participant\tmean_uv\nsub-01\t1\nsub-02\t2\nsub-03\t3\n";

  private final MeanPipeline mean = new MeanPipeline("mean", "clicks");
  private final MeanPipeline other = new MeanPipeline("other", "rest");
  private Config config = Config.defaults(List.of(mean, other));
  private final List<Outcome> heard = new ArrayList<>();
  private List<Summary> indexed = List.of();

  @TempDir Path folder;
  private Path data;
  private Path out;

  @BeforeEach
  void writeDataSet() {
    data = folder.resolve("data");
    out = folder.resolve("out");
    for (int p = 0; p < 3; p++) {
      record(BidsWriter.label(p), "clicks", p + 1);
    }
    new BidsWriter(data, "test").participants(3);
  }

  @Test
  void anUnchangedRerunComputesNothing() {
    assertThat(stepsOf(Level.BOTH)).containsExactly("sub-01", "sub-02", "sub-03", "group");
    assertThat(out.resolve("mean/means.tsv")).hasContent(MEANS);
    assertThat(other.steps).as("the only task is not taken for any analysis").isEmpty();

    assertThat(stepsOf(Level.BOTH)).isEmpty();
    assertThat(indexed.get(0).warnings()).hasSize(3).allMatch(w -> w.contains("not the first"));
  }

  @Test
  void aChangedSignalOrSidecarRecomputesItsParticipantAlone() throws IOException {
    run(Level.BOTH);
    record("sub-02", "clicks", 7);
    assertThat(stepsOf(Level.BOTH)).containsExactly("sub-02", "group");
    assertThat(out.resolve("mean/means.tsv")).content().contains("sub-02\t7");

    Files.writeString(file("sub-03", "events.tsv"), "onset\tduration\n0.5\t0\n");
    assertThat(stepsOf(Level.BOTH)).containsExactly("sub-03", "group");

    Files.delete(file("sub-01", "events.tsv"));
    assertThat(stepsOf(Level.BOTH)).containsExactly("sub-01", "group");

    Files.writeString(data.resolve("participants.tsv"), "sub-04\n", StandardOpenOption.APPEND);
    assertThat(stepsOf(Level.BOTH)).containsExactly("group");
  }

  @Test
  void touchingOrMovingTheDataRecomputesNobody() throws IOException {
    run(Level.BOTH);
    Files.setLastModifiedTime(file("sub-01", "ieeg.eeg"), FileTime.fromMillis(1234));
    assertThat(stepsOf(Level.BOTH)).isEmpty();

    data = Files.move(data, folder.resolve("moved"));
    assertThat(stepsOf(Level.BOTH)).containsExactly("group");
  }

  @Test
  void aGroupParameterReadsNoSignalAndAParticipantParameterAll() throws IOException {
    Path signal = file("sub-01", "ieeg.eeg");
    Files.setLastModifiedTime(signal, FileTime.fromMillis(1234));
    run(Level.BOTH);
    // Other bytes under the same size and time: even a checksum of them would show.
    Files.write(signal, new byte[(int) Files.size(signal)]);
    Files.setLastModifiedTime(signal, FileTime.fromMillis(1234));

    set(MeanPipeline.OFFSET, "10");
    assertThat(stepsOf(Level.BOTH)).containsExactly("group");
    assertThat(out.resolve("mean/means.tsv")).content().contains("sub-01\t11");

    set(MeanPipeline.GAIN, "2");
    assertThat(stepsOf(Level.BOTH)).hasSize(4);
    set(MeanPipeline.GAIN, "1");
    assertThat(stepsOf(Level.BOTH)).containsExactly("group");
  }

  @Test
  void aDamagedEntryIsRecomputedWithAWarningAtEitherLevel() throws IOException {
    run(Level.BOTH);
    for (Level level : List.of(Level.BOTH, Level.GROUP)) {
      Path entry = filesUnder(out.resolve(".cache/mean/sub-02")).get(0);
      Files.write(entry, Arrays.copyOf(Files.readAllBytes(entry), 100));
      heard.clear();

      assertThat(stepsOf(level)).containsExactly("sub-02");
      assertThat(heard.get(0).reason()).contains(entry.toString(), "damaged");
    }
  }

  @Test
  void aTableThatWasEditedOrRemovedIsWrittenAgain() throws IOException {
    run(Level.BOTH);
    Files.writeString(out.resolve("mean/means.tsv"), "edited");
    assertThat(stepsOf(Level.BOTH)).containsExactly("group");
    Files.delete(out.resolve("mean/report.html"));
    assertThat(stepsOf(Level.BOTH)).containsExactly("group");
    assertThat(out.resolve("mean/means.tsv")).hasContent(MEANS);
  }

  @Test
  void jobsOfAnArrayFillTheCacheForTheGroupEvenIfThePlanDrawsOnAll() {
    mean.drawsOnAll = true;
    assertThat(stepsOf(Level.PARTICIPANT, "03", "sub-01")).containsExactly("sub-01", "sub-03");
    assertThat(stepsOf(Level.PARTICIPANT, "02")).containsExactly("sub-02");
    assertThat(out.resolve("mean")).doesNotExist();

    assertThat(stepsOf(Level.GROUP)).containsExactly("group");
    assertThat(out.resolve("mean/means.tsv")).hasContent(MEANS);
  }

  @Test
  void aFolderWithoutRecordingsIsSkippedAndFailsNoJob() throws IOException {
    Files.createDirectories(data.resolve("sub-04/anat"));
    assertThat(run(Level.PARTICIPANT, "04")).map(Summary::status).containsOnly("skipped");
    assertThat(run(Level.BOTH).get(0).skipped())
        .map(Outcome::participant)
        .containsExactly("sub-04");
  }

  @Test
  void theGroupLevelSaysWhoFailedInAnotherJobAndWhoNeverRan() {
    mean.beforeStep =
        who -> failIf(who.equals("sub-02"), new InputException(who, "no clicks", "X."));
    run(Level.PARTICIPANT, "01", "02");

    assertThat(stepsOf(Level.GROUP)).containsExactly("group");
    assertThat(indexed.get(0).group()).containsExactly("sub-01");
    assertThat(indexed.get(0).warnings()).anyMatch(w -> w.startsWith("sub-03 is not in the group"));
    assertThat(out.resolve("status.tsv"))
        .content()
        .contains(
            "mean\tsub-01\tdone\tn/a\n",
            "mean\tsub-02\tfailed\tsub-02: no clicks. X.\n",
            "mean\tsub-03\tmissing\tit has not been computed\n",
            "other\tgroup\tskipped\tno recording has the task 'rest'");
  }

  @Test
  void noKindOfFailureSinksTheOthersAndEachIsTriedAgain() throws IOException {
    record("sub-04", "clicks", 4);
    Files.writeString(file("sub-01", "ieeg.vhdr"), "not a header");
    mean.beforeStep =
        who -> {
          failIf(who.equals("sub-02"), new IllegalStateException("a bug"));
          if (who.equals("sub-03")) {
            throw new OutOfMemoryError();
          }
        };
    assertThat(run(Level.BOTH).get(0).outcomes().stream().map(o -> o.state() + " " + o.reason()))
        .satisfiesExactly(
            line -> assertThat(line).startsWith("FAILED").contains(".vhdr"),
            line -> assertThat(line).startsWith("CRASHED").contains("a bug"),
            line -> assertThat(line).startsWith("FAILED").contains("-Xmx"),
            line -> assertThat(line).startsWith("COMPUTED"));

    record("sub-01", "clicks", 1);
    mean.beforeStep = who -> {};
    assertThat(stepsOf(Level.BOTH)).containsExactly("sub-01", "sub-02", "sub-03", "group");
  }

  @Test
  void aFailedGroupStepSpoilsNeitherItsEarlierFolderNorTheNextAnalysis() {
    run(Level.BOTH);
    record("sub-01", "rest", 5);
    set(MeanPipeline.OFFSET, "1");
    mean.beforeStep = who -> failIf(true, new InputException("--offset", "too large", "X."));

    assertThat(run(Level.BOTH)).map(Summary::status).containsExactly("failed", "done");
    assertThat(out.resolve("mean/means.tsv")).hasContent(MEANS);
    assertThat(indexed.get(1).skipped())
        .map(Outcome::participant)
        .containsExactly("sub-02", "sub-03");
  }

  @Test
  void aFileThatChangesDuringItsStepLeavesNoResult() {
    mean.beforeStep =
        who -> {
          if (who.equals("sub-02")) {
            assertThat(file(who, "ieeg.eeg").toFile().setLastModified(1234)).isTrue();
          }
        };
    assertThat(run(Level.BOTH).get(0).lost())
        .singleElement()
        .satisfies(lost -> assertThat(lost.reason()).contains("changed while it was being read"));
  }

  @Test
  void anAnalysisLeftOutOfALaterCallStaysInTheIndex() {
    record("sub-01", "rest", 5);
    run(Level.BOTH);
    config = config.choosing(List.of("other"), "the test");
    run(Level.BOTH);
    assertThat(indexed.get(0).hasResults()).isTrue();
    assertThat(indexed.get(0).reason()).contains("earlier run");
  }

  @Test
  void aDryRunWritesNothingAndNamesWhatChanged() throws IOException {
    assertThat(dryRun().in(Outcome.State.DUE)).hasSize(3);
    assertThat(out).doesNotExist();

    run(Level.BOTH);
    assertThat(dryRun().state()).isEqualTo(Summary.State.UP_TO_DATE);
    record("sub-02", "clicks", 7);
    List<Path> before = filesUnder(out);
    assertThat(dryRun().in(Outcome.State.DUE))
        .map(Outcome::reason)
        .containsExactly("changed since it was computed: sub-02/ieeg/sub-02_task-clicks_ieeg.eeg");
    assertThat(filesUnder(out)).isEqualTo(before);
  }

  @Test
  void aCallThatCannotBeMeantIsRefusedBeforeAnythingIsWritten() {
    assertThatThrownBy(() -> run(Level.BOTH, "09")).hasMessageContainingAll("sub-09", "sub-03");
    set(CommonOptions.TASK, "beeps");
    assertThatThrownBy(() -> run(Level.BOTH)).hasMessageContainingAll("clicks", "ANALYSIS=TASK");
    assertThat(out).doesNotExist();

    out = data;
    assertThatThrownBy(() -> run(Level.BOTH)).hasMessageContaining("dataset_description.json");
  }

  private static void failIf(boolean condition, RuntimeException failure) {
    if (condition) {
      throw failure;
    }
  }

  private void set(Option<?> option, String word) {
    config = config.with(mean, option, List.of(word));
  }

  private List<String> stepsOf(Level level, String... labels) {
    mean.steps.clear();
    run(level, labels);
    return mean.steps;
  }

  private List<Summary> run(Level level, String... labels) {
    return run(new Request(data, out, level, config, List.of(labels), false));
  }

  private List<Summary> run(Request request) {
    Dispatcher dispatcher = new LocalDispatcher(Workers.ONE, Progress.SILENT);
    return new StudyRun(
            request, new StudyRun.Means(dispatcher, Workers.ONE, Progress.SILENT, this, this))
        .run();
  }

  private Summary dryRun() {
    return run(new Request(data, out, Level.BOTH, config, List.of(), true)).get(0);
  }

  private void record(String participant, String task, int microvolts) {
    float[][] samples = new float[1][20_000];
    Arrays.fill(samples[0], microvolts * 1e-6f);
    List<Channel> channels = List.of(new Channel("A1", ChannelType.SEEG, "V"));
    new BidsWriter(data, "test")
        .run(
            participant,
            task,
            Heschl.wrap(samples, 1000, channels, List.of(new Event(1, 0, "click"))),
            BidsWriter.Storage.IEEE_FLOAT_32);
  }

  private Path file(String participant, String ending) {
    return data.resolve(participant + "/ieeg/" + participant + "_task-clicks_" + ending);
  }

  private static List<Path> filesUnder(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }

  @Override
  public void stepEnded(String analysis, Outcome outcome, int done, int total) {
    heard.add(outcome);
  }

  @Override
  public void analysisEnded(Summary summary) {}

  @Override
  public String version() {
    return "1";
  }

  @Override
  public byte[] report(Results results) {
    return new byte[0];
  }

  @Override
  public List<String> findings(Results results) {
    return List.of();
  }

  @Override
  public String index(String dataSet, List<Summary> analyses) {
    indexed = analyses;
    return "";
  }
}
