package org.heschl.format.edf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heschl.format.BinaryFile;
import org.heschl.format.FileRecording;
import org.heschl.format.Joins;
import org.heschl.format.Limits;
import org.heschl.format.Remembered;
import org.heschl.format.Scale;
import org.heschl.format.Timeline;
import org.heschl.format.Warnings;
import org.heschl.format.edf.EdfAnnotations.Stretch;
import org.heschl.recording.Channel;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Recording;
import org.heschl.recording.Relabelled;
import org.heschl.recording.Span;
import org.heschl.recording.Unscaled;

/** Some signals of an EDF file, at the rate of the fastest among them. */
final class EdfRecording extends FileRecording {
  private static final Remembered<Survey> SURVEYS = new Remembered<>();

  /** What a pass over the records finds. */
  private record Survey(
      EdfHeader header,
      List<Stretch> stretches,
      List<Double> joinsS,
      List<Event> events,
      List<String> warnings) {}

  private final BinaryFile file;
  private final Survey survey;
  private final List<EdfSignal> signals;

  private EdfRecording(BinaryFile file, Survey survey, List<EdfSignal> signals, Contents contents) {
    super(contents, file, new EdfDecoder(file, survey.header, signals, contents.timeline()));
    this.file = file;
    this.survey = survey;
    this.signals = signals;
  }

  private static Survey survey(BinaryFile file) {
    Path path = file.path();
    Warnings warnings = new Warnings();
    EdfHeader header = EdfHeader.read(file, warnings);
    if (!(header.recordS() > 0)) {
      throw new InputException(
          path,
          "its records last "
              + Numbers.brief(header.recordS())
              + " s, so its signals have no sampling rate",
          "Correct the header, or export the recording again.");
    }
    double rateHz =
        Limits.requireRate(path, EdfDecoder.mostSamples(header.signals()) / header.recordS());
    EdfAnnotations annotations = EdfAnnotations.scan(file, header, rateHz, warnings);

    List<Double> joinsS = new ArrayList<>(annotations.joinsS());
    joinsS.addAll(BioSemiPauses.joinsS(file, header, warnings));
    return new Survey(
        header,
        List.copyOf(annotations.stretches()),
        List.copyOf(joinsS),
        List.copyOf(annotations.events()),
        warnings.list());
  }

  static Recording open(BinaryFile file) {
    Path path = file.path();
    Survey survey = SURVEYS.of(file, () -> survey(file));
    EdfHeader header = survey.header;
    Warnings warnings = new Warnings();
    survey.warnings.forEach(warnings);
    Recording samples = view(file, survey, header.signals());
    warnings.addMixedRates(
        path, samples.channels(), c -> header.signals().get(c).samples() / header.recordS());
    warnings.addUnknownUnits(path, samples.channels());
    List<Event> within =
        warnings.dropOutside(path, survey.events, samples.sampleCount() / samples.samplingRateHz());
    return new Relabelled(
        samples, samples.channels(), () -> within, List.of(path), warnings.list());
  }

  private static EdfRecording view(BinaryFile file, Survey survey, List<EdfSignal> signals) {
    int perRecord = EdfDecoder.mostSamples(signals);
    List<Channel> channels = signals.stream().map(EdfSignal::channel).toList();
    Contents contents =
        new Contents(
            survey.header.format(),
            perRecord / survey.header.recordS(),
            timeline(file.path(), survey, perRecord),
            channels,
            List::of,
            List.of(file.path()),
            List.of());
    return new EdfRecording(file, survey, signals, contents);
  }

  /** Starts each stretch on the sample nearest to its time stamp. */
  private static Timeline timeline(Path path, Survey survey, int perRecord) {
    List<Span> spans = new ArrayList<>();
    long end = 0;
    for (int s = 0; s < survey.stretches.size(); s++) {
      Stretch stretch = survey.stretches.get(s);
      long nextRecord =
          s + 1 < survey.stretches.size()
              ? survey.stretches.get(s + 1).firstRecord()
              : survey.header.recordCount();
      long start =
          Math.max(end, Math.round(stretch.onsetS() * perRecord / survey.header.recordS()));
      Limits.require(path, start, Limits.SAMPLES, "samples, with its gaps");
      end = start + (nextRecord - stretch.firstRecord()) * perRecord;
      spans.add(new Span(start, end));
    }
    double rateHz = perRecord / survey.header.recordS();
    return new Timeline(spans)
        .brokenAt(survey.joinsS.stream().map(s -> Joins.sample(s, rateHz)).toList());
  }

  @Override
  public Unscaled unscaled() {
    // A trigger's codes are rounded and masked, so they stand for its stored numbers.
    List<EdfSignal> stored =
        signals.stream().map(s -> s.isTrigger() ? s : s.withScale(Scale.NONE)).toList();
    return Scale.unscaled(
        view(file, survey, stored),
        signals.stream().map(s -> s.isTrigger() ? Scale.NONE : s.scale()).toList());
  }

  @Override
  public Recording select(int[] channels) {
    return channels.length == 0
        ? super.select(channels)
        : view(file, survey, Arrays.stream(channels).mapToObj(signals::get).toList());
  }
}
