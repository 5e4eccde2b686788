package org.heschl.format.bids;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypeGuessTest {
  private static final String CAP = "Fp1 Fp2 F7 F3 Fz F4 F8 T3 C3 Cz C4 T4 T5 P3 Pz P4 T6 O1 O2";

  private final List<String> notes = new ArrayList<>();

  /** "A:3" stands for A1, A2 and A3. */
  private static List<String> names(String words) {
    return Stream.of(words.replace("CAP", CAP).split(" ", -1))
        .map(word -> word.replace('~', ' ').split(":", -1))
        .flatMap(
            parts ->
                parts.length == 1
                    ? Stream.of(parts[0])
                    : IntStream.rangeClosed(1, Integer.parseInt(parts[1]))
                        .mapToObj(n -> parts[0] + n))
        .toList();
  }

  private List<String> guessed(List<String> names, ChannelType type, String... typed) {
    List<Channel> channels =
        names.stream().map(name -> new Channel(name, ChannelType.EEG, "V")).toList();
    return TypeGuess.apply(channels, Set.of(typed), notes::add).stream()
        .filter(channel -> channel.type() == type)
        .map(Channel::name)
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "CAP T1 T2 A1 A2 X:7 PG1 PG2",
        "CAP F1 F2 F5 F6 C1 C2 C5 C6 FC:6 CP:6 FCz",
        "FC:6 C:6 CP:6",
        "CAP D:6 Dz aF:6 aFz",
        "CAP FCz CPz POz Oz Fpz AF3 AF4 FC1 FC2 CP1 CP2 PO3 PO4 iT:6",
        "E:128",
        "E:16 Cz",
        "A:16",
        "A:16 B:16 EXG:8",
        "A:32 B:32 C:32 D:8 EXG:8",
        "L:10 R:10",
        "Z:13 L:14 R:14 LA:5 LB:6 RA:5 RB:6",
        ":64",
        "EEG~00:9",
        "Ch:16 AUX:4",
        "Capteur:8",
        "Fp1-F7 F7-T3 T3-T5 T5-O1 Fp1-F3 F3-C3 C3-P3 P3-O1",
        "C3-A2 C4-A1 O1-A2 O2-A1"
      })
  void scalpRecordingsStayEeg(String words) {
    assertThat(guessed(names(words), ChannelType.EEG)).isEqualTo(names(words));
    assertThat(notes).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "H':10 T':10 A:10,EKG1 DC01",
        "A:8 C:8 F:8 T:8 P:8,Fz Cz",
        "C:8 F:8 T:8 P:8,ECG",
        "A:10 B:10 C:10 D:8 E:8 PC:12,MKR1+",
        "H:3,Fp1 Fp2 C3 C4 ECG1 ECG2",
        "TP:12 LAH:8,CAP T1 T2",
        "v':12,EMG",
        "POL~LA0:8 POL~LH0:8,POL~E POL~$A1 EEG~Fz-Ref",
        "A1-A2 A2-A3 A3-A4,ECG1-ECG2"
      })
  void shaftsAreToldFromWhatLiesBesideThem(String shafts, String others) {
    assertThat(guessed(names(shafts + " " + others), ChannelType.SEEG)).isEqualTo(names(shafts));
    assertThat(notes).singleElement().asString().contains("SEEG for the shaft");
  }

  @ParameterizedTest
  @CsvSource({
    "ECG,EKG1 ECG POL~EKG2",
    "EOG,EOG1 LOC",
    "VEOG,VEOGu",
    "EMG,EMG1 Chin",
    "TRIG,TRIG STI~014",
    "MISC,DC01 POL~DC12 SpO2",
    "ECOG,G:24"
  })
  void otherSignalsAreKnownByName(ChannelType type, String words) {
    assertThat(guessed(names("LA:4 LB:4 " + words), type)).isEqualTo(names(words));
  }

  @Test
  void aTypeFromATableIsNeverOverruled() {
    assertThat(guessed(List.of("ECG1", "ECG2"), ChannelType.ECG, "ECG1")).containsExactly("ECG2");
  }
}
