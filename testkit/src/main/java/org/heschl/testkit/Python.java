package org.heschl.testkit;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/**
 * Runs the Python that gives independent answers; a test that calls it skips where it is absent.
 */
public final class Python {
  /** {@code HESCHL_PYTHON}, else the one that Debian's packages install for. */
  public static final String EXECUTABLE =
      System.getenv().getOrDefault("HESCHL_PYTHON", "/usr/bin/python3");

  private static final String PROBE =
      "import importlib.util as u; "
          + "assert all(map(u.find_spec, 'mne sklearn statsmodels nibabel pandas h5py'.split()))";

  private static final class Probe {
    static final boolean FOUND =
        Files.isExecutable(Path.of(EXECUTABLE))
            && Command.run(new ProcessBuilder(EXECUTABLE, "-c", PROBE)).status() == 0;
  }

  private Python() {}

  /** Runs a script, named from the root of the checkout, and returns what it printed. */
  public static String run(String script, Object... arguments) {
    Assumptions.assumeTrue(
        Probe.FOUND,
        EXECUTABLE
            + " lacks MNE, scikit-learn, statsmodels, nibabel, pandas or h5py; see HESCHL_PYTHON");
    ProcessBuilder builder =
        new ProcessBuilder(
            Command.words(EXECUTABLE, "-B", TestData.projectFile(script), arguments));
    builder.environment().put("OPENBLAS_NUM_THREADS", "1"); // Test data are too small to share out.
    return Command.run(builder).succeeded().out();
  }

  /** Runs the peer of an analysis. */
  public static String peer(String analysis, Object... arguments) {
    return run("bench/peers/" + analysis + ".py", arguments);
  }
}
