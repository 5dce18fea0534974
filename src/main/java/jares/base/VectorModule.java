package jares.base;

/**
 * The JDK's Vector API, whose module is incubating, and so is not loaded unless it is asked for.
 */
public final class VectorModule {
  /** No vector holds more floats. Layouts use this, so that they are the same on every machine. */
  public static final int MOST_LANES = 16;

  private static final String NAME = "jdk.incubator.vector";
  private static final boolean IS_USABLE = hasOptimisingCompiler() && load();

  private VectorModule() {}

  /** Only then may {@link Lanes} or any other class that names the API be touched. */
  public static boolean isUsable() {
    return IS_USABLE;
  }

  /** Without one, each operation on a vector allocates an object. */
  private static boolean hasOptimisingCompiler() {
    String mode = System.getProperty("java.vm.info");
    return mode.contains("mixed mode") && !mode.contains("emulated-client");
  }

  /**
   * With --add-modules every rank would print a warning, and a manifest cannot give that option. So
   * the manifest exports the package in which the JDK loads its own modules on demand.
   */
  private static boolean load() {
    if (ModuleLayer.boot().findModule(NAME).isPresent()) {
      return true;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, NAME);
      return true;
    } catch (ReflectiveOperationException notExported) {
      return false;
    }
  }
}
