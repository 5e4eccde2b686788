package org.heschl.kernel;

import java.util.Optional;

/**
 * Chooses between the twins of a kernel. Kernel {@code Foo} is an interface with two
 * implementations: {@code ScalarFoo}, the plain formula, and {@code VectorFoo}, which is loaded by
 * name since it links only where the JVM has {@code jdk.incubator.vector}.
 */
public final class Twins {
  private static final String MODULE = "jdk.incubator.vector";
  private static final boolean VECTORS =
      !"false".equals(System.getProperty("heschl.vector"))
          && (ModuleLayer.boot().findModule(MODULE).isPresent() || loadModule());

  private Twins() {}

  /**
   * Adds the module to a running JVM, as the JDK does for agents. This works only where the
   * launcher has exported the package to us. It does so in place of {@code --add-modules}, which
   * prints a warning on every run and slows the start of commands that use no kernel.
   */
  private static boolean loadModule() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, MODULE);
      return true;
    } catch (ReflectiveOperationException e) {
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
