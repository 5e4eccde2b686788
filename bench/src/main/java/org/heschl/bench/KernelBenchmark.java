package org.heschl.bench;

import java.io.IOException;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.heschl.kernel.LaneFft;
import org.heschl.kernel.MatrixProduct;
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
 * The two kernels that set the floors of the analyses, on one core. An operation is one flop, so
 * the scores read as Gflop/s.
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

  private final float[] matrix = noise(SIDE * SIDE);
  private final float[] product = new float[SIDE * SIDE];
  private final double[] wideMatrix = new SplittableRandom(0).doubles(SIDE * SIDE, -1, 1).toArray();
  private final double[] wideProduct = new double[SIDE * SIDE];
  private final LaneFft fft = new LaneFft(1 << LOG_POINTS);
  private final float[] signals = noise(fft.length() * LaneFft.POINT);
  private final float[] spectra = fft.newBuffer();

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
}
