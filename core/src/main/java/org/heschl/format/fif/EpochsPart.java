package org.heschl.format.fif;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.heschl.format.SampleReader;
import org.heschl.format.SampleType;
import org.heschl.format.Scale;
import org.heschl.format.Timeline;
import org.heschl.format.fif.Fiff.Blocks;
import org.heschl.format.fif.Fiff.Kind;
import org.heschl.format.fif.Fiff.Types;
import org.heschl.format.json.Json;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.recording.Table;

/** The epochs of one file: an array shaped [epoch][channel][sample], and an event for each. */
final class EpochsPart {
  /** The array ends in its three lengths, backwards, and the number 3. */
  private static final int SHAPE_BYTES = 16;

  /** An entry of MNE's {@code event_id}. A name may hold colons itself. */
  private static final Pattern NAMED_CODE = Pattern.compile("(?s)(.*):(-?\\d{1,10})");

  /** The number of an epoch's first sample, counted from its time zero. */
  final int first;

  final int length;
  final int count;

  private final Block block;
  private final Tag data;
  private final SampleType type;
  private final int channelCount;

  /**
   * For each epoch: its event's sample in the acquisition, a number that is not used, and its code.
   */
  private final double[] events;

  private final Map<Long, String> labels = new HashMap<>();
  private final List<Json> metadata;

  EpochsPart(FifFile file, int channelCount) {
    file.requireWhole();
    this.channelCount = channelCount;
    block =
        file.root()
            .first(Blocks.EPOCHS)
            .orElseThrow(() -> file.lacks("epochs", "Put the right part in its place."));
    Block list =
        block.first(Blocks.EVENTS).orElseThrow(() -> file.damaged("its epochs have no events"));
    events = list.get(Kind.EVENT_LIST).numbers();
    count = events.length / 3;
    if (count == 0) {
      throw new InputException(
          file.path(),
          "it holds no epochs: all were dropped",
          "Save them again with less strict rejection.");
    }
    first = block.get(Kind.FIRST_SAMPLE).integer();
    data = block.get(Kind.EPOCH);
    type = sampleType(data);
    length = checkedLength(file);
    for (String entry : list.find(Kind.COMMENT).map(Tag::text).orElse("").split(";", -1)) {
      Matcher named = NAMED_CODE.matcher(entry);
      if (named.matches() && !named.group(1).isBlank()) {
        labels.putIfAbsent(Long.parseLong(named.group(2)), named.group(1));
      }
    }
    metadata =
        block
            .first(Blocks.METADATA)
            .flatMap(table -> table.find(Kind.COMMENT))
            .map(tag -> tag.json().items())
            .orElse(List.of());
  }

  private static SampleType sampleType(Tag data) {
    return switch (data.type() ^ Types.DENSE_MATRIX) {
      case Types.FLOAT -> SampleType.FLOAT32;
      case Types.DOUBLE -> SampleType.FLOAT64;
      default ->
          throw new InputException(
              data.file().path(),
              "its epochs are complex, or of another type that is not read",
              "Save them as they were before apply_hilbert.");
    };
  }

  private int checkedLength(FifFile file) {
    long samples = (long) block.get(Kind.LAST_SAMPLE).integer() - first + 1;
    if (samples > 0
        && (double) samples * channelCount * count * type.bytes() == data.size() - SHAPE_BYTES) {
      ByteBuffer shape =
          file.bytes().read(data.position() + data.size() - SHAPE_BYTES, SHAPE_BYTES);
      if (shape.getInt() == samples && shape.getInt() == channelCount && shape.getInt() == count) {
        return (int) samples;
      }
    }
    throw file.damaged("its samples do not fit its epochs, channels and times");
  }

  /**
   * An epoch's event at a given time, with its code as the column {@code value} and its row of the
   * metadata.
   */
  Event event(int epoch, double onsetS) {
    long code = (long) events[3 * epoch + 2];
    Map<String, String> columns = new HashMap<>(Map.of("value", Long.toString(code)));
    if (metadata.size() == count) {
      metadata
          .get(epoch)
          .members()
          .forEach(
              (name, cell) -> cell.text().ifPresent(text -> columns.put(Table.key(name), text)));
    }
    return new Event(onsetS, 0, labels.getOrDefault(code, Long.toString(code)), columns);
  }

  /**
   * When each epoch began, on the annotations' clock. Events count samples at the rate before any
   * resampling.
   */
  double[] startsS(double rateHz) {
    double rawRateHz = block.find(Kind.RATE_BEFORE_EPOCHS).map(Tag::number).orElse(rateHz);
    return IntStream.range(0, count)
        .mapToDouble(epoch -> events[3 * epoch] / rawRateHz + first / rateHz)
        .toArray();
  }

  /** Reads samples, counted from this part's first, that lie within one epoch. */
  Timeline.Decoder decoder(List<Scale> scales) {
    SampleReader reader = new SampleReader(data.file().bytes(), type, scales);
    return (channels, stored, wanted, into, offset) -> {
      for (int c = 0; c < channels.length; c++) {
        long index = (stored / length * channelCount + channels[c]) * length + stored % length;
        reader.readRun(
            data.position() + index * type.bytes(), channels[c], wanted, into[c], offset);
      }
    };
  }
}
