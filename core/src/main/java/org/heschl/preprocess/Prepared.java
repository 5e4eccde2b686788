package org.heschl.preprocess;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.recording.Channel;

/** One participant's runs, ready for an analysis: the same channels in each, at one rate. */
public record Prepared(List<PreparedRun> runs) {
  public List<Channel> channels() {
    return runs.get(0).signal().channels();
  }

  /** The names of the channels. */
  public List<String> names() {
    return ChannelChoice.names(channels());
  }

  public double rateHz() {
    return runs.get(0).signal().samplingRateHz();
  }

  /** What to call it in a message: the file of its first run. */
  public String name() {
    return runs.get(0).stored().name();
  }

  /** The channels whose index passes a test. */
  public Prepared where(IntPredicate test) {
    int[] kept = IntStream.range(0, channels().size()).filter(test).toArray();
    return map(run -> run.select(kept));
  }

  /** This without the channels whose index passes a test, which are recorded as left out. */
  public Prepared without(IntPredicate test, String reason, Context context) {
    List<String> names = names();
    context.leaveOutChannels(
        IntStream.range(0, names.size()).filter(test).mapToObj(names::get).toList(), reason);
    return where(test.negate());
  }

  /** Records where its channels lie, once it is settled which are analysed. */
  public void locate(Context context) {
    channels().forEach(context::locate);
  }

  Prepared map(UnaryOperator<PreparedRun> step) {
    return new Prepared(runs.stream().map(step).toList());
  }
}
