package org.heschl.analysis.tonotopy;

import static java.lang.Double.NaN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.heschl.analysis.Settings;
import org.heschl.analysis.tonotopy.Gradient.Bin;
import org.heschl.analysis.tonotopy.TonotopyResult.MappedSite;
import org.heschl.analysis.tonotopy.TonotopyTables.Feature;
import org.heschl.analysis.tonotopy.TonotopyTables.HemisphereMap;
import org.heschl.analysis.tonotopy.TonotopyTables.Lateralization;
import org.heschl.analysis.tonotopy.TonotopyTables.ProfileBin;
import org.heschl.analysis.tonotopy.TonotopyTables.Reversal;
import org.heschl.analysis.tonotopy.TonotopyTables.SignalField;
import org.heschl.analysis.tonotopy.TonotopyTables.Sought;
import org.heschl.analysis.tonotopy.TonotopyTables.Turn;
import org.heschl.anatomy.Hemisphere;
import org.heschl.pipeline.Finding;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.NumericArray;
import org.heschl.signal.strf.Lags;
import org.heschl.signal.strf.Tones;
import org.heschl.stats.test.PairedT;

/** Step 12: from the participants' receptive fields to the tables, the maps and their gradients. */
final class TonotopyMaps {
  private final double minZ;
  private final int shifts;
  private final BiFunction<Hemisphere, Map<String, float[]>, byte[]> gifti;
  private final Outputs outputs = new Outputs();
  private final List<Feature> features = new ArrayList<>();
  private final List<SignalField> signals = new ArrayList<>();
  private final List<HemisphereMap> hemispheres = new ArrayList<>();
  private final List<Reversal> reversals = new ArrayList<>();
  private final List<ProfileBin> profiles = new ArrayList<>();

  /** {@code gifti} makes a file of one hemisphere's maps, each with a value for every vertex. */
  TonotopyMaps(Settings settings, BiFunction<Hemisphere, Map<String, float[]>, byte[]> gifti) {
    this.minZ = settings.get(TonotopyOptions.MIN_Z);
    this.shifts = settings.get(TonotopyOptions.SHIFTS);
    this.gifti = gifti;
  }

  /** Makes every output. */
  Outputs of(List<TonotopyResult> results, TemplateMaps group) {
    double[] differences =
        results.stream().mapToDouble(this::add).filter(Double::isFinite).toArray();
    Illustrations.add(results, outputs);
    group.add(results, features, outputs);
    PairedT test = PairedT.of(differences);
    Lateralization sides =
        new Lateralization(
            differences.length,
            test.mean(),
            test.low95(),
            test.high95(),
            test.t(),
            test.df(),
            test.pTwoSided());
    return outputs
        .table(TonotopyTables.FEATURES, features)
        .table(TonotopyTables.HEMISPHERES, hemispheres)
        .table(TonotopyTables.REVERSALS, reversals)
        .table(TonotopyTables.LATERALIZATION, List.of(sides))
        .table(TonotopyTables.PROFILES, profiles)
        .table(TonotopyTables.SIGNALS, signals)
        .table(TonotopyTables.TESTS, StudyTests.ofSites(results))
        .table(TonotopyTables.GRADIENTS, StudyTests.ofMaps(results))
        .table(TonotopyTables.OVERVIEW, results.stream().map(TonotopyResult::overview).toList());
  }

  /** Returns the participant's responsive percentage, right minus left. */
  private double add(TonotopyResult result) {
    String who = result.overview().participant();
    Sought sought = result.overview().sought();
    List<Feature> analysed = new ArrayList<>();
    for (MappedSite site : result.sites()) {
      Reading best = site.best();
      boolean responsive =
          best.tuning().isResponsive(minZ, sought.window(), result.frequenciesHz());
      Feature row =
          new Feature(
              who,
              site.name(),
              site.hemisphere(),
              site.vertex(),
              best.tuning(),
              responsive,
              best.activationCount(),
              shifts > 0 ? responsive && best.tuning().pValue() <= Finding.ALPHA : null,
              best.evidence());
      for (Reading own : sought.hasGamma() ? site.readings() : List.<Reading>of()) {
        signals.add(
            new SignalField(who, site.name(), own.tuning(), own.evidence(), own.mayBeSound()));
      }
      features.add(row);
      if (site.isAnalysed()) {
        analysed.add(row);
      }
    }
    outputs.array(
        TonotopyTables.filePrefix(who) + "strf",
        NumericArray.of(
                result.fieldsOfSites(),
                result.sites().size(),
                result.frequenciesHz().length,
                Lags.ALL.count())
            .withAxes("site", "frequency_hz", "lag_ms")
            .with("site", result.sites().stream().map(MappedSite::name).toList())
            .with("frequency_hz", result.frequenciesHz())
            .with(
                "lag_ms",
                IntStream.range(0, Lags.ALL.count()).mapToDouble(Lags::centreMs).toArray()));
    double left = addHemisphere(result, Hemisphere.LEFT, analysed);
    return addHemisphere(result, Hemisphere.RIGHT, analysed) - left;
  }

