package org.heschl.analysis;

import java.util.List;
import java.util.Map;

/**
 * Internal. How results were made: the content of {@code provenance.json}.
 *
 * @param version of Heschl
 * @param input as the user named it
 * @param parameters every option of the analysis as {@linkplain Settings#words words}, by name
 * @param participants those whose steps entered the results
 * @param preparation the steps of preparation that ran, a sentence for each
 * @param environment time, Java, threads and kernels; none of it changes a table
 */
public record Provenance(
    String analysis,
    String version,
    String input,
    Map<String, List<String>> parameters,
    List<InputFile> inputs,
    List<String> participants,
    List<String> preparation,
    List<String> warnings,
    List<String> notes,
    Map<String, String> environment) {

  /** A file that was read. */
  public record InputFile(String path, long bytes, String sha256) {}

  /** The value that an option had; its default, if the results predate it. */
  public <T> T get(Option<T> option) {
    List<String> words = parameters.get(option.name());
    return words == null ? option.defaultValue() : option.parse(words);
  }
}
