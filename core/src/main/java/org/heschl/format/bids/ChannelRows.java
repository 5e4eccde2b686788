package org.heschl.format.bids;

import java.util.Map;

/**
 * What a {@code channels.tsv} must repeat to describe a recording as it was opened; it is one of
 * its details.
 *
 * @param cells by each channel's present name: its row of the table that was applied, and at least
 *     its stored {@code name}
 */
public record ChannelRows(Map<String, Map<String, String>> cells) {}
