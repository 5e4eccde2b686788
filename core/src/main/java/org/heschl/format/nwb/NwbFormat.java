package org.heschl.format.nwb;

import io.jhdf.api.Dataset;
import io.jhdf.api.Node;
import java.io.File;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.heschl.format.BinaryFile;
import org.heschl.format.FileRecording;
import org.heschl.format.Limits;
import org.heschl.format.RecordingFormat;
import org.heschl.format.Scale;
import org.heschl.format.Text;
import org.heschl.format.Unit;
import org.heschl.format.Warnings;
import org.heschl.format.hdf.Hdf;
import org.heschl.format.hdf.HdfMatrix;
import org.heschl.recording.Channel;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;

/** An {@code ElectricalSeries} of an NWB 2 file, with its electrodes and the file's intervals. */
public final class NwbFormat implements RecordingFormat {
  @Override
  public String name() {
    return "NWB";
  }

  @Override
  public List<String> extensions() {
    return List.of(".nwb");
  }

  @Override
  public boolean claims(Path path) {
    return RecordingFormat.super.claims(file(path));
  }

  /** A path may go on within a file to name a series, as {@code a.nwb/LFP} does. */
  @Override
  public Path file(Path path) {
    for (Path above = path.getParent(); above != null; above = above.getParent()) {
      if (RecordingFormat.super.claims(above) && Files.isRegularFile(above)) {
        return above;
      }
    }
    return path;
  }

  @Override
  public Recording open(Path path) {
    Path stored = file(path);
    String within = stored.relativize(path).toString().replace(File.separatorChar, '/');
    return BinaryFile.parse(
        stored, ByteOrder.LITTLE_ENDIAN, file -> Hdf.parse(file, hdf -> open(file, hdf, within)));
  }

  private Recording open(BinaryFile file, Hdf hdf, String within) {
    Warnings warnings = new Warnings();
    Node series = SeriesChoice.of(hdf, within, warnings);
    Dataset data =
        hdf.dataset(series, "data").orElseThrow(() -> faulty(hdf, series, "has no data"));
    long[] axes = data.getDimensionsAsLong();
    if (axes.length > 2 && axes[2] != 1) {
      throw faulty(hdf, series, "holds snippets, and no continuous signal");
    }
    HdfMatrix matrix = hdf.matrix(data);
    Electrodes electrodes = new Electrodes(hdf, series);
    boolean transposed =
        matrix.columns() != electrodes.listed() && matrix.rows() == electrodes.listed();
    if (transposed) {
      warnings.add(
          hdf.path(), "stores channels before time, against the standard; it was read that way");
    }
    long channelCount = transposed ? matrix.rows() : matrix.columns();
    Limits.require(hdf.path(), channelCount, Limits.CHANNELS, "channels");
    SeriesClock clock =
        SeriesClock.of(hdf, series, transposed ? matrix.columns() : matrix.rows(), warnings);

    // The standard fixes the unit as volts; a file that names another means it.
    String spelling = Hdf.text(data, "unit");
    Unit unit = Unit.parse(spelling.isBlank() ? "V" : spelling);
    List<Channel> channels = electrodes.channels((int) channelCount, unit.symbol(), warnings);
    warnings.addUnknownUnits(hdf.path(), channels);
    List<Scale> scales = scales(hdf, series, data, channels.size(), unit);
    if (unit.factor() != 1 && Hdf.number(data, "conversion", 1) != 1) {
      warnings.add(
          hdf.path(),
          "gives both a conversion and the unit "
              + Text.quoted(spelling)
              + ". Both were applied; PyNWB applies the conversion alone, so check the signal's size");
    }
    List<Event> events =
        warnings.dropOutside(
            hdf.path(),
            Intervals.events(hdf, clock.startS(), warnings),
            clock.timeline().sampleCount() / clock.rateHz());
    FileRecording.Contents contents =
        new FileRecording.Contents(
            name(),
            clock.rateHz(),
            clock.timeline(),
            channels,
            () -> events,
            List.of(hdf.path()),
            warnings.list());
    return FileRecording.scaled(
        contents, file, scales, transposed ? matrix::byColumns : matrix::byRows);
  }

  static InputException faulty(Hdf hdf, Node series, String why) {
    return new InputException(
        hdf.path(),
        "its series " + series.getPath() + " " + why,
        "Correct the file with PyNWB, or export it again.");
  }

  /** A value is {@code stored * conversion * channel_conversion + offset}. */
  private static List<Scale> scales(Hdf hdf, Node series, Dataset data, int count, Unit unit) {
    double conversion = Hdf.number(data, "conversion", 1);
    double offset = Hdf.number(data, "offset", 0);
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    double[] own = hdf.dataset(series, "channel_conversion").map(hdf::numbers).orElse(ones);
    if (own.length != count) {
      throw faulty(
          hdf, series, "has " + own.length + " channel conversions for " + count + " channels");
    }
    if (!Arrays.stream(own).allMatch(factor -> Double.isFinite(factor * conversion + offset))) {
      throw faulty(hdf, series, "has a conversion or an offset that is not a number");
    }
    return Arrays.stream(own)
        .mapToObj(factor -> new Scale(factor * conversion, offset).times(unit.factor()))
        .toList();
  }
}
