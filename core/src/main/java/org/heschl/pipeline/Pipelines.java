package org.heschl.pipeline;

import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.heschl.analysis.Results;
import org.heschl.recording.InputException;
import org.heschl.recording.Words;

/** The analyses that Heschl has: those listed under {@code META-INF/services}, in that order. */
public final class Pipelines {
  private static final List<Pipeline<?>> ALL =
      ServiceLoader.load(Pipeline.class, Pipeline.class.getClassLoader()).stream()
          .<Pipeline<?>>map(ServiceLoader.Provider::get)
          .toList();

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

  /** The analysis that wrote some results, if this Heschl has it. */
  public static Optional<Pipeline<?>> of(Results results) {
    return ALL.stream()
        .filter(each -> each.name().equals(results.provenance().analysis()))
        .findFirst();
  }

  /** Every table that an analysis may write. */
  public static List<TableType<?>> tables(Pipeline<?> pipeline) {
    return Stream.concat(pipeline.tables().stream(), CommonTables.ALL.stream()).toList();
  }

  /** The declaration of one of the tables among some results. */
  public static Optional<TableType<?>> tableType(Results results, String table) {
    return TableType.best(
        of(results).map(Pipelines::tables).orElse(CommonTables.ALL), TableType::name, table);
  }
}
