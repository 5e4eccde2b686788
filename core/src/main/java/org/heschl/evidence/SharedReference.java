package org.heschl.evidence;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.heschl.analysis.Context;
import org.heschl.preprocess.Sensors;
import org.heschl.preprocess.Shafts;
import org.heschl.recording.Channel;
import org.heschl.stats.Ranks;

/**
 * Warns where a response may belong to the reference. A reference that responds, or an average that
 * holds one large response, puts the same waveform into every channel.
 */
public final class SharedReference {
  /** Words that the warning holds. */
  public static final String WARNING = "may be the reference's";

  private static final int FEWEST_SITES = 6;

  /** The median of six independent courses is half as large as one, and of more, less. */
  private static final double SHARED = 0.7;

  /** A site's mean course after the events, and whether it was found to respond. */
  public record Evoked(Channel channel, double[] course, boolean responds) {}

  private SharedReference() {}

  /** Looks at the intracranial sites that are not bipolar. Scalp channels are alike by nature. */
  public static void warn(List<Evoked> all, Context context) {
    List<Evoked> sites =
        all.stream()
            .filter(site -> Sensors.isIntracranial(site.channel) && !Shafts.isBipolar(site.channel))
            .toList();
    if (sites.size() < FEWEST_SITES
        || 2 * sites.stream().filter(Evoked::responds).count() < sites.size()) {
      return;
    }
    double[] common = new double[sites.get(0).course.length];
    Arrays.setAll(
        common, t -> Ranks.median(sites.stream().mapToDouble(site -> site.course[t]).toArray()));
    double usual = Ranks.median(sites.stream().mapToDouble(site -> size(site.course)).toArray());
    if (size(common) > SHARED * usual) {
      context.warn(
          "Most sites have the same evoked potential, so the response "
              + WARNING
              + ", or come from afar. Try --reference bipolar, or a contact far from auditory cortex.");
    }
  }

  private static double size(double[] course) {
    return Math.sqrt(DoubleStream.of(course).filter(Double::isFinite).map(v -> v * v).sum());
  }
}
