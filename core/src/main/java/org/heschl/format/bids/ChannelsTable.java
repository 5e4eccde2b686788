package org.heschl.format.bids;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.heschl.format.Unit;
import org.heschl.format.Warnings;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Table;
import org.heschl.recording.Words;

/** A {@code channels.tsv} applied to a recording's channels. */
final class ChannelsTable {
  /** The types of BIDS that no analysis tells from MISC. */
  private static final Set<String> OTHER_TYPES =
      Set.of(
          "ADC",
          "DAC",
          "EYEGAZE",
          "FITERR",
          "GSR",
          "HLU",
          "MEGOTHER",
          "OTHER",
          "PD",
          "PPG",
          "PUPIL",
          "REF",
          "RESP",
          "SYSCLOCK",
          "TEMP");

  /** This format states no unit, and is read as microvolts by custom. */
  private static final String FORMAT_WITHOUT_UNITS = "EEGLAB";

  private static final double MICROVOLT = 1e-6;

  private final Table table;
  private final boolean unitIsCustom;
  private final boolean trustsUnits;
  private final Set<String> disputedUnits = new TreeSet<>();
  private final Set<String> typed = new HashSet<>();
  private final Map<String, String> references = new HashMap<>();
  private final Set<String> unknownTypes = new TreeSet<>();
  private final List<String> rescaled = new ArrayList<>();
  private final List<Channel> channels = new ArrayList<>();
  private final double[] factors;

  /** Applies a table, given each channel's row in it. */
  ChannelsTable(
      Table table,
      int[] rows,
      List<Channel> own,
      String format,
      Overrides overrides,
      Warnings warnings) {
    this.table = table;
    unitIsCustom = format.equals(FORMAT_WITHOUT_UNITS);
    trustsUnits = overrides.sidecarUnits();
    Path file = Path.of(table.source());
    factors = new double[own.size()];
    Arrays.fill(factors, 1);
    List<String> unlisted = new ArrayList<>();
    for (int c = 0; c < rows.length; c++) {
      if (rows[c] == NameJoin.NO_ROW) {
        unlisted.add(own.get(c).name());
      }
      channels.add(rows[c] == NameJoin.NO_ROW ? own.get(c) : described(own.get(c), c, rows[c]));
    }
    if (!unlisted.isEmpty()) {
      warnings.add(
          file,
          "has no row for "
              + Words.list(unlisted)
              + ", so the recording's own type and status hold there");
    }
    if (!unknownTypes.isEmpty()) {
      warnings.add(
          file, "has types that BIDS does not know, now MISC: " + Words.list(unknownTypes));
    }
    if (!rescaled.isEmpty()) {
      warnings.add(file, "gives the units that the recording lacks for " + Words.list(rescaled));
    }
    if (!disputedUnits.isEmpty()) {
      warnings.add(
          file,
          "gives the unit "
              + Words.list(disputedUnits)
              + ", but the recording states none and was read in µV, as is the custom of its format. If the table is right, give --sidecar-units");
    }
  }

  List<Channel> channels() {
    return channels;
  }

  /** The channels whose type it gives. */
  Set<String> typed() {
    return typed;
  }

  /** Its column {@code reference}, by channel. */
  Map<String, String> references() {
    return references;
  }

  /** What each channel's samples must still be multiplied by. */
  double[] factors() {
    return factors.clone();
  }

  private Channel described(Channel own, int index, int row) {
    ChannelType type =
        table.isMissing(row, "type") ? own.type() : type(table.text(row, "type"), own.type());
    if (!table.isMissing(row, "type")) {
      typed.add(own.name());
    }
    if (!table.isMissing(row, "reference")) {
      references.put(own.name(), table.text(row, "reference"));
    }
    String unit = own.unit();
    // The recording's own unit comes first: the table's is often a default that nobody checked.
    boolean lacksUnit = !new Unit(unit, 1).isKnown() && !unit.equals(Unit.COUNTS.symbol());
    if (type != ChannelType.MISC && type != ChannelType.TRIG && !table.isMissing(row, "units")) {
      Unit given = Unit.parse(table.text(row, "units"));
      boolean disputed = unitIsCustom && given.isVoltage() && given.factor() != MICROVOLT;
      if (disputed && !trustsUnits) {
        disputedUnits.add(table.text(row, "units"));
      } else if (disputed || (lacksUnit && given.isKnown())) {
        unit = given.symbol();
        factors[index] = given.factor() / (disputed ? MICROVOLT : 1);
        rescaled.add(own.name());
      }
    }
    return new Channel(own.name(), type, unit, isBad(own, row), own.position(), own.labels());
  }

  private boolean isBad(Channel own, int row) {
    if (table.isMissing(row, "status")) {
      return own.bad();
    }
    return switch (table.text(row, "status").toLowerCase(Locale.ROOT)) {
      case "good" -> false;
      case "bad" -> true;
      case "na" -> own.bad();
      default -> throw table.fault(row, "status", "is no status", "Write good, bad or n/a.");
    };
  }

  private ChannelType type(String word, ChannelType own) {
    String upper = word.toUpperCase(Locale.ROOT);
    String name = switch (upper) { // The names of MNE-Python, and a common spelling.
          case "STIM" -> "TRIG";
          case "MAG" -> "MEGMAG";
          case "GRAD" -> "MEGGRADPLANAR";
          case "EKG" -> "ECG";
          // These leave the kind of sensor to the recording.
          case "MEG", "MEGGRAD" -> own.isMeg() ? own.name() : upper;
          default -> upper;
        };
    for (ChannelType type : ChannelType.values()) {
      if (type.name().equals(name)) {
        return type;
      }
    }
    if (!OTHER_TYPES.contains(name)) {
      unknownTypes.add(word);
    }
    return ChannelType.MISC;
  }
}
