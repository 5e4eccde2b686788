package org.heschl.format.hdf;

import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.object.message.DataLayoutMessage.CompactDataLayoutMessage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.heschl.format.BinaryFile;
import org.heschl.format.Libraries;
import org.heschl.format.Limits;
import org.heschl.format.SampleType;
import org.heschl.format.Scale;
import org.heschl.format.Timeline;
import org.heschl.recording.InputException;

/**
 * A data set of numbers with up to three axes, read a tile at a time by any number of threads. Its
 * last axis gives the columns, and the others together the rows; one axis alone is one column.
 *
 * <p>A tile is a chunk of the file or, where the data lie in one piece, a block of them. The
 * library could read slices itself, but would unpack a chunk again for each, and box the result by
 * type.
 */
public final class HdfMatrix {
  /** Unpacked chunks are kept, since the next read most often goes on within them. */
  private static final long CACHE_BYTES =
      Math.min(192L << 20, Runtime.getRuntime().maxMemory() / 8);

  /** Rows decoded at once: their cache lines stay in the first level from column to column. */
  private static final int STRIP_ROWS = 256;

  private static final long MOST_CHUNK_BYTES = 1L << 30;
  private static final int BEST_COMPRESSION = 10_000;

  /** The indices of a tile's first value. */
  private record Corner(long page, long row, long column) {}

  private final BinaryFile file;
  private final SampleType type;
  private final ByteOrder order;
  private final Map<Corner, ByteBuffer> cache = new LinkedHashMap<>(16, 0.75f, true);
  private final Function<Corner, ByteBuffer> tiles;

  /** The lengths of the data set and of a tile, both as pages, rows and columns. */
  private final long[] shape;

  private final long[] tile;

  HdfMatrix(BinaryFile file, Dataset dataset) {
    this.file = file;
    long[] axes = dataset.getDimensionsAsLong();
    NumberType stored =
        NumberType.of(dataset.getDataType())
            .filter(each -> axes.length >= 1 && axes.length <= 3)
            .orElseThrow(() -> unusable(dataset, "is not an array of real numbers"));
    type = stored.number();
    order = stored.order();
    long values = 1;
    for (long length : axes) {
      Limits.require(
          file.path(), length, Limits.SAMPLES / Math.max(1, values), "values along an axis");
      values *= length;
    }
    if (values == 0) {
      throw unusable(dataset, "is empty");
    }
    long[] lengths = threeAxes(axes);
    if (dataset instanceof ChunkedDataset chunked) {
      shape = lengths;
      long[] chunk = Arrays.stream(chunked.getChunkDimensions()).asLongStream().toArray();
      if (chunk.length != axes.length || Arrays.stream(chunk).anyMatch(length -> length < 1)) {
        throw unusable(dataset, "has chunks of the impossible shape " + Arrays.toString(chunk));
      }
      tile = threeAxes(chunk);
      Limits.require(file.path(), tileBytes(), MOST_CHUNK_BYTES, "bytes in a chunk");
      Limits.requireMemory(file.path(), 4 * tileBytes());
      Limits.require(file.path(), Arrays.stream(shape).max().orElse(0), Integer.MAX_VALUE, "rows");
      // A header may claim any shape at no cost; no filter shrinks a signal ten thousandfold.
      if (values * type.bytes() / BEST_COMPRESSION > file.size()) {
        throw unusable(dataset, "claims more than it holds");
      }
      Chunks chunks = new Chunks(file, chunked, tileBytes());
      tiles = corner -> chunk(chunked, chunks, corner, axes.length);
    } else {
      shape = new long[] {1, lengths[0] * lengths[1], lengths[2]};
      int blockValues = BinaryFile.BLOCK_BYTES / type.bytes();
      tile = new long[] {1, Math.max(1, blockValues / columns()), Math.min(blockValues, columns())};
      tiles = inOnePiece(dataset, values);
    }
  }

  private InputException unusable(Dataset dataset, String why) {
    return new InputException(
        file.path(), "its " + dataset.getPath() + " " + why, "Export the recording again.");
  }

  private static long[] threeAxes(long[] axes) {
    return switch (axes.length) {
      case 1 -> new long[] {1, axes[0], 1};
      case 2 -> new long[] {1, axes[0], axes[1]};
      default -> axes;
    };
  }

  private long tileBytes() {
    return (long) ((double) tile[0] * tile[1] * tile[2] * type.bytes());
  }

  /** How many rows it has. */
  public long rows() {
    return shape[0] * shape[1];
  }

  /** How many columns it has. */
  public long columns() {
    return shape[2];
  }

  /** Decodes it with a row for each sample and a column for each channel. */
  public Timeline.Decoder byRows(List<Scale> scales) {
    return (channels, start, count, into, offset) -> {
      for (int done = 0; done < count; ) {
        long row = start + done;
        int rows = (int) Math.min(count - done, rowsLeftInTile(row));
        readRows(channels, row, rows, scales, into, offset + done);
        done += rows;
      }
    };
  }

