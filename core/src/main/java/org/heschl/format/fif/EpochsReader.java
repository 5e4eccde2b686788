package org.heschl.format.fif;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.heschl.format.FileRecording;
import org.heschl.format.Limits;
import org.heschl.format.OpenFiles;
import org.heschl.format.Scale;
import org.heschl.format.Timeline;
import org.heschl.format.Warnings;
import org.heschl.recording.Epoched;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;

/**
 * Reads an {@code -epo.fif} file as its epochs end to end, with a break between each two and an
 * event at each one's time zero. MNE has already dropped epochs and subtracted baselines.
 */
final class EpochsReader {
  private final Path path;
  private final Info info;
  private final double rateHz;
  private final EpochsPart firstPart;
  private final Warnings warnings = new Warnings();
  private final NavigableMap<Long, EpochsPart> byFirstSample = new TreeMap<>();
  private final List<Event> events = new ArrayList<>();
  private final List<Event> badTime;
  private long count;

  private EpochsReader(FifFile file) {
    path = file.path();
    file.requireWhole();
    info = Info.of(file);
    rateHz = info.samplingRateHz();
    firstPart = new EpochsPart(file, info.stored().size());
    badTime = new Annotations(info, 0).badTime();
    add(firstPart);
  }

  static Recording open(FifFile file, OpenFiles files) {
    EpochsReader reader = new EpochsReader(file);
    List<Path> paths = new ArrayList<>(List.of(file.path()));
    for (FifFile next : SplitFiles.following(file, files, reader.warnings)) {
      reader.addFile(next);
      paths.add(next.path());
    }
    // Unlike a continuous recording, epochs are stored without the channels' range.
    List<Scale> scales =
        reader.info.stored().stream().map(channel -> new Scale(channel.calibration(), 0)).toList();
    return files.recording(reader.contents(paths), scales, reader::decoder);
  }

  private void addFile(FifFile file) {
    EpochsPart part = new EpochsPart(file, Info.of(file).stored().size());
    SplitFiles.requireSameChannels(info, Info.of(file));
    if (part.first != firstPart.first || part.length != firstPart.length) {
      throw new InputException(
          file.path(),
          "its epochs do not span the times of those in " + path.getFileName(),
          "Put the right part in its place.");
    }
    add(part);
  }

  private void add(EpochsPart part) {
    byFirstSample.put(count * part.length, part);
    double[] startsS = part.startsS(rateHz);
    for (int epoch = 0; epoch < part.count; epoch++, count++) {
      events.add(part.event(epoch, (count * part.length - part.first) / rateHz));
      addBadTime(startsS[epoch], count * part.length / rateHz, part.length / rateHz);
      Limits.require(path, events.size(), Limits.EVENTS, "or more events");
    }
  }

  /**
   * The file keeps the annotations of the whole acquisition. Bad time may reach into an epoch that
   * was kept.
   */
  private void addBadTime(double acquiredS, double storedS, double lengthS) {
    double slackS = 0.5 / rateHz;
    for (Event bad : badTime) {
      double onsetS = bad.onsetS() - acquiredS;
      if (onsetS < lengthS - slackS && onsetS + bad.durationS() > slackS) {
        Event within =
            Annotations.cutToFit(new Event(onsetS, bad.durationS(), bad.label()), lengthS);
        events.add(
            new Event(storedS + within.onsetS(), within.durationS(), bad.label(), bad.columns()));
        warnings.add(
            path,
            "has annotations of bad time within epochs that MNE kept; that time is not analysed");
      }
    }
  }

  private FileRecording.Contents contents(List<Path> paths) {
    List<Record> details = new ArrayList<>(info.details());
    details.add(
        new Epoched(firstPart.first / rateHz, (firstPart.first + firstPart.length - 1) / rateHz));
    return new FileRecording.Contents(
        "FIF epochs",
        rateHz,
        Timeline.ofEpochs(count, firstPart.length),
        info.channels(),
        () -> events,
        paths,
        warnings.list(),
        details);
  }

  private Timeline.Decoder decoder(List<Scale> scales) {
    NavigableMap<Long, Timeline.Decoder> decoders = new TreeMap<>();
    byFirstSample.forEach((start, part) -> decoders.put(start, part.decoder(scales)));
    return (channels, stored, wanted, into, offset) -> {
      Map.Entry<Long, Timeline.Decoder> part = decoders.floorEntry(stored);
      part.getValue().read(channels, stored - part.getKey(), wanted, into, offset);
    };
  }
}
