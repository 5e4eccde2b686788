package org.heschl.analysis.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.Library;
import org.heschl.analysis.Results;
import org.heschl.analysis.geometry.FurtherTables.DenoisingRow;
import org.heschl.analysis.geometry.GeometryTables.PairRow;
import org.heschl.anatomy.Parcellation;
import org.heschl.anatomy.Surface;
import org.heschl.format.freesurfer.FreeSurfer;
import org.heschl.signal.Band;
import org.heschl.signal.Noise;
import org.heschl.stats.Summary;
import org.heschl.testkit.Python;
import org.heschl.testkit.Tsv;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** fMRI from fMRIPrep's files to parcels on a cortex. */
class DenoisingTest {
  private static final String RUN = "derivatives/fmriprep/sub-01/func/sub-01_task-rest_";

  private static final String PEER = "core/src/test/python/geometry_denoising.py";

  @TempDir static Path study;
  @TempDir Path folder;

  @BeforeAll
  static void simulate() throws IOException {
    Library.simulate("geometry", study, "--full --participants 2 --channel-count 16");
    Files.copy(
        study.resolve("dataset_description.json"),
        study.resolve("derivatives/fmriprep/dataset_description.json"));
  }

  private static Path bold() {
    return study.resolve(RUN + "space-T1w_desc-preproc_bold.nii");
  }

  private static Path atlas() {
    return study.resolve("derivatives/atlas/atlas_space-T1w_dseg.nii");
  }

  private static String named() {
    return "--bootstrap 0 --atlas "
        + atlas()
        + " --atlas-names "
        + study.resolve("derivatives/atlas/atlas_dseg.tsv");
  }

  private static Results run(Path input, String flags) {
    return Library.analysis("geometry", flags).run(input);
  }

  private static double between(String a, String b, Results results) {
    return GeometryTables.PAIRS.rows(results).stream()
        .filter(row -> row.nodeA().equals(a) && row.nodeB().equals(b))
        .mapToDouble(PairRow::connectivity)
        .findFirst()
        .orElseThrow();
  }

  @Test
  void equalsOneRegressionOnTheSmoothedImage() {
    Path theirs = folder.resolve("theirs.tsv");
    Python.run(PEER, bold(), study.resolve(RUN + "desc-confounds_timeseries.tsv"), atlas(), theirs);

    assertThat(
            run(bold(), named() + " --denoise --smooth-mm 12")
                .table("pairs")
                .numbers("connectivity"))
        .containsExactly(Tsv.read(theirs).numbers("connectivity"), within(1e-7));
  }

  @Test
  void aWaveInTheBandStaysAndOneOutsideGoes() {
    Nuisance nuisance = new Nuisance(400, 1, new Band(0.01, 0.1), List.of(), new int[0]);
    double[] inside =
        IntStream.range(0, 400).mapToDouble(v -> Math.cos(2 * Math.PI * 0.05 * v)).toArray();
    double[] both =
        IntStream.range(0, 400)
            .mapToDouble(v -> 7 + 0.1 * v + inside[v] + Math.sin(2 * Math.PI * 0.2 * v))
            .toArray();

    assertThat(nuisance.removedFrom(both))
        .containsExactly(nuisance.removedFrom(inside), within(1e-9));
    // A trend is a jump where the run's ends meet, so fitting it costs a little of the wave there.
    assertThat(Summary.correlation(nuisance.removedFrom(both), inside)).isGreaterThan(0.99);
    assertThat(nuisance.freedom()).isEqualTo(2 * 37 - 2);
  }

  @Test
  void motionHidesTheNetworkUntilItIsTakenOut() {
    Path root = study.resolve("derivatives/fmriprep");
    Results raw = run(root, named());
    Results clean = run(root, named() + " --denoise");

    assertThat(raw.warnings()).anyMatch(warning -> warning.contains("Add --denoise"));
    assertThat(between("auditory-1", "limbic-1", raw)).isGreaterThan(0.6);
    assertThat(between("auditory-1", "limbic-1", clean)).isCloseTo(0, within(0.3));
    assertThat(between("auditory-1", "auditory-2", clean)).isGreaterThan(0.55);
    assertThat(FurtherTables.DENOISING.rows(clean))
        .hasSize(2)
        .allMatch(row -> row.nCensored() == 3 && row.nVolumes() == 238 && row.nRegressors() == 15);
  }

  @Test
  void eachPersonsSitesAreHeldAgainstTheAtlasAndPaintedOnTheCortex() {
    Path root = study.resolve("derivatives/fmriprep");
    Results results =
        run(
            root,
            named()
                + " --denoise --permutations 0 --sites "
                + study
                + " --compare "
                + root
                + " --parcels regions --brain-surface "
                + study.resolve("derivatives/template"));

    assertThat(FurtherTables.COMPARISON_PEOPLE.rows(results))
        .hasSize(2)
        .allMatch(
            row ->
                row.nNodes() == 13
                    && row.ofNodes() == 25
                    && row.wholePartialR() > 0.6
                    && row.inputsR() > 0.4);
    assertThat(results.warnings()).noneMatch(warning -> warning.contains("was not used"));
    assertThat(
            Library.refused(
                "geometry",
                root,
                named()
                    + " --parcels aparc --brain-surface "
                    + study.resolve("derivatives/template")))
        .contains("lh.aparc.annot");
  }

