package org.heschl.analysis.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.heschl.Library;
import org.heschl.stats.Pairs;
import org.heschl.testkit.Python;
import org.heschl.testkit.TableComparison;
import org.heschl.testkit.TestData;
import org.heschl.testkit.Tsv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code heschl geometry} beside its Python peer, and beside SciPy and nibabel where that ends. */
class GeometryPeerTest {
  private static final String STEPS = "core/src/test/python/geometry_steps.py";

  @TempDir Path folder;

  private Path ours() {
    return folder.resolve("ours");
  }

  private Path theirs() {
    return folder.resolve("theirs");
  }

  private TableComparison table(String name) {
    return TableComparison.of(name + ".tsv", ours(), theirs());
  }

  private void runBoth(Path input, String... flags) {
    Python.peer("geometry", input, "--out", theirs(), List.of(flags));
    String rule = List.of(flags).contains("--no-clean") ? "" : "--power-rule ";
    Library.run("geometry", input, ours(), (rule + String.join(" ", flags)).strip());
  }

  private void assertSameLayouts(double tolerance) {
    table("summary")
        .same("participant", "n_nodes", "n_dimensions")
        .within(tolerance, "snr_connectivity", "snr_embedding", "bootstrap_r");
    table("pairs")
        .same("node_a", "node_b", "kept")
        .within(tolerance, "connectivity", "distance", "distance_sd");
    table("eigenvalues").within(tolerance, "eigenvalue", "distance_fraction");
    table("embedding").same("node", "dimension").within(tolerance, "coordinate", "coordinate_sd");
    table("nodes")
        .same("leaf_order", "hub_rank")
        .within(tolerance, "mean_connectivity", "centre_distance", "centre_distance_ratio");
    table("linkage").same("left", "right", "size").within(tolerance, "height");
    table("clusters").same("n_clusters", "node", "cluster");
  }

  private void assertSameCleaning() {
    table("sites").same("participant", "channel", "roi", "status");
    table("segments").same("used").within(1e-9, "onset_s", "clean_fraction");
  }

  @Test
  void restingEeg() {
    runBoth(TestData.file("recordings/rest-eeg/S003R01.edf"));
    assertSameCleaning();
    assertSameLayouts(1e-4);
  }

  @Test
  void restingEegUncleanedByThePhaseLagIndex() {
    runBoth(
        TestData.file("recordings/rest-eeg/S003R02.edf"),
        "--no-clean",
        "--measure",
        "wpli",
        "--band",
        "alpha",
        "--segment",
        "14",
        "--t",
        "2");
    assertSameCleaning();
    assertSameLayouts(1e-4);
  }

  @Test
  void fmriMatrixWhoseEmbeddingSetsTheSensesApartFromTheDefaultNetwork() {
    Path matrices = TestData.file("recordings/rest-fmri-matrices");
    runBoth(matrices.resolve("schaefer_200_mean_connectivity_matrix.csv"));
    assertSameLayouts(1e-6);

    List<String> networks = Tsv.read(matrices.resolve("schaefer_200_regions.tsv")).texts("network");
    double[] distances = Tsv.read(ours().resolve("pairs.tsv")).numbers("distance");
    Map<Set<String>, List<Double>> byNetworks = new HashMap<>();
    Pairs.forEach(
        200,
        (a, b, pair) ->
            byNetworks
                .computeIfAbsent(
                    Set.copyOf(List.of(networks.get(a), networks.get(b))), key -> new ArrayList<>())
                .add(distances[pair]));
    for (String sense : List.of("Vis", "SomMot")) {
      double within =
          Math.max(mean(byNetworks.get(Set.of(sense))), mean(byNetworks.get(Set.of("Default"))));
      assertThat(mean(byNetworks.get(Set.of(sense, "Default")))).isGreaterThan(2 * within);
    }
  }

  private static double mean(List<Double> values) {
    return values.stream().mapToDouble(value -> value).average().orElseThrow();
  }

