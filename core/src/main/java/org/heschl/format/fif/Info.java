package org.heschl.format.fif;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.heschl.anatomy.Transform;
import org.heschl.anatomy.Transform.Frame;
import org.heschl.format.Limits;
import org.heschl.format.Scale;
import org.heschl.format.fif.Fiff.Blocks;
import org.heschl.format.fif.Fiff.Kind;
import org.heschl.recording.Channel;
import org.heschl.recording.InputException;
import org.heschl.recording.MainsFrequency;
import org.heschl.recording.MegSensors;
import org.heschl.recording.MegSensors.Compensation;
import org.heschl.recording.Projector;
import org.heschl.recording.Projectors;
import org.heschl.recording.Words;

/** The channels and sensors that a block of measurement information describes. */
final class Info {
  private final Block block;
  private final FifFile file;
  private final List<FifChannel> channels = new ArrayList<>();

  /** Other blocks name a channel by the 15 letters of its record, or by its full name. */
  private final Map<String, FifChannel> byName = new HashMap<>();

  Info(Block block) {
    this.block = block;
    this.file = block.file();
    List<Tag> records = block.tags(Kind.CHANNEL);
    Limits.require(file.path(), records.size(), Limits.CHANNELS, "channels");
    List<Block> updates = block.descendants(Blocks.CHANNEL);
    if (records.isEmpty()
        || records.size() != block.get(Kind.CHANNEL_COUNT).integer()
        || !(updates.isEmpty() || updates.size() == records.size())) {
      throw file.damaged("it does not describe as many channels as it claims");
    }
    for (int c = 0; c < records.size(); c++) {
      FifChannel brief = FifChannel.read(records.get(c));
      FifChannel channel = updates.isEmpty() ? brief : brief.updatedBy(updates.get(c));
      if (!Double.isFinite(channel.gain())) {
        throw file.damaged("the calibration of channel " + (c + 1) + " is not a number");
      }
      channels.add(channel);
      byName.putIfAbsent(brief.name(), channel);
      byName.put(channel.name(), channel);
    }
  }

  /** The information of a file's measurement. */
  static Info of(FifFile file) {
    return new Info(
        file.root().first(Blocks.INFO).orElseThrow(() -> file.damaged("it describes no channels")));
  }

  Block block() {
    return block;
  }

  double samplingRateHz() {
    return Limits.requireRate(file.path(), block.get(Kind.SAMPLING_RATE).number());
  }

  List<FifChannel> stored() {
    return channels;
  }

  List<Scale> scales() {
    return channels.stream().map(each -> new Scale(each.gain(), 0)).toList();
  }

  List<Channel> channels() {
    Set<String> bad = Set.copyOf(fullNames(badChannels(block)));
    return channels.stream().map(each -> each.toChannel(bad.contains(each.name()))).toList();
  }

  List<String> fullNames(List<String> names) {
    return names.stream()
        .map(name -> byName.containsKey(name) ? byName.get(name).name() : name)
        .toList();
  }

  /** The order of compensation that the MEG channels share. */
  int grade() {
    Set<Integer> grades = new TreeSet<>();
    channels.stream().filter(FifChannel::isMeg).forEach(channel -> grades.add(channel.grade()));
    if (grades.size() > 1) {
      throw new InputException(
          file.path(),
          "its MEG channels have different orders of compensation (" + Words.list(grades) + ")",
          "Export the recording again with one order.");
    }
    return grades.stream().findFirst().orElse(0);
  }

  /** What a recording of these channels offers as {@link Recording#detail}. */
  List<Record> details() {
    List<Record> details = new ArrayList<>(List.of(new Projectors(projectors())));
    sensors().ifPresent(details::add);
    block
        .find(Kind.MAINS_FREQUENCY)
        .map(Tag::number)
        .filter(hz -> hz > 0 && Double.isFinite(hz))
        .map(MainsFrequency::new)
        .ifPresent(details::add);
    return details;
  }

