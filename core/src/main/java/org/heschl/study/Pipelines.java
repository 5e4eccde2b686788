package org.heschl.study;

import java.util.List;
import org.heschl.recording.InputException;
import org.heschl.recording.Words;
import org.heschl.study.geometry.GeometryPipeline;
import org.heschl.study.intersubject.IntersubjectPipeline;
import org.heschl.study.networks.NetworksPipeline;
import org.heschl.study.timescales.TimescalesPipeline;
import org.heschl.study.tonotopy.TonotopyPipeline;

/** The analyses that Heschl has. A new one is registered here, and nowhere else. */
public final class Pipelines {
  private static final List<Pipeline<?>> ALL =
      List.of(
          new TimescalesPipeline(),
          new GeometryPipeline(),
          new TonotopyPipeline(),
          new IntersubjectPipeline(),
          new NetworksPipeline());

  private Pipelines() {}

  /** All of them, in the order of the help. */
  public static List<Pipeline<?>> all() {
    return ALL;
  }

  /** One by the name of its subcommand. */
  public static Pipeline<?> named(String name) {
    return named(name, ALL, name);
  }

  /** One of some by its name; {@code source} is blamed if there is none. */
  public static Pipeline<?> named(String name, List<Pipeline<?>> among, String source) {
    List<String> names = among.stream().map(Pipeline::name).toList();
    if (!names.contains(name)) {
      throw new InputException(
          source,
          "there is no analysis '" + name + "'",
          Words.suggestion(name, names) + "Choose from " + Words.list(names) + ".");
    }
    return among.get(names.indexOf(name));
  }
}
