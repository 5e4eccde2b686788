package org.heschl.analysis.locate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.heschl.Library;
import org.heschl.analysis.Results;
import org.heschl.analysis.locate.LocateTables.ContactRow;
import org.heschl.anatomy.BrainFrame;
import org.heschl.anatomy.Label;
import org.heschl.anatomy.Point;
import org.heschl.anatomy.Registration;
import org.heschl.format.table.LabelNames;
import org.heschl.format.table.TableReader;
import org.heschl.location.Subject;
import org.heschl.recording.Table;
import org.heschl.testkit.TestData;
import org.heschl.testkit.Tsv;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocateTest {
  private static final String HARVARD_OXFORD =
      "atlases/HarvardOxfordcort-maxprob-thr25_space-MNI152NLin6_res-2x2x2.nii.gz";

  @TempDir static Path data;
  @TempDir Path folder;

  @BeforeAll
  static void simulate() {
    Library.simulate("locate", data);
  }

  private static Path real(String name) {
    return TestData.file("recordings/ecog-anatomy/" + name);
  }

  private static Results locate(Path input, Object... flags) {
    return Library.analysis("locate", flags).run(input);
  }

  private static Path subject() {
    return data.resolve("derivatives/freesurfer/sub-01");
  }

  /** A table of the first simulated patient's contacts, with their coordinates changed. */
  private Path table(UnaryOperator<double[]> change) throws IOException {
    Tsv given = Tsv.read(data.resolve("sub-01/ieeg/sub-01_space-ScanRAS_electrodes.tsv"));
    List<String> lines = new ArrayList<>(List.of("name,x,y,z,type"));
    for (List<String> row : given.rows()) {
      double[] at =
          change.apply(row.subList(1, 4).stream().mapToDouble(Double::parseDouble).toArray());
      lines.add(
          row.get(0)
              + ","
              + at[0]
              + ","
              + at[1]
              + ","
              + at[2]
              + (row.get(0).startsWith("G") ? ",grid" : ",depth"));
    }
    return Files.write(folder.resolve("contacts.csv"), lines);
  }

  @ParameterizedTest
  @CsvSource({"aparc, voxel_aparc", "aparc.a2009s, voxel_a2009s"})
  void aRealPatientsLabelsAndPlacesAreThoseOfMnePython(String parcellation, String column) {
    Table found =
        locate(
                real("electrodes.tsv"),
                "--freesurfer",
                real("sample_ecog"),
                "--frame",
                "scanner",
                "--radius",
                0,
                "--parcellation",
                parcellation)
            .table("electrodes");
    Tsv expected = Tsv.read(real("expected.tsv"));
    assertThat(found.columns())
        .startsWith("name", "x", "y", "z", "size", "type", "hemisphere", "roi", "label");
    assertThat(found.texts("label")).isEqualTo(expected.texts(column));
    for (String axis : List.of("x", "y", "z")) {
      assertThat(found.numbers("mni305_" + axis + "_mm"))
          .containsExactly(expected.numbers("mni305_" + axis), within(0.05));
    }
  }

  @Test
  void aRealPatientsSurfaceFrameIsThatOfMnePythonAndTheWrongOneIsNamed() {
    Registration registration = new Subject(real("sample_ecog")).registration();
    Tsv given = Tsv.read(real("electrodes.tsv"));
    Tsv expected = Tsv.read(real("expected.tsv"));
    for (int row = 0; row < given.rows().size(); row += 7) {
      Point scanner =
          new Point(
              given.numbers("x")[row],
              given.numbers("y")[row],
              given.numbers("z")[row],
              BrainFrame.SCANNER);
      assertThat(
              registration.move(scanner, BrainFrame.SURFACE).orElseThrow().in(BrainFrame.SURFACE))
          .containsExactly(
              new double[] {
                expected.numbers("surface_x")[row],
                expected.numbers("surface_y")[row],
                expected.numbers("surface_z")[row]
              },
              within(0.05));
    }
    assertThat(
            locate(
                    real("electrodes.tsv"),
                    "--freesurfer",
                    real("sample_ecog"),
                    "--frame",
                    "surface")
                .warnings())
        .anyMatch(warning -> warning.contains("with --frame scanner"));
  }

  /** FreeSurfer's notes on coordinates work this example. */
  @Test
  void theTemplatesLieAsFarApartAsFreeSurferSays() {
    Point moved =
        Registration.TEMPLATES
            .move(new Point(10, -20, 35, BrainFrame.MNI305), BrainFrame.MNI152)
            .orElseThrow();
    assertThat(moved.in(BrainFrame.MNI152))
        .containsExactly(new double[] {10.695, -18.409, 36.137}, within(0.005));
  }

  @Test
  void aDataSetIsLocatedWithoutAFlag() {
    Results results = locate(data);
    List<ContactRow> contacts = LocateTables.CONTACTS.rows(results);
    Tsv truth = Tsv.read(data.resolve("derivatives/truth/contacts.tsv"));
    assertThat(results.warnings()).isEmpty();
    assertThat(results.table("electrodes").texts("hemisphere"))
        .isEqualTo(truth.texts("hemisphere"));
    assertThat(results.table("electrodes").numbers("mni305_y_mm"))
        .containsExactly(truth.numbers("y"), within(1e-3));
    Map<String, String> regions =
        Map.of("H3", "PAC", "T5", "AAC", "G14", "SAC", "F2", "n/a", "G27", "precentral");
    assertThat(contacts)
        .filteredOn(row -> regions.containsKey(row.name()))
        .hasSize(10)
        .allMatch(row -> row.found().roi().equals(regions.get(row.name())));
    assertThat(contacts)
        .filteredOn(row -> row.name().equals("F2"))
        .allMatch(row -> row.tissue() == Label.Tissue.WHITE && row.found().greyFraction() == 0);
  }

  @Test
  void aUsersOwnRegionsAndSidesWin() throws IOException {
    Path regions =
        Files.writeString(
            folder.resolve("regions.csv"),
            "label,roi\ntransversetemporal,core\nctx-lh-superiortemporal,belt\n");
    Table found =
        locate(
                table(at -> at),
                "--freesurfer",
                subject(),
                "--frame",
                "scanner",
                "--regions",
                regions)
            .table("electrodes");
    assertThat(Stream.of("H3", "T5", "G27").map(name -> found.where("name", name).text(0, "roi")))
        .containsExactly("core", "belt", "n/a");

    List<String> lines = new ArrayList<>(Files.readAllLines(folder.resolve("contacts.csv")));
    lines.replaceAll(
        line ->
            line
                + (line.startsWith("name")
                    ? ",roi,hemisphere"
                    : line.startsWith("H3,") ? ",mine,R" : ",,"));
    Results own =
        locate(
            Files.write(folder.resolve("own.csv"), lines),
            "--freesurfer",
            subject(),
            "--frame",
            "scanner");
    assertThat(own.table("electrodes").where("name", "H3").cells(0))
        .containsEntry("roi", "mine")
        .containsEntry("hemisphere", "R");
    assertThat(own.warnings()).singleElement().asString().contains("H3 on the other side");
  }

  @Test
  void nothingIsPlacedByAGuess() throws IOException {
    Object[] flags = {"--freesurfer", subject(), "--frame", "scanner"};
    assertThat(Library.refused("locate", table(at -> at), "--freesurfer", subject()))
        .contains("nothing says which frame", " as scanner");
    assertThat(Library.refused("locate", table(at -> at))).contains("--freesurfer", "--atlas");
    assertThat(
            Library.refused(
                "locate", table(at -> DoubleStream.of(at).map(mm -> mm / 1000).toArray()), flags))
        .contains("if their unit is m");
    assertThat(
            Library.refused("locate", table(at -> new double[] {at[0] + 400, at[1], at[2]}), flags))
        .contains("59 of its 59 contacts lie outside");
    assertThat(
            locate(table(at -> new double[] {at[0], at[1], at[2] > 42.5 ? 300 : at[2]}), flags)
                .warnings())
        .anyMatch(warning -> warning.contains("F9") && warning.contains("outside"));
    assertThat(
            Library.refused(
                "locate",
                table(at -> at),
                "--freesurfer",
                subject(),
                "--frame",
                "scanner",
                "--parcellation",
                "DKT"))
        .contains("one of aparc");

    Path bare = Files.createDirectories(folder.resolve("bare/mri"));
    Files.copy(subject().resolve("mri/aparc+aseg.mgz"), bare.resolve("aparc+aseg.mgz"));
    assertThat(
            locate(table(at -> at), "--freesurfer", bare.getParent(), "--frame", "scanner")
                .warnings())
        .singleElement()
        .asString()
        .contains("talairach.xfm");
    assertThat(
            Library.refused(
                "locate", table(at -> at), "--freesurfer", bare.getParent(), "--frame", "mni305"))
        .contains("no transform leads");
  }

  @Test
  void anAtlasTakesTemplatePositionsAndNobodysOwn() throws IOException {
    Object[] atlas = {
      "--atlas",
      TestData.file(HARVARD_OXFORD),
      "--atlas-names",
      TestData.file("atlases/HarvardOxfordcort-maxprob.csv")
    };
    Path contacts =
        Files.writeString(
            folder.resolve("mni.tsv"),
            "name\tx\ty\tz\nA1\t-44\t-20\t8\nB1\t60\t-4\t-6\nC1\t-58\t-30\t14\n");
    Table found = locate(contacts, atlas, "--frame", "mni152").table("electrodes");
    assertThat(found.texts("roi")).containsExactly("PAC", "AAC", "SAC");
    assertThat(found.texts("hemisphere")).containsExactly("L", "R", "L");
    assertThat(Library.refused("locate", contacts, atlas, "--frame", "scanner"))
        .contains("no transform leads");
    atlas[1] =
        Files.copy(TestData.file(HARVARD_OXFORD), folder.resolve("atlas_space-Talairach.nii.gz"));
    assertThat(Library.refused("locate", contacts, atlas, "--frame", "mni152"))
        .contains("the space Talairach");
  }

  /** The atlas's table calls its label 7, the precentral gyrus, by the name of label 27. */
  @Test
  void anAtlasMostlyAgreesWithTheRegionsThatAuthorsGave() throws IOException {
    Path given = TestData.file("atlases/HarvardOxfordcort-maxprob.csv");
    List<String> warnings = new ArrayList<>();
    LabelNames.read(given, warnings::add);
    assertThat(warnings)
        .anyMatch(
            warning -> warning.contains("same name") && warning.contains("Subcallosal_Cortex"));
    Path names =
        Files.writeString(
            folder.resolve("names.csv"),
            Files.readString(given).replace("\n7,Subcallosal_Cortex", "\n7,Precentral_Gyrus"));
    Table found =
        locate(
                TestData.file("recordings/rest-ieeg"),
                "--atlas",
                TestData.file(HARVARD_OXFORD),
                "--atlas-names",
                names)
            .table("electrodes");
    Table counterparts =
        TableReader.read(
            TestData.projectFile(
                "core/src/test/resources/org/heschl/analysis/locate/counterparts.csv"),
            warning -> {});
    int cortical = 0;
    long agreeing = 0;
    for (int row = 0; row < counterparts.rowCount(); row++) {
      List<String> labels = found.where("roi", counterparts.text(row, "roi")).texts("label");
      cortical += labels.size();
      agreeing +=
          labels.stream()
              .filter(Pattern.compile(counterparts.text(row, "labels")).asPredicate())
              .count();
    }
    assertThat(cortical).isEqualTo(879);
    assertThat(agreeing).isEqualTo(658);
  }

  @Test
  void anAnalysisNeedsNoTypedRegions() {
    Library.simulate("timescales", folder, "--as-published", "--participants", 2);
    assertThat(
            Tsv.read(folder.resolve("sub-01/ieeg/sub-01_space-ScanRAS_electrodes.tsv")).columns())
        .doesNotContain("roi", "hemisphere");
    Results results = Library.analysis("timescales", "--n-frequencies", 8).run(folder);
    Table channels = results.table("channels").where("participant", "sub-01");
    assertThat(channels.texts("roi_guessed")).containsOnly("0");
    assertThat(channels.texts("hemisphere")).containsOnly("L");
    assertThat(
            Stream.of("H'2-H'3", "P'2-P'3", "T'2-T'3")
                .map(name -> channels.where("channel", name).text(0, "roi")))
        .containsExactly("PAC", "SAC", "AAC");
    // Its contacts were put at x = 39.5 and 43 of the template.
    assertThat(results.table("positions").where("channel", "T'2-T'3").numbers("mni305_x_mm"))
        .containsOnly(new double[] {-41.25}, within(1e-3));
    assertThat(Library.refused("timescales", folder, "--freesurfer", subject()))
        .contains("one person's anatomy");
  }
}
