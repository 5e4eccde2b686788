package org.heschl.format.hdf;

import static io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4.FIXED_ARRAY_INDEX;
import static io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4.IMPLICIT_INDEX;

import io.jhdf.Utils;
import io.jhdf.api.dataset.ChunkedDataset;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.heschl.format.BinaryFile;

/**
 * The indexes of HDF5 1.10 that give each chunk a number: the implicit one, the fixed array and the
 * extensible array (HDF5 File Format Specification 3.0, appendix C). The library numbers chunks by
 * the data's present shape and not by the largest that they may take, and so would swap them.
 */
final class ChunkArray {
  private static final int CHECKSUM_BYTES = 4;

  /** Where a chunk lies in the file, and a bit for each filter that it skipped. */
  record Entry(long position, long bytes, long skippedFilters) {}

  private final BinaryFile file;
  private final int kind;
  private final long base;
  private final long start;
  private final int offsetBytes;
  private final int lengthBytes;
  private final int[] chunk;
  private final long[] largest;
  private final long chunkBytes;

  ChunkArray(BinaryFile file, ChunkedDataset dataset, int kind, long address, long chunkBytes) {
    this.file = file;
    this.kind = kind;
    this.chunkBytes = chunkBytes;
    base = dataset.getHdfFile().getUserBlockSize();
    start = located(address);
    offsetBytes = dataset.getHdfFile().getHdfBackingStorage().getSizeOfOffsets();
    lengthBytes = dataset.getHdfFile().getHdfBackingStorage().getSizeOfLengths();
    chunk = dataset.getChunkDimensions();
    largest = dataset.getMaxSize();
  }

  /** The chunk whose first value has these indices. */
  Entry find(int[] corner) {
    // Chunks are counted in C order, but with the unlimited axis, if there is one, slowest.
    long number = 0;
    for (int axis = 0; axis < chunk.length; axis++) {
      number += largest[axis] < 0 ? corner[axis] / chunk[axis] : 0;
    }
    for (int axis = 0; axis < chunk.length; axis++) {
      if (largest[axis] >= 0) {
        number = number * ((largest[axis] - 1) / chunk[axis] + 1) + corner[axis] / chunk[axis];
      }
    }
    return switch (kind) {
      case IMPLICIT_INDEX -> new Entry(start + number * chunkBytes, chunkBytes, 0);
      case FIXED_ARRAY_INDEX -> inFixedArray(number);
      default -> inExtensibleArray(number);
    };
  }

  private Entry inFixedArray(long number) {
    ByteBuffer header = header("FAHD", 8 + lengthBytes + offsetBytes);
    int entryBytes = header.get(6);
    int pageBits = header.get(7);
    long count = Utils.readBytesAsUnsignedLong(header.position(8), lengthBytes);
    long body = body(start + 8 + lengthBytes, "FADB");
    requireWritten(number < count);
    if (count <= 1L << pageBits) {
      return entry(body + number * entryBytes, entryBytes);
    }
    requireBit(body, number >> pageBits);
    long pages = ((count - 1) >> pageBits) + 1;
    return inPages(body + (pages + 7) / 8, number, pageBits, entryBytes);
  }

  /**
   * The first entries lie in the index block. The rest lie in tiers that double in size, each of
   * some data blocks, to which the index block points itself or through a secondary block.
   */
  private Entry inExtensibleArray(long number) {
    ByteBuffer header = header("EAHD", 12);
    int entryBytes = header.get(6);
    int countBytes = (header.get(7) + 7) / 8;
    int inIndex = header.get(8);
    long leastEntries = header.get(9);
    int leastPointers = header.get(10);
    int pageBits = header.get(11);
    long index = body(start + 12 + 6L * lengthBytes, "EAIB");
    if (number < inIndex) {
      return entry(index + number * entryBytes, entryBytes);
    }
    int tier = 63 - Long.numberOfLeadingZeros((number - inIndex) / leastEntries + 1);
    long inTier = number - inIndex - ((1L << tier) - 1) * leastEntries;
    long blockEntries = leastEntries << ((tier + 1) / 2);
    long block = inTier / blockEntries;
    long inBlock = inTier % blockEntries;
    long pages = blockEntries >> pageBits;

    long pointers = index + (long) inIndex * entryBytes;
    int directTiers = 2 * Integer.numberOfTrailingZeros(leastPointers);
    for (int earlier = 0; earlier < tier; earlier++) {
      pointers += (earlier < directTiers ? 1L << (earlier / 2) : 1) * offsetBytes;
    }
    if (tier >= directTiers) {
      pointers = body(pointers, "EASB") + countBytes;
      if (pages > 1) {
        requireBit(pointers, block * pages + (inBlock >> pageBits));
        pointers += (pages + 7) / 8 * (1L << (tier / 2));
      }
    }
    long body = body(pointers + block * offsetBytes, "EADB") + countBytes;
    return pages > 1
        ? inPages(body, inBlock, pageBits, entryBytes)
        : entry(body + inBlock * entryBytes, entryBytes);
  }

  /** A checksum stands before the first page, and after each. */
  private Entry inPages(long first, long number, int pageBits, int entryBytes) {
    long checksums = (number >> pageBits) + 1;
    return entry(first + checksums * CHECKSUM_BYTES + number * entryBytes, entryBytes);
  }

  /** An entry holds an address, and a size and a mask as well if the chunks are filtered. */
  private Entry entry(long position, int length) {
    ByteBuffer bytes = read(position, length);
    long chunkAt = located(Utils.readBytesAsUnsignedLong(bytes, offsetBytes));
    return bytes.hasRemaining()
        ? new Entry(
            chunkAt, Utils.readBytesAsUnsignedLong(bytes, bytes.remaining() - 4), bytes.getInt())
        : new Entry(chunkAt, chunkBytes, 0);
  }

  private ByteBuffer header(String signature, int length) {
    return signed(start, signature, length);
  }

  /** Follows a pointer to a block, and passes its signature, version, kind and header's address. */
  private long body(long pointer, String signature) {
    long block = located(Utils.readBytesAsUnsignedLong(read(pointer, offsetBytes), offsetBytes));
    signed(block, signature, 4);
    return block + 6 + offsetBytes;
  }

  private ByteBuffer signed(long position, String signature, int length) {
    ByteBuffer bytes = read(position, length);
    if (!signature.equals(StandardCharsets.ISO_8859_1.decode(bytes.slice(0, 4)).toString())) {
      throw new IllegalStateException("the index of its chunks is damaged");
    }
    return bytes;
  }

  private long located(long address) {
    requireWritten(address >= 0);
    return base + address;
  }

  private void requireBit(long bitmap, long bit) {
    requireWritten((read(bitmap + bit / 8, 1).get() & (0x80 >> (bit % 8))) != 0);
  }

  private static void requireWritten(boolean written) {
    if (!written) {
      throw new IllegalStateException("a chunk was never written");
    }
  }

  private ByteBuffer read(long position, int length) {
    return file.read(position, length).order(ByteOrder.LITTLE_ENDIAN);
  }
}
