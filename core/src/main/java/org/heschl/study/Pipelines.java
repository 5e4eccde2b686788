package org.heschl.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.heschl.recording.InputException;
import org.heschl.recording.Words;

/** The analyses that Heschl has. */
public final class Pipelines {
  private static final List<String> NAMES =
      List.of("Timescales", "Geometry", "Tonotopy", "Intersubject", "Networks");

  private Pipelines() {}

  /** All of them, in the order of the help. */
  public static List<Pipeline<?>> all() {
    List<Pipeline<?>> all = new ArrayList<>();
    NAMES.forEach(name -> load(name).ifPresent(all::add));
    return all;
  }

  /** One by the name of its subcommand. */
  public static Pipeline<?> named(String name) {
    List<String> names = all().stream().map(Pipeline::name).toList();
    if (!names.contains(name)) {
      throw new InputException(
          name,
          "there is no such analysis",
          Words.suggestion(name, names) + "Choose from " + Words.list(names) + ".");
    }
    return all().get(names.indexOf(name));
  }

  private static Optional<Pipeline<?>> load(String name) {
    try {
      Class<?> type =
          Class.forName(
              "org.heschl.study." + name.toLowerCase(Locale.ROOT) + "." + name + "Pipeline");
      return Optional.of((Pipeline<?>) type.getConstructor().newInstance());
    } catch (ClassNotFoundException e) {
      return Optional.empty();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name, e);
    }
  }
}
