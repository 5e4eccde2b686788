package org.heschl.analysis;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.heschl.recording.InputException;
import org.heschl.recording.Words;
import org.jspecify.annotations.Nullable;

/**
 * One parameter of an analysis. It is declared once, and from here come its flag, its line in the
 * help and the config file, its entry in the provenance, and its part in the cache key.
 *
 * @param <T> the type of its value
 */
public final class Option<T> {
  /** How many words follow its flag on the command line. */
  public enum Arity {
    /** None: a switch. */
    NONE,
    /** One. */
    ONE,
    /** One, which may hold several items joined by commas; the flag may be repeated. */
    LIST,
    /** One or more. */
    MANY
  }

  /** How values are written as words, and read back. */
  private record Syntax<T>(
      String placeholder,
      Arity arity,
      Function<List<String>, T> parser,
      Function<T, List<String>> printer,
      boolean ofBidsApps) {
    Syntax(
        String placeholder,
        Arity arity,
        Function<List<String>, T> parser,
        Function<T, List<String>> printer) {
      this(placeholder, arity, parser, printer, false);
    }
  }

  private final String name;
  private final String help;
  private final T defaultValue;
  private final Syntax<T> syntax;
  private final Function<T, Optional<String>> objection;
  private final boolean groupOnly;
  private final @Nullable Option<?> wider;

  private Option(
      String name,
      String help,
      T defaultValue,
      Syntax<T> syntax,
      Function<T, Optional<String>> objection,
      boolean groupOnly,
      @Nullable Option<?> wider) {
    this.wider = wider;
    this.name = name;
    this.help = help;
    this.defaultValue = defaultValue;
    this.syntax = syntax;
    this.objection = objection;
    this.groupOnly = groupOnly;
  }

  private Option(String name, String help, T defaultValue, Syntax<T> syntax) {
    this(name, help, defaultValue, syntax, value -> Optional.empty(), false, null);
  }

  /**
   * Internal. An option of any type whose {@code toString} the parser reads back.
   *
   * @param parser throws {@link IllegalArgumentException} with a clause that says what must hold
   */
  public static <T> Option<T> of(
      String name, String placeholder, T defaultValue, Function<String, T> parser, String help) {
    return single(name, placeholder, defaultValue, parser, String::valueOf, help);
  }

  private static <T> Option<T> single(
      String name,
      String placeholder,
      T defaultValue,
      Function<String, T> parser,
      Function<T, String> printer,
      String help) {
    return new Option<>(
        name,
        help,
        defaultValue,
        new Syntax<>(
            placeholder,
            Arity.ONE,
            words -> parser.apply(only(words)),
            value -> List.of(printer.apply(value))));
  }

  /** Internal. An option that has no value unless one is given. */
  public static <T> Option<Optional<T>> optional(
      String name, String placeholder, Function<String, T> parser, String help) {
    return new Option<>(
        name,
        help,
        Optional.empty(),
        new Syntax<Optional<T>>(
            placeholder,
            Arity.ONE,
            words -> words.isEmpty() ? Optional.empty() : Optional.of(parser.apply(only(words))),
            value -> value.map(String::valueOf).stream().toList()));
  }

  /** Internal. A file or folder that may be named. */
  public static Option<Optional<Path>> path(String name, String placeholder, String help) {
    return optional(name, placeholder, Path::of, help);
  }

  /** Internal. A finite number, which may be written as a fraction such as 1/3. */
  public static Option<Double> number(
      String name, String placeholder, double defaultValue, String help) {
    return single(name, placeholder, defaultValue, Option::parseNumber, Option::printNumber, help)
        .requiring(Double::isFinite, "it must be finite");
  }

  /** Internal. A finite number above 0. */
  public static Option<Double> positive(
      String name, String placeholder, double defaultValue, String help) {
    return number(name, placeholder, defaultValue, help)
        .requiring(v -> v > 0, "it must be above 0");
  }

  /** Internal. A finite number of 0 or more. */
  public static Option<Double> nonNegative(
      String name, String placeholder, double defaultValue, String help) {
    return number(name, placeholder, defaultValue, help)
        .requiring(v -> v >= 0, "it must be 0 or more");
  }

  /** Internal. A whole number of at least {@code least}. */
  public static Option<Integer> count(String name, int defaultValue, int least, String help) {
    return of(name, "N", defaultValue, Integer::valueOf, help)
        .requiring(v -> v >= least, "it must be at least " + least);
  }

  /** Internal. A switch that is off unless given. */
  public static Option<Boolean> flag(String name, String help) {
    return new Option<>(
        name,
        help,
        false,
        new Syntax<Boolean>(
            "",
            Arity.NONE,
            words -> oneOf(List.of("false", "true"), only(words)) == 1,
            value -> List.of(value.toString())));
  }

  /** Internal. One constant of an enum, spelt in lower case with hyphens. */
  public static <E extends Enum<E>> Option<E> choice(String name, E defaultValue, String help) {
    List<E> constants = List.of(defaultValue.getDeclaringClass().getEnumConstants());
    List<String> words = constants.stream().map(Option::spell).toList();
    return single(
        name,
        String.join("|", words),
        defaultValue,
        word -> constants.get(oneOf(words, word)),
        Option::spell,
        help);
  }

  /** Internal. Items joined by commas, or given by repeating the flag. */
  public static <T> Option<List<T>> list(
      String name,
      String placeholder,
      List<T> defaultValue,
      Function<String, T> parser,
      String help) {
    return new Option<>(
        name, help, List.copyOf(defaultValue), listSyntax(placeholder, Arity.LIST, parser));
  }

