package org.heschl.pipeline;

import java.nio.file.Path;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Option;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.format.bids.BidsWriter;

/** A simulated data set while it is written, and the options that every simulator takes. */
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

  private final Settings settings;
  private final Context context;
  private final BidsWriter writer;

  /** Starts a data set of this title in an empty folder. */
  public Simulation(Path folder, String title, Settings settings, Context context) {
    this.settings = settings;
    this.context = context;
    this.writer = new BidsWriter(folder, title);
  }

  public BidsWriter writer() {
    return writer;
  }

  /** One of two values, as {@link #SIZE} says. */
  public <T> T sized(T small, T paper) {
    return settings.get(SIZE) == Size.PAPER ? paper : small;
  }

  /** A count as the user gave it, or the usual one in place of 0. */
  public int count(Option<Integer> option, int usual) {
    return settings.get(option) > 0 ? settings.get(option) : usual;
  }

  public int lengthFactor() {
    return settings.get(LENGTH_FACTOR);
  }

  public boolean isPlanted() {
    return !settings.get(NULL);
  }

  public long seed() {
    return settings.get(CommonOptions.SEED);
  }

  /** Lists the participants, and has each written in turn, given the label and the index from 0. */
  public void forEachParticipant(int usualCount, ObjIntConsumer<String> write) {
    int count = count(PARTICIPANTS, usualCount);
    writer.participants(count);
    try (Progress.Stage stage = context.stage("simulating", count)) {
      for (int p = 0; p < count; p++) {
        write.accept(BidsWriter.label(p), p);
        stage.advance(1);
      }
    }
  }
}
