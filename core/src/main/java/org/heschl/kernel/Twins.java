package org.heschl.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Chooses between the twins of a kernel. Kernel {@code Foo} is an interface with two
 * implementations: {@code ScalarFoo}, the plain formula, and {@code VectorFoo}, which is loaded by
 * name since it links only where the JVM has {@code jdk.incubator.vector}.
 */
public final class Twins {
  /** Java emulates vectors of fewer bytes on most processors. */
  private static final int NARROWEST_BYTES = 16;

  private static final boolean VECTORS =
      !"false".equals(System.getProperty("heschl.vector"))
          && hasModule("jdk.incubator.vector")
          && hasModule("jdk.management")
          && vectorsAreFast();

  private Twins() {}

  private static boolean hasModule(String name) {
    return ModuleLayer.boot().findModule(name).isPresent();
  }

  /**
   * Only HotSpot's C2 compiler turns vectors into instructions, and only those that the processor
   * has. Whatever is emulated, fused multiply-add above all, runs a hundred times slower or worse.
   */
  private static boolean vectorsAreFast() {
    try {
      var vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      if (vm == null) {
        return false;
      }
      UnaryOperator<String> flag = name -> vm.getVMOption(name).getValue();
      return flag.apply("UseCompiler").equals("true")
          && !flag.apply("CompilationMode").equals("quick-only")
          && Integer.parseInt(flag.apply("TieredStopAtLevel")) >= 4
          && flag.apply("UseFMA").equals("true")
          && Integer.parseInt(flag.apply("MaxVectorSize")) >= NARROWEST_BYTES;
    } catch (IllegalArgumentException noSuchFlag) { // Another JVM, or HotSpot built without C2.
      return false;
    }
  }

  /** Whether the vector twins are in use. */
  public static boolean vectorised() {
    return VECTORS;
  }

  /** The vector twin of a kernel if it can run, else the scalar one. */
  public static <K> K choose(Class<K> kernel, K scalar) {
    return vectorTwin(kernel).orElse(scalar);
  }

  /** The vector twin of a kernel, if it can run. */
  public static <K> Optional<K> vectorTwin(Class<K> kernel) {
    if (!VECTORS) {
      return Optional.empty();
    }
    String name = "org.heschl.kernel.vector.Vector" + kernel.getSimpleName();
    try {
      return Optional.of(
          Class.forName(name).asSubclass(kernel).getDeclaredConstructor().newInstance());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the build lacks " + name, e);
    }
  }
}
