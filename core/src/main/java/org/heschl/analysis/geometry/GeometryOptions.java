package org.heschl.analysis.geometry;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Option;
import org.heschl.analysis.Settings;
import org.heschl.pipeline.States;
import org.heschl.preprocess.Preparation;
import org.heschl.preprocess.PreparationOptions;
import org.heschl.preprocess.Reference;
import org.heschl.preprocess.Sensors;
import org.heschl.recording.InputException;
import org.heschl.signal.Band;
import org.heschl.stats.embedding.DiffusionMap;

/**
 * The options of the geometry analysis. The defaults are those of Banks et al. (2023), but for
 * {@link #POWER_RULE}.
 */
public final class GeometryOptions {
  /** How the connectivity of two channels is measured. */
  public enum Measure {
    /** The correlation of orthogonalised log-power envelopes (Hipp et al. 2012). */
    ENVELOPE,
    /** The debiased weighted phase lag index (Vinck et al. 2011). */
    WPLI
  }

  private static final int MOST_DRAWS = 10_000_000;

  static final Preparation PREPARATION = Preparation.of(Sensors.ELECTRODES, Reference.NONE);

  /** Internal. Set it with {@link Settings#withWords}, as on the command line. */
  public static final Option<Band> BAND =
      Option.of(
          "band",
          "NAME|LO-HI",
          NamedBand.GAMMA.band(),
          NamedBand::parse,
          "The band: delta, theta, alpha, beta, gamma, high-gamma, or its edges in Hz.");

  public static final Option<Measure> MEASURE =
      Option.choice(
          "measure", Measure.ENVELOPE, "Orthogonalised envelope correlation, or debiased wPLI.");

  public static final Option<Integer> SEGMENT =
      Option.count("segment", 60, 1, "The length of a segment, in whole seconds.");

  public static final Option<Boolean> NO_CLEAN =
      Option.flag("no-clean", "Keep noisy channels and artefacts, and skip the spatial filter.");

  public static final Option<Boolean> POWER_RULE =
      Option.flag(
          "power-rule",
          "Call a channel noisy for too much power in any one band, as the paper does. A strong rhythm may then count.");

  public static final Option<Boolean> NO_SPATIAL_FILTER =
      Option.flag("no-spatial-filter", "Keep the noise that all channels share above 200 Hz.");

  public static final Option<String> ROI_COLUMN =
      Option.of(
          "roi-column",
          "COLUMN",
          "roi",
          Function.identity(),
          "The column of electrodes.tsv that names each site's region.");

  public static final Option<Double> THRESHOLD =
      Option.positive("threshold", "SHARE", 1.0 / 3, "The share of each node's edges that is kept.")
          .requiring(share -> share <= 1, "it must be at most 1")
          .forGroupStep();

  public static final Option<Double> T =
      Option.positive("t", "STEPS", 1, "The diffusion time: the power of the eigenvalues.")
          .forGroupStep();

  public static final Option<Boolean> MULTISCALE =
      Option.flag("multiscale", "Sum over all diffusion times, in place of --t.").forGroupStep();

  public static final Option<Integer> DIMENSIONS =
      Option.count("dimensions", 0, 0, "How many dimensions distances use; 0 finds the elbow.")
          .forGroupStep();

  public static final Option<Integer> MAX_CLUSTERS =
      Option.count("max-clusters", 12, 2, "The tree is cut into 2 to this many clusters.")
          .forGroupStep();

  public static final Option<Integer> MIN_PARTICIPANTS =
      Option.count("min-participants", 2, 1, "How many participants each pair of regions needs.")
          .forGroupStep();

  public static final Option<Integer> BOOTSTRAP =
      draws("bootstrap", "Resamplings of the participants; 0 skips the bootstrap.");

  public static final Option<Integer> PERMUTATIONS =
      draws(
          "permutations",
          "Draws for the tests of --swap, --group-by and --paired; 0 gives no p-values.");

  public static final Option<List<String>> SWAP =
      regions("swap", "A,B", "Test whether region A or B lies nearer to the --targets.")
          .requiring(
              names -> names.isEmpty() || (names.size() == 2 && !names.get(0).equals(names.get(1))),
              "it must name two different regions");

  public static final Option<List<String>> TARGETS =
      regions("targets", "X,Y", "The regions that --swap measures distances to.");

  public static final Option<Optional<String>> GROUP_BY =
      Option.optional(
              "group-by",
              "COLUMN",
              Function.identity(),
              "Compare the two groups that this column of participants.tsv defines.")
          .forGroupStep();

  public static final Option<Optional<String>> PAIRED =
      Option.optional(
              "paired",
              "A:B",
              Function.identity(),
              "Compare the same people in two states: two tasks, two sessions, two recordings in the order given, or INPUT and --compare.")
          .standingFor(States.PAIRED);

  public static final Option<List<String>> SUBSET =
      regions("subset", "X,Y", "Test whether these regions differ in scale more than all do.")
          .requiring(
              names -> names.stream().distinct().count() != 1, "it must name two regions or more");

