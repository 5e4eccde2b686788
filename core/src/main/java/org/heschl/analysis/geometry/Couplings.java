package org.heschl.analysis.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.analysis.geometry.GeometryOptions.Measure;
import org.heschl.analysis.geometry.GeometryTables.SiteRow;
import org.heschl.analysis.geometry.ParticipantGeometry.Variant;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.heschl.recording.Words;
import org.heschl.signal.Band;
import org.heschl.signal.spectrum.BandCoupling;
import org.heschl.signal.spectrum.BandTransform;
import org.heschl.signal.spectrum.CommonNoise;
import org.heschl.signal.spectrum.SegmentScan;
import org.heschl.signal.spectrum.SegmentScan.Spectra;

/**
 * The connectivity between a participant's sites, in the chosen way and in those of the variants.
 */
final class Couplings {
  /** A way to measure connectivity. */
  record Way(Measure measure, Band band) {}

  private final Segments segments;
  private final Context context;
  private final Way main;
  private final Map<String, Way> variants;
  private final List<Way> ways;

  /** Each way's pairs, summed over segments, and how many segments those are. */
  private final Map<Way, double[]> sums = new HashMap<>();

  private final Map<Way, Integer> counts = new HashMap<>();
  private final List<float[]> bySegment = new ArrayList<>();

  private final BandPower power;

  /** Refuses a band that the segments cannot hold, and drops such variants. */
  Couplings(Segments segments, Settings settings, Context context) {
    this.segments = segments;
    this.context = context;
    main = new Way(settings.get(GeometryOptions.MEASURE), settings.get(GeometryOptions.BAND));
    misfit(main.band)
        .ifPresent(
            fault -> {
              throw fault;
            });
    power = new BandPower(main.band, segments);
    variants = settings.get(GeometryOptions.SENSITIVITY) ? Sensitivity.ways() : new HashMap<>();
    List<String> unfit = new ArrayList<>(variants.keySet());
    variants.values().removeIf(way -> misfit(way.band).isPresent());
    unfit.removeAll(variants.keySet());
    if (!unfit.isEmpty()) {
      context.note("This rate and segment do not allow the variants " + Words.list(unfit) + ".");
    }
    ways = Stream.concat(Stream.of(main), variants.values().stream()).distinct().toList();
  }

  /** About how much memory these runs need: their spectra, and the matrices. */
  static long memoryBytes(List<Recording> rest, Settings settings) {
    int channels = rest.get(0).channels().size();
    double segmentS = settings.get(GeometryOptions.SEGMENT);
    double seconds = rest.stream().mapToDouble(r -> r.sampleCount() / r.samplingRateHz()).sum();
    Band band = settings.get(GeometryOptions.BAND);
    double widthHz =
        settings.get(GeometryOptions.SENSITIVITY) ? 115 : 1.5 * (band.highHz() - band.lowHz());
    double samples = Math.min(segmentS, seconds) * rest.get(0).samplingRateHz();
    return (long)
        (SegmentScan.memoryBytes(channels, samples, widthHz * (seconds + 2 * segmentS))
            + (100 + 2 * seconds / segmentS) * channels * channels);
  }

  private Optional<InputException> misfit(Band band) {
    double seconds = segments.durationS();
    if (BandTransform.step(band, seconds) == 0) {
      return Optional.of(
          new InputException(
              "--band",
              band + " Hz is too narrow for segments of " + segments.seconds() + " s",
              "Widen --band, or lengthen --segment."));
    }
    long last = BandTransform.lastBin(band, seconds);
    return last <= segments.length() / 2
        ? Optional.empty()
        : Optional.of(
            new InputException(
                segments.name(),
                "the sub-bands of %s Hz reach %s Hz, past half the sampling rate, %s Hz"
                    .formatted(
                        band, Numbers.brief(last / seconds), Numbers.brief(segments.rateHz() / 2)),
                "Choose a lower --band."));
  }

  void noteMains(double hz) {
    if (main.band.lowHz() <= hz && hz <= main.band.highHz()) {
      context.note(
          "The band passes the mains at %s Hz. If the recording hums, choose a --band that stays clear of it, such as 30-45."
              .formatted(Numbers.brief(hz)));
    }
  }

  List<Band> bands() {
    return ways.stream().map(Way::band).distinct().toList();
  }

  /**
   * Measures the kept channels in the clean time of each used segment, after the spatial filter.
   */
  void measure(Spectra spectra, int[] kept, Optional<CommonNoise.Filter> filter, Mask mask) {
    filter.ifPresent(
        found ->
            context.note(
                "The spatial filter removed a component that holds %s%% of the variance above 200 Hz."
                    .formatted(Math.round(100 * found.share()))));
    Map<Band, BandTransform> transforms = new HashMap<>();
    bands().forEach(band -> transforms.put(band, new BandTransform(band, segments.durationS())));
    try (Progress.Stage stage = context.stage("connectivity", mask.usedSegments().length)) {
      for (int s : mask.usedSegments()) {
        double[][] bins =
            Arrays.stream(kept)
                .mapToObj(c -> spectra.pieces()[s][c].bins())
                .toArray(double[][]::new);
        filter.ifPresent(found -> found.apply(bins));
        power.add(bins, spectra.firstBin());
        transforms.forEach(
            (band, transform) -> {
              int[] times = mask.cleanBins(s, transform.timeBins());
              if (times.length > 1) {
                var coupling =
                    new BandCoupling(transform, bins, spectra.firstBin(), times, context.workers());
                ways.stream()
                    .filter(way -> way.band.equals(band))
                    .forEach(way -> add(way, coupling));
              }
            });
        stage.advance(1);
      }
    }
  }

  BandPower power() {
    return power;
  }

  private void add(Way way, BandCoupling coupling) {
    double[] pairs =
        Connectivity.bothWays(
            way.measure == Measure.WPLI
                ? coupling.phaseLagIndex()
                : coupling.envelopeCorrelation(segments.seconds()));
    double[] sum = sums.computeIfAbsent(way, key -> new double[pairs.length]);
    float[] rounded = new float[pairs.length];
    for (int pair = 0; pair < pairs.length; pair++) {
      sum[pair] += pairs[pair];
      rounded[pair] = (float) pairs[pair];
    }
    counts.merge(way, 1, Integer::sum);
    if (way.equals(main)) {
      bySegment.add(rounded);
    }
  }

  /** The mean over segments, between the kept sites. */
  Connectivity main(List<SiteRow> kept) {
    return mean(main, kept);
  }

  /** Shaped [segment][pair]. */
  float[][] bySegment() {
    return bySegment.toArray(float[][]::new);
  }

  /** Between regions if there are any, else between sites. */
  List<Variant> variants(List<SiteRow> kept) {
    List<String> regions = kept.stream().map(SiteRow::roi).toList();
    List<Variant> found = new ArrayList<>();
    variants.forEach(
        (name, way) -> {
          Connectivity sites = mean(way, kept);
          found.add(
              new Variant(name, regions.contains(Table.MISSING) ? sites : sites.pooled(regions)));
        });
    return found;
  }

  private Connectivity mean(Way way, List<SiteRow> kept) {
    double[] sum = sums.get(way);
    if (sum == null) {
      throw new InputException(
          segments.name(),
          "it has no usable segment: every time bin of " + way.band + " Hz touches a mask",
          "Choose a wider --band, or keep the artefacts with --no-clean.");
    }
    int count = counts.getOrDefault(way, 0);
    return new Connectivity(
        kept.stream().map(SiteRow::channel).toList(),
        Arrays.stream(sum).map(s -> s / count).toArray());
  }
}
