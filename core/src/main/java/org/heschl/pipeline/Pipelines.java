package org.heschl.pipeline;

import java.util.List;
import org.heschl.analysis.geometry.GeometryPipeline;
import org.heschl.analysis.intersubject.IntersubjectPipeline;
import org.heschl.analysis.networks.NetworksPipeline;
import org.heschl.analysis.timescales.TimescalesPipeline;
import org.heschl.analysis.tonotopy.TonotopyPipeline;
import org.heschl.recording.InputException;
import org.heschl.recording.Words;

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