  @Test
  void aFineSurfaceKeepsItsParcelsWhenItIsMadeCoarse() throws IOException {
    int side = 180; // A flat sheet, with a stripe of 36 mm for each region.
    double[] mm =
        IntStream.range(0, 3 * side * side)
            .mapToDouble(
                i ->
                    i % 3 == 0
                        ? Math.floorDiv(i, 3) % side
                        : i % 3 == 1 ? Math.floorDiv(i, 3 * side) : 0)
            .toArray();
    int[] triangles =
        IntStream.range(0, side * (side - 1))
            .filter(v -> v % side < side - 1)
            .flatMap(v -> IntStream.of(v, v + 1, v + side, v + 1, v + side + 1, v + side))
            .toArray();
    FreeSurfer.writeSurface(
        Files.createDirectory(folder.resolve("surf")).resolve("lh.white"),
        new Surface(mm, triangles));
    FreeSurfer.writeAnnotation(
        Files.createDirectory(folder.resolve("label")).resolve("lh.stripes.annot"),
        new Parcellation(
            List.of("a", "b", "c", "d", "e"),
            IntStream.range(0, side * side).map(v -> v % side / 36).toArray()));
    Path matrix =
        Files.writeString(
            folder.resolve("m.csv"), "ctx-lh-d,C,b_L,rh.a\n0,3,2,1\n3,0,1,2\n2,1,0,4\n1,2,4,0\n");
    Results results = run(matrix, "--parcels stripes --brain-surface " + folder);

    var nodes = results.array("hemi-L_parcel_nodes");
    assertThat(nodes.size()).isBetween(20_000, 30_000);
    for (int v = 0; v < nodes.size(); v++) {
      double x = results.array("hemi-L_parcel_vertices").get(3 * v);
      if (x % 36 > 1 && x % 36 < 34) {
        assertThat(nodes.get(v)).isEqualTo(new double[] {-1, 2, 1, 0, -1}[(int) (x / 36)]);
      }
    }
    assertThat(results.warnings()).anyMatch(w -> w.contains("Not drawn") && w.contains(": rh.a."));
  }

  /** A run of five parcels, the last constant, whose only tie is the confound csf. */
  private Path table(String stem, int volumes, int rows) throws IOException {
    Noise noise = new Noise(stem.hashCode());
    List<String> series = new ArrayList<>(List.of("a\tb\tc\td\te"));
    List<String> confounds = new ArrayList<>(List.of("csf\tnon_steady_state_outlier00"));
    for (int v = 0; v < volumes; v++) {
      double csf = noise.normal();
      boolean hole = v == 50;
      series.add(
          String.join(
              "\t",
              IntStream.range(0, 5)
                  .mapToObj(
                      p -> p == 0 && hole ? "n/a" : "" + (p == 4 ? 0.1 : 3 * csf + noise.normal()))
                  .toList()));
      confounds.add(csf + "\t" + (v == 2 ? 1 : 0));
    }
    Files.write(
        folder.resolve(stem + "_desc-confounds_timeseries.tsv"), confounds.subList(0, rows + 1));
    return Files.write(folder.resolve(stem + "_atlas-five_timeseries.tsv"), series);
  }

  @Test
  void aPersonsRunsAreJoinedAndFaultsAreNamed() throws IOException {
    Path first = table("sub-01_run-1", 300, 300);
    table("sub-01_run-2", 300, 300);
    String flags = "--time-series --denoise --regressors cs* --censor-mm 0";
    Results results = run(folder, flags + " --tr 2");

    assertThat(results.table("coverage").numbers("of_participants")).containsExactly(1, 1, 1, 1);
    assertThat(Arrays.stream(results.table("pairs").numbers("connectivity")))
        .allMatch(r -> Math.abs(r) < 0.25);
    assertThat(FurtherTables.DENOISING.rows(results))
        .map(DenoisingRow::nCensored)
        .containsExactly(2, 2);
    assertThat(Library.refused("geometry", first, flags)).contains("RepetitionTime", "--tr");
    assertThat(Library.refused("geometry", first, flags + " --tr 2000")).contains("in seconds");
    assertThat(Library.refused("geometry", first, flags + " --tr 2 --bold-band 0.01-0.02"))
        .contains("degrees of freedom");
    assertThat(Library.refused("geometry", first, "--time-series --denoise --tr 2"))
        .contains("trans_x", "--censor-mm");
    assertThat(Library.refused("geometry", first, "--time-series --tr 2"))
        .contains("needs --denoise");
    assertThat(Library.refused("geometry", table("sub-02", 300, 298), flags + " --tr 2"))
        .contains("298 rows", "300 volumes");
    Files.delete(folder.resolve("sub-01_run-1_desc-confounds_timeseries.tsv"));
    assertThat(Library.refused("geometry", first, flags)).contains("--confounds");
  }
}
