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
import org.heschl.signal.strf.ReceptiveFields;

/** Gives each receptive field the name and the side of its channel or source. */
final class MappedSites {
  private MappedSites() {}

  /**
   * A chosen channel that preparation left out keeps its row, unless the reference made new
   * channels.
   */
  static List<MappedSite> ofChannels(
      Prepared prepared,
      ReceptiveFields fields,
      List<Tuning> tunings,
      Settings settings,
      Context context) {
    List<String> names = prepared.names();
    prepared
        .without(
            c -> !fields.has(c),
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
          c >= 0 && fields.has(c)
              ? new MappedSite(
                  channel.name(), side, null, c, tunings.get(c), fields.activationCount(c))
              : new MappedSite(channel.name(), side, null, -1, Tuning.NONE, 0));
    }
    return sites;
  }

  static List<MappedSite> ofSources(
      List<Cortex> cortices, ReceptiveFields fields, List<Tuning> tunings) {
    List<MappedSite> sites = new ArrayList<>();
    for (Cortex cortex : cortices) {
      for (int vertex : cortex.sites()) {
        int s = sites.size();
        int number = cortex.numbers()[vertex];
        sites.add(
            new MappedSite(
                cortex.side().toString() + number,
                cortex.side(),
                number,
                s,
                tunings.get(s),
                fields.activationCount(s)));
      }
    }
    return sites;
  }
}
