package org.heschl.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.heschl.analysis.Provenance;
import org.heschl.analysis.Provenance.InputFile;
import org.heschl.analysis.Results;
import org.heschl.format.Text;
import org.heschl.format.json.Json;
import org.heschl.format.npy.NpyReader;
import org.heschl.format.table.TableReader;
import org.heschl.pipeline.Finding;
import org.heschl.pipeline.Outputs;
import org.heschl.pipeline.Pipelines;
import org.heschl.recording.InputException;
import org.heschl.recording.NumericArray;

/** Reads back the folder that {@link ResultWriter} laid out. No recording is opened. */
public final class StoredResults {
  private static final String RERUN = "Run the analysis again.";
  private static final int LONGEST_JSON_BYTES = 256 << 20;

  private final Path folder;
  private final Path index;

  private StoredResults(Path folder) {
    this.folder = folder;
    this.index = folder.resolve("provenance.json");
  }

  /**
   * The tables, arrays, other files and provenance of one analysis.
   *
   * @throws InputException if the folder holds no results, or one of its files is lost or damaged
   */
  public static Results read(Path folder) {
    return new StoredResults(folder).read();
  }

  private Results read() {
    if (!Files.isRegularFile(index)) {
      throw new InputException(
          folder,
          Files.exists(folder) ? "it holds no provenance.json" : "there is no such folder",
          "Name the --out folder of an analysis.");
    }
    Json json = json(index);
    if (json.get("format_version").number() > ResultWriter.FORMAT_VERSION) {
      throw new InputException(
          index, "a later Heschl wrote it", "Use version " + text(json, "version") + " or later.");
    }
    Provenance provenance = provenance(json);
    Outputs outputs = new Outputs();
    for (String name : names(json, "tables")) {
      outputs.table(name, TableReader.readAsWritten(file(name + ".tsv")));
    }
    names(json, "arrays").forEach(name -> outputs.array(name, array(name)));
    names(json, "files").forEach(name -> outputs.file(name, bytes(file(name))));
    Results results = outputs.results(provenance);
    if (!results.tables().containsKey(Finding.TABLE.name())) { // Release 0.1.0 wrote none.
      Pipelines.of(results).ifPresent(pipeline -> pipeline.conclude(results, outputs));
    }
    return outputs.results(provenance);
  }

  private static List<String> names(Json json, String kind) {
    return json.get("outputs").get(kind).texts().stream().distinct().toList();
  }

  private Provenance provenance(Json json) {
    Map<String, List<String>> parameters = new LinkedHashMap<>();
    json.get("parameters")
        .members()
        .forEach(
            (name, words) ->
                parameters.put(name, words.text().map(List::of).orElse(words.texts())));
    Map<String, String> environment = new LinkedHashMap<>();
    json.get("environment")
        .members()
        .forEach((name, fact) -> environment.put(name, fact.text().orElse("")));
    return new Provenance(
        text(json, "analysis"),
        text(json, "version"),
        text(json, "input"),
        parameters,
        json.get("inputs").items().stream().map(this::inputFile).toList(),
        json.get("participants").texts(),
        json.get("preparation").texts(),
        json.get("warnings").texts(),
        json.get("notes").texts(),
        environment);
  }

  private InputFile inputFile(Json file) {
    boolean sampled = file.get("sampled_sha256").text().isPresent();
    return new InputFile(
        text(file, "path"),
        (long) file.get("bytes").number(),
        text(file, sampled ? "sampled_sha256" : "sha256"),
        sampled ? text(file, "modified") : "");
  }

  private NumericArray array(String name) {
    NumericArray array = NpyReader.read(file(name + ".npy"));
    for (Map.Entry<String, Json> entry : json(file(name + ".json")).members().entrySet()) {
      Optional<Object> value = entry.getValue().plain();
      if (value.isPresent()) {
        array = array.with(entry.getKey(), value.get());
      }
    }
    return array;
  }

  private Path file(String name) {
    try {
      Path file = folder.resolve(name);
      if (!file.toAbsolutePath().normalize().startsWith(folder.toAbsolutePath().normalize())) {
        throw new InputException(index, "its output '" + name + "' lies outside the folder", RERUN);
      }
      if (!Files.exists(file)) {
        throw new InputException(
            file,
            "it belongs to the results, and is missing",
            "Put it back, or run the analysis again.");
      }
      return file;
    } catch (InvalidPathException e) {
      throw new InputException(index, "one of its outputs has no usable name", RERUN).causedBy(e);
    }
  }

  private String text(Json object, String key) {
    return object
        .get(key)
        .text()
        .orElseThrow(() -> new InputException(index, "it has no '" + key + "'", RERUN));
  }

  private static Json json(Path file) {
    return Json.parse(Text.read(file, LONGEST_JSON_BYTES, repair -> {}), file);
  }

  private static byte[] bytes(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw InputException.unreadable(file, e);
    }
  }
}
