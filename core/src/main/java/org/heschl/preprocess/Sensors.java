package org.heschl.preprocess;

import java.util.function.Predicate;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;

/**
 * The kinds of channel that an analysis can use.
 *
 * @param words what to call them in a message
 */
public record Sensors(String words, Predicate<Channel> suit) {
  public static final Sensors ELECTRODES =
      new Sensors(
          "EEG, ECoG, SEEG or DBS",
          channel -> channel.type() == ChannelType.EEG || isIntracranial(channel));

  public static final Sensors MEG = new Sensors("MEG", channel -> channel.type().isMeg());

  public static final Sensors BRAIN =
      new Sensors("MEG, " + ELECTRODES.words, MEG.suit.or(ELECTRODES.suit));

  /** Whether a channel is a contact on or in the brain. */
  public static boolean isIntracranial(Channel channel) {
    return channel.type().isIntracranial();
  }

  public boolean include(Channel channel) {
    return suit.test(channel);
  }

  /** Those of these that also pass a test. */
  public Sensors and(Predicate<Channel> test) {
    return new Sensors(words, suit.and(test));
  }
}
