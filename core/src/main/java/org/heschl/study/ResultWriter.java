package org.heschl.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Provenance;
import org.heschl.analysis.Results;
import org.heschl.format.json.Json;
import org.heschl.format.npy.NpyWriter;
import org.heschl.pipeline.Pipelines;
import org.heschl.pipeline.TableType;

/** Lays results out as files. */
public final class ResultWriter {
  /** The layout of a results folder; it rises when an older reader could not follow it. */
  public static final int FORMAT_VERSION = 1;

  private ResultWriter() {}

  /** Stages the tables with their sidecars, the arrays, other files and {@code provenance.json}. */
  public static void stage(Results results, ResultFolder folder) {
    results
        .tables()
        .forEach(
            (name, table) -> {
              folder.writeTable(name + ".tsv", table);
              Pipelines.tableType(results, name)
                  .ifPresent(
                      type ->
                          folder.writeText(
                              sidecar(name, results), Json.write(type.sidecar(table))));
            });
    results
        .arrays()
        .forEach(
            (name, array) -> {
              folder.write(name + ".npy", out -> NpyWriter.write(array, out));
              folder.writeText(name + ".json", Json.write(array.description()));
            });
    results.files().forEach((name, bytes) -> folder.write(name, out -> out.write(bytes)));
    folder.keepEdited(
        file ->
            Pipelines.tableType(results, file.replaceFirst("\\.tsv$", ""))
                .filter(TableType::isDraft)
                .isPresent());
    folder.writeText("provenance.json", Json.write(provenance(results)));
  }

  /** A table's sidecar has its name, unless an array's description has taken that. */
  private static String sidecar(String table, Results results) {
    return table + (results.arrays().containsKey(table) ? ".tsv.json" : ".json");
  }

  /** The files that the results were computed from. */
  public static List<Path> inputs(Results results) {
    return results.provenance().inputs().stream().map(file -> Path.of(file.path())).toList();
  }

  private static Map<String, Object> provenance(Results results) {
    Provenance made = results.provenance();
    // A parameter of one word is that word; any other is a list of words.
    Map<String, Object> parameters = Json.object();
    made.parameters()
        .forEach((name, words) -> parameters.put(name, words.size() == 1 ? words.get(0) : words));
    return Json.object(
        "format_version",
        FORMAT_VERSION,
        "analysis",
        made.analysis(),
        "version",
        made.version(),
        "input",
        made.input(),
        "seed",
        made.get(CommonOptions.SEED),
        "parameters",
        parameters,
        "inputs",
        made.inputs().stream().map(ResultWriter::describe).toList(),
        "participants",
        made.participants(),
        "outputs",
        Json.object(
            "tables",
            List.copyOf(results.tables().keySet()),
            "arrays",
            List.copyOf(results.arrays().keySet()),
            "files",
            List.copyOf(results.files().keySet())),
        "preparation",
        made.preparation(),
        "warnings",
        made.warnings(),
        "notes",
        made.notes(),
        "environment",
        made.environment());
  }

  /** A digest of samples has a name of its own, so that nobody holds it against sha256sum's. */
  private static Map<String, Object> describe(Provenance.InputFile file) {
    Map<String, Object> facts = Json.object("path", file.path(), "bytes", file.bytes());
    if (file.isSampled()) {
      facts.put("sampled_sha256", file.digest());
      facts.put("covers", Provenance.InputFile.SAMPLES);
      facts.put("modified", file.modified());
    } else {
      facts.put("sha256", file.digest());
    }
    return facts;
  }
}
