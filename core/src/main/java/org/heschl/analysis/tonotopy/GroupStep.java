package org.heschl.analysis.tonotopy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.heschl.analysis.Settings;
import org.heschl.analysis.tonotopy.Gradient.Bin;
import org.heschl.analysis.tonotopy.TonotopyResult.Overview;
import org.heschl.analysis.tonotopy.TonotopyResult.Site;
import org.heschl.analysis.tonotopy.Tuning.Response;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.NumericArray;
import org.heschl.recording.Table;
import org.heschl.stats.test.PairedT;

/**
 * Internal. From the participants' receptive fields to the tables, the maps and their gradients.
 */
public final class GroupStep {
  static final List<String> SIDES = List.of("L", "R");

  private static final Response NO_RESPONSE =
      new Response(Double.NaN, Double.NaN, Double.NaN, false);
  private static final GaussianFit NO_FIT =
      new GaussianFit(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);

  /** Turns one hemisphere's maps, each with a value for every vertex, into a GIFTI file. */
  @FunctionalInterface
  public interface MapEncoder {
    /** The file of the side "L" or "R". */
    byte[] encode(String side, Map<String, float[]> maps);
  }

  private final double minZ;
  private final boolean tested;
  private final MapEncoder encoder;
  private final Outputs outputs = new Outputs();
  private final List<Double> rightMinusLeft = new ArrayList<>();

  private final Table.Builder features =
      Table.builder(
          "participant",
          "site",
          "hemisphere",
          "vertex",
          "best_frequency_hz",
          "latency_ms",
          "peak_z",
          "bandwidth_oct",
          "temporal_width_ms",
          "modulation_rate_hz",
          "fit_frequency_hz",
          "fit_latency_ms",
          "fit_r2",
          "p_value",
          "m50_frequency_hz",
          "m50_latency_ms",
          "m50_z",
          "responsive",
          "n_activations",
          "significant");
  private final Table.Builder hemispheres =
      Table.builder(
          "participant",
          "hemisphere",
          "n_sites",
          "n_responsive",
          "responsive_percent",
          "gradient_angle_deg",
          "axis_x",
          "axis_y",
          "axis_z",
          "n_reversals");
  private final Table.Builder reversals =
      Table.builder("participant", "hemisphere", "kind", "position_mm", "frequency_hz");
  private final Table.Builder profiles =
      Table.builder("participant", "hemisphere", "position_mm", "frequency_hz", "n_sites");
  private final Table.Builder overview =
      Table.builder(
          "participant",
          "sites",
          "n_sites",
          "n_channels",
          "n_projections",
          "n_tones",
          "duration_s",
          "band_low_hz",
          "band_high_hz",
          "p_value");

  private GroupStep(Settings settings, MapEncoder encoder) {
    this.minZ = settings.get(TonotopyOptions.MIN_Z);
    this.tested = settings.get(TonotopyOptions.SHIFTS) > 0;
    this.encoder = encoder;
  }

  /** Makes every output. */
  public static Outputs run(List<TonotopyResult> results, Settings settings, MapEncoder encoder) {
    GroupStep step = new GroupStep(settings, encoder);
    results.forEach(step::add);
    return step.outputs
        .table("features", step.features.build())
        .table("hemispheres", step.hemispheres.build())
        .table("reversals", step.reversals.build())
        .table("lateralization", step.lateralization())
        .table("profiles", step.profiles.build())
        .table("overview", step.overview.build());
  }

  private void add(TonotopyResult result) {
    result.sites().forEach(site -> addFeatures(result.participant(), site));
    addOverview(result);
    outputs.array(result.filePrefix() + "strf", fields(result));
    double[] percents = SIDES.stream().mapToDouble(side -> addHemisphere(result, side)).toArray();
    if (!Double.isNaN(percents[1] - percents[0])) {
      rightMinusLeft.add(percents[1] - percents[0]);
    }
  }

  private void addFeatures(String participant, Site site) {
    Tuning tuning = site.tuning();
    GaussianFit fit = Optional.ofNullable(tuning.fit()).orElse(NO_FIT);
    Response m50 = Optional.ofNullable(tuning.m50()).orElse(NO_RESPONSE);
    features.row(
        participant,
        site.name(),
        site.hemisphere(),
        site.vertex() < 0 ? null : site.vertex(),
        tuning.bestFrequencyHz(),
        tuning.latencyMs(),
        tuning.peakZ(),
        fit.bandwidthOct(),
        fit.widthMs(),
        tuning.modulationRateHz(),
        fit.frequencyHz(),
        fit.latencyMs(),
        fit.r2(),
        tuning.pValue(),
        m50.frequencyHz(),
        m50.latencyMs(),
        m50.z(),
        tuning.isResponsive(minZ),
        tuning.activationCount(),
        tested ? tuning.isSignificant(minZ) : null);
  }

  private void addOverview(TonotopyResult result) {
    Overview of = result.overview();
    overview.row(
        result.participant(),
        result.cortices().isEmpty() ? "channels" : "sources",
        result.sites().stream().filter(Site::analysed).count(),
        of.channelCount(),
        of.projectionCount(),
        of.toneCount(),
        of.seconds(),
        of.band().lowHz(),
        of.band().highHz(),
        of.pValue());
  }

