package org.heschl.preprocess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.parallel.Workers;
import org.heschl.recording.ArrayRecording;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.ForwardingRecording;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Position;
import org.heschl.recording.Projector;
import org.heschl.recording.Projectors;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.signal.Breaks;
import org.junit.jupiter.api.Test;

/** Each step against what its definition gives, on noise with offsets. */
class PreparationTest {
  private static final int RATE = 500;
  private static final int LENGTH = 20 * RATE;
  private static final Preparation CHAIN = Preparation.of(Sensors.BRAIN, Reference.NONE);

  private final Context context = new Context("n/a", new Workers(2), Progress.SILENT);
  private final Map<String, float[]> samples = new LinkedHashMap<>();
  private final List<Channel> channels = new ArrayList<>();
  private final List<Event> events = new ArrayList<>();
  private Settings settings = Settings.DEFAULTS;

  private void add(ChannelType type, String... names) {
    for (String name : names) {
      add(new Channel(name, type, "V"));
    }
  }

  private void add(Channel channel) {
    Random random = new Random(1000 + channels.size());
    float[] values = new float[LENGTH];
    for (int i = 0; i < LENGTH; i++) {
      values[i] = (float) (random.nextGaussian() + 10 * channels.size());
    }
    samples.put(channel.name(), values);
    channels.add(channel);
  }

  private Recording recording() {
    return new ArrayRecording(samples.values().toArray(float[][]::new), RATE, channels, events);
  }

  private Prepared prepare(String reference) {
    settings = settings.withWords(CHAIN.reference(), List.of(reference));
    return CHAIN.prepare(List.of(recording()), Extent.WHOLE, settings, context);
  }

  private static float[] read(Prepared prepared, String name) {
    return prepared
        .runs()
        .get(0)
        .signal()
        .read(new int[] {prepared.names().indexOf(name)}, 0, LENGTH)[0];
  }

  private void assertIs(Prepared prepared, String name, String plus, String... meanOf) {
    float[] expected = samples.get(plus).clone();
    for (int i = 0; i < LENGTH; i++) {
      int at = i;
      expected[i] -=
          (float) Stream.of(meanOf).mapToDouble(c -> samples.get(c)[at]).average().orElse(0);
    }
    assertThat(read(prepared, name)).as(name).containsExactly(expected, within(3e-5f));
  }

  private List<String> exclusions() {
    return context.journal().exclusions().stream()
        .map(e -> e.channel() + " " + Numbers.brief(e.amount()) + " " + e.reason())
        .toList();
  }

  @Test
  void theAverageKeepsScalpAndDepthApartAndLeavesOutBadChannels() {
    add(ChannelType.SEEG, "A1", "A2", "A3", "A4");
    add(ChannelType.EEG, "Cz", "Fz");
    add(new Channel("A5", ChannelType.SEEG, "V", true, null, Map.of()));
    Arrays.fill(samples.get("A4"), 3);
    Prepared prepared = prepare("average");
    assertThat(prepared.names()).containsExactly("A1", "A2", "A3", "Cz", "Fz");
    assertIs(prepared, "A2", "A2", "A1", "A2", "A3");
    assertIs(prepared, "Cz", "Cz", "Cz", "Fz");
  }

  @Test
  void aHoleInOneChannelPutsNoStepIntoTheAverage() {
    add(ChannelType.ECOG, "G1", "G2", "G3");
    Arrays.fill(samples.get("G3"), 2000, 6000, Float.NaN);
    Prepared prepared = prepare("average");
    float[] first = read(prepared, "G1");
    assertThat(IntStream.range(2000, 6000).mapToDouble(i -> first[i]).average().orElseThrow())
        .isCloseTo(-10, within(0.1));
    assertThat(read(prepared, "G3")[3000]).isNaN();
    assertThat(prepared.runs().get(0).holes().get(0).spans()).isEmpty();
  }

  @Test
  void theMedianIsTheMiddleChannel() {
    add(ChannelType.EEG, "C3", "Cz", "C4");
    assertIs(prepare("median"), "C4", "C4", "Cz");
  }

