package org.heschl.format.neuralynx;

import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heschl.format.FileRecording;
import org.heschl.format.Limits;
import org.heschl.format.OpenFiles;
import org.heschl.format.RecordingFormat;
import org.heschl.format.Siblings;
import org.heschl.format.Timeline;
import org.heschl.format.Warnings;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.heschl.recording.Words;

/**
 * A folder of {@code .ncs} files, one for each channel, or one of them; with the folder's events.
 */
public final class NeuralynxFormat implements RecordingFormat {
  private static final String SIGNAL = ".ncs";
  private static final String EVENTS = ".nev";

  @Override
  public String name() {
    return "Neuralynx";
  }

  @Override
  public List<String> extensions() {
    return List.of(SIGNAL);
  }

  @Override
  public boolean claims(Path path) {
    return Files.isDirectory(path)
        ? !members(path, SIGNAL).isEmpty()
        : endsIn(path, SIGNAL) || endsIn(path, EVENTS);
  }

  @Override
  public Recording open(Path path) {
    if (endsIn(path, EVENTS) && !Files.isDirectory(path)) {
      throw new InputException(
          path,
          "it holds events, and no signal",
          "If it is from Neuralynx, name its folder or an .ncs file there. If it is from Blackrock, which is not read, convert the recording with Neo's BlackrockIO.");
    }
    return OpenFiles.parse(files -> open(path, files));
  }

  private Recording open(Path path, OpenFiles files) {
    Warnings warnings = new Warnings();
    boolean whole = Files.isDirectory(path);
    List<Path> signals = whole ? members(path, SIGNAL) : List.of(path);
    Limits.require(path, signals.size(), Limits.CHANNELS, "channels");
    List<NcsFile> all =
        signals.stream()
            .map(each -> new NcsFile(files.open(each, ByteOrder.LITTLE_ENDIAN), warnings))
            .toList();
    List<NcsFile> chosen = atCommonestRate(path, withSamples(path, all, warnings), warnings);
    double rateHz = rateHz(path, chosen, warnings);
    warnOfDelay(path, chosen, warnings);
    Tracks tracks = new Tracks(chosen, rateHz);
    Timeline timeline = tracks.timeline(path, warnings);

    List<Path> eventFiles = members(whole ? path : path.resolveSibling(""), EVENTS);
    List<Event> events = new ArrayList<>();
    for (Path file : eventFiles) {
      events.addAll(
          NevFile.events(file, tracks.originUs(), timeline.sampleCount() / rateHz, warnings));
      Limits.require(file, events.size(), Limits.EVENTS, "events");
    }
    events.sort(Comparator.comparingDouble(Event::onsetS));
    List<Channel> channels =
        tracks.all().stream()
            .map(
                track ->
                    new Channel(
                        track.name(), ChannelType.SEEG, track.isScaled() ? "V" : Table.MISSING))
            .toList();
    warnings.addUnknownUnits(path, channels);
    List<Path> paths =
        Stream.of(List.of(path), signals, eventFiles).flatMap(List::stream).distinct().toList();
    FileRecording.Contents contents =
        new FileRecording.Contents(
            name(), rateHz, timeline, channels, () -> events, paths, warnings.list());
    return files.recording(contents, tracks);
  }

  private static List<NcsFile> withSamples(Path path, List<NcsFile> all, Warnings warnings) {
    List<NcsFile> empty = all.stream().filter(NcsFile::isEmpty).toList();
    if (empty.size() == all.size()) {
      throw new InputException(
          path, "it holds no signal, only headers", "Name a recording that has samples.");
    }
    if (!empty.isEmpty()) {
      warnings.add(path, "has files without samples, which were left out: " + names(empty));
    }
    return all.stream().filter(file -> !file.isEmpty()).toList();
  }

  /**
   * Microwires are sampled many times faster than the contacts beside them; no analysis mixes them.
   */
  private static List<NcsFile> atCommonestRate(Path path, List<NcsFile> files, Warnings warnings) {
    Map<Double, List<NcsFile>> byRate =
        files.stream()
            .collect(
                Collectors.groupingBy(NcsFile::nominalRateHz, TreeMap::new, Collectors.toList()));
    List<NcsFile> chosen = Collections.max(byRate.values(), Comparator.comparingInt(List::size));
    byRate.remove(chosen.get(0).nominalRateHz());
    byRate.forEach(
        (rateHz, others) ->
            warnings.add(
                path,
                "has other channels at "
                    + Numbers.brief(rateHz)
                    + " Hz, which were left out: "
                    + names(others)
                    + ". To read them, name one of their files, or a folder that holds only them"));
    return chosen;
  }

  /** All channels share one converter's clock, so the longest file measures it for all. */
  private static double rateHz(Path path, List<NcsFile> files, Warnings warnings) {
    NcsFile longest = Collections.max(files, Comparator.comparingLong(file -> file.file().size()));
    double rateHz = longest.rateHz();
    if (rateHz != longest.nominalRateHz()) {
      warnings.add(
          path,
          "gives a rate of "
              + Numbers.format(longest.nominalRateHz())
              + " Hz; that of its time stamps, "
              + Numbers.format(rateHz, 9)
              + " Hz, was used");
    }
    return rateHz;
  }

  private static void warnOfDelay(Path path, List<NcsFile> files, Warnings warnings) {
    double delayUs = files.stream().mapToDouble(NcsFile::uncorrectedDelayUs).max().orElse(0);
    if (delayUs > 0) {
      warnings.add(
          path,
          "was recorded without delay compensation, so its signal lags its events by up to "
              + Numbers.brief(delayUs / 1000)
              + " ms; this was not corrected");
    }
  }

  private static String names(List<NcsFile> files) {
    return Words.list(files.stream().map(file -> file.file().path().getFileName()).toList());
  }

  /** In the order of the numbers in their names, so that CSC2 comes before CSC10. */
  private static List<Path> members(Path folder, String extension) {
    return Siblings.list(folder).stream()
        .filter(file -> endsIn(file, extension) && !Files.isDirectory(file))
        .sorted(Comparator.comparing(NeuralynxFormat::withPaddedNumbers))
        .toList();
  }

  private static String withPaddedNumbers(Path file) {
    return Siblings.stem(file).replaceAll("\\d+", "000000000$0").replaceAll("0*(\\d{10})", "$1");
  }

  private static boolean endsIn(Path file, String extension) {
    return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).endsWith(extension);
  }
}
