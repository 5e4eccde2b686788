package org.heschl.analysis.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.analysis.geometry.Cleaning.Verdict;
import org.heschl.analysis.geometry.GeometryOptions.Measure;
import org.heschl.analysis.geometry.ParticipantGeometry.Site;
import org.heschl.analysis.geometry.ParticipantGeometry.Status;
import org.heschl.analysis.geometry.ParticipantGeometry.Timeline;
import org.heschl.analysis.geometry.ParticipantGeometry.Variant;
import org.heschl.analysis.geometry.SpectralPass.Piece;
import org.heschl.analysis.geometry.SpectralPass.Spectra;
import org.heschl.parallel.Workers;
import org.heschl.recording.Channel;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.recording.Table;
import org.heschl.recording.Words;
import org.heschl.signal.Band;
import org.heschl.signal.spectrum.BandCoupling;
import org.heschl.signal.spectrum.BandTransform;
import org.heschl.stats.Pairs;

/** Internal. From one participant's resting runs to the connectivity between the sites. */
public final class ParticipantStep {
  /** A way to measure connectivity. */
  record Method(Measure measure, Band band) {}

  private final Settings settings;
  private final Context context;
  private final String name;
  private final SiteChoice choice;
  private final Segments segments;
  private final Method main;
  private final Map<String, Method> variants;

  private ParticipantStep(List<Recording> runs, Settings settings, Context context) {
    this.settings = settings;
    this.context = context;
    name = runs.get(0).name();
    choice = SiteChoice.of(runs, settings, context);
    segments = Segments.cut(choice.runs(), settings.get(GeometryOptions.SEGMENT), context);
    main = new Method(settings.get(GeometryOptions.MEASURE), settings.get(GeometryOptions.BAND));
    requireFit(main.band);
    variants = settings.get(GeometryOptions.SENSITIVITY) ? Sensitivity.methods() : new HashMap<>();
    List<String> unfit =
        variants.entrySet().stream()
            .filter(v -> !fits(v.getValue().band))
            .map(Map.Entry::getKey)
            .toList();
    if (!unfit.isEmpty()) {
      context.note("This rate and segment do not allow the variants " + Words.list(unfit) + ".");
      unfit.forEach(variants::remove);
    }
  }

  /**
   * Runs the step.
   *
   * @param rest the resting runs, whose segments are pooled; at least one
   * @param responseRuns the runs of the response task, if any
   */
  public static ParticipantGeometry run(
      List<Recording> rest, List<Recording> responseRuns, Settings settings, Context context) {
    return new ParticipantStep(rest, settings, context).analyse(responseRuns);
  }

  /** About how much memory the step needs: a segment's samples, the bands' bins, and matrices. */
  public static long memoryBytes(List<Recording> rest, Settings settings) {
    int threads = Workers.allCores().threads();
    Recording first = rest.get(0);
    double channels = first.channels().size();
    double segmentS = settings.get(GeometryOptions.SEGMENT);
    double seconds = rest.stream().mapToDouble(r -> r.sampleCount() / r.samplingRateHz()).sum();
    Band band = settings.get(GeometryOptions.BAND);
    double widthHz =
        settings.get(GeometryOptions.SENSITIVITY) ? 115 : 1.5 * (band.highHz() - band.lowHz());
    double samples = Math.min(segmentS, seconds) * first.samplingRateHz();
    return (long)
        (samples * (4 * channels + 128.0 * threads)
            + 16 * channels * widthHz * (seconds + 2 * segmentS)
            + channels * channels * (100 + 2 * seconds / segmentS));
  }

  private boolean fits(Band band) {
    return BandTransform.step(band, segments.durationS()) > 0
        && BandTransform.lastBin(band, segments.durationS()) <= segments.length() / 2;
  }

  private void requireFit(Band band) {
    double seconds = segments.durationS();
    if (BandTransform.step(band, seconds) == 0) {
      throw new InputException(
          "--band",
          band + " Hz is too narrow for segments of " + segments.seconds() + " s",
          "Widen --band, or lengthen --segment.");
    }
    if (!fits(band)) {
      throw new InputException(
          name,
          "the sub-bands of "
              + band
              + " Hz reach "
              + Numbers.brief(BandTransform.lastBin(band, seconds) / seconds)
              + " Hz, past half the sampling rate, "
              + Numbers.brief(segments.rateHz() / 2)
              + " Hz",
          "Choose a lower --band.");
    }
  }

  private ParticipantGeometry analyse(List<Recording> responseRuns) {
    boolean cleans = !settings.get(GeometryOptions.NO_CLEAN);
    boolean filters = cleans && !settings.get(GeometryOptions.NO_SPATIAL_FILTER);
    List<Method> methods =
        Stream.concat(Stream.of(main), variants.values().stream()).distinct().toList();
    List<Band> bands = methods.stream().map(Method::band).distinct().toList();
    Spectra spectra = new SpectralPass(segments, bands, cleans, filters).run(context);
    Verdict verdict = Cleaning.judge(segments, spectra.pieces(), cleans, context.workers());
    List<Site> sites = reportSites(verdict, spectra.pieces());
    List<Site> kept = sites.stream().filter(site -> site.status() == Status.KEPT).toList();
    SiteChoice.requireEnough(name, kept.size(), "are left after cleaning");
    Mask mask = new Mask(verdict.masked(), segments);
    Timeline timeline = mask.timeline(name, context);
    Means means = new Means(methods, kept.stream().map(Site::channel).toList());
    measure(spectra, verdict.channels(Status.KEPT), mask, bands, means);
    return new ParticipantGeometry(
        context.participant(),
        sites,
        timeline,
        means.of(main),
        means.bySegment.toArray(float[][]::new),
        variants(means, kept),
        SiteResponses.run(responseRuns, kept, settings, context));
  }

