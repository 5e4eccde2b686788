package org.heschl.analysis;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Immutable values for {@linkplain Option options}. Start from {@link #DEFAULTS}:
 *
 * <pre>
 * {@code Settings.DEFAULTS.with(TimescaleOptions.FMIN, 3.0).with(TimescaleOptions.CYCLES, 5.0)}
 * </pre>
 */
public final class Settings {
  /** Every option at its default. */
  public static final Settings DEFAULTS = new Settings(Map.of());

  private final Map<Option<?>, Object> values;

  private Settings(Map<Option<?>, Object> values) {
    this.values = values;
  }

  /** The value of an option. */
  @SuppressWarnings("unchecked") // Only with() stores, and it takes a T for an Option<T>.
  public <T> T get(Option<T> option) {
    return option.meant().equals(option)
        ? (T) values.getOrDefault(option, option.defaultValue())
        : option.parse(words(option.meant()));
  }

  /**
   * These settings with one value changed.
   *
   * @throws org.heschl.recording.InputException if the option does not allow the value
   */
  public <T> Settings with(Option<T> option, T value) {
    if (!option.meant().equals(option)) {
      return withWords(option.meant(), option.print(value));
    }
    Map<Option<?>, Object> changed = new HashMap<>(values);
    changed.put(option, option.checked(value));
    return new Settings(changed);
  }

  /** These settings with one value changed, given as on the command line: one word per item. */
  public <T> Settings withWords(Option<T> option, List<String> words) {
    return with(option, option.parse(words));
  }

  /** The value of an option as {@link #withWords} reads it back. */
  public <T> List<String> words(Option<T> option) {
    return option.print(get(option));
  }

  /** The values of these options as words, by name and in their order. */
  public Map<String, List<String>> words(List<Option<?>> options) {
    Map<String, List<String>> words = new LinkedHashMap<>();
    options.forEach(option -> words.put(option.name(), words(option)));
    return words;
  }
}
