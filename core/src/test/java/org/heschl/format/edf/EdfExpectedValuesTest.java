package org.heschl.format.edf;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.heschl.format.ExpectedValues;
import org.heschl.format.Recordings;
import org.heschl.format.json.Json;
import org.heschl.recording.Event;
import org.heschl.recording.Span;
import org.heschl.testkit.TestData;
import org.junit.jupiter.api.Test;

class EdfExpectedValuesTest extends ExpectedValues {
  @Override
  protected List<String> files() {
    return List.of(
        "formats/edf/bv_export_edf+.edf",
        "formats/edf/chtypes_edf.edf",
        "formats/edf/duplicate_channel_labels.edf",
        "formats/edf/edfPlusD.edf",
        "formats/edf/subsecond_starttime.edf",
        "formats/edf/test_uneven_samp.edf",
        "formats/edf/test_utf8_annotations.edf",
        "formats/bdf/Newtest17-256.bdf",
        "formats/bdf/bdfPlusC.bdf",
        "formats/bdf/test_bdf_stim_channel.bdf",
        "recordings/rest-eeg/S003R01.edf",
        "recordings/rest-eeg/S003R02.edf",
        "recordings/seeg-clip/sample_seeg.edf");
  }

  /** One file's line swaps between 255 and 254 and never rests, so its first state counts too. */
  @Override
  protected List<Event> triggers(String file, Json expected) {
    List<Event> changes = new ArrayList<>(super.triggers(file, expected));
    if (file.endsWith("Newtest17-256.bdf")) {
      changes.add(0, new Event(0, 0, "255"));
    }
    return changes;
  }

  @Test
  void discontinuousRecordsLieAtTheirTimeStamps() {
    // The file's records of 200 samples start at 0, 2, 4 to 9, 12, 15 and 19 s.
    assertThat(Recordings.load(TestData.file("formats/edf/edfPlusD.edf")).gaps())
        .containsExactly(
            new Span(200, 400),
            new Span(600, 800),
            new Span(2000, 2400),
            new Span(2600, 3000),
            new Span(3200, 3800));
  }

  @Test
  void aHypnogramIsSaidToHoldNoSignals() {
    Recordings.assertRefused(
        TestData.file("formats/edf/SC4001EC-Hypnogram.edf"), "no signals, only annotations");
  }
}
