package org.heschl.analysis.networks;

import java.util.List;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.networks.simulation.NetworkSimulator;
import org.heschl.parallel.Workers;
import org.heschl.recording.Recording;

/** What the tests of this package share. */
final class Studies {
  private Studies() {}

  static Context context() {
    return new Context("sub-01", Workers.ONE, Progress.SILENT);
  }

  static List<Recording> runs(NetworkSimulator simulator) {
    return IntStream.range(0, simulator.runCount())
        .mapToObj(run -> simulator.run(run, Workers.ONE))
        .toList();
  }
}