  private static NumericArray fields(TonotopyResult result) {
    return NumericArray.of(
            result.fields(), result.sites().size(), result.frequenciesHz().length, Lags.ALL.count())
        .withAxes("site", "frequency_hz", "lag_ms")
        .with("site", result.sites().stream().map(Site::name).toList())
        .with("frequency_hz", result.frequenciesHz())
        .with("lag_ms", IntStream.range(0, Lags.ALL.count()).mapToDouble(Lags::centreMs).toArray());
  }

  /** Returns the hemisphere's responsive percentage; NaN if it has no site. */
  private double addHemisphere(TonotopyResult result, String side) {
    List<Site> sites = result.sitesIn(side);
    Optional<Cortex> cortex =
        result.cortices().stream().filter(c -> c.side().equals(side)).findFirst();
    cortex.ifPresent(c -> addMaps(result.filePrefix() + "hemi-" + side + "_", c, sites));
    if (sites.isEmpty()) {
      return Double.NaN;
    }
    List<String> key = List.of(result.participant(), side);
    long responsive = sites.stream().filter(site -> site.tuning().isResponsive(minZ)).count();
    double percent = 100.0 * responsive / sites.size();
    List<?> shape =
        cortex
            .flatMap(c -> Gradient.of(c, octaves(c, sites)))
            .map(gradient -> addGradient(key, gradient))
            .orElse(Collections.nCopies(5, Double.NaN));
    hemispheres.row(key, sites.size(), responsive, percent, shape);
    return percent;
  }

  private double[] octaves(Cortex cortex, List<Site> sites) {
    double[] octaves = new double[cortex.mesh().vertexCount()];
    Arrays.fill(octaves, Double.NaN);
    for (int s = 0; s < sites.size(); s++) {
      Tuning tuning = sites.get(s).tuning();
      if (tuning.isResponsive(minZ)) {
        octaves[cortex.sites()[s]] = Tuning.octave(tuning.bestFrequencyHz());
      }
    }
    return octaves;
  }

  /** Returns the gradient's cells of {@code hemispheres.tsv}. */
  private List<Double> addGradient(List<String> key, Gradient gradient) {
    List<Bin> troughs = gradient.troughs();
    List<Bin> crests = gradient.crests();
    troughs.forEach(bin -> reversals.row(key, "low", bin.positionMm(), bin.frequencyHz()));
    crests.forEach(bin -> reversals.row(key, "high", bin.positionMm(), bin.frequencyHz()));
    gradient
        .profile()
        .forEach(bin -> profiles.row(key, bin.positionMm(), bin.frequencyHz(), bin.vertexCount()));
    double[] axis = gradient.axis();
    return List.of(
        gradient.angleDeg(), axis[0], axis[1], axis[2], (double) troughs.size() + crests.size());
  }

  private void addMaps(String prefix, Cortex cortex, List<Site> sites) {
    List<Site> responsive = sites.stream().filter(s -> s.tuning().isResponsive(minZ)).toList();
    Map<String, float[]> maps = new LinkedHashMap<>();
    maps.put("best_frequency_hz", map(cortex, responsive, Tuning::bestFrequencyHz));
    maps.put("bandwidth_oct", map(cortex, responsive, Tuning::bandwidthOct));
    maps.put("latency_ms", map(cortex, responsive, Tuning::latencyMs));
    maps.put("modulation_rate_hz", map(cortex, responsive, Tuning::modulationRateHz));
    maps.put("peak_z", map(cortex, sites, Tuning::peakZ));
    maps.put("responsive", map(cortex, sites, tuning -> tuning.isResponsive(minZ) ? 1 : 0));
    if (tested) {
      maps.put("significant", map(cortex, sites, tuning -> tuning.isSignificant(minZ) ? 1 : 0));
    }
    outputs.file(prefix + "tonotopy.func.gii", encoder.encode(cortex.side(), maps));
    outputs.array(prefix + "vertices", cortex.vertexArray());
    outputs.array(prefix + "triangles", cortex.triangleArray());
  }

  private static float[] map(Cortex cortex, List<Site> sites, ToDoubleFunction<Tuning> value) {
    float[] map = new float[cortex.surfaceVertexCount()];
    Arrays.fill(map, Float.NaN);
    sites.forEach(site -> map[site.vertex()] = (float) value.applyAsDouble(site.tuning()));
    return map;
  }

  private Table lateralization() {
    PairedT test = PairedT.of(rightMinusLeft.stream().mapToDouble(d -> d).toArray());
    return Table.builder(
            "n_participants",
            "difference_percent",
            "ci_low_percent",
            "ci_high_percent",
            "t",
            "df",
            "p_value")
        .row(
            rightMinusLeft.size(),
            test.mean(),
            test.low95(),
            test.high95(),
            test.t(),
            test.df(),
            test.pTwoSided())
        .build();
  }
}
