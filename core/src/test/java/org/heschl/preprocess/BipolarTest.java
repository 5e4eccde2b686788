package org.heschl.preprocess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.util.List;
import org.heschl.recording.InputException;
import org.junit.jupiter.api.Test;

class BipolarTest {
  @Test
  void pairsByShaftAndNumberWhateverTheOrder() {
    assertThat(
            Bipolar.nextContacts(
                List.of("v'2", "v1", "v'1", "v2", "v4", "LAMT09", "LAMT10", "w5", "ECG"), "file"))
        .containsExactly(entry("v1", "v2"), entry("v'1", "v'2"), entry("LAMT09", "LAMT10"));
  }

  @Test
  void looksPastAReferenceAndPairsNoNamesakes() {
    assertThat(
            Bipolar.nextContacts(
                List.of("EEG A1-Ref", "EEG A2-REF", "B1-0", "B1-1", "B2", "B3", "L1-0", "L1-1"),
                "file"))
        .containsExactly(
            entry("EEG A1-Ref", "EEG A2-REF"), entry("B2", "B3"), entry("L1-0", "L1-1"));
  }

  @Test
  void twoSpellingsOfOneContactAreRefused() {
    assertThatThrownBy(() -> Bipolar.nextContacts(List.of("A1", "A01", "A2"), "file"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("A1 and A01");
  }
}