  @Test
  void cohortOfMatricesWithMissingRegionsInTheMultiscaleMap() {
    Path data = folder.resolve("data");
    Library.simulate("geometry", data, "--participants 1 --channel-count 16");
    runBoth(
        data.resolve("derivatives/matrices"),
        "--bootstrap",
        "300",
        "--seed",
        "5",
        "--multiscale",
        "--min-participants",
        "11");
    assertSameLayouts(1e-6);
    table("stability").within(1e-6, "jaccard", "fowlkes_mallows");
    assertThat(Tsv.read(ours().resolve("coverage.tsv")).texts("embedded")).contains("0");
  }

  @Test
  void simulatedCohortInEveryStep() {
    Path data = folder.resolve("data");
    Library.simulate("geometry", data, "--participants 4");
    Python.run(STEPS, "cohort", data, theirs());
    String flags =
        "--bootstrap 200 --permutations 99 --swap auditory-1,auditory-2 --targets frontal-1,parietal-2"
            + " --group-by hemisphere --subset auditory-1,frontal-2,parietal-1 --response-task words --sensitivity";
    Library.run(
        "geometry",
        data,
        ours(),
        flags + " --power-rule --compare " + theirs().resolve("second.csv"));

    assertSameCleaning();
    assertSameLayouts(1e-4);
    table("artifacts").within(1e-9, "onset_s", "duration_s");
    table("stability").within(1e-4, "jaccard", "fowlkes_mallows");
    table("swap").within(1e-4, "difference", "p");
    Tsv groups = Tsv.read(ours().resolve("groups.tsv"));
    // The peer knows only the paper's tests.
    List<List<String>> published =
        groups.rows().stream()
            .filter(
                row ->
                    !row.contains("rho_early")
                        && !row.contains("rho_late")
                        && !row.contains("connectivity"))
            .toList();
    new TableComparison(
            "groups",
            new Tsv(groups.columns(), published),
            Tsv.read(theirs().resolve("groups.tsv")))
        .within(1e-4, "value", "p", "q");
    table("anatomy").within(1e-6, "slope_per_mm").within(1e-4, "adjusted_r2");
    table("responses").same("channel").within(1e-9, "early_q_published", "late_q_published");
    table("responsiveness").within(1e-9, "early_percent_published", "late_percent_published");
    table("comparison").within(1e-4, "r");
    Tsv sensitivity =
        Tsv.read(ours().resolve("sensitivity.tsv")).where("variant_a", "threshold-0.1");
    assertThat(
            Stream.of("multiscale", "threshold-0.33", "wpli-theta")
                .mapToDouble(variant -> sensitivity.where("variant_b", variant).number("r"))
                .toArray())
        .containsExactly(Tsv.read(theirs().resolve("sensitivity.tsv")).numbers("r"), within(1e-4));
  }

  @Test
  void imagesGiveNibabelsCorrelations() {
    Python.run(STEPS, "images", theirs());
    Map<String, Path> parcels =
        Map.of("atlas", theirs().resolve("atlas.nii"), "sites", theirs().resolve("electrodes.tsv"));
    for (String image : List.of("one.nii.gz", "two.nii")) {
      parcels.forEach(
          (kind, file) -> {
            Library.run("geometry", theirs().resolve(image), ours(), "--" + kind + " " + file);
            Tsv expected = Tsv.read(theirs().resolve(image + "-" + kind + ".tsv"));
            new TableComparison(kind, Tsv.read(ours().resolve("pairs.tsv")), expected)
                .within(1e-9, "connectivity");
          });
    }
    Path image = theirs().resolve("two.nii");
    assertThat(Library.refused("geometry", image, "--atlas " + theirs().resolve("mirrored.nii")))
        .contains("another grid", "--atlas");
    assertThat(Library.refused("geometry", image, "")).contains("--atlas", "--sites");
    Path blank = theirs().resolve("blank.nii");
    assertThat(Library.refused("geometry", image, "--atlas " + blank))
        .contains("blank.nii: it holds no label but 0");
    Path far = theirs().resolve("far.tsv");
    assertThat(Library.refused("geometry", image, "--sites " + far))
        .contains("far.tsv: none of its sites", "in the image's space");
  }
}
