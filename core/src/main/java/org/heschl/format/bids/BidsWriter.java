package org.heschl.format.bids;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.format.Content;
import org.heschl.format.json.Json;
import org.heschl.format.table.TableWriter;
import org.heschl.recording.Channel;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Position;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;

/** Writes a simulated BIDS data set, with its signals as BrainVision. */
public final class BidsWriter {
  /** How samples are stored. */
  public enum Storage {
    /** Steps of 0.1 uV up to 3.3 mV, as amplifiers write them; greater values are clipped. */
    INT_16,
    /** Any value, NaN too. */
    IEEE_FLOAT_32
  }

  private static final double STEP_UV = 0.1;
  private static final int BLOCK_SAMPLES = 4096;

  private final Path root;

  /** Starts a data set by writing its description. */
  public BidsWriter(Path root, String name) {
    this.root = root;
    json(
        "dataset_description.json",
        Json.object(
            "Name",
            name,
            "BIDSVersion",
            "1.9.0",
            "DatasetType",
            "raw",
            "GeneratedBy",
            List.of(
                Json.object(
                    "Name", "Heschl", "Description", "Simulated: no person was recorded."))));
  }

  /** The label of participant 0, 1, ...: "sub-01", "sub-02", ... */
  public static String label(int index) {
    return String.format(Locale.ROOT, "sub-%02d", index + 1);
  }

  /** Writes {@code participants.tsv} with labels alone. */
  public void participants(int count) {
    Table.Builder table = Table.builder("participant_id");
    IntStream.range(0, count).forEach(p -> table.row(label(p)));
    table("participants.tsv", table.build());
  }

  /** Writes what was planted, as {@code derivatives/truth/name.tsv}. */
  public void truth(String name, Table table) {
    table("derivatives/truth/" + name + ".tsv", table);
  }

  /**
   * Writes one iEEG run with its sidecars, and the participant's electrodes from the channels'
   * positions and labels. The recording is read once, from start to end.
   *
   * @param task the task's name, which may go on with further entities: "rest_run-2"
   */
  public void run(String participant, String task, Recording recording, Storage storage) {
    String folder = participant + "/ieeg/";
    String stem = participant + "_task-" + task;
    text(folder + stem + "_ieeg.vhdr", header(stem + "_ieeg", recording, storage));
    text(
        folder + stem + "_ieeg.vmrk",
        "Brain Vision Data Exchange Marker File, Version 1.0\n\n[Common Infos]\nCodepage=UTF-8\nDataFile="
            + stem
            + "_ieeg.eeg\n\n[Marker Infos]\n");
    file(folder + stem + "_ieeg.eeg", out -> samples(recording, storage, out));
    json(
        folder + stem + "_ieeg.json",
        Json.object(
            "TaskName",
            task.split("_", 2)[0],
            "SamplingFrequency",
            recording.samplingRateHz(),
            "PowerLineFrequency",
            50,
            "SoftwareFilters",
            "n/a",
            "iEEGReference",
            "simulated"));
    channelsAndEvents(folder + stem, recording);
    electrodes(folder + participant, recording.channels());
  }

  /** Writes {@code stem_channels.tsv} and, if there are events, {@code stem_events.tsv}. */
  public void channelsAndEvents(String stem, Recording recording) {
    Table.Builder channels =
        Table.builder("name", "type", "units", "low_cutoff", "high_cutoff", "status");
    for (Channel channel : recording.channels()) {
      channels.row(
          channel.name(),
          channel.type().name(),
          storedUnit(channel),
          null,
          null,
          channel.bad() ? "bad" : "good");
    }
    table(stem + "_channels.tsv", channels.build());
    if (!recording.events().isEmpty()) {
      List<String> more =
          furtherColumns(
              recording.events().stream().map(Event::columns).toList(),
              "onset",
              "duration",
              "trial_type");
      Table.Builder events = Table.builder(joined(more, "onset", "duration", "trial_type"));
      recording
          .events()
          .forEach(e -> events.row(e.onsetS(), e.durationS(), e.label(), cells(e.columns(), more)));
      table(stem + "_events.tsv", events.build());
    }
  }

