package org.heschl.source;

import java.util.Arrays;
import java.util.List;
import org.heschl.recording.ForwardSolution;
import org.heschl.recording.InputException;
import org.heschl.recording.Words;
import org.heschl.stats.linalg.Matrix;

/**
 * Internal. What sensors read from unit dipoles. It is handed out a tile of sources at a time,
 * since that of a whole cortex would take gigabytes.
 */
public interface Gain {
  /** Sources in a tile. */
  int TILE = 128;

  /** The dipoles. */
  SourceSpace sources();

  /** A reader for one thread. */
  Tiles tiles();

  /** The whole gain along the normals, shaped [sensor][source]: only for few sources. */
  default Matrix alongNormals(int sensorCount) {
    int count = sources().count();
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    Tiles tiles = tiles();
    Matrix tile = new Matrix(sensorCount, TILE);
    Matrix whole = new Matrix(sensorCount, count);
    for (int first = 0; first < count; first += TILE) {
      sources().alongNormals(tiles.read(first), first, ones, tile);
      for (int i = 0; i < sensorCount; i++) {
        System.arraycopy(
            tile.values(),
            i * TILE,
            whole.values(),
            i * count + first,
            Math.min(TILE, count - first));
      }
    }
    return whole;
  }

  /** Gives the gain of tile after tile. */
  @FunctionalInterface
  interface Tiles {
    /**
     * The gain of the sources from {@code first} on, which the caller may change until the next
     * call. It is shaped [sensor][axis * TILE + source], for dipoles along x, y and z of the head
     * frame; columns past the last source hold nothing of meaning.
     */
    Matrix read(int first);
  }

  /**
   * The gain of a forward solution, at some of its sensors.
   *
   * @throws InputException if its file lacks one of them
   */
  static Gain of(ForwardSolution forward, List<String> sensors, SourceSpace sources, String file) {
    List<String> missing = sensors.stream().filter(s -> !forward.channels().contains(s)).toList();
    if (!missing.isEmpty()) {
      throw new InputException(
          file,
          "it has no gain for these sensors of the recording: " + Words.list(missing),
          "Compute the forward solution from this recording, or mark those sensors bad.");
    }
    int[] rows = sensors.stream().mapToInt(forward.channels()::indexOf).toArray();
    float[][] gain = Arrays.stream(rows).mapToObj(r -> forward.gain()[r]).toArray(float[][]::new);
    return new StoredGain(gain, forward.orientations(), sources);
  }
}
