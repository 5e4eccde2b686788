package org.heschl.analysis.tonotopy;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.preprocess.ChannelChoice;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Recording;

/**
 * The channels that are analysed: the good MEG sensors if there are any, else the good electrodes.
 *
 * @param recording holds them, on their clock; for MEG also the reference sensors and the leads
 */
record Picks(Recording recording, List<Channel> good, boolean isMeg) {
  private static final Set<ChannelType> ELECTRODES =
      Set.of(ChannelType.EEG, ChannelType.SEEG, ChannelType.ECOG, ChannelType.DBS);

  static Picks of(Recording whole, Settings settings, Context context) {
    boolean meg = choosesMeg(whole, settings);
    Predicate<Channel> suits = c -> meg ? c.type().isMeg() : ELECTRODES.contains(c.type());
    String kinds = meg ? "MEG" : "MEG, EEG, SEEG, ECoG or DBS";
    Recording view = ChannelChoice.shared(List.of(whole), suits, kinds, settings, context).get(0);
    return new Picks(meg ? whole : view, view.channels(), meg);
  }

  static boolean choosesMeg(Recording recording, Settings settings) {
    List<String> named = settings.get(CommonOptions.CHANNELS);
    return recording.channels().stream()
        .anyMatch(
            c -> c.type().isMeg() && !c.bad() && (named.isEmpty() || named.contains(c.name())));
  }

  static List<String> names(List<Channel> channels) {
    return channels.stream().map(Channel::name).toList();
  }
}
