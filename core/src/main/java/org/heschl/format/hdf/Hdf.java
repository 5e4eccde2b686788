package org.heschl.format.hdf;

import io.jhdf.HdfFile;
import io.jhdf.ObjectHeader;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Link;
import io.jhdf.api.Node;
import io.jhdf.links.ExternalLink;
import io.jhdf.object.message.DataLayoutMessage;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.heschl.format.BinaryFile;
import org.heschl.format.Libraries;
import org.heschl.format.Limits;
import org.heschl.recording.InputException;
import org.jspecify.annotations.Nullable;

/** An HDF5 file that is being opened, with plain answers to what readers ask of its nodes. */
public final class Hdf {
  /** A number or a string, boxed, in a list and in the library's own array. */
  private static final int HEAP_PER_VALUE = 64;

  private final BinaryFile file;
  private final HdfFile root;

  private Hdf(BinaryFile file, HdfFile root) {
    this.file = file;
    this.root = root;
  }

  /**
   * Runs a parser on a file that stays the caller's to close. Whatever goes wrong within the
   * library becomes an {@link InputException}.
   */
  public static <T> T parse(BinaryFile file, Function<Hdf, T> parser) {
    return Libraries.guard(
        file.path(),
        "HDF5",
        () -> {
          View view = new View(file);
          T result = parser.apply(new Hdf(file, new HdfFile(view, file.path().toUri())));
          view.liftLimit();
          return result;
        });
  }

  /** The file's path. */
  public Path path() {
    return file.path();
  }

  /** The top group. */
  public Group root() {
    return root;
  }

  /** What an object reference points to. */
  public Node at(long address) {
    return root.getNodeByAddress(address);
  }

  /** The members of a group in name order, less its links; none if the node is no group. */
  public static Map<String, Node> members(Node node) {
    Map<String, Node> members = new TreeMap<>();
    if (node instanceof Group group) {
      members.putAll(group.getChildren());
      members.values().removeIf(Node::isLink);
    }
    return members;
  }

  /** A member of a group, following a link within the file. */
  public Optional<Node> member(Node node, String name) {
    Node found = node instanceof Group group ? group.getChildren().get(name) : null;
    for (int hops = 0; found instanceof Link link; hops++) {
      Limits.require(path(), hops, Limits.NESTING, "links in a row");
      if (link instanceof ExternalLink) {
        throw new InputException(
            path(),
            "it keeps " + link.getPath() + " in another file",
            "Open that file, or save a copy that holds its own data.");
      }
      found = link.getTarget();
    }
    return Optional.ofNullable(found);
  }

  /** A member of a group that is a data set. */
  public Optional<Dataset> dataset(Node node, String name) {
    return member(node, name).filter(Dataset.class::isInstance).map(Dataset.class::cast);
  }

  /** The numbers, strings or booleans of a small data set, in C order; none for other types. */
  public List<Object> values(Dataset dataset) {
    if (dataset.isEmpty() || dataset.isCompound()) {
      return List.of();
    }
    Limits.require(path(), dataset.getSize(), Limits.NODES, "values in " + dataset.getPath());
    Limits.requireMemory(path(), dataset.getSizeInBytes() + HEAP_PER_VALUE * dataset.getSize());
    return flat(dataset.getData());
  }

  /** The numbers of a small data set, with NaN for whatever else it holds. */
  public double[] numbers(Dataset dataset) {
    return values(dataset).stream()
        .mapToDouble(value -> value instanceof Number number ? number.doubleValue() : Double.NaN)
        .toArray();
  }

  /** The first value of an attribute. */
  public static Optional<Object> attribute(Node node, String name) {
    Attribute attribute = node.getAttribute(name);
    return attribute == null || attribute.isEmpty()
        ? Optional.empty()
        : flat(attribute.getData()).stream().findFirst();
  }

  /** An attribute as text; empty text if it is absent. */
  public static String text(Node node, String name) {
    return attribute(node, name).map(String::valueOf).orElse("");
  }

  /** An attribute as a number; NaN if it is something else. */
  public static double number(Node node, String name, double ifAbsent) {
    return attribute(node, name)
        .map(value -> value instanceof Number number ? number.doubleValue() : Double.NaN)
        .orElse(ifAbsent);
  }

  /** A large data set of numbers, to be read a part at a time. */
  public HdfMatrix matrix(Dataset dataset) {
    return new HdfMatrix(file, dataset);
  }

  /** How a data set is stored. */
  static DataLayoutMessage layout(Dataset dataset) {
    return ObjectHeader.readObjectHeader(
            dataset.getHdfFile().getHdfBackingStorage(), dataset.getAddress())
        .getMessageOfType(DataLayoutMessage.class);
  }

  private static List<Object> flat(@Nullable Object data) {
    List<Object> values = new ArrayList<>();
    flatten(data, values);
    return values;
  }

  private static void flatten(@Nullable Object data, List<Object> into) {
    if (data != null && data.getClass().isArray()) {
      for (int i = 0; i < Array.getLength(data); i++) {
        flatten(Array.get(data, i), into);
      }
    } else {
      into.add(data == null ? "" : data);
    }
  }

  /**
   * Shows the library a file that it cannot map into memory, where every page that it touched would
   * stay resident, and in which it cannot follow a loop of pointers for ever.
   */
  private static final class View implements SeekableByteChannel {
    private final BinaryFile file;
    private long position;
    private long readsLeft;

    View(BinaryFile file) {
      this.file = file;
      readsLeft = Math.min(1000 + file.size(), 4L * Limits.NODES); // No sound file needs more.
    }

    synchronized void liftLimit() {
      readsLeft = Long.MAX_VALUE;
    }

    @Override
    public synchronized int read(ByteBuffer into) {
      if (--readsLeft < 0) {
        throw new IllegalStateException("its pointers form a loop");
      }
      int count = (int) Math.min(into.remaining(), file.size() - position);
      if (count <= 0) {
        return -1;
      }
      file.read(position, into.slice(into.position(), count));
      into.position(into.position() + count);
      position += count;
      return count;
    }

    @Override
    public synchronized long position() {
      return position;
    }

    @Override
    public synchronized SeekableByteChannel position(long newPosition) {
      position = newPosition;
      return this;
    }

    @Override
    public long size() {
      return file.size();
    }

    @Override
    public int write(ByteBuffer from) {
      throw new NonWritableChannelException();
    }

    @Override
    public SeekableByteChannel truncate(long size) {
      throw new NonWritableChannelException();
    }

    @Override
    public boolean isOpen() {
      return true;
    }

    @Override
    public void close() {}
  }
}
