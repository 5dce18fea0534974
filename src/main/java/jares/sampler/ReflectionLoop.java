package jares.sampler;

import jares.model.Problem;
import jares.model.forward.PowerPrior;
import jares.random.RandomKey;
import jares.sampler.field.FloorLaw;
import jares.sampler.field.FlooredField;
import jares.sampler.state.State;
import java.util.stream.DoubleStream;

/** The sampler's innermost step by itself, for benchmarks. */
public final class ReflectionLoop {
  private ReflectionLoop() {}

  /** Each run is one reflection of the field step: two transforms and two multiplications. */
  public static Runnable of(Problem problem) {
    State state = Samplers.initialState(problem);
    FlooredField field = new FlooredField(state.fourier(), FloorLaw.of(problem));
    field.start(state, PowerPrior.least(state.variance()), RandomKey.of(0));
    double[] ones = DoubleStream.generate(() -> 1).limit(state.variance().length).toArray();
    return () -> field.reflect(ones);
  }
}
