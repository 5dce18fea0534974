package jares.api;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** The released signatures, which the build holds the real class to. */
public final class Chain implements AutoCloseable {
  private Chain() {}

  public static native Chain open(
      Path ini, List<String> overrides, int threads, Consumer<String> warnings);

  public native Sample next();

  public native double[] waveNumbers();

  public native double[][][] field();

  @Override
  public native void close();
}
