package org.heschl.format.brainvision;

import static org.heschl.format.brainvision.BrainVisionHeader.COMMON;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.heschl.format.BinaryFile;
import org.heschl.format.FileRecording;
import org.heschl.format.Limits;
import org.heschl.format.RecordingFormat;
import org.heschl.format.Timeline;
import org.heschl.format.Warnings;
import org.heschl.recording.Epoched;
import org.heschl.recording.Event;
import org.heschl.recording.Recording;
import org.heschl.recording.Words;

/** BrainVision, as Recorder, Analyzer and the BIDS tools write it. */
public final class BrainVisionFormat implements RecordingFormat {
  @Override
  public String name() {
    return "BrainVision";
  }

  @Override
  public List<String> extensions() {
    return List.of(".vhdr", ".ahdr");
  }

  @Override
  public Recording open(Path path) {
    Warnings warnings = new Warnings();
    BrainVisionHeader header = new BrainVisionHeader(path, warnings);
    Path data = header.dataFile();
    return BinaryFile.parse(
        data, BinaryData.order(header, data, warnings), file -> open(header, file, warnings));
  }

  private Recording open(BrainVisionHeader header, BinaryFile file, Warnings warnings) {
    // The format's default is ASCII, but a header that describes binary data means it.
    boolean binary =
        header.ini.entry(COMMON, "DataFormat").value().isEmpty()
            ? header.ini.has(BinaryData.SECTION)
            : header.ini.choice(COMMON, "DataFormat", "BINARY", "ASCII").equals("BINARY");
    Data data =
        binary ? new BinaryData(header, file, warnings) : new AsciiData(header, file, warnings);
    long stated = header.ini.count(COMMON, "DataPoints");
    if (stated != 0 && stated != data.sampleCount()) {
      warnings.add(
          header.ini.path(),
          "gives DataPoints="
              + stated
              + ", but its data file holds "
              + Words.count(data.sampleCount(), "sample")
              + ", which were read");
    }
    List<Path> files = new ArrayList<>(List.of(header.ini.path(), file.path()));
    Optional<Path> markerFile = header.markerFile();
    markerFile.ifPresent(files::add);
    Markers markers =
        markerFile
            .map(path -> Markers.read(path, header, data.sampleCount(), warnings))
            .orElse(Markers.NONE);
    Timeline timeline = timeline(header, markers, data.sampleCount());
    if (!timeline.gaps().isEmpty()) {
      warnings.add(
          header.ini.path(),
          "is made of "
              + (timeline.gaps().size() + 1)
              + " segments; nothing is analysed across their joins");
    }
    return FileRecording.scaled(
        new FileRecording.Contents(
            name(),
            header.rateHz,
            timeline,
            header.channels,
            markers::events,
            files,
            warnings.list(),
            details(header, markers, timeline)),
        file,
        header.scales,
        data::decoder);
  }

  private static Timeline timeline(BrainVisionHeader header, Markers markers, long sampleCount) {
    List<Long> breaks = new ArrayList<>(markers.segmentStarts());
    long segment = header.ini.count(COMMON, "SegmentDataPoints");
    if (segment > 0 && isSegmented(header)) {
      Limits.require(header.ini.path(), sampleCount / segment, Limits.EVENTS, "segments");
      for (long start = segment; start < sampleCount; start += segment) {
        breaks.add(start);
      }
    }
    return Timeline.withBreaks(sampleCount, breaks);
  }

  private static boolean isSegmented(BrainVisionHeader header) {
    String segmentation = header.ini.entry(COMMON, "SegmentationType").value();
    return !segmentation.isEmpty() && !segmentation.equalsIgnoreCase("NOTSEGMENTED");
  }

  /** Segments of one length are epochs if the header says so, or a marker gives their time zero. */
  private static List<Record> details(
      BrainVisionHeader header, Markers markers, Timeline timeline) {
    Optional<Long> length = Timeline.epochLength(timeline.gaps(), timeline.sampleCount());
    Optional<Event> zero =
        markers.events().stream().filter(event -> event.label().startsWith("Time 0/")).findFirst();
    if (length.isEmpty() || (zero.isEmpty() && !isSegmented(header))) {
      return List.of();
    }
    long first =
        -zero.map(event -> Math.round(event.onsetS() * header.rateHz) % length.get()).orElse(0L);
    return List.of(new Epoched(first / header.rateHz, (first + length.get() - 1) / header.rateHz));
  }
}
