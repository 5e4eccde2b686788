package org.heschl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.heschl.testkit.Folders;
import org.heschl.testkit.TestData;
import org.heschl.testkit.Tsv;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Holds the two promises to the users of release 0.1.0: their commands, scripts and programs go on
 * working, and their stored results stay usable. The resources were made by that release from
 * simulated data, and are never to be edited. To keep the archive small, a line of text stands for
 * each report.html.
 */
class ReleasePromisesTest {
  private static final Path RELEASED =
      TestData.projectFile("cli/src/test/resources/org/heschl/cli/released");

  /** A lone digit is left out, since other wording may spell it. */
  private static final Pattern NUMBER = Pattern.compile("\\d+\\.\\d+|\\d{2,}");

  @TempDir static Path folder;

  @BeforeAll
  static void simulate() throws IOException {
    for (String line : lines("outputs.txt")) {
      if (line.startsWith("simulate ")) {
        Cli.ok(call(line));
      }
    }
  }

  static List<String> commands() throws IOException {
    return lines("commands.txt");
  }

  @ParameterizedTest
  @MethodSource("commands")
  void aCommandKeepsItsFlags(String line) {
    String[] halves = line.split(": ", -1);
    String[] path = halves[0].split(" ", -1);
    CommandLine command = Commands.parserFor(Arrays.copyOfRange(path, 1, path.length));
    for (int depth = 1; depth < path.length; depth++) {
      assertThat(command.getSubcommands()).containsKey(path[depth]);
      command = command.getSubcommands().get(path[depth]);
    }
    CommandSpec spec = command.getCommandSpec();
    List<String> released = List.of(halves[1].split(" "));
    for (String entry : released) {
      String name = entry.split("=", -1)[0];
      ArgSpec now =
          name.startsWith("-")
              ? spec.findOption(name)
              : spec.positionalParameters().get(Integer.parseInt(name));
      assertThat(now).as(name).isNotNull();
      CommandLine.Range words = CommandLine.Range.valueOf(entry.split("=", -1)[1]);
      assertThat(now.arity().min()).as(entry).isEqualTo(words.min());
      // A position may come to take more words; a flag that did would swallow the input.
      assertThat(now.arity().max())
          .as(entry)
          .isBetween(words.max(), now.isOption() ? words.max() : Integer.MAX_VALUE);
    }
    assertThat(spec.options().stream().filter(ArgSpec::required))
        .as("a new flag must be optional")
        .allMatch(flag -> released.contains(flag.longestName() + "=1"));
  }

  /** The calls run in their order, since one reads the table of another. */
  @TestFactory
  Stream<DynamicTest> aCallWritesItsFilesAndColumns() throws IOException {
    return Arrays.stream(String.join("\n", lines("outputs.txt")).split("\n(?! )"))
        .filter(block -> !block.startsWith("simulate "))
        .map(block -> block.lines().map(String::strip).toList())
        .map(block -> DynamicTest.dynamicTest(block.get(0), () -> checkOutputs(block)));
  }

  private static void checkOutputs(List<String> block) {
    List<String> call = call(block.get(0));
    Cli.ok(call);
    Path out = Path.of(call.get(call.get(0).equals("run") ? 2 : call.size() - 1));
    SoftAssertions all = new SoftAssertions();
    for (String line : block.subList(1, block.size())) {
      List<String> words = List.of(line.split(" "));
      Path file = out.resolve(words.get(0));
      all.assertThat(file).isNotEmptyFile();
      if (words.size() > 1 && Files.exists(file)) {
        all.assertThat(Tsv.read(file).columns())
            .as(words.get(0))
            .containsAll(words.subList(1, words.size()));
      }
    }
    all.assertAll();
  }

