package org.heschl.format.eeglab;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.heschl.format.BinaryFile;
import org.heschl.format.FileRecording;
import org.heschl.format.Libraries;
import org.heschl.format.Limits;
import org.heschl.format.OpenFiles;
import org.heschl.format.RecordingFormat;
import org.heschl.format.Scale;
import org.heschl.format.Timeline;
import org.heschl.format.Warnings;
import org.heschl.format.hdf.Hdf;
import org.heschl.recording.Channel;
import org.heschl.recording.Epoched;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;
import org.heschl.recording.Words;

/**
 * An EEGLAB data set: a MAT file whose samples, in microvolts, lie within it or in a file beside
 * it. Epochs are joined end to end, with a break between each two.
 */
public final class EeglabFormat implements RecordingFormat {
  private static final Scale MICROVOLTS = new Scale(1e-6, 0);

  /** EEGLAB's name for the event at time zero, where nothing else is known of it. */
  private static final String TIME_LOCKING_EVENT = "TLE";

  /** Since 2021 the fields are variables of their own; before, they were those of a struct. */
  private static final Set<String> VARIABLES =
      Set.of(
          "EEG",
          "ALLEEG",
          "EEGDATA",
          "nbchan",
          "pnts",
          "trials",
          "srate",
          "data",
          "chanlocs",
          "chaninfo",
          "event",
          "xmin",
          "reject");

  /** MATLAB puts its own header of 512 bytes before the signature; other writers do not. */
  private static final List<Integer> HDF_SIGNATURE_POSITIONS = List.of(512, 0);

  private static final long HDF_SIGNATURE = 0x894844460D0A1A0AL;

  @Override
  public String name() {
    return "EEGLAB";
  }

  @Override
  public List<String> extensions() {
    return List.of(".set");
  }

  @Override
  public Recording open(Path path) {
    return OpenFiles.parse(
        files -> {
          BinaryFile file = files.open(path, ByteOrder.BIG_ENDIAN);
          return isHdf(file)
              ? Hdf.parse(file, hdf -> open(path, new Mat73Value(hdf, hdf.root()), files))
              : Libraries.guard(
                  path, "MATLAB", () -> open(path, Mat5File.read(file, VARIABLES, files), files));
        });
  }

  private static boolean isHdf(BinaryFile file) {

    return HDF_SIGNATURE_POSITIONS.stream()
        .anyMatch(at -> at + 8 <= file.size() && file.read(at, 8).getLong() == HDF_SIGNATURE);
  }

  private Recording open(Path path, MatValue variables, OpenFiles files) {
    Warnings warnings = new Warnings();
    MatValue set = dataSet(path, variables);
    double rateHz = Limits.requireRate(path, set.field("srate").number());
    int channelCount = (int) count(path, set, "nbchan", Limits.CHANNELS);
    long trials =
        Double.isNaN(set.field("trials").number()) ? 1 : count(path, set, "trials", Limits.EVENTS);
    long trialSamples = count(path, set, "pnts", Limits.SAMPLES / trials);
    long sampleCount = trials * trialSamples;

    // Early versions kept the samples in a variable of their own, and its name here.
    MatValue data =
        set.field("data").text().equals("EEGDATA") ? variables.field("EEGDATA") : set.field("data");
    List<Path> paths = new ArrayList<>(List.of(path));
    MatValue.Samples samples;
    if (data.string().isPresent()) {
      paths.add(DataFile.locate(path, data.text(), warnings));
      samples =
          new DataFile(
              files.open(paths.get(1), ByteOrder.LITTLE_ENDIAN), channelCount, sampleCount);
    } else {
      samples = data.samples().orElseThrow(() -> faulty(path, "it holds no samples"));
    }
    if (samples.channelCount() != channelCount || samples.sampleCount() != sampleCount) {
      throw faulty(
          path,
          "its data are "
              + samples.channelCount()
              + " by "
              + samples.sampleCount()
              + ", but nbchan, pnts and trials make "
              + channelCount
              + " by "
              + sampleCount);
    }

    List<Channel> channels = ChannelLocations.channels(path, set, channelCount, warnings);
    EventTable table = new EventTable(path, set.field("event"), channels, rateHz, warnings);
    List<Event> events =
        new ArrayList<>(warnings.dropOutside(path, table.events(), sampleCount / rateHz));
    List<Long> breaks = new ArrayList<>(table.boundaries());
    for (long trial = 1; trial < trials; trial++) {
      breaks.add(trial * trialSamples);
    }
    List<Record> details = new ArrayList<>();
    if (trials > 1) {
      warnings.add(
          path,
          "holds " + Words.count(trials, "epoch") + ", which were joined end to end with breaks");
      events.addAll(
          Rejections.events(path, set.field("reject"), trials, trialSamples / rateHz, warnings));
      double first = Math.rint(set.field("xmin").number() * rateHz);
      first = Math.abs(first) < Limits.SAMPLES ? first : 0;
      details.add(new Epoched(first / rateHz, (first + trialSamples - 1) / rateHz));
      if (first != 0 && events.stream().noneMatch(Event::isStimulus)) {
        for (long trial = 0; trial < trials; trial++) {
          events.add(
              new Event(((double) (trial * trialSamples) - first) / rateHz, 0, TIME_LOCKING_EVENT));
        }
      }
    }
    FileRecording.Contents contents =
        new FileRecording.Contents(
            name(),
            rateHz,
            Timeline.withBreaks(sampleCount, breaks),
            channels,
            () -> events,
            paths,
            warnings.list(),
            details);
    return files.recording(
        contents, Collections.nCopies(channelCount, MICROVOLTS), samples::decoder);
  }

  private static MatValue dataSet(Path path, MatValue variables) {
    for (MatValue set :
        List.of(
            variables.field("EEG"),
            variables.field("EEG").field("EEG"),
            variables,
            variables.field("ALLEEG"))) {
      int count = set.column("srate").size();
      if (count == 1) {
        return set;
      } else if (count > 1) {
        throw new InputException(
            path, "it holds " + count + " data sets", "Save each on its own in EEGLAB.");
      }
    }
    throw new InputException(
        path, "it is a MATLAB file, but no EEGLAB data set", "Name a file that pop_saveset wrote.");
  }

  private static long count(Path path, MatValue set, String field, long limit) {
    double value = set.field(field).number();
    if (!(value >= 1 && value == Math.rint(value))) {
      throw faulty(path, "its field " + field + " is not a positive whole number");
    }
    Limits.require(path, (long) value, limit, "for " + field);
    return (long) value;
  }

  static InputException faulty(Path path, String why) {
    return new InputException(path, why, "Load it in EEGLAB, run eeg_checkset, and save it again.");
  }
}