  private List<Projector> projectors() {
    return projectors(block).stream()
        .map(p -> new Projector(p.description(), p.applied(), fullNames(p.channels()), p.vectors()))
        .toList();
  }

  private Optional<MegSensors> sensors() {
    Map<String, MegSensors.Sensor> sensors = new LinkedHashMap<>();
    for (FifChannel channel : channels) {
      if (channel.isSensor()) {
        sensors.put(channel.name(), new MegSensors.Sensor(channel.coilType(), channel.location()));
      }
    }
    if (sensors.isEmpty()) {
      return Optional.empty();
    }

    // The information's own transform overrides the one that the head coils gave.
    Optional<Transform> deviceToHead =
        transform(
            Stream.concat(Stream.of(block), block.descendants(Blocks.HPI_RESULT).stream()),
            Frame.DEVICE,
            Frame.HEAD);
    return Optional.of(
        new MegSensors(sensors, deviceToHead.orElse(null), projectors(), grade(), compensations()));
  }

  /** The first transform between two frames, in either direction, that can be inverted. */
  static Optional<Transform> transform(Stream<Block> blocks, Frame from, Frame to) {
    return blocks
        .flatMap(each -> each.tags(Kind.TRANSFORM).stream())
        .map(Tag::transform)
        .filter(each -> Arrays.stream(each.matrix()).allMatch(Double::isFinite))
        .filter(each -> each.determinant() != 0)
        .flatMap(each -> each.between(from, to).stream())
        .findFirst();
  }

  static List<String> badChannels(Block parent) {
    return parent.descendants(Blocks.BAD_CHANNELS).stream()
        .flatMap(each -> each.tags(Kind.CHANNEL_NAMES).stream())
        .flatMap(tag -> tag.names().stream())
        .toList();
  }

  static List<Projector> projectors(Block parent) {
    List<Projector> projectors = new ArrayList<>();
    for (Block item : parent.descendants(Blocks.PROJECTOR)) {
      List<String> names = item.get(Kind.PROJECTOR_CHANNELS).names();
      int count = item.get(Kind.PROJECTOR_VECTOR_COUNT).integer();
      if (count != 0 && !names.isEmpty()) {
        projectors.add(
            new Projector(
                item.find(Kind.COMMENT).or(() -> item.find(Kind.NAME)).map(Tag::text).orElse(""),
                item.integer(Kind.PROJECTOR_APPLIED, 0) != 0,
                names,
                item.get(Kind.PROJECTOR_VECTORS).matrix(count, names.size()).byRow()));
      }
    }
    return projectors;
  }

  private List<Compensation> compensations() {
    List<Compensation> found = new ArrayList<>();
    for (Block item : block.descendants(Blocks.COMPENSATION)) {
      int kind = item.get(Kind.COMPENSATION_KIND).integer();
      int grade = Fiff.COMPENSATION_KINDS.indexOf(kind) + 1;
      if (grade > 0) {
        found.add(compensation(item, grade));
      }
    }
    return found;
  }

  private Compensation compensation(Block item, int grade) {
    Block matrix = item.first(Blocks.NAMED_MATRIX).orElse(item);
    List<String> rows = fullNames(matrix.get(Kind.ROW_NAMES).names());
    List<String> columns = fullNames(matrix.get(Kind.COLUMN_NAMES).names());
    double[][] values =
        matrix.get(Kind.COMPENSATION_DATA).matrix(rows.size(), columns.size()).byRow();
    if (item.integer(Kind.COMPENSATION_CALIBRATED, 0) == 0) { // Then they relate stored numbers.
      for (int row = 0; row < rows.size(); row++) {
        for (int column = 0; column < columns.size(); column++) {
          values[row][column] *= gain(rows.get(row)) / gain(columns.get(column));
        }
      }
    }
    return new Compensation(grade, rows, columns, values);
  }

  private double gain(String name) {
    FifChannel channel = byName.get(name);
    return channel != null ? channel.gain() : Double.NaN;
  }
}
