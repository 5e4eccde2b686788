package org.heschl.format.brainvision;

import static org.heschl.format.Recordings.ramp;

import java.io.IOException;
import java.nio.file.Path;
import org.heschl.format.ReaderContract;
import org.heschl.format.brainvision.BrainVisionFiles.Encoding;
import org.junit.jupiter.api.Nested;

class BrainVisionContractTest {
  private static Path write(Path folder, Encoding encoding, boolean vectorized) throws IOException {
    int[][] stored = {ramp(0, 1500), ramp(1, 1500), ramp(2, 1500)};
    return BrainVisionFiles.write(
        folder, stored, encoding, vectorized, "Stimulus,S  1,900,1,0", "New Segment,,700,1,0");
  }

  @Nested
  class Multiplexed extends ReaderContract {
    @Override
    protected Path writeSample(Path folder) throws IOException {
      return write(folder, Encoding.INT_16, false);
    }
  }

  @Nested
  class Vectorized extends ReaderContract {
    @Override
    protected Path writeSample(Path folder) throws IOException {
      return write(folder, Encoding.IEEE_FLOAT_32, true);
    }
  }

  @Nested
  class MultiplexedText extends ReaderContract {
    @Override
    protected Path writeSample(Path folder) throws IOException {
      return write(folder, Encoding.ASCII, false);
    }
  }

  @Nested
  class VectorizedText extends ReaderContract {
    @Override
    protected Path writeSample(Path folder) throws IOException {
      return write(folder, Encoding.ASCII, true);
    }
  }
}
