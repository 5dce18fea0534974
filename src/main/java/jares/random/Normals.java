package jares.random;

import jares.base.VectorModule;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;

/** A stream of normal numbers, for whole rows of a grid. */
@FunctionalInterface
public interface Normals {
  /** Sets {@code count} values, from a place on, to noise of this rms. */
  void fill(float rms, float[] out, int from, int count);

  /** The numbers of {@link RandomKey#normals}, which are the same in every JVM. Mocks use them. */
  static Normals usual(RandomKey key) {
    NormalizedGaussianSampler sampler = key.normals();
    return (rms, out, from, count) -> {
      for (int i = from; i < from + count; i++) {
        out[i] = rms * (float) sampler.sample();
      }
    };
  }

  /** Other numbers, in a fraction of the time, where the JVM has vectors. */
  static Normals quick(RandomKey key) {
    return VectorModule.isUsable() ? new VectorNormals(key) : usual(key);
  }
}
