package org.heschl.analysis.geometry.input;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.analysis.geometry.BoldOptions;
import org.heschl.analysis.geometry.FurtherTables.DenoisingRow;
import org.heschl.analysis.geometry.Nuisance;
import org.heschl.format.Limits;
import org.heschl.format.Text;
import org.heschl.format.json.Json;
import org.heschl.format.table.TimeSeriesReader.TimeSeries;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Words;

/** Denoises the parcels' series of each run with its table of confounds, and joins the runs. */
final class Denoiser {
  /** With fewer degrees of freedom a correlation of 0.5 is within chance. */
  private static final int LEAST_FREEDOM = 15;

  private final Settings settings;
  private final Context context;
  private final List<DenoisingRow> rows = new ArrayList<>();

  Denoiser(Settings settings, Context context) {
    this.settings = settings;
    this.context = context;
  }

  /** The further files that a run needs. */
  static Stream<Path> files(Path run, Settings settings) {
    return Stream.concat(
        Stream.of(confoundsOf(run, settings)), Stream.of(sidecar(run)).filter(Files::exists));
  }

  private static Path confoundsOf(Path run, Settings settings) {
    return settings.get(BoldOptions.CONFOUNDS).orElseGet(() -> MatrixConfounds.beside(run));
  }

  private static Path sidecar(Path run) {
    return run.resolveSibling(StoredInput.stem(run) + ".json");
  }

  /** What became of each run so far. */
  List<DenoisingRow> rows() {
    return rows;
  }

  /** One person's runs, cleaned and end to end, without the censored volumes. */
  TimeSeries joined(List<Path> runs, List<TimeSeries> series) {
    List<String> names = series.get(0).names();
    List<double[][]> cleaned = new ArrayList<>();
    int before = rows.size();
    for (int r = 0; r < runs.size(); r++) {
      if (!series.get(r).names().equals(names)) {
        throw new InputException(
            runs.get(r),
            "its parcels are not those of " + runs.get(0).getFileName(),
            "Give each run of a person the same parcels, in the same order.");
      }
      cleaned.add(clean(runs.get(r), series.get(r).values()));
    }
    int freedom = rows.stream().skip(before).mapToInt(DenoisingRow::degreesOfFreedom).sum();
    if (freedom < LEAST_FREEDOM) {
      throw new InputException(
          runs.get(0),
          "denoising leaves this person %s degrees of freedom, and a correlation needs %s"
              .formatted(freedom, LEAST_FREEDOM),
          "Widen --bold-band, name fewer --regressors, raise --censor-mm, or leave the person out with --participant-label.");
    }
    double[][] whole = new double[names.size()][];
    Arrays.setAll(
        whole, p -> cleaned.stream().flatMapToDouble(run -> Arrays.stream(run[p])).toArray());
    return new TimeSeries(names, whole);
  }

  private double[][] clean(Path run, double[][] series) {
    int volumes = series[0].length;
    int skip = Math.min(volumes, settings.get(BoldOptions.SKIP_VOLUMES));
    double limitMm = settings.get(BoldOptions.CENSOR_MM);
    MatrixConfounds confounds =
        MatrixConfounds.read(confoundsOf(run, settings), run, volumes, context::warn);
    Optional<double[]> motion = confounds.motionMm(limitMm > 0);
    List<double[]> live = Arrays.stream(series).filter(Denoiser::varies).toList();
    int[] censored =
        IntStream.range(skip, volumes)
            .filter(
                v ->
                    (limitMm > 0 && motion.orElseThrow()[v] > limitMm)
                        || confounds.isUnsteady(v)
                        || live.stream().anyMatch(parcel -> !Double.isFinite(parcel[v])))
            .map(v -> v - skip)
            .toArray();
    List<double[]> regressors =
        confounds.regressors(settings.get(BoldOptions.REGRESSORS)).stream()
            .map(column -> Arrays.copyOfRange(column, skip, volumes))
            .toList();
    double trS = repetitionTimeS(run);
    Nuisance nuisance =
        new Nuisance(
            volumes - skip, trS, settings.get(BoldOptions.BOLD_BAND), regressors, censored);
    double meanMm =
        motion
            .map(mm -> Arrays.stream(mm).skip(skip).average().orElse(Double.NaN))
            .orElse(Double.NaN);
    rows.add(
        new DenoisingRow(
            StoredInput.stem(run),
            trS,
            volumes - skip,
            censored.length,
            regressors.size(),
            nuisance.freedom(),
            meanMm));
    if (4 * censored.length > volumes - skip) {
      context.warn(
          "%s: %s of %s were censored. Motion that escapes the limit may still shape its connectivity."
              .formatted(
                  run.getFileName(), censored.length, Words.count(volumes - skip, "volume")));
    }
    double[][] cleaned = new double[series.length][volumes - skip - censored.length];
    context
        .workers()
        .forEach(
            series.length,
            p -> {
              if (varies(series[p])) { // Rounding would turn a constant into noise.
                cleaned[p] = nuisance.removedFrom(Arrays.copyOfRange(series[p], skip, volumes));
              }
            });
    return cleaned;
  }

  private static boolean varies(double[] series) {
    return Arrays.stream(series).filter(Double::isFinite).distinct().limit(2).count() > 1;
  }

  /** Headers often hold a wrong time, or one in milliseconds, so they are not asked. */
  private double repetitionTimeS(Path run) {
    Path json = sidecar(run);
    double given = settings.get(BoldOptions.TR);
    double seconds =
        given > 0 || !Files.exists(json)
            ? given
            : Json.parse(Text.read(json, Limits.HEADER_BYTES, context::warn), json)
                .get("RepetitionTime")
                .number();
    if (!(seconds > 0 && seconds < 30)) {
      throw new InputException(
          run,
          seconds > 0
              ? "a repetition time of " + Numbers.brief(seconds) + " s cannot be right"
              : "--denoise needs its repetition time, and no "
                  + json.getFileName()
                  + " gives a RepetitionTime",
          "Give it in --tr, in seconds.");
    }
    return seconds;
  }
}
