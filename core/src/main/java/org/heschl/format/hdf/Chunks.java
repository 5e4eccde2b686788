package org.heschl.format.hdf;

import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.filter.BitShuffleFilter;
import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.filter.DeflatePipelineFilter;
import io.jhdf.filter.Filter;
import io.jhdf.filter.Lz4Filter;
import io.jhdf.filter.LzfFilter;
import io.jhdf.filter.PipelineFilterWithData;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.heschl.format.BinaryFile;
import org.heschl.recording.InputException;
import org.jspecify.annotations.Nullable;

/** Finds the chunks of a data set and undoes their filters. The library cannot undo a checksum. */
final class Chunks {
  private static final int FLETCHER_32 = 3;
  private static final List<Filter> FILTERS =
      List.of(
          new DeflatePipelineFilter(),
          new ByteShuffleFilter(),
          new LzfFilter(),
          new BitShuffleFilter(),
          new Lz4Filter());

  private final BinaryFile file;
  private final ChunkedDataset dataset;
  private final long chunkBytes;

  /** Null where the index is a B-tree or there is a single chunk, which the library finds. */
  private final @Nullable ChunkArray array;

  Chunks(BinaryFile file, ChunkedDataset dataset, long chunkBytes) {
    this.file = file;
    this.dataset = dataset;
    this.chunkBytes = chunkBytes;
    array =
        Hdf.layout(dataset) instanceof ChunkedDataLayoutMessageV4 layout
                && layout.getIndexingType() >= ChunkedDataLayoutMessageV4.IMPLICIT_INDEX
                && layout.getIndexingType() <= ChunkedDataLayoutMessageV4.EXTENSIBLE_ARRAY_INDEX
            ? new ChunkArray(
                file, dataset, layout.getIndexingType(), layout.getAddress(), chunkBytes)
            : null;
  }

  /** The bytes of the chunk whose first value has these indices. */
  byte[] unpack(int[] corner) {
    if (array == null) {
      ByteBuffer stored = dataset.getRawChunkBuffer(corner);
      byte[] bytes = new byte[stored.remaining()];
      stored.get(bytes);
      return unfilter(bytes, 0);
    }
    ChunkArray.Entry entry = array.find(corner);
    // No filter doubles a chunk, so a damaged size cannot take all memory.
    int length = Math.toIntExact(Math.min(entry.bytes(), 2 * chunkBytes + 1024));
    return unfilter(file.read(entry.position(), length).array(), entry.skippedFilters());
  }

  private byte[] unfilter(byte[] stored, long skipped) {
    List<PipelineFilterWithData> steps = dataset.getFilters();
    byte[] bytes = stored;
    for (int i = steps.size() - 1; i >= 0; i--) {
      PipelineFilterWithData step = steps.get(i);
      if ((skipped >> i & 1) == 0) {
        bytes =
            step.getId() == FLETCHER_32
                ? verified(bytes)
                : FILTERS.stream()
                    .filter(filter -> filter.getId() == step.getId())
                    .findFirst()
                    .orElseThrow(() -> new IllegalStateException("the filter " + step.getName()))
                    .decode(bytes, step.getFilterData());
      }
    }
    return bytes;
  }

  /** Checks and drops the two sums, modulo 65,535, of a chunk's big-endian 16-bit words. */
  private byte[] verified(byte[] bytes) {
    int length = bytes.length - Integer.BYTES;
    int sum = 0;
    long sumOfSums = 0;
    for (int i = 0; i < length; i += 2) {
      sum += (bytes[i] & 0xff) << 8 | (i + 1 < length ? bytes[i + 1] & 0xff : 0);
      sum = (sum & 0xffff) + (sum >> 16);
      sumOfSums += sum;
    }
    ByteBuffer stored = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    if ((sum - stored.getChar(length)) % 0xffff != 0
        || (sumOfSums - stored.getChar(length + 2)) % 0xffff != 0) {
      throw new InputException(
          file.path(),
          "its " + dataset.getPath() + " is damaged: a chunk does not match its checksum",
          "Copy or export the file again.");
    }
    return Arrays.copyOf(bytes, length);
  }
}
