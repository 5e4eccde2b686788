package org.heschl.analysis.timescales;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.heschl.Library;
import org.heschl.testkit.Python;
import org.heschl.testkit.TableComparison;
import org.heschl.testkit.TestData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole analyses beside the Python peer, on real and simulated recordings. */
class TimescalesPeerTest {
  private static final List<String> TUNED = List.of("--tuned", "--threads", "1");
  private static final List<String> AS_PUBLISHED = List.of("--responsive", "published");

  @TempDir Path folder;

  private Path ours() {
    return folder.resolve("ours");
  }

  private Path peers() {
    return folder.resolve("peers");
  }

  private TableComparison table(String name) {
    return TableComparison.of(name + ".tsv", ours(), peers());
  }

  private void assertSameSpectra() {
    table("channels")
        .same(
            "participant",
            "hemisphere",
            "roi",
            "channel",
            "n_trials",
            "best",
            "responsive",
            "n_rejected")
        .withinRelative(
            1e-4, "aep_amplitude_uv", "aep_latency_ms", "itpc_chance", "itpc_threshold");
    table("spectra").withinRelative(1e-8, "frequency_hz").within(1e-4, "itpc");
  }

  @Test
  void theOddballDataSet() {
    Path data = TestData.file("recordings/oddball-eeg");
    Python.peer("timescales", data, "--out", peers(), TUNED);
    Library.run("timescales", data, ours(), AS_PUBLISHED);
    assertSameSpectra();
  }

  @Test
  void theMotorRecording() throws IOException {
    Path data = TestData.file("recordings/motor-eeg/eeg1_1.dat");
    // MNE reads no BCI2000, so the peer gets a FIF file that is decoded without Heschl.
    Path fif = Files.createDirectory(folder.resolve("fif")).resolve("motor_raw.fif");
    Python.run("core/src/test/python/bci2000_to_fif.py", data, fif);
    Python.peer("timescales", fif, "--out", peers(), TUNED);
    Library.run("timescales", data, ours(), AS_PUBLISHED);
    assertSameSpectra();
  }

  @Test
  void aSimulatedStudyWithOtherFlags() {
    Path data = folder.resolve("data");
    Library.simulate("timescales", data, "--participants", 4);
    List<Object> flags =
        List.of(
            "--n-frequencies",
            30,
            "--fmin",
            3,
            "--cycles",
            5,
            "--window",
            "cycle",
            "--normalize",
            "zscore",
            "--components",
            3,
            "--reject",
            4,
            "--peak-distance",
            15,
            "--peak-prominence",
            0.2,
            "--nmf-penalty",
            0.5,
            "--min-amplitude",
            35);
    Python.peer("timescales", data, "--out", peers(), TUNED, flags);
    Library.run("timescales", data, ours(), flags, AS_PUBLISHED);

    assertSameSpectra();
    table("peaks")
        .withinRelative(1e-8, "peak1_hz", "peak2_hz")
        .within(1e-4, "peak1_itpc", "peak2_itpc");
    table("similarity")
        .same("channel", "predicted")
        .within(1e-4, "similarity_left", "similarity_right");
    table("component_peaks").same("pattern").withinRelative(1e-8, "main_peak_hz", "second_peak_hz");
    table("weights").same("channel", "component").within(1e-3, "weight");
    table("dominance").same("participant", "dominant").within(1e-3, "delta_beta", "theta_gamma");
    table("tests")
        .same("test", "roi", "n_left", "n_right")
        .withinRelative(1e-3, "statistic")
        .within(1e-3, "p_two_sided", "p_one_sided");
    table("summary").same("measure").within(1e-3, "value");
  }
}
