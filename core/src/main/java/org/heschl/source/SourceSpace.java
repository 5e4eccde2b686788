package org.heschl.source;

import static org.heschl.source.Gain.TILE;

import java.util.Arrays;
import org.heschl.anatomy.Transform;
import org.heschl.stats.linalg.Matrix;

/**
 * Internal. Current dipoles in the head frame. Both arrays run x, y, z, x, ...
 *
 * @param normals the unit vectors along which the dipoles point
 */
public record SourceSpace(double[] positionsM, double[] normals) {
  /** Moves dipoles from FreeSurfer's surface coordinates, in mm, to the head frame. */
  public static SourceSpace of(double[] positionsMm, double[] normals, Transform mriToHead) {
    double[] positionsM = Arrays.stream(positionsMm).map(mm -> mm / 1000).toArray();
    return new SourceSpace(mriToHead.movePoints(positionsM), mriToHead.turnDirections(normals));
  }

  /** How many dipoles there are. */
  public int count() {
    return positionsM.length / 3;
  }

  /**
   * Turns a tile of a {@link Gain} into the gain along the normals, times a weight for each source.
   *
   * @param into shaped [sensor][source of the tile]; 0 past the last source
   */
  void alongNormals(Matrix tile, int first, double[] weights, Matrix into) {
    double[][] along = new double[3][TILE];
    for (int s = 0; s < Math.min(TILE, count() - first); s++) {
      for (int axis = 0; axis < 3; axis++) {
        along[axis][s] = weights[first + s] * normals[3 * (first + s) + axis];
      }
    }
    double[] gain = tile.values();
    for (int sensor = 0; sensor < tile.rows(); sensor++) {
      int x = 3 * TILE * sensor;
      for (int s = 0; s < TILE; s++) {
        into.values()[sensor * TILE + s] =
            gain[x + s] * along[0][s]
                + gain[x + TILE + s] * along[1][s]
                + gain[x + 2 * TILE + s] * along[2][s];
      }
    }
  }
}