  @Test
  void onlyAdjoiningContactsOfAShaftArePaired() {
    add(ChannelType.SEEG, "H'2", "H'1", "H'3", "H'5", "B1");
    add(ChannelType.EEG, "Fp1", "Fp2", "C3", "C4");
    Prepared prepared = prepare("bipolar");
    assertThat(prepared.names()).containsExactly("H'2-H'3", "H'1-H'2");
    assertIs(prepared, "H'1-H'2", "H'1", "H'2");
    assertThat(prepare("auto").names())
        .containsExactly("H'2-H'3", "H'1-H'2", "Fp1", "Fp2", "C3", "C4");
  }

  @Test
  void namesAreReadAsClinicalSystemsSpellThem() {
    add(ChannelType.SEEG, "v'2", "v1", "v'1", "v2", "v4", "LAMT09", "LAMT10", "w5", "ECG");
    add(ChannelType.SEEG, "EEG A1-Ref", "EEG A2-REF", "B1-0", "B1-1", "B2", "B3", "L1-0", "L1-1");
    assertThat(prepare("bipolar").names())
        .containsExactly(
            "v1-v2", "v'1-v'2", "LAMT09-LAMT10", "EEG A1-Ref-EEG A2-REF", "B2-B3", "L1-0-L1-1");
  }