  private List<Variant> variants(Means means, List<Site> kept) {
    List<String> regions = kept.stream().map(Site::region).toList();
    List<Variant> found = new ArrayList<>();
    variants.forEach(
        (key, method) -> {
          Connectivity sites = means.of(method);
          boolean pooled = !regions.contains(Table.MISSING);
          found.add(new Variant(key, pooled ? sites.pooled(regions) : sites));
        });
    return found;
  }

  private List<Site> reportSites(Verdict verdict, Piece[][] pieces) {
    List<Site> sites = new ArrayList<>();
    for (int c = 0; c < choice.channels().size(); c++) {
      Channel channel = choice.channels().get(c);
      Status status = verdict.statuses()[c];
      sites.add(new Site(channel.name(), choice.regions().get(c), status, channel.position()));
      if (status == Status.KEPT) {
        context.locate(channel.name(), channel.position());
      }
    }
    reportLeftOut(sites, Status.FLAT, "flat in a segment");
    reportLeftOut(sites, Status.NOISY, "noisy");
    reportLeftOut(sites, Status.ARTIFACTS, "its artefacts or missing values cost too much time");
    reportMissingValues(sites, pieces);
    return sites;
  }

  private void reportLeftOut(List<Site> sites, Status status, String reason) {
    context.leaveOutChannels(
        sites.stream().filter(site -> site.status() == status).map(Site::channel).toList(), reason);
  }

  private void reportMissingValues(List<Site> sites, Piece[][] pieces) {
    long bad = segments.all().stream().flatMap(s -> s.bad().stream()).mapToLong(Span::length).sum();
    List<String> affected = new ArrayList<>();
    for (int c = 0; c < sites.size(); c++) {
      long missing = (long) segments.count() * segments.length() - bad;
      for (Piece[] segment : pieces) {
        missing -= segment[c].moments().count();
      }
      if (missing > 0 && sites.get(c).status() == Status.KEPT) {
        affected.add(sites.get(c).channel());
        context.leaveOutTime(sites.get(c).channel(), missing / segments.rateHz(), "NaN");
      }
    }
    if (!affected.isEmpty()) {
      context.warn("The stretches of NaN in " + Words.list(affected) + " were masked.");
    }
    if (bad > 0) {
      context.warn(
          Numbers.brief(bad / segments.rateHz()) + " s of gaps and bad spans were masked.");
    }
  }

  private void measure(Spectra spectra, int[] kept, Mask mask, List<Band> bands, Means means) {
    var filter = spectra.commonNoise().map(noise -> noise.filter(kept));
    filter.ifPresent(
        found ->
            context.note(
                "The spatial filter removed a component that holds "
                    + Math.round(100 * found.share())
                    + "% of the variance above 200 Hz."));
    List<BandTransform> transforms =
        bands.stream().map(band -> new BandTransform(band, segments.durationS())).toList();
    int[] used = IntStream.range(0, segments.count()).filter(mask::isUsed).toArray();
    try (Progress.Stage stage = context.stage("connectivity", used.length)) {
      for (int s : used) {
        double[][] bins =
            Arrays.stream(kept)
                .mapToObj(c -> spectra.pieces()[s][c].bins())
                .toArray(double[][]::new);
        filter.ifPresent(found -> found.apply(bins));
        for (int b = 0; b < bands.size(); b++) {
          int[] times = mask.cleanBins(s, transforms.get(b).timeBins());
          if (times.length > 1) {
            means.add(
                bands.get(b),
                new BandCoupling(
                    transforms.get(b), bins, spectra.firstBin(), times, context.workers()));
          }
        }
        stage.advance(1);
      }
    }
  }

  /** Each method's connectivity, summed over the segments. */
  private final class Means {
    private final List<Method> methods;
    private final List<String> nodes;
    private final double[][] sums;
    private final int[] counts;
    private final List<float[]> bySegment = new ArrayList<>();

    Means(List<Method> methods, List<String> nodes) {
      this.methods = methods;
      this.nodes = nodes;
      sums = new double[methods.size()][Pairs.count(nodes.size())];
      counts = new int[methods.size()];
    }

    void add(Band band, BandCoupling coupling) {
      for (int m = 0; m < methods.size(); m++) {
        if (methods.get(m).band.equals(band)) {
          double[][] square =
              methods.get(m).measure == Measure.WPLI
                  ? coupling.phaseLagIndex()
                  : coupling.envelopeCorrelation(segments.seconds());
          add(m, Connectivity.symmetrised(nodes, square).pairs());
        }
      }
    }

    private void add(int m, double[] pairs) {
      float[] rounded = new float[pairs.length];
      for (int pair = 0; pair < pairs.length; pair++) {
        sums[m][pair] += pairs[pair];
        rounded[pair] = (float) pairs[pair];
      }
      counts[m]++;
      if (methods.get(m).equals(main)) {
        bySegment.add(rounded);
      }
    }

    Connectivity of(Method method) {
      int m = methods.indexOf(method);
      if (counts[m] == 0) {
        throw new InputException(
            name,
            "it has no usable segment: every time bin of " + method.band + " Hz touches a mask",
            "Choose a wider --band, or keep the artefacts with --no-clean.");
      }
      return new Connectivity(nodes, Arrays.stream(sums[m]).map(sum -> sum / counts[m]).toArray());
    }
  }
}
