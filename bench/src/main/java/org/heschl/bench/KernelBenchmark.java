package org.heschl.bench;

import java.io.IOException;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.heschl.kernel.fft.LaneFft;
import org.heschl.kernel.linalg.MatrixProduct;
import org.heschl.stats.linalg.SymmetricEigen;
import org.jtransforms.fft.FloatFFT_1D;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Our kernels beside the libraries that they stand in for, on one core. Unless it says otherwise,
 * an operation is one flop, so the scores read as Gflop/s.
 *
 * <p>Usage: {@code bench/run KernelBenchmark [JMH's flags]}; {@code -jvmArgsAppend
 * -Dheschl.vector=false} measures the scalar twins.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class KernelBenchmark {
  private static final int SIDE = 384;
  private static final int LOG_POINTS = 10;
  private static final int REGIONS = 58;

  private final float[] matrix = noise(SIDE * SIDE);
  private final float[] product = new float[SIDE * SIDE];
  private final double[] wideMatrix = new SplittableRandom(0).doubles(SIDE * SIDE, -1, 1).toArray();
  private final double[] wideProduct = new double[SIDE * SIDE];
  private final LaneFft fft = new LaneFft(1 << LOG_POINTS);
  private final float[] signals = noise(fft.length() * LaneFft.POINT);
  private final float[] spectra = fft.newBuffer();
  private final FloatFFT_1D libraryFft = new FloatFFT_1D(fft.length());
  private final double[][] symmetric =
      IntStream.range(0, REGIONS)
          .mapToObj(
              i ->
                  IntStream.range(0, REGIONS)
                      .mapToDouble(j -> wideMatrix[i * SIDE + j] + wideMatrix[j * SIDE + i])
                      .toArray())
          .toArray(double[][]::new);

  /** Runs JMH. */
  public static void main(String[] args) throws IOException {
    org.openjdk.jmh.Main.main(args);
  }

  private static float[] noise(int count) {
    SplittableRandom random = new SplittableRandom(0);
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = random.nextFloat(-1, 1);
    }
    return values;
  }

  /** A square product in single precision. */
  @Benchmark
  @OperationsPerInvocation(2 * SIDE * SIDE * SIDE)
  public float[] floatProduct() {
    MatrixProduct.add(SIDE, SIDE, SIDE, matrix, matrix, product);
    return product;
  }

  /** A square product in double precision. */
  @Benchmark
  @OperationsPerInvocation(2 * SIDE * SIDE * SIDE)
  public double[] doubleProduct() {
    MatrixProduct.add(SIDE, SIDE, SIDE, wideMatrix, wideMatrix, wideProduct);
    return wideProduct;
  }

  /** Sixteen complex transforms of 1024 points, counted as 5 n log2 n flops each. */
  @Benchmark
  @OperationsPerInvocation(LaneFft.LANES * 5 * (1 << LOG_POINTS) * LOG_POINTS)
  public float[] fft() {
    System.arraycopy(signals, 0, spectra, 0, signals.length);
    fft.forward(spectra);
    return spectra;
  }

  /** The same transforms by JTransforms. */
  @Benchmark
  @OperationsPerInvocation(LaneFft.LANES * 5 * (1 << LOG_POINTS) * LOG_POINTS)
  public float[] fftByJTransforms() {
    System.arraycopy(signals, 0, spectra, 0, signals.length);
    for (int lane = 0; lane < LaneFft.LANES; lane++) {
      libraryFft.complexForward(spectra, 2 * lane * fft.length());
    }
    return spectra;
  }

  /** The same product by EJML. */
  @Benchmark
  @OperationsPerInvocation(2 * SIDE * SIDE * SIDE)
  public double[] doubleProductByEjml() {
    DMatrixRMaj factor = DMatrixRMaj.wrap(SIDE, SIDE, wideMatrix);
    CommonOps_DDRM.multAdd(factor, factor, DMatrixRMaj.wrap(SIDE, SIDE, wideProduct));
    return wideProduct;
  }

  /** The leading eigenpairs that a bootstrap draw needs, in calls a second. */
  @Benchmark
  @OutputTimeUnit(TimeUnit.SECONDS)
  public SymmetricEigen.Eigenpairs eigenpairs() {
    return SymmetricEigen.leading(symmetric, 6);
  }

  /** All eigenpairs by EJML, which offers no fewer, in calls a second. */
  @Benchmark
  @OutputTimeUnit(TimeUnit.SECONDS)
  public boolean eigenpairsByEjml() {
    return DecompositionFactory_DDRM.eig(REGIONS, true, true).decompose(new DMatrixRMaj(symmetric));
  }
}
