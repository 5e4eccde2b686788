package org.heschl.format.edf;

import java.util.Locale;
import org.heschl.format.Scale;
import org.heschl.format.Unit;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;

/**
 * One signal of an EDF file.
 *
 * @param samples how many it has in each record
 * @param offset of its first byte in a record
 */
record EdfSignal(Channel channel, Scale scale, int samples, int offset) {
  EdfSignal withScale(Scale other) {
    return new EdfSignal(channel, other, samples, offset);
  }

  boolean isTrigger() {
    return channel.type() == ChannelType.TRIG;
  }

  static boolean namesAnnotations(String label) {
    return label.equalsIgnoreCase("EDF Annotations") || label.equalsIgnoreCase("BDF Annotations");
  }

  static boolean namesTrigger(String label) {
    return label.equalsIgnoreCase("Status") || label.equalsIgnoreCase("Trigger");
  }

  /** EDF+ starts a label with the kind of signal and a space. A voltage of no kind is EEG. */
  static ChannelType type(String label, Unit unit) {
    return switch (label.split(" ", 2)[0].toUpperCase(Locale.ROOT)) {
      case "ECG", "EKG" -> ChannelType.ECG;
      case "EOG" -> ChannelType.EOG;
      case "EMG" -> ChannelType.EMG;
      case "SOUND" -> ChannelType.AUDIO;
      case "BIO",
          "MISC",
          "STIM",
          "GSR",
          "PPG",
          "TEMPERATURE",
          "REF_MEG",
          "EYEGAZE",
          "PUPIL",
          "ERG",
          "MEG",
          "MCG",
          "TEMP",
          "RESP",
          "SAO2",
          "SPO2",
          "LIGHT",
          "EVENT" ->
          ChannelType.MISC;
      case "SEEG" -> unit.isVoltage() ? ChannelType.SEEG : ChannelType.MISC;
      case "ECOG" -> unit.isVoltage() ? ChannelType.ECOG : ChannelType.MISC;
      case "DBS" -> unit.isVoltage() ? ChannelType.DBS : ChannelType.MISC;
      default -> unit.isVoltage() ? ChannelType.EEG : ChannelType.MISC;
    };
  }
}
