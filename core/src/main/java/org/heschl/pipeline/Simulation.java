package org.heschl.pipeline;

import java.util.List;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Option;

/** The options that every simulator takes. */
public final class Simulation {
  /** How much is simulated. */
  public enum Size {
    /** A study that is written and analysed in a second or two. */
    SMALL,
    /** The size of the published data, at which speed is measured. */
    PAPER
  }

  public static final Option<Size> SIZE =
      Option.choice("size", Size.SMALL, "A quick study, or one as large as the paper's.");

  public static final Option<Boolean> NULL =
      Option.flag("null", "Plant nothing: noise and artefacts only.");

  public static final Option<Integer> PARTICIPANTS =
      Option.count("participants", 0, 0, "How many participants; 0 lets the size decide.");

  public static final Option<Integer> LENGTH_FACTOR =
      Option.count("length-factor", 1, 1, "Make each recording so many times as long.")
          .requiring(factor -> factor <= 100, "it must be at most 100");

  public static final Option<Integer> CHANNEL_COUNT =
      Option.count(
              "channel-count",
              0,
              0,
              "How many channels each participant has; 0 lets the size decide.")
          .requiring(
              count -> count == 0 || (16 <= count && count <= 2048),
              "it must be 0, or from 16 to 2048");

  /** All of them. */
  public static final List<Option<?>> OPTIONS =
      List.of(SIZE, NULL, PARTICIPANTS, LENGTH_FACTOR, CHANNEL_COUNT, CommonOptions.SEED);

  private Simulation() {}
}
