package jares.study.bench;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The yardstick: a forward and an inverse real transform by FFTW, planned with FFTW_MEASURE, on one
 * core. FFTW is under the GPL, so it is not in the jar; the launcher fetches it, and names its
 * folder in the property {@code jares.fftw}.
 */
final class Fftw {
  private static final int MEASURE = 0;

  private final Class<?> library;

  private Fftw(Class<?> library) {
    this.library = library;
  }

  /** Empty where FFTW has not been fetched, or is not built for this platform. */
  static Optional<Fftw> load() {
    File[] jars = new File(System.getProperty("jares.fftw", "")).listFiles();
    if (jars == null) {
      return Optional.empty();
    }
    try {
      URL[] urls = new URL[jars.length];
      for (int i = 0; i < urls.length; i++) {
        urls[i] = jars[i].toURI().toURL();
      }
      ClassLoader loader = new URLClassLoader(urls);
      return Optional.of(new Fftw(Class.forName("org.bytedeco.fftw.global.fftw3", true, loader)));
    } catch (IOException | ClassNotFoundException | LinkageError e) {
      return Optional.empty();
    }
  }

  /**
   * Plans the pair for a cube. Each run scales the data by n^3, so each starts by refilling them,
   * untimed.
   */
  Timed pair(int n) {
    Object real = call("fftw_alloc_real", (long) n * n * n);
    Object complex = call("fftw_alloc_real", 2L * n * n * (n / 2 + 1));
    Object forward = call("fftw_plan_dft_r2c_3d", n, n, n, real, complex, MEASURE);
    Object inverse = call("fftw_plan_dft_c2r_3d", n, n, n, complex, real, MEASURE);
    double[] plane = new Random(1).doubles((long) n * n, -1, 1).toArray();
    return () -> {
      for (long x = 0; x < n; x++) {
        invoke(real.getClass(), real, "position", x * plane.length);
        invoke(real.getClass(), real, "put", plane, 0, plane.length);
      }
      return Timed.of(
              () -> {
                call("fftw_execute", forward);
                call("fftw_execute", inverse);
              })
          .seconds();
    };
  }

  private Object call(String name, Object... arguments) {
    return invoke(library, library, name, arguments);
  }

  private static Object invoke(Class<?> type, Object target, String name, Object... arguments) {
    Method method =
        Arrays.stream(type.getMethods())
            .filter(m -> m.getName().equals(name) && takes(m, arguments))
            .findFirst()
            .orElseThrow();
    try {
      return method.invoke(target, arguments);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("FFTW's " + name + " failed", e);
    }
  }

  private static boolean takes(Method method, Object[] arguments) {
    Class<?>[] types = method.getParameterTypes();
    return types.length == arguments.length
        && IntStream.range(0, types.length)
            .allMatch(i -> types[i].isPrimitive() || types[i].isInstance(arguments[i]));
  }
}
