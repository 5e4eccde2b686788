package org.heschl.format.neuralynx;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.heschl.format.Limits;
import org.heschl.format.Timeline;
import org.heschl.format.Warnings;
import org.heschl.recording.Span;
import org.heschl.recording.Words;

/**
 * The channels of a recording on one clock, which starts with the earliest sample. Time for which
 * no channel has samples is a gap; where only some lack them, those read as NaN.
 */
final class Tracks implements Timeline.Decoder {
  private final long originUs;
  private final List<Track> tracks = new ArrayList<>();
  private final List<Span> stretches = new ArrayList<>();

  /** For the first stored sample of each stretch, how much later it lies on the clock. */
  private final NavigableMap<Long, Long> delays = new TreeMap<>();

  /** Takes the files in name order, in which a channel's later files follow its first. */
  Tracks(List<NcsFile> files, double rateHz) {
    originUs = files.stream().mapToLong(NcsFile::firstTimeUs).min().orElseThrow();
    long runs = 0;
    for (NcsFile file : files) {
      tracks.stream()
          .filter(track -> track.continuesIn(file))
          .findFirst()
          .ifPresentOrElse(
              track -> track.append(file), () -> tracks.add(new Track(file, originUs, rateHz)));
      runs += tracks.get(tracks.size() - 1).covered().size();
      Limits.require(
          file.file().path(), runs, Limits.EVENTS, "gaps and short records with the others");
    }
    tracks.stream()
        .flatMap(track -> track.covered().stream())
        .sorted(Comparator.comparingLong(Span::start))
        .forEachOrdered(this::cover);
    long stored = 0;
    for (Span stretch : stretches) {
      delays.put(stored, stretch.start() - stored);
      stored += stretch.length();
    }
  }

  private void cover(Span span) {
    int last = stretches.size() - 1;
    if (last >= 0 && span.start() <= stretches.get(last).end()) {
      Span open = stretches.get(last);
      stretches.set(last, new Span(open.start(), Math.max(open.end(), span.end())));
    } else {
      stretches.add(span);
    }
  }

  long originUs() {
    return originUs;
  }

  List<Track> all() {
    return tracks;
  }

  Timeline timeline(Path path, Warnings warnings) {
    long stored = stretches.stream().mapToLong(Span::length).sum();
    List<String> partial =
        tracks.stream().filter(track -> track.sampleCount() < stored).map(Track::name).toList();
    List<String> crowded = tracks.stream().filter(Track::runsLate).map(Track::name).toList();
    if (stretches.size() > 1) {
      warnings.add(
          path,
          "has "
              + Words.count(stretches.size() - 1L, "gap")
              + ", where records are missing or short");
    }
    if (!partial.isEmpty()) {
      warnings.add(path, "lacks samples of some channels that others have: " + Words.list(partial));
    }
    if (!crowded.isEmpty()) {
      warnings.add(
          path,
          "has records that overlap in time; all samples were kept, so some lie later than their stamps in "
              + Words.list(crowded));
    }
    return new Timeline(stretches);
  }

  @Override
  public void read(int[] channels, long stored, int count, float[][] into, int offset) {
    Map.Entry<Long, Long> delay = delays.floorEntry(stored);
    for (int c = 0; c < channels.length; c++) {
      tracks.get(channels[c]).read(stored + delay.getValue(), count, into[c], offset);
    }
  }
}
