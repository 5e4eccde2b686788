package org.heschl.source;

import org.heschl.kernel.linalg.Tiles;
import org.heschl.stats.linalg.Matrix;

/**
 * A gain that was computed elsewhere. One of fixed orientation is spread over x, y and z along each
 * normal, which keeps both its sum of squares and its part along the normal.
 *
 * @param gain shaped [sensor][orientations * source + orientation]
 */
record StoredGain(float[][] gain, int orientations, SourceSpace sources) implements Gain {
  @Override
  public Tiles tiles() {
    Matrix tile = new Matrix(gain.length, 3 * TILE);
    return first -> {
      int count = Math.min(TILE, sources.count() - first);
      for (int sensor = 0; sensor < gain.length; sensor++) {
        for (int axis = 0; axis < 3; axis++) {
          for (int s = 0; s < count; s++) {
            tile.values()[(3 * sensor + axis) * TILE + s] = entry(sensor, first + s, axis);
          }
        }
      }
      return tile;
    };
  }

  private double entry(int sensor, int source, int axis) {
    return orientations == 3
        ? gain[sensor][3 * source + axis]
        : gain[sensor][source] * sources.normals()[3 * source + axis];
  }
}
