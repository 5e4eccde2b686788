package org.heschl.format.fif;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.heschl.format.FileRecording;
import org.heschl.format.OpenFiles;
import org.heschl.format.RecordingFormat;
import org.heschl.format.Text;
import org.heschl.format.Timeline;
import org.heschl.format.Warnings;
import org.heschl.format.fif.Fiff.Blocks;
import org.heschl.recording.Event;
import org.heschl.recording.Recording;
import org.heschl.recording.Relabelled;
import org.heschl.recording.Words;

/**
 * Continuous recordings and epochs in FIF, whole or split and plain or gzipped. A file of averages
 * opens as its first condition.
 */
public final class FifFormat implements RecordingFormat {
  @Override
  public String name() {
    return "FIF";
  }

  @Override
  public List<String> extensions() {
    return List.of(".fif", ".fif.gz");
  }

  @Override
  public Recording open(Path path) {
    return OpenFiles.parse(
        files -> {
          FifFile first = FifFile.open(path);
          files.keep(first.bytes());
          if (first.root().first(Blocks.EVOKED).isPresent()) {
            try (first) {
              return firstAverage(first);
            }
          }
          return first.root().first(Blocks.EPOCHS).isPresent()
              ? EpochsReader.open(first, files)
              : continuous(first, files);
        });
  }

  private Recording continuous(FifFile first, OpenFiles files) {
    Warnings warnings = new Warnings();
    Buffers buffers = new Buffers(warnings);
    Block data = Buffers.dataBlock(first);
    Info info = Info.of(first);
    buffers.add(data, info.stored().size());
    List<Path> paths = new ArrayList<>(List.of(first.path()));
    for (FifFile part : SplitFiles.following(first, files, warnings)) {
      Block more = Buffers.dataBlock(part);
      SplitFiles.requireSameChannels(info, Info.of(part));
      buffers.add(more, info.stored().size());
      paths.add(part.path());
    }
    Annotations annotations = new Annotations(info, buffers.firstSample());
    Timeline timeline = buffers.timeline(first.path(), annotations.joins());
    List<Event> events =
        annotations.events(first.path(), timeline.sampleCount() / info.samplingRateHz(), warnings);
    FileRecording.Contents contents =
        new FileRecording.Contents(
            name(),
            info.samplingRateHz(),
            timeline,
            info.channels(),
            () -> events,
            paths,
            warnings.list(),
            info.details());
    return files.recording(contents, info.scales(), buffers::decoder);
  }

  private static Recording firstAverage(FifFile file) {
    file.requireWhole();
    List<Evoked> all = EvokedReader.read(file);
    Warnings warnings = new Warnings();
    warnings.add(
        file.path(),
        "is no continuous recording: it holds "
            + Words.count(all.size(), "average")
            + ", and the first, "
            + Text.quoted(all.get(0).comment())
            + ", was read");
    Recording first = all.get(0).recording();
    return new Relabelled(first, first.channels(), List::of, first.files(), warnings.list());
  }
}
