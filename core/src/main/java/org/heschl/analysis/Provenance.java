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

  /**
   * A file that was read.
   *
   * @param digest the SHA-256 of the whole file or, if it is very large, of samples from it
   * @param modified empty for the whole; else the time of the file's last change, which tells of a
   *     change between the samples
   */
  public record InputFile(String path, long bytes, String digest, String modified) {
    /** What a sampled digest covers. */
    public static final String SAMPLES =
        "the size, and 256 evenly spaced blocks of 256 KiB from the first byte to the last";

    /** Whether the digest covers only {@link #SAMPLES}. */
    public boolean isSampled() {
      return !modified.isEmpty();
    }

    /** The same file under another path. */
    public InputFile at(String other) {
      return new InputFile(other, bytes, digest, modified);
    }
  }

  /** The value that an option had; its default, if the results predate it. */
  public <T> T get(Option<T> option) {
    List<String> words = parameters.get(option.name());
    return words == null ? option.defaultValue() : option.parse(words);
  }
}
