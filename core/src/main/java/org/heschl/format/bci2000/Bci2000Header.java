package org.heschl.format.bci2000;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.heschl.format.BinaryFile;
import org.heschl.format.Limits;
import org.heschl.format.SampleType;
import org.heschl.format.Text;
import org.heschl.recording.InputException;

/**
 * The text that opens a BCI2000 file: a line of sizes, a line for each state ({@code name bits
 * value byte bit}), and one for each parameter ({@code section type name= values // comment}).
 */
final class Bci2000Header {
  static final String MEND = "Correct the header, or copy the recording again.";

  private static final int FIRST_LINE_BYTES = 256;

  /** Where a state lies in the state vector that follows each frame of samples. */
  record State(String name, int firstBit, int bits) {}

  final Path path;
  final int headerBytes;
  final int channelCount;
  final int stateBytes;
  final SampleType type;
  private final Map<String, String> states = new HashMap<>();
  private final Map<String, String> parameters = new HashMap<>();

  Bci2000Header(BinaryFile file) {
    path = file.path();
    byte[] start = file.read(0, (int) Math.max(1, Math.min(FIRST_LINE_BYTES, file.size()))).array();
    String first = Text.decode(start, 0, start.length).lines().findFirst().orElse("");
    if (field(first, "HeaderLen").isEmpty()) {
      throw new InputException(
          path,
          "it does not start as a BCI2000 file does",
          "Check that the extension is that of its format. For BrainVision data, name the .vhdr file.");
    }
    headerBytes = size(first, "HeaderLen", Limits.HEADER_BYTES, "bytes of header");
    channelCount = size(first, "SourceCh", Limits.CHANNELS, "channels");
    stateBytes = size(first, "StatevectorLen(?:gth)?", Limits.CHANNELS, "bytes of states");
    String format = field(first, "DataFormat").orElse("int16");
    type =
        switch (format) {
          case "int16" -> SampleType.INT16;
          case "int32" -> SampleType.INT32;
          case "float32" -> SampleType.FLOAT32;
          default ->
              throw new InputException(
                  path,
                  "its data format " + Text.quoted(format) + " is none of int16, int32 and float32",
                  MEND);
        };
    if (channelCount == 0) {
      throw new InputException(path, "it holds no signals", "Name another recording.");
    }
    Text.decode(file.read(0, headerBytes).array(), 0, headerBytes)
        .lines()
        .skip(1)
        .forEach(this::addLine);
  }

  private static Optional<String> field(String line, String name) {
    Matcher found = Pattern.compile("(?i)" + name + "= *(\\S+)").matcher(line);
    return found.find() ? Optional.of(found.group(1).toLowerCase(Locale.ROOT)) : Optional.empty();
  }

  private int size(String line, String name, int limit, String things) {
    double value = Text.number(field(line, name).orElse(""));
    if (value != Math.rint(value)) {
      throw new InputException(path, "its first line does not give the number of " + things, MEND);
    }
    Limits.require(path, (long) value, limit, things);
    return (int) value;
  }

  private void addLine(String line) {
    int equals = line.indexOf('=');
    String head = (equals < 0 ? line : line.substring(0, equals)).strip();
    if (equals >= 0) {
      parameters.put(
          head.substring(head.lastIndexOf(' ') + 1).toLowerCase(Locale.ROOT),
          line.substring(equals + 1));
    } else if (head.indexOf(' ') > 0) {
      states.put(head.substring(0, head.indexOf(' ')), head);
    }
    Limits.require(
        path, parameters.size() + states.size(), Limits.CHANNELS, "or more parameters and states");
  }

  int frameBytes() {
    return channelCount * type.bytes() + stateBytes;
  }

  Optional<State> state(String name) {
    String line = states.get(name);
    if (line == null) {
      return Optional.empty();
    }
    List<String> words = words(line, 6);
    if (words.size() == 5) {
      double bits = Text.number(words.get(1));
      double firstBit = 8 * Text.number(words.get(3)) + Text.number(words.get(4));
      if (bits >= 1 && bits <= 32 && firstBit >= 0 && firstBit + bits <= 8 * stateBytes) {
        return Optional.of(new State(name, (int) firstBit, (int) bits));
      }
    }
    throw new InputException(
        path, "its state " + Text.quoted(line) + " does not lie in the state vector", MEND);
  }

  /** The value of a parameter that has one; "" if it is absent. */
  String value(String name) {
    List<String> words = parameter(name);
    return words.isEmpty() ? "" : unescape(words.get(0));
  }

  /** The values of a list, which opens with its length or with its labels in brackets. */
  List<String> list(String name) {
    List<String> words = parameter(name);
    if (words.isEmpty()) {
      return List.of();
    }
    int bracket = "{[(<".indexOf(words.get(0));
    int first = bracket < 0 ? 1 : words.indexOf("}])>".substring(bracket, bracket + 1)) + 1;
    double length = bracket < 0 ? Text.number(words.get(0)) : first - 2;
    if (!(length >= 0 && length == Math.rint(length) && first + length <= words.size())) {
      throw new InputException(
          path, "its list " + name + " does not have the length that it states", MEND);
    }
    return words.subList(first, first + (int) length).stream()
        .map(Bci2000Header::unescape)
        .toList();
  }

  private List<String> parameter(String name) {
    String text = parameters.getOrDefault(name.toLowerCase(Locale.ROOT), "");
    int comment = text.indexOf(" //");
    String values = comment < 0 ? text : text.substring(0, comment);
    return words(values.replace("{", " { ").replace("}", " } "), 2 * Limits.CHANNELS + 8);
  }

  private static List<String> words(String text, int most) {
    return text.isBlank() ? new ArrayList<>() : List.of(text.strip().split("\\s++", most));
  }

  /** Values are percent-encoded, and a lone percent sign is the empty text. */
  private static String unescape(String word) {
    if (word.equals("%") || word.equals("%0") || word.equals("%00")) {
      return "";
    }
    try {
      String decoded =
          URLDecoder.decode(
              word.replace("%%", "%25").replace("+", "%2B"), StandardCharsets.ISO_8859_1);
      byte[] bytes = decoded.getBytes(StandardCharsets.ISO_8859_1);
      return word.chars().allMatch(c -> c < 128) ? Text.decode(bytes, 0, bytes.length) : decoded;
    } catch (IllegalArgumentException e) {
      return word; // The percent sign is its own.
    }
  }
}
