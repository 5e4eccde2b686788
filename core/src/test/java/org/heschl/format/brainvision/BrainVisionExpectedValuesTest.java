package org.heschl.format.brainvision;

import java.util.List;
import org.heschl.format.ExpectedValues;

class BrainVisionExpectedValuesTest extends ExpectedValues {
  @Override
  protected List<String> files() {
    return List.of(
        "formats/brainvision/test.vhdr",
        "formats/brainvision/test_old_layout_latin1_software_filter.vhdr",
        "formats/brainvision/Analyzer_nV_Export.vhdr",
        "formats/brainvision/bv_export_bv_txt_bin_vector_16bit.vhdr",
        "formats/brainvision/bv_export_bv_txt_txt_multi.vhdr",
        "formats/brainvision/bv_export_bv_txt_txt_vector.vhdr",
        "recordings/oddball-eeg/sub-01/eeg/sub-01_task-oddball_run-1_eeg.vhdr",
        "recordings/oddball-eeg/sub-01/eeg/sub-01_task-oddball_run-2_eeg.vhdr",
        "recordings/oddball-eeg/sub-01/eeg/sub-01_task-oddball_run-3_eeg.vhdr",
        "recordings/grip-ecog/sub-testsub/ses-EphysMedOff/ieeg/sub-testsub_ses-EphysMedOff_task-gripforce_run-0_ieeg.vhdr");
  }
}