  private void readRows(
      int[] channels, long row, int rows, List<Scale> scales, float[][] into, int offset) {
    int stride = (int) tile[2] * type.bytes();
    // The channels that share a tile are decoded together, wherever they stand in the list.
    boolean[] done = new boolean[channels.length];
    for (int lead = 0; lead < channels.length; lead++) {
      if (done[lead]) {
        continue;
      }
      Corner corner = cornerOf(row, channels[lead]);
      ByteBuffer bytes = tiles.apply(corner);
      for (int from = 0; from < rows; from += STRIP_ROWS) {
        int end = offset + Math.min(rows, from + STRIP_ROWS);
        int rowAt = byteIndex(row + from, corner.column);
        for (int c = lead; c < channels.length; c++) {
          long within = channels[c] - corner.column;
          if (within >= 0 && within < tile[2]) {
            int first = rowAt + (int) within * type.bytes();
            type.decode(bytes, first, stride, scales.get(channels[c]), into[c], offset + from, end);
            done[c] = true;
          }
        }
      }
    }
  }

  /** Decodes it with a row for each channel and a column for each sample. */
  public Timeline.Decoder byColumns(List<Scale> scales) {
    return (channels, start, count, into, offset) -> {
      for (int done = 0; done < count; ) {
        long column = start + done;
        int samples = (int) Math.min(count - done, tile[2] - column % tile[2]);
        int from = offset + done;
        for (int c = 0; c < channels.length; c++) {
          ByteBuffer bytes = tiles.apply(cornerOf(channels[c], column));
          int first = byteIndex(channels[c], column);
          type.decode(
              bytes, first, type.bytes(), scales.get(channels[c]), into[c], from, from + samples);
        }
        done += samples;
      }
    };
  }

  /** The first column from a row on, in full precision: one value or more, as many as lie ready. */
  public double[] firstColumnFrom(long row) {
    ByteBuffer bytes = tiles.apply(cornerOf(row, 0));
    double[] values = new double[(int) rowsLeftInTile(row)];
    int first = byteIndex(row, 0);
    int stride = (int) tile[2] * type.bytes();
    Arrays.setAll(values, i -> type.get(bytes, first + i * stride));
    return values;
  }

  private long rowsLeftInTile(long row) {
    long inPage = row % shape[1];
    return Math.min(tile[1] - inPage % tile[1], shape[1] - inPage);
  }

  private Corner cornerOf(long row, long column) {
    long page = row / shape[1];
    long inPage = row % shape[1];
    return new Corner(page - page % tile[0], inPage - inPage % tile[1], column - column % tile[2]);
  }

  private int byteIndex(long row, long column) {
    long rowInTile = (row / shape[1] % tile[0]) * tile[1] + row % shape[1] % tile[1];
    return (int) (rowInTile * tile[2] + column % tile[2]) * type.bytes();
  }

  private Function<Corner, ByteBuffer> inOnePiece(Dataset dataset, long values) {
    if (Hdf.layout(dataset) instanceof CompactDataLayoutMessage compact) { // Under 64 KiB.
      ByteBuffer stored = compact.getDataBuffer().slice();
      ByteBuffer all = ByteBuffer.allocate(stored.remaining()).put(stored).order(order);
      if (all.limit() < values * type.bytes()) {
        throw unusable(dataset, "claims more than it holds");
      }
      return corner -> all;
    }
    if (!(dataset instanceof ContiguousDataset contiguous) || contiguous.getDataAddress() < 0) {
      throw unusable(dataset, "was never written");
    }
    long start = contiguous.getDataAddress() + dataset.getHdfFile().getUserBlockSize();
    file.requireRange(start, values * type.bytes());
    return corner -> {
      long first = corner.row * columns() + corner.column;
      int length = (int) Math.min(tile[1] * tile[2], values - first) * type.bytes();
      return file.read(start + first * type.bytes(), length).order(order);
    };
  }

  private ByteBuffer chunk(Dataset dataset, Chunks chunks, Corner corner, int axes) {
    synchronized (cache) {
      ByteBuffer kept = cache.get(corner);
      if (kept != null) {
        return kept;
      }
    }
    int[] all = {(int) corner.page, (int) corner.row, (int) corner.column};
    int[] offsets = axes == 3 ? all : Arrays.copyOfRange(all, 1, 1 + axes);
    byte[] unpacked = Libraries.guard(file.path(), "HDF5", () -> chunks.unpack(offsets));
    if (unpacked.length != tileBytes()) {
      throw unusable(dataset, "has a chunk of the wrong size");
    }
    ByteBuffer bytes = ByteBuffer.wrap(unpacked).order(order);
    synchronized (cache) {
      cache.put(corner, bytes);
      Iterator<Corner> oldest = cache.keySet().iterator();
      while (cache.size() > Math.max(1, CACHE_BYTES / Math.max(1024, tileBytes()))) {
        oldest.next();
        oldest.remove();
      }
    }
    return bytes;
  }
}
