package jares.sampler;

import jares.model.Problem;
import jares.random.RandomKey;
import jares.sampler.field.FieldReflections;
import jares.sampler.floor.WhiteFloor;
import jares.sampler.state.State;

/** The sampler's innermost step by itself, for benchmarks. */
public final class ReflectionLoop {
  private ReflectionLoop() {}

  /** Each run is one reflection of the field step: two transforms and two multiplications. */
  public static Runnable of(Problem problem) {
    State state = Samplers.initialState(problem, new Scheme(problem.config()).moves());
    RandomKey key = RandomKey.of(0);
    return new FieldReflections(state, WhiteFloor.of(state, false, key), key)::reflect;
  }
}
