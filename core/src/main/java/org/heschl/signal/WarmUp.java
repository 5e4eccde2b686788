package org.heschl.signal;

import java.util.List;
import org.heschl.kernel.Twins;
import org.heschl.kernel.fft.LaneFft;
import org.heschl.kernel.fft.PreciseFft;
import org.heschl.kernel.fft.RealLanes;
import org.heschl.kernel.linalg.MatrixProduct;

/**
 * Runs kernels on zeros until they are compiled. That takes some tenths of a second, which a spare
 * core can give while a command is still reading headers.
 */
public enum WarmUp {
  /** {@link LaneFft}. */
  TRANSFORMS,
  /** {@link PreciseFft} and {@link RealLanes}. */
  PRECISE_TRANSFORMS,
  /** {@link MatrixProduct} of floats. */
  PRODUCTS,
  /** {@link MatrixProduct} of doubles. */
  PRECISE_PRODUCTS;

  /** Every radix has some hundreds of butterflies in a transform of this length. */
  private static final int POINTS = 5 * 3 * 4 * 2 * 4;

  private static final int SIDE = 96;

  /** With these sizes, enough to pass the launcher's thresholds. */
  private static final int ROUNDS = 8;

  /** Which twins of the kernels this machine runs: "vector" or "scalar". */
  public static String kernels() {
    return Twins.vectorised() ? "vector" : "scalar";
  }

  /** Starts some in turn, on a thread that nothing waits for. */
  public static void start(List<WarmUp> kernels) {
    Thread thread = new Thread(() -> kernels.forEach(WarmUp::run), "heschl-warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  private void run() {
    for (int round = 0; round < ROUNDS; round++) {
      switch (this) {
        case TRANSFORMS -> new LaneFft(POINTS).forward(new float[POINTS * LaneFft.POINT]);
        case PRECISE_TRANSFORMS -> transformPrecisely();
        case PRODUCTS -> {
          float[] square = new float[SIDE * SIDE];
          MatrixProduct.add(SIDE, SIDE, SIDE, square, square, square.clone());
        }
        case PRECISE_PRODUCTS -> {
          double[] square = new double[SIDE * SIDE];
          MatrixProduct.add(SIDE, SIDE, SIDE, square, square, square.clone());
        }
      }
    }
  }

  private static void transformPrecisely() {
    PreciseFft fft = PreciseFft.of(POINTS);
    double[] data = fft.newBuffer();
    double[] tally = new double[RealLanes.TALLY];
    for (int k = 0; k < POINTS; k += 4) {
      RealLanes.BEST.detrend(data, 2 * k, 2 * k + 8, tally);
      RealLanes.BEST.untangle(data, 0, k * PreciseFft.POINT, 1, 0);
    }
    fft.forward(data);
  }
}
