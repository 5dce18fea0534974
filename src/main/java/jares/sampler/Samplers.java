package jares.sampler;

import jares.base.Log;
import jares.config.Config;
import jares.config.SystemSettings;
import jares.fft.Fourier;
import jares.model.Problem;
import jares.model.likelihood.Precision;
import jares.random.RandomKey;
import jares.sampler.state.Field;
import jares.sampler.state.Move;
import jares.sampler.state.Pattern;
import jares.sampler.state.State;
import java.util.Arrays;
import java.util.List;

/** Sets up the sampler that a configuration asks for. */
public final class Samplers {
  private Samplers() {}

  /** A sampler at iteration 0. Collective. */
  public static Sampler start(Problem problem, Log log) {
    Config config = problem.config();
    State state = initialState(problem);
    List<Move> moves = Schemes.of(problem).moves(problem, state.fourier());
    log.detail("Moves: " + String.join("; ", moves.stream().map(Move::name).distinct().toList()));
    return new MoveSequence(state, moves, config.system().seed(), config.mcmc().warmUp());
  }

  /** A fiducial field times {@code init_random_scaling}, with band powers to match if free. */
  static State initialState(Problem problem) {
    Config config = problem.config();
    boolean batched = config.system().fft() == SystemSettings.Fft.AUTO;
    Fourier fourier =
        Fourier.of(
                problem.observations().footprint(), problem.model().bins(), problem.team(), batched)
            .withQuadrupole(
                problem.field().hasQuadrupole(), problem.config().model().lineOfSight());
    Precision precision = new Precision(problem.forward(), problem.noise());
    List<Pattern> patterns = Schemes.of(problem).patterns(problem, fourier, precision);
    Field field = new Field(fourier, problem.field(), patterns);
    State state = new State(problem, fourier, field, precision);
    double scaling = config.mcmc().initRandomScaling();
    double[] rms =
        Arrays.stream(problem.prior().fiducial()).map(s -> scaling * Math.sqrt(s)).toArray();
    RandomKey key = RandomKey.of(config.system().seed()).with("start");
    double[][][] modes = field.modes();
    fourier.forEachSlice(
        (worker, slice) -> fourier.addNoise(worker, slice, rms, key, modes[slice]));
    if (!config.blocked().spectrum()) {
      state.setVariance(problem.field().variance(problem.start()));
    }
    return state;
  }
}
