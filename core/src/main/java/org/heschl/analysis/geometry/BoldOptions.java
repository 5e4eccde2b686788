package org.heschl.analysis.geometry;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.heschl.analysis.Option;
import org.heschl.signal.Band;

/**
 * The options with which the geometry analysis denoises fMRI. The defaults are those of Banks et
 * al. (2023), and apply only under {@link #DENOISE}.
 */
public final class BoldOptions {
  public static final Option<Boolean> DENOISE =
      Option.flag(
              "denoise",
              "Denoise fMRI with the table of confounds that fMRIPrep wrote beside each run.")
          .forGroupStep();

  public static final Option<Optional<Path>> CONFOUNDS =
      Option.path("confounds", "TSV", "The table of confounds of a lone run, if it lies elsewhere.")
          .forGroupStep();

  public static final Option<List<String>> REGRESSORS =
      Option.<String>list(
              "regressors",
              "COLUMN",
              Stream.concat(
                      Stream.of("white_matter", "csf", "global_signal"),
                      Stream.of("trans_x", "trans_y", "trans_z", "rot_x", "rot_y", "rot_z")
                          .flatMap(motion -> Stream.of(motion, motion + "_derivative1")))
                  .toList(),
              String::strip,
              "The confounds that are regressed out, or none. NAME* takes all that start so.")
          .forGroupStep();

  public static final Option<Band> BOLD_BAND =
      Option.of(
              "bold-band",
              "LO-HI",
              new Band(0.008, 0.08),
              Band::parse,
              "The frequencies of fMRI that are kept, in Hz.")
          .forGroupStep();

  public static final Option<Double> CENSOR_MM =
      Option.nonNegative(
              "censor-mm",
              "MM",
              0.5,
              "Volumes with a larger step in the motion parameters are left out; 0 keeps all.")
          .forGroupStep();

  public static final Option<Double> SMOOTH_MM =
      Option.nonNegative(
              "smooth-mm",
              "MM",
              6,
              "The full width at half maximum with which images are smoothed; 0 for none.")
          .forGroupStep();

  public static final Option<Integer> SKIP_VOLUMES =
      Option.count("skip-volumes", 2, 0, "How many volumes are dropped from the start of each run.")
          .forGroupStep();

  public static final Option<Double> TR =
      Option.nonNegative(
              "tr",
              "SECONDS",
              0,
              "The repetition time; 0 takes it from the JSON file beside each run.")
          .forGroupStep();

  /** Those that mean nothing without {@link #DENOISE}. */
  static final List<Option<?>> DETAILS =
      List.of(CONFOUNDS, REGRESSORS, BOLD_BAND, CENSOR_MM, SMOOTH_MM, SKIP_VOLUMES, TR);

  private BoldOptions() {}
}