  public static final Option<Optional<String>> RESPONSE_TASK =
      Option.optional(
          "response-task",
          "NAME",
          name -> name.replaceFirst("^task-", ""),
          "A BIDS task with sounds, from which to find the sites with a high-gamma response.");

  public static final Option<Boolean> SENSITIVITY =
      Option.flag("sensitivity", "Embed again with other thresholds, bands and measures.");

  public static final Option<Boolean> TIME_SERIES =
      Option.flag("time-series", "Tables hold volumes by parcels, and are not matrices.")
          .forGroupStep();

  public static final Option<Optional<Path>> ATLAS =
      Option.path("atlas", "NIFTI", "The parcels of a 4-D NIfTI: a label image on its grid.")
          .forGroupStep();

  public static final Option<Optional<Path>> ATLAS_NAMES =
      Option.path("atlas-names", "TSV", "Names for the atlas's labels: columns index and name.")
          .forGroupStep();

  public static final Option<Optional<Path>> SITES =
      Option.path(
              "sites",
              "TSV",
              "Take the 25 voxels nearest to each site of this electrodes.tsv, or of each participant's in this folder.")
          .forGroupStep();

  public static final Option<Optional<Path>> COMPARE =
      Option.path("compare", "INPUT2", "A second input, embedded on the nodes that both have.")
          .forGroupStep();

  public static final Option<Optional<String>> PARCELS =
      Option.optional(
              "parcels",
              "NAME",
              Function.identity(),
              "An annotation of the --brain-surface subject, such as aparc, on whose regions the nodes are drawn.")
          .forGroupStep();

  /** All of them, after those of every analysis. */
  public static final List<Option<?>> ALL =
      PREPARATION.optionsWith(
          CommonOptions.EVENTS,
          BAND,
          MEASURE,
          SEGMENT,
          NO_CLEAN,
          POWER_RULE,
          NO_SPATIAL_FILTER,
          ROI_COLUMN,
          THRESHOLD,
          T,
          MULTISCALE,
          DIMENSIONS,
          MAX_CLUSTERS,
          MIN_PARTICIPANTS,
          BOOTSTRAP,
          PERMUTATIONS,
          SWAP,
          TARGETS,
          GROUP_BY,
          PAIRED,
          SUBSET,
          RESPONSE_TASK,
          CommonOptions.CONDITIONS,
          SENSITIVITY,
          TIME_SERIES,
          ATLAS,
          ATLAS_NAMES,
          SITES,
          BoldOptions.DENOISE,
          BoldOptions.CONFOUNDS,
          BoldOptions.REGRESSORS,
          BoldOptions.BOLD_BAND,
          BoldOptions.CENSOR_MM,
          BoldOptions.SMOOTH_MM,
          BoldOptions.SKIP_VOLUMES,
          BoldOptions.TR,
          COMPARE,
          PARCELS);

  private GeometryOptions() {}

  private static Option<Integer> draws(String name, String help) {
    return Option.count(name, 100_000, 0, help)
        .requiring(count -> count <= MOST_DRAWS, "it must be at most " + MOST_DRAWS)
        .forGroupStep();
  }

  private static Option<List<String>> regions(String name, String placeholder, String help) {
    return Option.<String>list(name, placeholder, List.of(), String::strip, help).forGroupStep();
  }

  /** The shared search for noisy channels gives way to the paper's rule, or to no cleaning. */
  static Settings forPreparation(Settings settings) {
    return settings.get(NO_CLEAN) || settings.get(POWER_RULE)
        ? settings.with(PreparationOptions.BAD_CHANNELS, PreparationOptions.Judging.MARKED)
        : settings;
  }

  /** Refuses an option that is given without the one it serves, or against another. */
  static void check(Settings settings) {
    if (settings.get(POWER_RULE) && settings.get(NO_CLEAN)) {
      throw new InputException(
          POWER_RULE.flag(), "--no-clean keeps every noisy channel", "Leave one of the two out.");
    }
    requireWith(settings, SWAP, TARGETS);
    requireWith(settings, TARGETS, SWAP);
    if (settings.get(PAIRED).isEmpty()) {
      requireWith(settings, SUBSET, GROUP_BY);
    }
    requireWith(settings, ATLAS_NAMES, ATLAS);
    requireWith(settings, PARCELS, CommonOptions.BRAIN_SURFACE);
    requireWith(settings, CommonOptions.CONDITIONS, RESPONSE_TASK);
  }

  private static void requireWith(Settings settings, Option<?> given, Option<?> needed) {
    if (!settings.words(given).isEmpty() && settings.words(needed).isEmpty()) {
      throw new InputException(
          given.flag(),
          "it means nothing without " + needed.flag(),
          "Add " + needed.flag() + " " + needed.placeholder() + ", or leave it out.");
    }
  }

  static DiffusionMap.Parameters diffusion(Settings settings) {
    return new DiffusionMap.Parameters(
        settings.get(THRESHOLD), settings.get(T), settings.get(MULTISCALE));
  }
}