  @Test
  void programsCompileAndRun(@TempDir Path out) throws Exception {
    Programs programs = Programs.compile(RELEASED.resolve("programs.md"), out);
    Path clicks = folder.resolve("clicks");
    assertThat(programs.run("StudyPeaks", clicks, out.resolve("peaks")))
        .contains("sub-01 H'2-H'3 ", "sub-02 H2-H3 ")
        .doesNotContain("sub-03");
    assertThat(programs.run("FirstSecond", clicks)).startsWith("1000 samples of ");
    assertThat(programs.run("OwnArrays").strip()).isEqualTo("6 Hz");

    programs.run("OwnReference", folder.resolve("music"), folder.resolve("words"), out);
    for (String analysis : List.of("intersubject", "networks")) {
      assertThat(out.resolve(analysis + "/provenance.json"))
          .content()
          .contains("\"reference\": \"none\"");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"timescales", "geometry", "tonotopy", "intersubject", "networks"})
  void aStoredFolderIsRedrawn(String analysis, @TempDir Path work) throws IOException {
    Path before = unpack("results/" + analysis, work.resolve("before"));
    Path out = unpack("results/" + analysis, work.resolve("out"));

    assertThat(Cli.ok("report", out).err()).isEmpty();

    Folders.assertSameResults(before, out);
    assertThat(out.resolve("provenance.json"))
        .hasSameBinaryContentAs(before.resolve("provenance.json"));
    String page = Files.readString(out.resolve("report.html"));
    int start = page.indexOf("id=\"findings\"");
    String opening = page.substring(start, page.indexOf("</section>", start));
    List<String> released =
        lines("findings.txt").stream()
            .filter(line -> line.startsWith(analysis + ": "))
            .flatMap(ReleasePromisesTest::numbers)
            .toList();
    assertThat(released).isNotEmpty();
    assertThat(numbers(opening)).as(opening).containsAll(released);
  }

  @Test
  void aStoredFolderIsReplacedByANewRun(@TempDir Path work) throws IOException {
    Path out = unpack("results/timescales", work.resolve("out"));
    List<Object> call =
        List.of("timescales", folder.resolve("clicks"), "--participant-label", "01", "--fmin", 8);
    Cli.ok(call, "--out", work.resolve("fresh"));
    Cli.ok(call, "--out", out);
    Folders.assertSameResults(work.resolve("fresh"), out);
  }

  @Test
  void anOldCacheIsRecomputedWithoutFuss(@TempDir Path work) throws IOException {
    Path out = unpack("study", work.resolve("out"));
    Path fresh = work.resolve("fresh");
    // The settings with which the release filled that cache.
    Path config =
        Files.writeString(
            work.resolve("study.ini"), "[timescales]\nn-frequencies = 12\nfmin = 4\n");
    List<Object> flags = List.of("--participant-label", "01", "--config", config);
    Path clicks = folder.resolve("clicks");
    String warnings = Cli.ok("run", clicks, fresh, flags).err();

    assertThat(Cli.ok("run", clicks, out, flags, "--dry-run").out()).contains("sub-01: would run");
    assertThat(Cli.ok("run", clicks, out, flags).err()).isEqualTo(warnings);
    Folders.assertSameResults(fresh.resolve("timescales"), out.resolve("timescales"));
    assertThat(Cli.ok("run", clicks, out, flags).out()).contains("0 computed");
  }

  private static List<String> lines(String resource) throws IOException {
    return Files.readAllLines(RELEASED.resolve(resource)).stream()
        .filter(line -> !line.startsWith("#"))
        .toList();
  }

  private static List<String> call(String line) {
    List<String> words = new ArrayList<>(List.of(line.split(" ")));
    words.replaceAll(
        word -> word.startsWith("./") ? folder.resolve(word).normalize().toString() : word);
    return words;
  }

  private static Stream<String> numbers(String text) {
    return NUMBER.matcher(text).results().map(MatchResult::group);
  }

  private static Path unpack(String name, Path into) throws IOException {
    try (FileSystem zip = FileSystems.newFileSystem(RELEASED.resolve("results.zip"))) {
      for (String file : Folders.files(zip.getPath(name))) {
        Files.createDirectories(into.resolve(file).getParent());
        Files.copy(zip.getPath(name, file), into.resolve(file));
      }
    }
    return into;
  }
}