  /** Internal. Items that follow the flag as words of their own. */
  public static <T> Option<List<T>> many(
      String name, String placeholder, Function<String, T> parser, String help) {
    return new Option<>(name, help, List.of(), listSyntax(placeholder, Arity.MANY, parser));
  }

  /** Internal. Labels as BIDS Apps take them: after a flag that may be spelt with underscores. */
  public static Option<List<String>> labels(String name, String help) {
    return new Option<>(
        name, help, List.of(), new Syntax<>("LABEL", Arity.MANY, List::copyOf, List::copyOf, true));
  }

  private static <T> Syntax<List<T>> listSyntax(
      String placeholder, Arity arity, Function<String, T> parser) {
    return new Syntax<>(
        placeholder,
        arity,
        words -> words.stream().map(parser).toList(),
        items ->
            items.stream()
                .map(item -> item instanceof Enum<?> e ? spell(e) : item.toString())
                .toList());
  }

  /**
   * Internal. This option with a further condition; {@code must} says it, as in "it must be below
   * 1".
   */
  public Option<T> requiring(Predicate<T> condition, String must) {
    return new Option<>(
        name,
        help,
        defaultValue,
        syntax,
        value ->
            objection
                .apply(value)
                .or(() -> condition.test(value) ? Optional.empty() : Optional.of(must)),
        groupOnly,
        wider);
  }

  /**
   * Internal. This option, marked as one that no participant step reads: changing it reads no
   * signal.
   */
  public Option<T> forGroupStep() {
    return new Option<>(name, help, defaultValue, syntax, objection, true, wider);
  }

  /** Internal. This option as a typed way to set some values of a wider one, of the same flag. */
  public Option<T> standingFor(Option<?> other) {
    return new Option<>(name, help, defaultValue, syntax, objection, groupOnly, other);
  }

  /** Internal. The option that holds its value: itself, unless it stands for a wider one. */
  public Option<?> meant() {
    return wider == null ? this : wider;
  }

  /** Its flag without the dashes. */
  public String name() {
    return name;
  }

  /** Internal. Its flag. */
  public String flag() {
    return "--" + name;
  }

  /** Internal. Every spelling of its flag. */
  public List<String> flags() {
    return syntax.ofBidsApps ? List.of(flag(), "--" + name.replace('-', '_')) : List.of(flag());
  }

  /** Internal. Whether a word may hold several items joined by commas. */
  public boolean splitsAtCommas() {
    return arity() == Arity.LIST || syntax.ofBidsApps;
  }

  /** What it does, in a sentence or two. */
  public String help() {
    return help;
  }

  /** Internal. What stands for its value in the help, such as "HZ". */
  public String placeholder() {
    return syntax.placeholder;
  }

  /**
   * Internal. What a program should pass for it: a boolean, integer, number, path, choice or text.
   */
  public String valueType() {
    if (defaultValue instanceof Boolean) {
      return "boolean";
    } else if (defaultValue instanceof Number) {
      return defaultValue instanceof Double ? "number" : "integer";
    } else if (defaultValue instanceof Enum<?>) {
      return "choice";
    }
    return switch (placeholder()) {
      case "PATH", "FILE", "DIR", "TSV", "TABLE", "WAV", "FIF", "NIFTI", "INPUT2" -> "path";
      case "S", "HZ" -> "number";
      default -> "text";
    };
  }

  /** Internal. How many words follow its flag. */
  public Arity arity() {
    return syntax.arity;
  }

  /** The value that holds unless another is given: the published one, where there is one. */
  public T defaultValue() {
    return defaultValue;
  }

  /** Internal. Whether only the group step reads it. */
  public boolean isGroupOnly() {
    return groupOnly;
  }

  List<String> print(T value) {
    return syntax.printer.apply(value);
  }

  T parse(List<String> words) {
    try {
      return syntax.parser.apply(words);
    } catch (IllegalArgumentException e) {
      String must =
          e instanceof NumberFormatException
              ? "it must be a "
                  + (placeholder().equals("N") ? "whole number" : "number with a decimal point")
              : String.valueOf(e.getMessage());
      throw refusal(words, must).causedBy(e);
    }
  }

  T checked(T value) {
    Optional<String> must = objection.apply(value);
    if (must.isPresent()) {
      throw refusal(print(value), must.get());
    }
    return value;
  }

  private InputException refusal(List<String> words, String must) {
    List<String> usual = print(defaultValue);
    return new InputException(
        flag(),
        "'" + String.join(",", words) + "' cannot be used: " + must,
        "Give another value"
            + (usual.isEmpty() ? "." : ", or leave it out for " + String.join(",", usual) + "."));
  }

  private static String only(List<String> words) {
    if (words.size() != 1) {
      throw new IllegalArgumentException("it takes one value");
    }
    return words.get(0);
  }

  private static int oneOf(List<String> choices, String word) {
    int index = choices.indexOf(word.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new IllegalArgumentException("it must be one of " + Words.list(choices));
    }
    return index;
  }

  private static String spell(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static double parseNumber(String text) {
    if (text.matches(".*[dDfFxX].*")
        && !text.contains("Infinity")) { // Java would read "2f" and "0x1p1".
      throw new NumberFormatException(text);
    }
    return Arrays.stream(text.split("/", 2))
        .mapToDouble(Double::parseDouble)
        .reduce((a, b) -> a / b)
        .orElseThrow();
  }

  /** Spells a number so that it reads back exactly, and 1/3 as such. */
  private static String printNumber(double value) {
    if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      return Long.toString((long) value);
    }
    String decimal = Double.toString(value);
    long divisor = Math.round(1 / value);
    return decimal.length() > 12 && 1.0 / divisor == value ? "1/" + divisor : decimal;
  }
}
