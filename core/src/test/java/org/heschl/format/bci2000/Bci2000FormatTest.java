package org.heschl.format.bci2000;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heschl.format.Recordings.assertRefused;
import static org.heschl.format.Recordings.load;
import static org.heschl.format.Recordings.ramp;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.heschl.format.ReaderContract;
import org.heschl.format.Recordings.Loaded;
import org.heschl.recording.Channel;
import org.heschl.recording.Event;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class Bci2000FormatTest extends ReaderContract {
  private static final int LENGTH = 200;
  private static final int HEADER_BYTES = 600;
  private static final String HEADER =
      """
      BCI2000V= 1.1 HeaderLen= 600 SourceCh= 2 StatevectorLen= 3 DataFormat= int16
      [ State Vector Definition ]
      Running 3 1 0 0
      StimulusCode 16 0 0 3
      [ Parameter Definition ]
      Source:Signal%20Properties float SamplingRate= 0.1kHz 256Hz % % // rate=fast
      Source list ChannelNames= 2 Left%20ear C+3 // names
      Source floatlist SourceChOffset= 2 10 -20 0 % % // in A/D units
      Source floatlist SourceChGain= 2 0.1muV 2mV 1 % % // gains
      """;

  @TempDir Path folder;

  @Override
  protected Path writeSample(Path into) throws IOException {
    return write(into, HEADER);
  }

  /** StimulusCode is 300 for samples 50 to 59, 2 for 60 to 69, and 7 from 190 to the end. */
  private static Path write(Path into, String header) throws IOException {
    ByteBuffer bytes =
        ByteBuffer.allocate(HEADER_BYTES + 11 * LENGTH).order(ByteOrder.LITTLE_ENDIAN);
    bytes.put(
        (header.replace("\n", "\r\n") + " ".repeat(HEADER_BYTES))
            .getBytes(StandardCharsets.US_ASCII),
        0,
        HEADER_BYTES);
    for (int i = 0; i < LENGTH; i++) {
      for (int c = 0; c < 2; c++) {
        int value = ramp(c, i + 1)[i];
        if (header.contains("int32")) {
          bytes.putInt(value);
        } else if (header.contains("float32")) {
          bytes.putFloat((float) value);
        } else {
          bytes.putShort((short) value);
        }
      }
      int code = i / 10 == 5 ? 300 : i / 10 == 6 ? 2 : i >= 190 ? 7 : 0;
      int states = 0xf80007 | (code << 3); // Its neighbours' bits are all set.
      bytes.putShort((short) states).put((byte) (states >> 16));
    }
    return Files.write(into.resolve("a.dat"), Arrays.copyOf(bytes.array(), bytes.position()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"int16", "int32", "float32"})
  void appliesEachChannelsOffsetGainAndUnit(String type) throws IOException {
    Loaded read = load(write(folder, HEADER.replace("int16", type)));
    assertThat(read.rateHz()).isEqualTo(100);
    assertThat(read.names()).containsExactly("Left ear", "C+3");
    for (int i = 0; i < LENGTH; i++) {
      assertThat((double) read.samples()[0][i])
          .isCloseTo((ramp(0, LENGTH)[i] - 10) * 1e-7, within(1e-10));
      assertThat((double) read.samples()[1][i])
          .isCloseTo((ramp(1, LENGTH)[i] + 20) * 2e-3, within(2e-6));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"StimulusCode", "TargetCode"})
  void eventsAreTheRunsOfAStateAcrossByteBoundaries(String state) throws IOException {
    assertThat(load(write(folder, HEADER.replace("StimulusCode", state))).events())
        .containsExactly(
            new Event(0.5, 0.1, "300"), new Event(0.6, 0.1, "2"), new Event(1.9, 0.1, "7"));
  }

  @ParameterizedTest
  @CsvSource({
    "2 0.1muV 2mV,{ a b } 0.1 2000",
    "2 0.1muV 2mV,3 1e-7V 2e3uV 5",
    "BCI2000V= 1.1 ,''",
    "StatevectorLen,StateVectorLength"
  })
  void headersOfOtherVersionsMeanTheSame(String from, String to) throws IOException {
    float[][] usual = load(write(folder, HEADER)).samples();
    assertThat(load(write(folder, HEADER.replace(from, to))).samples()).isDeepEqualTo(usual);
  }

  @Test
  void withoutGainsTheValuesAreNotTakenForVolts() throws IOException {
    Loaded read = load(write(folder, HEADER.replace("SourceChGain", "Other")));
    assertThat(read.channels()).extracting(Channel::unit).containsOnly("counts");
    assertThat(read.warnings()).contains("Left ear (counts)");
  }

  @ParameterizedTest
  @CsvSource({
    "2 0.1muV 2mV,1 0.1,covers 1 of its 2", "2 0.1muV 2mV,99 1,the length that it states",
        "0.1muV,auto,'auto'", "0.1kHz,5ms,not Hz",
    "16 0 0 3,16 0 2 3,state vector", "HeaderLen= 600,HeaderLen= 9000000,cut short",
        "SourceCh= 2,SourceCh= 99999999,the limit", "int16,int8,data format"
  })
  void aHeaderWithNoSingleMeaningIsRefused(String from, String to, String message)
      throws IOException {
    assertRefused(write(folder, HEADER.replace(from, to)), "a.dat", message);
  }
}