  private void electrodes(String prefix, List<Channel> channels) {
    List<Channel> known =
        channels.stream().filter(c -> c.position() != null || !c.labels().isEmpty()).toList();
    if (known.isEmpty()) {
      return;
    }
    String[] fixed = {"name", "x", "y", "z", "size"};
    List<String> more = furtherColumns(known.stream().map(Channel::labels).toList(), fixed);
    Position nowhere = new Position(Double.NaN, Double.NaN, Double.NaN, Table.MISSING, false);
    Table.Builder table = Table.builder(joined(more, fixed));
    String space = Table.MISSING;
    for (Channel channel : known) {
      Position at = Objects.requireNonNullElse(channel.position(), nowhere);
      space = space.equals(Table.MISSING) ? at.space() : space;
      table.row(channel.name(), at.x(), at.y(), at.z(), null, cells(channel.labels(), more));
    }
    boolean named = !space.equals(Table.MISSING);
    String stem = named ? prefix + "_space-" + space : prefix;
    table(stem + "_electrodes.tsv", table.build());
    json(
        stem + "_coordsystem.json",
        Json.object(
            "iEEGCoordinateSystem",
            named ? space : "Other",
            "iEEGCoordinateUnits",
            "mm",
            "iEEGCoordinateSystemDescription",
            "Simulated positions."));
  }

  private static List<String> furtherColumns(List<Map<String, String>> rows, String... fixed) {
    return rows.stream()
        .flatMap(row -> row.keySet().stream())
        .distinct()
        .filter(key -> !List.of(fixed).contains(key))
        .sorted()
        .toList();
  }

  private static List<String> joined(List<String> more, String... fixed) {
    return Stream.concat(Stream.of(fixed), more.stream()).toList();
  }

  private static List<String> cells(Map<String, String> row, List<String> columns) {
    return columns.stream().map(column -> row.getOrDefault(column, Table.MISSING)).toList();
  }

  private static String storedUnit(Channel channel) {
    return channel.unit().equals("V") ? "µV" : channel.unit();
  }

  private static String header(String stem, Recording recording, Storage storage) {
    StringBuilder text =
        new StringBuilder(
            String.join(
                "\n",
                "Brain Vision Data Exchange Header File Version 1.0",
                "; Simulated data",
                "",
                "[Common Infos]",
                "Codepage=UTF-8",
                "DataFile=" + stem + ".eeg",
                "MarkerFile=" + stem + ".vmrk",
                "DataFormat=BINARY",
                "DataOrientation=MULTIPLEXED",
                "NumberOfChannels=" + recording.channels().size(),
                "SamplingInterval=" + 1e6 / recording.samplingRateHz(),
                "",
                "[Binary Infos]",
                "BinaryFormat=" + storage,
                "",
                "[Channel Infos]",
                ""));
    int number = 0;
    for (Channel channel : recording.channels()) {
      text.append(
          "Ch"
              + ++number
              + "="
              + channel.name().replace(",", "\\1")
              + ",,"
              + Numbers.format(STEP_UV)
              + ","
              + storedUnit(channel)
              + "\n");
    }
    return text.toString();
  }

  private static void samples(Recording recording, Storage storage, OutputStream out)
      throws IOException {
    int[] all = IntStream.range(0, recording.channels().size()).toArray();
    int width = storage == Storage.INT_16 ? Short.BYTES : Float.BYTES;
    float[][] block = new float[all.length][BLOCK_SAMPLES];
    ByteBuffer bytes =
        ByteBuffer.allocate(all.length * BLOCK_SAMPLES * width).order(ByteOrder.LITTLE_ENDIAN);
    for (long start = 0; start < recording.sampleCount(); start += BLOCK_SAMPLES) {
      int count = (int) Math.min(BLOCK_SAMPLES, recording.sampleCount() - start);
      recording.read(all, start, count, block, 0);
      for (int c : all) {
        float scale =
            (float) ((recording.channels().get(c).unit().equals("V") ? 1e6 : 1) / STEP_UV);
        for (int i = 0, at = c * width; i < count; i++, at += all.length * width) {
          float steps = block[c][i] * scale;
          if (storage == Storage.INT_16) {
            bytes.putShort(
                at,
                (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.round(steps))));
          } else {
            bytes.putFloat(at, steps);
          }
        }
      }
      out.write(bytes.array(), 0, count * all.length * width);
    }
  }

  /** Writes any table, at a path from the root. */
  public void table(String path, Table table) {
    file(path, out -> TableWriter.write(table, out));
  }

  /** Writes any JSON file, at a path from the root. */
  public void json(String path, Map<String, Object> content) {
    text(path, Json.write(content));
  }

  private void text(String path, String content) {
    file(path, out -> out.write(content.getBytes(StandardCharsets.UTF_8)));
  }

  /** Writes any file, at a path from the root. */
  public void file(String path, Content content) {
    Path file = root.resolve(path);
    try {
      content.writeTo(file);
    } catch (IOException e) {
      throw InputException.unwritable(file, e);
    }
  }
}
