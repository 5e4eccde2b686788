package org.heschl.format.eeglab;

import io.jhdf.api.Dataset;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.Reference;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.heschl.format.Limits;
import org.heschl.format.Scale;
import org.heschl.format.Timeline;
import org.heschl.format.hdf.Hdf;
import org.heschl.format.hdf.HdfMatrix;

/**
 * A value of a MAT 7.3 file, which is HDF5 with the axes reversed. A struct is a group. In a struct
 * array each field is an array of references, told from a cell by its lack of a MATLAB class.
 */
record Mat73Value(Hdf hdf, Node node) implements MatValue {
  private static final String CLASS = "MATLAB_class";

  /** An empty array holds its shape in place of values, and a lone cell stands for its content. */
  private MatValue of(Node found) {
    Node content = found;
    if (Hdf.text(found, CLASS).equals("cell")
        && isReferences(found)
        && ((Dataset) found).getSize() == 1) {
      content = hdf.at((long) hdf.numbers((Dataset) found)[0]);
    }
    return Hdf.number(content, "MATLAB_empty", 0) != 0 ? NOTHING : new Mat73Value(hdf, content);
  }

  private static boolean isReferences(Node node) {
    return node instanceof Dataset dataset && dataset.getDataType() instanceof Reference;
  }

  @Override
  public List<String> fieldNames() {
    return List.copyOf(Hdf.members(node).keySet());
  }

  @Override
  public List<MatValue> column(String name) {
    Optional<Node> field = hdf.member(node, name);
    if (field.isPresent() && isReferences(field.get()) && Hdf.text(field.get(), CLASS).isEmpty()) {
      return Arrays.stream(hdf.numbers((Dataset) field.get()))
          .mapToObj(address -> of(hdf.at((long) address)))
          .<MatValue>map(value -> new Plain(value.string(), value.numbers()))
          .toList();
    }
    return field.map(this::of).stream().toList();
  }

  @Override
  public Optional<String> string() {
    if (!(node instanceof Dataset dataset && Hdf.text(node, CLASS).equals("char"))) {
      return Optional.empty();
    }
    StringBuilder text = new StringBuilder();
    for (double unit : hdf.numbers(dataset)) {
      text.append((char) (int) unit);
    }
    return Optional.of(text.toString());
  }

  @Override
  public double number() {
    return numeric()
        .filter(dataset -> dataset.getSize() == 1)
        .map(hdf::numbers)
        .map(values -> values.length == 1 ? values[0] : Double.NaN)
        .orElse(Double.NaN);
  }

  @Override
  public Optional<Samples> samples() {
    return numeric().map(hdf::matrix).map(InFile::new);
  }

  @Override
  public double[] numbers() {
    return numeric()
        .filter(dataset -> dataset.getSize() <= Limits.CHANNELS)
        .map(hdf::numbers)
        .orElse(new double[0]);
  }

  private Optional<Dataset> numeric() {
    return node instanceof Dataset dataset
            && !isReferences(node)
            && !Hdf.text(node, CLASS).equals("char")
        ? Optional.of(dataset)
        : Optional.empty();
  }

  /** A cell of a struct array, read once: a node costs kilobytes, and each event has several. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Plain(Optional<String> string, double[] numbers) implements MatValue {
    @Override
    public double number() {
      return numbers.length == 1 ? numbers[0] : Double.NaN;
    }
  }

  private record InFile(HdfMatrix matrix) implements Samples {
    @Override
    public long channelCount() {
      return matrix.columns();
    }

    @Override
    public long sampleCount() {
      return matrix.rows();
    }

    @Override
    public Timeline.Decoder decoder(List<Scale> scales) {
      return matrix.byRows(scales);
    }
  }
}
