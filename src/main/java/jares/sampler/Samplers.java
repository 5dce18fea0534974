package jares.sampler;

import jares.base.Log;
import jares.config.Config;
import jares.config.SystemSettings;
import jares.model.Precision;
import jares.model.Problem;
import jares.random.RandomKey;
import jares.sampler.state.Field;
import jares.sampler.state.Fourier;
import jares.sampler.state.Move;
import jares.sampler.state.State;
import java.util.Arrays;
import java.util.List;

/** Sets up the sampler that a configuration asks for. */
public final class Samplers {
  private Samplers() {}

  /** A sampler at iteration 0. Collective. */
  public static Sampler start(Problem problem, Config config, Log log) {
    State state = initialState(problem, config);
    List<Move> moves =
        new Schemes(problem, config, state.fourier()).moves(state.field().patterns());
    log.detail("Moves: " + String.join("; ", moves.stream().map(Move::name).distinct().toList()));
    return new MoveSequence(state, moves, config.system().seed(), config.mcmc().warmUp());
  }

  /** A fiducial field times {@code init_random_scaling}, with band powers to match if free. */
  static State initialState(Problem problem, Config config) {
    Fourier fourier = Fourier.of(problem, config.system().fft() == SystemSettings.Fft.AUTO);
    Precision precision = new Precision(problem);
    Field field = new Field(fourier, new Schemes(problem, config, fourier).patterns(precision));
    State state = new State(problem, fourier, field, precision);
    double scaling = config.mcmc().initRandomScaling();
    double[] rms =
        Arrays.stream(problem.prior().fiducial()).map(s -> scaling * Math.sqrt(s)).toArray();
    RandomKey key = RandomKey.of(config.system().seed()).with("start");
    double[][][] modes = field.modes();
    fourier.forEachSlice(
        (worker, slice) -> fourier.addNoise(worker, slice, rms, key, modes[slice]));
    if (!config.blocked().spectrum()) {
      double[] power =
          Arrays.stream(problem.fiducialPower()).map(p -> scaling * scaling * p).toArray();
      state.setVariance(problem.prior().varianceOf(power));
    }
    return state;
  }
}
