package org.heschl.analysis.tonotopy;

import java.util.ArrayList;
import java.util.List;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.analysis.tonotopy.TonotopyResult.MappedSite;
import org.heschl.anatomy.Hemisphere;
import org.heschl.preprocess.ChannelChoice;
import org.heschl.preprocess.Prepared;
import org.heschl.preprocess.Sensors;
import org.heschl.recording.Channel;
import org.heschl.recording.Position;

/** Gives each site's readings the name, the side and the place of its channel or source. */
final class MappedSites {
  private MappedSites() {}

  /**
   * A chosen channel that preparation left out keeps its row, unless the reference made new
   * channels.
   */
  static List<MappedSite> ofChannels(
      Prepared prepared, List<List<Reading>> readings, Settings settings, Context context) {
    List<String> names = prepared.names();
    prepared
        .without(
            c -> readings.get(c).isEmpty(),
            "lost time leaves no silence, or no tone of some frequency",
            context)
        .locate(context);
    Sensors kind = prepared.channels().get(0).type().isMeg() ? Sensors.MEG : Sensors.ELECTRODES;
    List<Channel> chosen =
        prepared.runs().get(0).stored().channels().stream()
            .filter(c -> kind.include(c) && !c.bad() && ChannelChoice.isChosen(c, settings))
            .toList();
    List<MappedSite> sites = new ArrayList<>();
    for (Channel channel :
        ChannelChoice.names(chosen).containsAll(names) ? chosen : prepared.channels()) {
      int c = names.indexOf(channel.name());
      Hemisphere side =
          channel.label("hemisphere").flatMap(Hemisphere::parse).orElse(Hemisphere.UNKNOWN);
      sites.add(
          new MappedSite(
              channel.name(),
              side,
              null,
              Sensors.isIntracranial(channel) ? channel.position() : null,
              c >= 0 ? readings.get(c) : List.of()));
    }
    return sites;
  }

  static List<MappedSite> ofSources(List<Cortex> cortices, List<List<Reading>> readings) {
    List<MappedSite> sites = new ArrayList<>();
    for (Cortex cortex : cortices) {
      for (int vertex : cortex.sites()) {
        double[] at = cortex.positionsMm(new int[] {vertex});
        int number = cortex.numbers()[vertex];
        sites.add(
            new MappedSite(
                cortex.side().toString() + number,
                cortex.side(),
                number,
                new Position(at[0], at[1], at[2], "fsnative", false),
                readings.get(sites.size())));
      }
    }
    return sites;
  }
}
