package org.heschl.format.fif;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.heschl.format.fif.Fiff.Blocks;
import org.heschl.format.fif.Fiff.Kind;
import org.heschl.recording.ArrayRecording;
import org.heschl.recording.ForwardingRecording;
import org.heschl.recording.Recording;

/** Reads an {@code -ave.fif} file. */
final class EvokedReader {
  private static final int ASPECT_AVERAGE = 100;

  private EvokedReader() {}

  static List<Evoked> read(FifFile file) {
    List<Evoked> found = new ArrayList<>();
    for (Block condition : file.root().descendants(Blocks.EVOKED)) {
      condition.descendants().stream()
          .filter(each -> each.kind() == Blocks.ASPECT || each.kind() == Blocks.SHIELDED_ASPECT)
          .filter(each -> each.integer(Kind.ASPECT, ASPECT_AVERAGE) == ASPECT_AVERAGE)
          .findFirst()
          .ifPresent(average -> found.add(evoked(condition, average)));
    }
    if (found.isEmpty()) {
      throw file.lacks("average", "Name an -ave.fif file.");
    }
    return found;
  }

  private static Evoked evoked(Block condition, Block average) {
    Info info = Info.of(condition.file());
    if (condition.has(Kind.CHANNEL)) {
      throw condition.file().lacks("channels common to them", "Load and save it with MNE.");
    }
    double rateHz = info.samplingRateHz();
    double firstTimeS =
        condition
            .find(Kind.FIRST_TIME)
            .map(Tag::number)
            .orElseGet(() -> condition.get(Kind.FIRST_SAMPLE).integer() / rateHz);
    Recording samples;
    try {
      samples =
          new ArrayRecording(samples(average, info.stored()), rateHz, info.channels(), List.of());
    } catch (IllegalArgumentException e) {
      throw condition.file().damaged(String.valueOf(e.getMessage())).causedBy(e);
    }
    return new Evoked(
        average.find(Kind.COMMENT).or(() -> condition.find(Kind.COMMENT)).map(Tag::text).orElse(""),
        average.integer(Kind.AVERAGED, 1),
        firstTimeS,
        new Average(samples, condition.file().path(), info.details()));
  }

  /** One matrix, or in old files a tag for each channel. The range is already applied to them. */
  private static float[][] samples(Block average, List<FifChannel> channels) {
    List<Tag> tags = average.tags(Kind.EPOCH);
    double[][] stored =
        tags.size() == 1 && tags.get(0).isMatrix()
            ? tags.get(0).matrix().byRow()
            : tags.stream().map(Tag::numbers).toArray(double[][]::new);
    if (stored.length != channels.size() || stored[0].length == 0) {
      throw average.file().damaged("an average does not fit its channels");
    }
    float[][] samples = new float[stored.length][];
    for (int c = 0; c < stored.length; c++) {
      samples[c] = new float[stored[c].length];
      for (int i = 0; i < stored[c].length; i++) {
        samples[c][i] = (float) (stored[c][i] * channels.get(c).calibration());
      }
    }
    return samples;
  }

  private static final class Average extends ForwardingRecording {
    private final Path path;
    private final List<Record> details;

    Average(Recording samples, Path path, List<Record> details) {
      super(samples);
      this.path = path;
      this.details = details;
    }

    @Override
    public String format() {
      return "FIF";
    }

    @Override
    public List<Path> files() {
      return List.of(path);
    }

    @Override
    public <T> Optional<T> detail(Class<T> kind) {
      return details.stream().filter(kind::isInstance).map(kind::cast).findFirst();
    }
  }
}
