package org.heschl.format.edf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heschl.format.BinaryFile;
import org.heschl.format.FileRecording;
import org.heschl.format.Joins;
import org.heschl.format.Limits;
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
  /** What all views of one file share. */
  private record Source(
      BinaryFile file, EdfHeader header, List<Stretch> stretches, List<Double> joinsS) {}

  private final Source source;
  private final List<EdfSignal> signals;

  private EdfRecording(Source source, List<EdfSignal> signals, Contents contents) {
    super(
        contents,
        source.file,
        new EdfDecoder(source.file, source.header, signals, contents.timeline()));
    this.source = source;
    this.signals = signals;
  }

  static Recording open(BinaryFile file) {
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
    Source source = new Source(file, header, annotations.stretches(), joinsS);
    Recording samples = view(source, header.signals());
    warnings.addMixedRates(
        path, samples.channels(), c -> header.signals().get(c).samples() / header.recordS());
    warnings.addUnknownUnits(path, samples.channels());
    List<Event> within =
        warnings.dropOutside(path, annotations.events(), samples.sampleCount() / rateHz);
    return new Relabelled(
        samples, samples.channels(), () -> within, List.of(path), warnings.list());
  }

  private static EdfRecording view(Source source, List<EdfSignal> signals) {
    int perRecord = EdfDecoder.mostSamples(signals);
    List<Channel> channels = signals.stream().map(EdfSignal::channel).toList();
    Contents contents =
        new Contents(
            source.header.format(),
            perRecord / source.header.recordS(),
            timeline(source, perRecord),
            channels,
            List::of,
            List.of(source.file.path()),
            List.of());
    return new EdfRecording(source, signals, contents);
  }

  /** Starts each stretch on the sample nearest to its time stamp. */
  private static Timeline timeline(Source source, int perRecord) {
    List<Span> spans = new ArrayList<>();
    long end = 0;
    for (int s = 0; s < source.stretches.size(); s++) {
      Stretch stretch = source.stretches.get(s);
      long nextRecord =
          s + 1 < source.stretches.size()
              ? source.stretches.get(s + 1).firstRecord()
              : source.header.recordCount();
      long start =
          Math.max(end, Math.round(stretch.onsetS() * perRecord / source.header.recordS()));
      Limits.require(source.file.path(), start, Limits.SAMPLES, "samples, with its gaps");
      end = start + (nextRecord - stretch.firstRecord()) * perRecord;
      spans.add(new Span(start, end));
    }
    double rateHz = perRecord / source.header.recordS();
    return new Timeline(spans)
        .brokenAt(source.joinsS.stream().map(s -> Joins.sample(s, rateHz)).toList());
  }

  @Override
  public Unscaled unscaled() {
    // A trigger's codes are rounded and masked, so they stand for its stored numbers.
    List<EdfSignal> stored =
        signals.stream().map(s -> s.isTrigger() ? s : s.withScale(Scale.NONE)).toList();
    return Scale.unscaled(
        view(source, stored),
        signals.stream().map(s -> s.isTrigger() ? Scale.NONE : s.scale()).toList());
  }

  @Override
  public Recording select(int[] channels) {
    return channels.length == 0
        ? super.select(channels)
        : view(source, Arrays.stream(channels).mapToObj(signals::get).toList());
  }
}