  /** Returns the hemisphere's responsive percentage; NaN if it has no site. */
  private double addHemisphere(TonotopyResult result, Hemisphere side, List<Feature> analysed) {
    String who = result.overview().participant();
    List<Feature> sites = analysed.stream().filter(site -> site.hemisphere() == side).toList();
    Optional<Cortex> cortex = result.cortices().stream().filter(c -> c.side() == side).findFirst();
    cortex.ifPresent(c -> addMaps(TonotopyTables.filePrefix(who) + "hemi-" + side + "_", c, sites));
    if (sites.isEmpty()) {
      return NaN;
    }
    int responsive = (int) sites.stream().filter(Feature::responsive).count();
    double percent = 100.0 * responsive / sites.size();
    boolean tested = shifts >= TonotopyOptions.FEWEST_USEFUL_SHIFTS;
    boolean hasMap =
        !tested || result.orders().stream().anyMatch(map -> map.side() == side && map.isMap());
    Optional<Gradient> found =
        cortex.filter(c -> hasMap).flatMap(c -> Gradient.of(c, octaves(c, sites, tested)));
    int before = reversals.size();
    found.ifPresent(
        gradient -> {
          for (Turn turn : Turn.values()) {
            gradient
                .turns(turn)
                .forEach(
                    bin ->
                        reversals.add(
                            new Reversal(who, side, turn, bin.positionMm(), bin.frequencyHz())));
          }
          for (Bin bin : gradient.profile()) {
            profiles.add(
                new ProfileBin(who, side, bin.positionMm(), bin.frequencyHz(), bin.vertexCount()));
          }
        });
    double[] axis = found.map(Gradient::axis).orElse(new double[] {NaN, NaN, NaN});
    hemispheres.add(
        new HemisphereMap(
            who,
            side,
            sites.size(),
            responsive,
            percent,
            found.map(Gradient::angleDeg).orElse(NaN),
            axis[0],
            axis[1],
            axis[2],
            found.isPresent() ? reversals.size() - before : null));
    return percent;
  }

  private static double[] octaves(Cortex cortex, List<Feature> sites, boolean tested) {
    double[] octaves = new double[cortex.mesh().vertexCount()];
    Arrays.fill(octaves, NaN);
    IntStream.range(0, sites.size())
        .filter(s -> sites.get(s).passes(tested))
        .forEach(
            s ->
                octaves[cortex.sites()[s]] = Tones.octave(sites.get(s).tuning().bestFrequencyHz()));
    return tested ? Gradient.bridged(cortex, octaves) : octaves;
  }

  private void addMaps(String prefix, Cortex cortex, List<Feature> sites) {
    List<Feature> responsive = sites.stream().filter(Feature::responsive).toList();
    Map<String, float[]> maps = new LinkedHashMap<>();
    maps.put("best_frequency_hz", map(cortex, responsive, s -> s.tuning().bestFrequencyHz()));
    maps.put("bandwidth_oct", map(cortex, responsive, s -> s.tuning().bandwidthOct()));
    maps.put("latency_ms", map(cortex, responsive, s -> s.tuning().latencyMs()));
    maps.put("modulation_rate_hz", map(cortex, responsive, s -> s.tuning().modulationRateHz()));
    maps.put("peak_z", map(cortex, sites, s -> s.tuning().peakZ()));
    maps.put("responsive", map(cortex, sites, s -> s.responsive() ? 1 : 0));
    if (shifts > 0) {
      List<Feature> tuned = sites.stream().filter(s -> s.passes(true)).toList();
      maps.put(
          "significant", map(cortex, sites, s -> Boolean.TRUE.equals(s.significant()) ? 1 : 0));
      maps.put("tuned", map(cortex, sites, s -> s.passes(true) ? 1 : 0));
      maps.put("tuned_frequency_hz", map(cortex, tuned, s -> s.tuning().bestFrequencyHz()));
    }
    outputs.file(prefix + "tonotopy.func.gii", gifti.apply(cortex.side(), maps));
    outputs.array(prefix + "vertices", cortex.vertexArray());
    outputs.array(prefix + "triangles", cortex.triangleArray());
  }

  private static float[] map(Cortex cortex, List<Feature> sites, ToDoubleFunction<Feature> value) {
    float[] map = new float[cortex.surfaceVertexCount()];
    Arrays.fill(map, Float.NaN);
    sites.forEach(
        site -> map[Objects.requireNonNull(site.vertex())] = (float) value.applyAsDouble(site));
    return map;
  }
}
