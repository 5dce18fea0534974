package jares.sampler;

import jares.fft.Fourier;
import jares.model.Problem;
import jares.model.likelihood.Precision;
import jares.sampler.field.Reflections;
import jares.sampler.state.State;
import java.util.Arrays;

/** The sampler's innermost step by itself, for benchmarks. */
public final class ReflectionLoop {
  private ReflectionLoop() {}

  /** Each run is one reflection of the field step: two transforms and two multiplications. */
  public static Runnable of(Problem problem) {
    State state = Samplers.initialState(problem);
    Fourier fourier = state.fourier();
    Precision precision = state.precision();
    double tau = 1 / precision.largest();
    double[] gain = Arrays.stream(state.variance()).map(s -> s / (s + tau)).toArray();
    Reflections reflections =
        new Reflections(fourier, state.field().modes(), fourier.layout().newModes());
    fourier.load(state.field().modes());
    return () -> {
      reflections.pull(precision.weight(), precision.source(), tau);
      reflections.reflect(gain, false);
    };
  }
}
