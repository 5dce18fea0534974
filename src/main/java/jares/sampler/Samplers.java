package jares.sampler;

import jares.base.Log;
import jares.config.Config;
import jares.config.SystemSettings;
import jares.fft.modes.ChannelFft;
import jares.fft.modes.Fourier;
import jares.model.Problem;
import jares.model.likelihood.Precision;
import jares.model.parameter.ParameterBlock;
import jares.model.parameter.SelfDrawnBlock;
import jares.random.RandomKey;
import jares.sampler.field.WienerPatterns;
import jares.sampler.state.Field;
import jares.sampler.state.Move;
import jares.sampler.state.NamedMove;
import jares.sampler.state.Needs;
import jares.sampler.state.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Sets up the sampler that a configuration asks for. */
public final class Samplers {
  private Samplers() {}

  /** A sampler at iteration 0. Collective. */
  public static Sampler start(Problem problem, Log log) {
    Config config = problem.config();
    List<Move> moves = new ArrayList<>(new Scheme(config).moves());
    for (ParameterBlock block : problem.model().blocks()) {
      if (block instanceof SelfDrawnBlock own) {
        moves.add(new BlockDraw(own));
      }
    }
    MoveSequence sampler =
        new MoveSequence(
            initialState(problem, moves), moves, config.system().seed(), config.mcmc().warmUp());
    log.detail("Moves: " + String.join("; ", sampler.names()));
    return sampler;
  }

  /**
   * A fiducial field times {@code init_random_scaling}, with band powers to match if they are free,
   * and with the arrays that these moves need.
   */
  static State initialState(Problem problem, List<? extends NamedMove> moves) {
    Config config = problem.config();
    boolean mayUseVectors = config.system().fft() == SystemSettings.Fft.AUTO;
    Fourier fourier =
        Fourier.of(
            problem.observations().footprint(),
            problem.prior().shape().subBands(),
            problem.team(),
            mayUseVectors);
    problem.ownNoise().adopt(problem.start());
    Precision precision = new Precision(problem.forward(), problem.noise());
    Needs needs = Needs.of(moves, problem.field().channels().size());
    ChannelFft transforms = problem.field().newTransforms(fourier);
    WienerPatterns wiener = new WienerPatterns(problem, transforms, precision);
    Field field =
        new Field(
            transforms, problem.field(), needs.patterns().stream().map(wiener::find).toList());
    State state = new State(problem, field, precision, needs);
    double scaling = config.mcmc().initRandomScaling();
    double[] rms =
        Arrays.stream(problem.prior().shape().inSubBands(problem.prior().fiducial()))
            .map(s -> scaling * Math.sqrt(s))
            .toArray();
    RandomKey key = RandomKey.of(config.system().seed()).with("start");
    field.modes().forEachSlice(slice -> slice.addNoise(rms, key));
    if (!config.blocked().spectrum()) {
      state.setVariance(problem.field().variance(problem.start()));
    }
    return state;
  }
}
