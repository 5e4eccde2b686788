package org.heschl.format.neuralynx;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.heschl.format.BinaryFile;
import org.heschl.format.FixedText;
import org.heschl.format.Text;
import org.heschl.recording.InputException;

/** The text that opens every Neuralynx file: comments, and lines such as "-InputRange 1000". */
final class Header {
  static final int BYTES = 16_384;

  private static final Pattern SPACES = Pattern.compile("\\s+");

  private final Map<String, String> values = new HashMap<>();

  private Header(String text) {
    for (String line : text.lines().map(String::strip).toList()) {
      String[] words = SPACES.split(line, 2);
      if (words.length == 2 && words[0].startsWith("-")) {
        values.put(
            words[0].substring(1).toLowerCase(Locale.ROOT), words[1].replace("\"", "").strip());
      }
    }
  }

  /** Reads the header of a file whose records should have this size. */
  static Header read(BinaryFile file, int recordBytes) {
    String text = FixedText.read(file.read(0, BYTES), 0, BYTES);
    Header header = new Header(text);
    boolean known =
        text.startsWith("####")
            || text.contains("Neuralynx")
            || !header.text("ADBitVolts").isEmpty();
    if (!known
        || !(header.text("RecordSize").isEmpty() || header.number("RecordSize") == recordBytes)) {
      throw new InputException(
          file.path(),
          "it does not have the header of this kind of Neuralynx file",
          "Check the path, or copy the file again.");
    }
    return header;
  }

  /** A value; empty text if it is absent. */
  String text(String key) {
    return values.getOrDefault(key.toLowerCase(Locale.ROOT), "");
  }

  /** A switch, which versions spell as True and False or as Enabled and Disabled. */
  boolean isOn(String key, boolean ifAbsent) {
    return switch (text(key).toLowerCase(Locale.ROOT)) {
      case "true", "enabled", "on", "1" -> true;
      case "false", "disabled", "off", "0" -> false;
      default -> ifAbsent;
    };
  }

  /** The key of the filters' delay ends in a micro sign, which is spelt in many ways. */
  double filterDelayUs() {
    return values.keySet().stream()
        .filter(key -> key.startsWith("dspfilterdelay"))
        .mapToDouble(this::number)
        .max()
        .orElse(0);
  }

  /** A value as a number; NaN if it is absent or something else. */
  double number(String key) {
    return Text.number(text(key));
  }
}
