package org.heschl.format.fif;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.heschl.format.BinaryFile;
import org.heschl.format.Limits;

/**
 * Where the tags of a FIF file lie.
 *
 * @param cutShort whether the file ends within the tag after these
 */
record TagChain(List<Link> links, boolean cutShort) {
  /** Read at a tag, so that the small ones after it cost no further call to the system. */
  private static final int WINDOW_BYTES = 1024;

  /** A {@link Tag} apart from its open file. */
  record Link(int kind, int type, long position, int size) {}

  static TagChain follow(FifFile file) {
    BinaryFile bytes = file.bytes();
    List<Link> links = new ArrayList<>();
    Set<Integer> jumps = new HashSet<>();
    ByteBuffer window = ByteBuffer.allocate(0);
    long windowStart = 0;
    int ahead = WINDOW_BYTES;
    try (BinaryFile.Block reused = bytes.block()) {
      for (long position = 0; position <= bytes.size() - Fiff.TAG_HEADER_BYTES; ) {
        Limits.require(file.path(), links.size() + 1L, FifFile.MOST_TAGS, "tags");
        if (position < windowStart
            || position + Fiff.TAG_HEADER_BYTES > windowStart + window.limit()) {
          window = reused.read(position, (int) Math.min(ahead, bytes.size() - position));
          windowStart = position;
        }
        ByteBuffer header = window.position((int) (position - windowStart));
        long content = position + Fiff.TAG_HEADER_BYTES;
        Link link = new Link(header.getInt(), header.getInt(), content, header.getInt());
        int next = header.getInt();
        if (link.size < 0) {
          throw file.damaged("a tag has a negative size");
        }
        if (content + link.size > bytes.size()) {
          return new TagChain(List.copyOf(links), true);
        }
        links.add(link);
        if (next < 0) {
          break;
        }
        if (next != Fiff.NEXT_FOLLOWS && next <= position && !jumps.add(next)) {
          throw file.damaged("its tags form a loop");
        }
        position = next == Fiff.NEXT_FOLLOWS ? content + link.size : next;
        // A buffer of samples is most often followed by another.
        ahead = link.size > WINDOW_BYTES ? Fiff.TAG_HEADER_BYTES : WINDOW_BYTES;
      }
    }
    return new TagChain(List.copyOf(links), false);
  }
}