  @Test
  void twoSpellingsOfOneContactAreRefused() {
    add(ChannelType.SEEG, "A1", "A01", "A2");
    assertThatThrownBy(() -> prepare("bipolar"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("A1 and A01");
  }

  @Test
  void signalsStoredBipolarAreNotPairedAgain() {
    add(ChannelType.SEEG, "A1-A2", "A2-A3");
    add(new Channel("B1", ChannelType.SEEG, "V", false, null, Map.of("reference", "bipolar")));
    add(new Channel("B2", ChannelType.SEEG, "V", false, null, Map.of("reference", "bipolar")));
    Prepared prepared = prepare("bipolar");
    assertThat(prepared.names()).containsExactly("A1-A2", "A2-A3", "B1", "B2");
    assertIs(prepared, "B1", "B1");
  }

  @Test
  void aPairLiesBetweenItsContactsAndSpansNoRowsOfAGrid() {
    for (int c = 0; c < 6; c++) {
      int row = c / 3;
      add(
          new Channel(
              "G" + (c + 1),
              ChannelType.ECOG,
              "V",
              false,
              new Position(10 * (c % 3), 10 * row, 0, "ACPC", false),
              c == 1 ? Map.of("roi", "PAC") : Map.of()));
    }
    Prepared prepared = prepare("bipolar");
    assertThat(prepared.names()).containsExactly("G1-G2", "G2-G3", "G4-G5", "G5-G6");
    assertThat(prepared.channels().get(0).position().x()).isEqualTo(5);
    assertThat(prepared.channels().get(0).label("roi")).contains("PAC");
  }

  @Test
  void laplacianAndShaftStayWithinAShaft() {
    add(ChannelType.SEEG, "A1", "A2", "A3", "B1", "B2");
    Prepared laplacian = prepare("laplacian");
    assertIs(laplacian, "A2", "A2", "A1", "A3");
    assertIs(laplacian, "A3", "A3", "A2");
    Prepared shaft = prepare("shaft");
    assertIs(shaft, "A3", "A3", "A1", "A2", "A3");
    assertIs(shaft, "B1", "B1", "B1", "B2");
  }

  @Test
  void namedReferencesNeedNotBeChosen() {
    add(ChannelType.EEG, "Cz", "Fz", "M1", "M2");
    settings = settings.with(CommonOptions.CHANNELS, List.of("Cz"));
    Prepared prepared = prepare("M1,M2");
    assertThat(prepared.names()).containsExactly("Cz");
    assertIs(prepared, "Cz", "Cz", "M1", "M2");
    assertThatThrownBy(() -> prepare("avrage"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Did you mean 'average'?");
  }

  @Test
  void aFilesProjectorSpansAllItsChannelsWhicheverAreChosen() {
    add(ChannelType.EEG, "Cz", "Fz", "Pz");
    Projectors held =
        new Projectors(
            List.of(
                new Projector(
                    "Average", false, List.of("Cz", "Fz", "Pz"), new double[][] {{1, 1, 1}})));
    Recording file =
        new ForwardingRecording(recording()) {
          @Override
          public <T> Optional<T> detail(Class<T> kind) {
            return Optional.of(held).filter(kind::isInstance).map(kind::cast);
          }
        };
    settings = settings.with(CommonOptions.CHANNELS, List.of("Fz"));
    assertIs(
        CHAIN.prepare(List.of(file), Extent.WHOLE, settings, context),
        "Fz",
        "Fz",
        "Cz",
        "Fz",
        "Pz");
  }

  @Test
  void exportKeepsEveryChannelAndReferencesOnlyTheGoodElectrodes() {
    add(ChannelType.EEG, "Cz", "Fz", "Oz");
    add(ChannelType.ECG, "ECG");
    Arrays.fill(samples.get("Oz"), 3);
    Recording exported =
        CHAIN.asStored(recording(), settings.with(CHAIN.reference(), Reference.AVERAGE), context);
    float[][] values = exported.read(new int[] {0, 2, 3}, 7, 1);
    assertThat(values[0][0])
        .isCloseTo((samples.get("Cz")[7] - samples.get("Fz")[7]) / 2, within(1e-5f));
    assertThat(values[1][0]).isEqualTo(3);
    assertThat(values[2][0]).isEqualTo(samples.get("ECG")[7]);
  }

  @Test
  void stretchesOfOneValueAreLostForThoseThatHaveThem() {
    add(ChannelType.ECOG, "G1", "G2", "G3");
    samples.values().forEach(values -> Arrays.fill(values, 9000, LENGTH, 0));
    Arrays.fill(samples.get("G1"), 1001, 1101, 0.25f);
    Arrays.fill(samples.get("G2"), 2000, 2050, 99);
    Arrays.fill(samples.get("G3"), 3000, 3020, 99); // Too short.
    events.add(new Event(8, 1, "BAD_pop", Map.of("channel", "G3")));
    Prepared prepared = prepare("none");
    PreparedRun run = prepared.runs().get(0);
    assertThat(run.breaks().spans()).containsExactly(new Span(9000, LENGTH));
    assertThat(run.holes().stream().map(Breaks::spans))
        .containsExactly(
            List.of(new Span(1001, 1101)),
            List.of(new Span(2000, 2050)),
            List.of(new Span(4000, 4500)));
    assertThat(read(prepared, "G1")[1001]).isNaN();
    assertThat(read(prepared, "G1")[1000]).isEqualTo(samples.get("G1")[1000]);
    assertThat(exclusions())
        .containsExactly(
            "n/a 2 padding: every channel holds one value",
            "G3 1 marked bad",
            "G1 0.2 one value throughout",
            "G2 0.1 clipped");
  }

  @Test
  void aPlateauIsFoundWholeAcrossBlocksAndThreads() {
    float[] values = new float[5_000_000];
    Random random = new Random(1);
    for (int i = 0; i < values.length; i++) {
      values[i] = random.nextFloat();
    }
    List<Span> planted =
        List.of(
            new Span(0, 60),
            new Span(131_071, 131_130),
            new Span(2_097_130, 2_097_185),
            new Span(4_000_000, 4_400_000));
    planted.forEach(span -> Arrays.fill(values, (int) span.start(), (int) span.end(), 0.5f));
    Recording recording =
        new ArrayRecording(
            new float[][] {values},
            RATE,
            List.of(new Channel("A", ChannelType.EEG, "V")),
            List.of());
    assertThat(
            CHAIN
                .prepare(List.of(recording), Extent.WHOLE, settings, context)
                .runs()
                .get(0)
                .holes()
                .get(0)
                .spans())
        .isEqualTo(planted);
  }

  @Test
  void slowCoarseSignalIsNotLost() {
    add(ChannelType.EEG, "C3", "C4", "P3", "P4", "Oz");
    int c = 0;
    for (float[] values : samples.values()) {
      c++;
      for (int i = 0; i < LENGTH; i++) {
        values[i] = Math.round(2 * c * Math.sin(c + 0.3 * i / RATE));
      }
    }
    prepare("none");
    assertThat(exclusions()).isEmpty();
  }

  @Test
  void epochsLogWhyEachChannelLosesATrial() {
    add(ChannelType.SEEG, "A1", "A2", "A3");
    Arrays.fill(samples.get("A3"), 2600, 2601, Float.NaN);
    DoubleStream.of(0.05, 3, 3, 5, 7, 9, 1.7e18, 1e300)
        .forEach(onset -> events.add(new Event(onset, 0, "click")));
    events.add(new Event(7.2, 0.1, "bad_move"));
    Stimuli clicks = Stimuli.of(List.of(recording()), settings);
    settings = settings.with(CHAIN.reference(), Reference.AUTO);
    Prepared prepared = CHAIN.prepare(List.of(recording()), clicks.extent(1), settings, context);
    Epochs epochs = new Epochs(prepared, clicks).dropRepeats().requiring(new Span(-100, 250));
    assertThat(epochs.losses())
        .isEqualTo(
            Map.of(
                Epochs.AT_AN_END,
                1,
                "at the same time as another",
                1,
                Epochs.AT_A_BREAK,
                1,
                Epochs.OUTSIDE,
                2));
    assertThat(epochs.keptCount(0)).isEqualTo(3);
    assertThat(epochs.losses(1)).isEqualTo(Map.of(Epochs.IN_A_HOLE, 1));
  }

  @Test
  void nothingIsReadFarFromTheEvents() {
    AtomicLong read = new AtomicLong();
    add(ChannelType.EEG, "Cz");
    events.add(new Event(40_000, 0, "click"));
    Recording day =
        new ForwardingRecording(recording()) {
          @Override
          public long sampleCount() {
            return 86_400L * RATE;
          }

          @Override
          public void read(int[] channels, long start, int count, float[][] into, int offset) {
            read.addAndGet(count);
            for (int i = 0; i < count; i++) {
              into[0][offset + i] = samples.get("Cz")[(int) ((start + i) % LENGTH)];
            }
          }
        };
    CHAIN.prepare(List.of(day), Stimuli.of(List.of(day), settings).extent(1), settings, context);
    assertThat(read.get()).isBetween(2L * RATE, 200L * RATE);
    assertThat(exclusions()).isEmpty();
  }

  @Test
  void labelsAreChosenByTagAndRareOnesAreNamed() {
    add(ChannelType.EEG, "Cz");
    IntStream.range(0, 30)
        .forEach(i -> events.add(new Event(0.5 * i, 0, i % 3 == 0 ? "click/left" : "click/right")));
    events.add(new Event(3.1, 0, "patient coughs"));
    List<Recording> runs = List.of(recording());
    assertThat(Stimuli.of(runs, settings.with(CommonOptions.CONDITIONS, List.of("left"))).all())
        .hasSize(10);
    assertThat(Stimuli.of(runs, settings.with(CommonOptions.CONDITIONS, List.of("click"))).all())
        .hasSize(30);
    assertThat(Stimuli.of(runs, settings).pooled(settings, context).all()).hasSize(30);
    assertThat(context.journal().warnings()).singleElement().asString().contains("patient coughs");
  }

  @Test
  void soundsWithALabelEachAreAllKept() {
    add(ChannelType.EEG, "Cz");
    IntStream.range(0, 30).forEach(i -> events.add(new Event(0.5 * i, 0, "sound " + i)));
    events.add(new Event(3.1, 0, "patient coughs"));
    assertThat(Stimuli.of(List.of(recording()), settings).pooled(settings, context).all())
        .hasSize(30);
  }

  @Test
  void aCommentIsNamedHoweverOftenItComes() {
    add(ChannelType.EEG, "Cz");
    IntStream.range(0, 30)
        .forEach(
            i ->
                events.add(
                    new Event(
                        0.5 * i, 0, List.of("click", "Comment/moved", "Response/R 1").get(i % 3))));
    assertThat(Stimuli.of(List.of(recording()), settings).pooled(settings, context).all())
        .hasSize(10);
    assertThat(context.journal().warnings())
        .singleElement()
        .asString()
        .contains("remarks: Comment/moved. ");
  }
}
