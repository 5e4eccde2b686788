package org.heschl.format.bci2000;

import java.util.List;
import org.heschl.format.ExpectedValues;

class Bci2000ExpectedValuesTest extends ExpectedValues {
  @Override
  protected List<String> files() {
    return List.of(
        "formats/bci2000/eeg3_1.dat",
        "formats/bci2000/TestData.dat",
        "formats/bci2000/StimulusPresentationS001R01.dat",
        "recordings/motor-eeg/eeg1_1.dat",
        "recordings/motor-eeg/eeg1_2.dat");
  }
}
