package org.heschl;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.heschl.analysis.Results;
import org.heschl.analysis.Settings;
import org.heschl.pipeline.Input;
import org.heschl.pipeline.Inputs;
import org.heschl.pipeline.Pipeline;
import org.heschl.pipeline.Pipelines;
import org.heschl.recording.ArrayRecording;
import org.heschl.recording.Channel;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.heschl.study.ResultFolder;
import org.heschl.study.ResultWriter;
import org.heschl.study.Version;

/**
 * The way into the library: open a recording or wrap arrays, run an {@link Analysis}, and read its
 * {@link Results}. Nothing here prints. A fault of the data or the settings raises an {@link
 * InputException} that names the file, the cause and the mend.
 */
public final class Heschl {
  private Heschl() {}

  /** The version of this library, such as "0.1.0". */
  public static String version() {
    return Version.NUMBER;
  }

  /**
   * The names of the analyses, which are those of their commands. {@link #analysis} takes these,
   * and "qc".
   */
  public static List<String> analyses() {
    return Pipelines.all().stream().filter(each -> !each.isCheck()).map(Pipeline::name).toList();
  }

  /**
   * An analysis at its default settings, using every core.
   *
   * @throws InputException if there is none of this name
   */
  public static Analysis analysis(String name) {
    return new Analysis(Pipelines.named(name));
  }

  /**
   * Opens a recording in any format that Heschl reads, with the BIDS sidecars beside it applied. No
   * signal is read yet. The caller closes it.
   *
   * @throws InputException if it is missing, damaged, or no single recording
   */
  public static Recording open(Path recording) {
    Input input = Inputs.open(recording, Settings.DEFAULTS);
    if (input.kind() == Input.Kind.DATA_SET) {
      throw new InputException(
          recording,
          "it is a data set, not one recording",
          "Open one of its files, or pass the whole of it to Analysis.run.");
    }
    return input.participants(Table.MISSING).get(0).runs().get(0).open();
  }

  /**
   * Makes a recording of arrays, without copying them.
   *
   * @param samples shaped [channel][sample], in the channels' units; NaN where a value is missing
   * @throws IllegalArgumentException if the shapes disagree, two channels share a name, or the rate
   *     is not positive
   */
  public static Recording wrap(
      float[][] samples, double samplingRateHz, List<Channel> channels, List<Event> events) {
    return new ArrayRecording(samples, samplingRateHz, channels, events);
  }

  /** Like {@link #wrap(float[][], double, List, List)}, on a copy in single precision. */
  public static Recording wrap(
      double[][] samples, double samplingRateHz, List<Channel> channels, List<Event> events) {
    float[][] singles = Arrays.stream(samples).map(Heschl::narrowed).toArray(float[][]::new);
    return wrap(singles, samplingRateHz, channels, events);
  }

  private static float[] narrowed(double[] values) {
    float[] singles = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      singles[i] = (float) values[i];
    }
    return singles;
  }

  /**
   * Turns the rows of a table into records, so that the compiler checks their use. A component is
   * filled from the column of its name, {@code frequencyHz} from {@code frequency_hz}, and other
   * columns are passed over. It may be a {@code String}, {@code double}, {@code int}, {@code long}
   * or {@code boolean}, or the box of one. A missing cell is NaN in a {@code double} and null in a
   * string or a box.
   *
   * @throws InputException if a column is absent, or a cell does not fit its component
   * @throws IllegalArgumentException if a component is of another type
   */
  public static <T extends Record> List<T> rows(Table table, Class<T> type) {
    return Rows.of(table, type);
  }

  /**
   * Writes results as their command would, whole or not at all. {@code heschl report FOLDER} then
   * draws the report.
   *
   * @throws InputException if the folder cannot be written, or other files would be replaced
   */
  public static void write(Results results, Path folder) {
    try (ResultFolder target = ResultFolder.open(folder, results.provenance().analysis())) {
      ResultWriter.stage(results, target);
      target.commit(ResultWriter.inputs(results));
    }
  }
}
