package org.heschl.analysis.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.heschl.analysis.geometry.GeometryTables.SiteRow;
import org.heschl.preprocess.ChannelChoice;
import org.heschl.preprocess.Sensors;
import org.heschl.recording.Channel;
import org.heschl.recording.Position;

/**
 * Where sites lie, well enough to tell near from far. A scalp cap without positions is laid on a
 * sphere by its names in the 10-10 system.
 */
final class SitePlaces {
  private static final Pattern NAME =
      Pattern.compile(
          "(?:eeg )?(fp|af|fc|ft|cp|tp|po|[fctpoi])(z|10|[1-9])\\.*(?:-(?:ref|le|avg?))?");

  /** From the back of the head to its front, 18 degrees apart on the midline. */
  private static final List<String> ROWS =
      List.of("i", "o", "po", "p", "cp", "c", "fc", "f", "af", "fp");

  private static final Map<String, String> TEMPORAL = Map.of("tp", "cp", "t", "c", "ft", "fc");
  private static final Map<String, String> OLDER =
      Map.of("t3", "t7", "t4", "t8", "t5", "p7", "t6", "p8");
  private static final double STEP = Math.toRadians(18);
  private static final double HEAD_MM = 90;
  private static final double[] UNKNOWN = {Double.NaN, Double.NaN, Double.NaN};

  private SitePlaces() {}

  /** In millimetres, shaped [axis][site]; NaN where unknown. */
  static double[][] of(List<SiteRow> sites, List<Channel> channels) {
    List<String> names = ChannelChoice.names(channels);
    List<Channel> own = sites.stream().map(s -> channels.get(names.indexOf(s.channel()))).toList();
    List<double[]> places = own.stream().map(SitePlaces::measured).toList();
    boolean byName =
        places.stream().allMatch(place -> Double.isNaN(place[0]))
            && own.stream().noneMatch(Sensors::isIntracranial);
    List<double[]> taken = byName ? own.stream().map(c -> onScalp(c.name())).toList() : places;
    double[][] axes = new double[3][];
    Arrays.setAll(axes, axis -> taken.stream().mapToDouble(place -> place[axis]).toArray());
    return axes;
  }

  private static double[] measured(Channel channel) {
    Position at = channel.position();
    return at == null || at.inPixels() ? UNKNOWN : new double[] {at.x(), at.y(), at.z()};
  }

  /** A row runs from the midline to the ring through Fpz and T7 in four steps. */
  static double[] onScalp(String channel) {
    Matcher given = NAME.matcher(channel.toLowerCase(Locale.ROOT));
    if (!given.matches()) {
      return UNKNOWN;
    }
    String older = OLDER.get(given.group(1) + given.group(2));
    if (older != null) {
      return onScalp(older);
    }
    int row = ROWS.indexOf(TEMPORAL.getOrDefault(given.group(1), given.group(1))) - 5;
    int number = given.group(2).equals("z") ? 0 : Integer.parseInt(given.group(2));
    boolean onRing = Math.abs(row) >= 4;
    double out = onRing ? Math.min(1, number) : Math.ceil(number / 2.0) / 4;
    double ring = Math.max(4, -row) * STEP;
    double turn = Math.max(-4, row) * STEP;
    double right = (number % 2 == 1 ? -1 : 1) * out * ring * Math.cos(turn);
    double front = (1 - out) * row * STEP + out * ring * Math.sin(turn);
    double polar = Math.max(1e-9, Math.hypot(right, front));
    double flat = HEAD_MM * Math.sin(polar) / polar;
    return new double[] {flat * right, flat * front, HEAD_MM * Math.cos(polar)};
  }
}
