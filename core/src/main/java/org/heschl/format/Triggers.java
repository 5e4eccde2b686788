package org.heschl.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.DoubleToIntFunction;
import java.util.stream.IntStream;
import org.heschl.format.DigitalLine.Hold;
import org.heschl.recording.Blocks;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.ForwardingRecording;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;

/** Turns a trigger channel into events. */
public final class Triggers {
  static final int BLOCK_SAMPLES = 1 << 16;

  /** On a line that is sampled more slowly, a single sample is a code in its own right. */
  private static final double LONGEST_GLITCH_S = 0.02;

  /** The code of a sample in a gap. */
  private static final long LOST = -1;

  /** Above these bits, BioSemi and others keep flags of the device. */
  private static final int CODE_BITS = 0xffff;

  /** The channels that sum all trigger lines, as each maker names them, in order of preference. */
  private static final List<String> COMPOSITES = List.of("STI101", "STI 014", "STATUS", "UPPT001");

  private Triggers() {}

  /** The recording's main trigger channel, if it has one. */
  public static OptionalInt channel(Recording recording) {
    int[] triggers =
        IntStream.range(0, recording.channels().size())
            .filter(c -> recording.channels().get(c).type() == ChannelType.TRIG)
            .toArray();
    for (String composite : COMPOSITES) {
      for (int c : triggers) {
        if (recording.channels().get(c).name().toUpperCase(Locale.ROOT).startsWith(composite)) {
          return OptionalInt.of(c);
        }
      }
    }
    return IntStream.concat(
            IntStream.of(triggers).filter(c -> !isVoltage(recording, c)), IntStream.of(triggers))
        .findFirst();
  }

  /**
   * The events of a digital line, each labelled with its code: see {@link DigitalLine}. For a
   * channel that is stored as a voltage, see {@link VoltageCodes}.
   */
  public static List<Event> events(Recording recording, int channel) {
    Recording trigger = recording.select(new int[] {channel});
    DoubleToIntFunction codes =
        isVoltage(recording, channel) ? VoltageCodes.of(trigger) : value -> (int) Math.round(value);
    long bits = codeBits(recording, channel);
    Holds holds = new Holds(trigger);
    scan(
        trigger,
        (sample, value) ->
            holds.add(sample, Float.isNaN(value) ? LOST : codes.applyAsInt(value) & bits));
    holds.add(trigger.sampleCount(), LOST);
    return DigitalLine.events(holds.all).stream()
        .map(hold -> new Event(hold.onsetS(), 0, Long.toString(hold.code())))
        .toList();
  }

  /** Whether a digital line is in a pulse at the first sample. Only its first block is read. */
  public static boolean startsInPulse(Recording recording, int channel) {
    Recording trigger = recording.select(new int[] {channel});
    float[] head = new float[(int) Math.min(BLOCK_SAMPLES, trigger.sampleCount())];
    trigger.read(new int[] {0}, 0, head.length, new float[][] {head}, 0);
    long bits = codeBits(recording, channel);
    Holds holds = new Holds(trigger);
    for (int i = 0; i < head.length; i++) {
      holds.add(i, Float.isNaN(head[i]) ? LOST : Math.round((double) head[i]) & bits);
    }
    holds.add(head.length, LOST);
    return DigitalLine.startsInPulse(holds.all);
  }

  /**
   * The high half of CTF's channel STIM is a second panel of trigger inputs, also once it is
   * converted to FIF.
   */
  private static long codeBits(Recording recording, int channel) {
    boolean twoPanels =
        recording.format().equals("CTF")
            || (recording.format().equals("FIF")
                && recording.channels().get(channel).name().equals("STIM"));
    return twoPanels ? 0xffff_ffffL : CODE_BITS;
  }

  /** Whether a channel holds whole numbers for some samples each, as a digital line does. */
  public static boolean isDigital(Recording recording, int channel) {
    return VoltageCodes.areWhole(recording.select(new int[] {channel}));
  }

  /** One channel as a signal. EDF's reader gives what it takes for codes without their sign. */
  public static Recording asAnalogue(Recording recording, int channel) {
    Recording line = recording.select(new int[] {channel});
    if (!recording.format().startsWith("EDF")
        || line.channels().get(0).type() != ChannelType.TRIG
        || isVoltage(line, 0)) {
      return line;
    }
    return new ForwardingRecording(line) {
      @Override
      public void read(int[] channels, long start, int count, float[][] into, int offset) {
        source.read(channels, start, count, into, offset);
        for (int i = offset; i < offset + count; i++) {
          into[0][i] -= into[0][i] > Short.MAX_VALUE && into[0][i] <= CODE_BITS ? CODE_BITS + 1 : 0;
        }
      }
    };
  }

  /** Whether a channel is stored as a voltage, so that its codes must be inferred. */
  public static boolean isVoltage(Recording recording, int channel) {
    return recording.channels().get(channel).unit().equals("V");
  }

  /** Visits the samples of a recording's first channel in order, less most of any long gap. */
  static void scan(Recording trigger, Visitor visitor) {
    Blocks.scan(
        trigger,
        BLOCK_SAMPLES,
        (start, samples, count) -> {
          for (int i = 0; i < count; i++) {
            visitor.visit(start + i, samples[i]);
          }
          return true;
        });
  }

  /** Gathers the codes of a line's samples into holds. */
  private static final class Holds {
    private final Recording trigger;
    private final List<Hold> all = new ArrayList<>();
    private long start;
    private long code = LOST;
    private boolean seen;
    private int pulses;

    Holds(Recording trigger) {
      this.trigger = trigger;
    }

    void add(long sample, long next) {
      if (next == code) {
        return;
      }
      if (code != LOST) {
        double rateHz = trigger.samplingRateHz();
        boolean brief = sample - start == 1 && 1 / rateHz <= LONGEST_GLITCH_S;
        all.add(new Hold(start / rateHz, (sample - start) / rateHz, code, brief, seen));
      }
      seen = code != LOST;
      start = sample;
      code = next;
      if (seen && next > 0 && ++pulses > Limits.EVENTS) {
        throw new InputException(
            trigger.name(),
            "its trigger channel "
                + trigger.channels().get(0).name()
                + " changes more than "
                + Limits.EVENTS
                + " times, so it is likely an analogue signal",
            "Name it with --trigger to find its pulses, or give it the type MISC in a channels.tsv.");
      }
    }
  }

  @FunctionalInterface
  interface Visitor {
    void visit(long sample, float value);
  }
}
