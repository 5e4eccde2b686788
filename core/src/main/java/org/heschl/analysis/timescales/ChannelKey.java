package org.heschl.analysis.timescales;

import java.util.Optional;
import org.heschl.analysis.Context;
import org.heschl.anatomy.Hemisphere;
import org.heschl.pipeline.Column;
import org.heschl.pipeline.CommonTables;
import org.heschl.recording.Table;

/** Internal. The columns that start most of the tables. */
public record ChannelKey(
    @Column(CommonTables.PARTICIPANT) String participant,
    @Column("L or R, as electrodes.tsv gives it.") Hemisphere hemisphere,
    @Column("The region, from electrodes.tsv or else guessed from latency.") String roi,
    @Column("The channel; A1-A2 is contact A1 less contact A2.") String channel) {
  /** Reads a hemisphere as people write it. It is never guessed. */
  static ChannelKey of(
      String participant, String side, String roi, String channel, Context context) {
    Optional<Hemisphere> hemisphere = Hemisphere.parse(side);
    if (hemisphere.isEmpty()) {
      context.warn(
          "The hemisphere '"
              + side
              + "' is neither L nor R, so its channels enter no comparison of hemispheres.");
    }
    return new ChannelKey(participant, hemisphere.orElse(Hemisphere.UNKNOWN), roi, channel);
  }

  /** What one best channel is chosen within: the same key without a channel. */
  ChannelKey region() {
    return new ChannelKey(participant, hemisphere, roi, Table.MISSING);
  }

  /** What to call it in a sentence. */
  public String name() {
    return participant.equals(Table.MISSING) ? channel : participant + " " + channel;
  }
}
