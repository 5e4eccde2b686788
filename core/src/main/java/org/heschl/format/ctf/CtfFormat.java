package org.heschl.format.ctf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.heschl.anatomy.Transform;
import org.heschl.format.FileRecording;
import org.heschl.format.OpenFiles;
import org.heschl.format.RecordingFormat;
import org.heschl.format.Scale;
import org.heschl.format.Timeline;
import org.heschl.format.Warnings;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Epoched;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.recording.MegSensors;
import org.heschl.recording.Recording;
import org.heschl.recording.Words;

/**
 * A CTF data set: a folder with a header ({@code .res4}), samples in trials ({@code .meg4}), and
 * text files of head coils, markers and what is bad. Its trials are joined end to end.
 */
public final class CtfFormat implements RecordingFormat {
  @Override
  public String name() {
    return "CTF";
  }

  @Override
  public List<String> extensions() {
    return List.of(".ds", ".res4", ".meg4");
  }

  @Override
  public Recording open(Path path) {
    return OpenFiles.parse(files -> open(new Members(path), files));
  }

  private Recording open(Members members, OpenFiles files) {
    Warnings warnings = new Warnings();
    Res4 header = Res4.read(members.header());
    Trials trials = new Trials(header, members.samples(), files, warnings);
    Timeline timeline = new SystemClock(header, trials).timeline(members.folder(), warnings);
    Marks marks = new Marks(members, header, warnings);
    List<Event> events =
        warnings.dropOutside(
            members.folder(), marks.events(), timeline.sampleCount() / header.samplingRateHz());
    Set<String> bad = marks.badChannels();
    List<Channel> channels =
        header.channels().stream().map(each -> each.toChannel(bad.contains(each.name()))).toList();
    List<Record> details = new ArrayList<>();
    sensors(members, header, warnings).ifPresent(details::add);
    int breaks = timeline.gaps().size();
    if (breaks > 0 && (breaks == trials.count() - 1 || header.samplesBeforeTrigger() != 0)) {
      double first = -(double) header.samplesBeforeTrigger();
      details.add(
          new Epoched(
              first / header.samplingRateHz(),
              (first + header.samplesPerTrial() - 1) / header.samplingRateHz()));
    }
    FileRecording.Contents contents =
        new FileRecording.Contents(
            name(),
            header.samplingRateHz(),
            timeline,
            channels,
            () -> events,
            members.used(),
            warnings.list(),
            details);
    List<Scale> scales = header.channels().stream().map(CtfChannel::scale).toList();
    return files.recording(contents, scales, trials::decoder);
  }

  private static Optional<MegSensors> sensors(Members members, Res4 header, Warnings warnings) {
    Map<String, MegSensors.Sensor> sensors = new LinkedHashMap<>();
    Set<Integer> grades = new TreeSet<>();
    List<String> unplaced = new ArrayList<>();
    for (CtfChannel channel : header.channels()) {
      if (channel.sensor() != null) {
        sensors.put(channel.name(), channel.sensor());
      } else if (channel.measuresField()) {
        unplaced.add(channel.name());
      }
      if (channel.type() == ChannelType.MEGGRADAXIAL) {
        grades.add(channel.grade());
      }
    }
    if (!unplaced.isEmpty()) {
      warnings.add(
          members.folder(), "gives no place for " + Words.list(unplaced) + ", taken as not MEG");
    }
    if (grades.size() > 1) {
      throw new InputException(
          members.folder(),
          "its sensors have different orders of compensation (" + Words.list(grades) + ")",
          "Save the data set again with one order.");
    }
    if (sensors.isEmpty()) {
      return Optional.empty();
    }
    Optional<Transform> deviceToHead =
        members.withExtension(".hc").flatMap(file -> HeadCoils.deviceToHead(file, warnings));
    int grade = grades.stream().findFirst().orElse(0);
    return Optional.of(
        new MegSensors(
            sensors, deviceToHead.orElse(null), List.of(), grade, header.compensations()));
  }
}
