package org.heschl.format.edf;

import static org.heschl.format.Recordings.ramp;

import java.io.IOException;
import java.nio.file.Path;
import org.heschl.format.ReaderContract;
import org.heschl.testkit.EdfWriter;
import org.junit.jupiter.api.Nested;

class EdfContractTest {
  @Nested
  class Plain extends ReaderContract {
    @Override
    protected Path writeSample(Path folder) throws IOException {
      return new EdfWriter(9, "0.5")
          .signal("A1", "uV", ramp(0, 450))
          .signal("A2", "mV", ramp(1, 450))
          .write(folder.resolve("a.edf"));
    }
  }

  /** Records so long that a read of one channel skips the others' bytes. */
  @Nested
  class LongRecordsOfBdf extends ReaderContract {
    @Override
    protected Path writeSample(Path folder) throws IOException {
      return new EdfWriter(3, "1")
          .bdf()
          .plus('C')
          .signal("A1", "uV", ramp(0, 6144))
          .signal("Status", "", ramp(1, 6144))
          .signal("A3", "uV", ramp(2, 6144))
          .write(folder.resolve("a.bdf"));
    }
  }

  @Nested
  class MixedRatesWithGaps extends ReaderContract {
    @Override
    protected Path writeSample(Path folder) throws IOException {
      return new EdfWriter(6, "1")
          .plus('D')
          .stamps(0, 1, 3.5, 4.5, 5.5, 9)
          .signal("A1", "uV", ramp(0, 600))
          .signal("slow", "uV", ramp(1, 78))
          .signal("A3", "uV", ramp(2, 600))
          .annotation(2, "+4", "", "tone")
          .annotation(3, "+0.5", "", "earlier")
          .write(folder.resolve("a.edf"));
    }
  }
}
