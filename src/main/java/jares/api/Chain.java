package jares.api;

import jares.base.InputException;
import jares.base.Log;
import jares.base.Vectors;
import jares.chain.Posterior;
import jares.config.Config;
import jares.grid.Box;
import jares.grid.KBins;
import jares.model.DerivedValues;
import jares.model.Model;
import jares.model.Problem;
import jares.parallel.Team;
import jares.sampler.Sampler;
import jares.sampler.Samplers;
import jares.survey.outline.GridFit;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * A Markov chain in this process, which writes no file. It gives the samples that {@code jares run}
 * gives for the same configuration. One thread at a time may use it.
 */
public final class Chain implements AutoCloseable {
  private final Team team;
  private final KBins bins;
  private final DerivedValues derived;
  private final Sampler sampler;

  private Chain(Config config, Team team, Log log) {
    Posterior posterior = Posterior.load(config, Model::of, team, log);
    Problem problem = posterior.problem();
    this.team = team;
    this.bins = problem.model().bins();
    this.derived = posterior.derived();
    this.sampler = Samplers.start(problem, log);
  }

  /**
   * Reads a configuration and its data.
   *
   * @param overrides each of the form {@code section.key=value}
   * @param threads at least 1; the samples do not depend on it
   * @param warnings is given each warning about the input
   * @throws BadInputException if the configuration or a data file is at fault
   */
  public static Chain open(
      Path ini, List<String> overrides, int threads, Consumer<String> warnings) {
    if (threads < 1) {
      throw new IllegalArgumentException("threads is " + threads + ", and must be at least 1");
    }
    Log log =
        (level, message) -> {
          if (level == Log.Level.WARNING) {
            warnings.accept(message);
          }
        };
    Team team = Team.solo(threads);
    try {
      return guarded(
          () ->
              new Chain(GridFit.complete(Config.read(ini, overrides, log), team, log), team, log));
    } catch (RuntimeException e) {
      team.workers().close();
      throw e;
    }
  }

  /** Takes one iteration. */
  public Sample next() {

    return guarded(
        () -> {
          sampler.step();
          return new Sample(
              sampler.iteration() - 1, sampler.parameters(), derived, sampler.minusLogLikelihood());
        });
  }

  /** The mean |k| of each bin's modes in h/Mpc; 0 where {@link Sample#power} is 0. */
  public double[] waveNumbers() {

    return bins.meanK();
  }

  /** The density contrast of the latest sample, as a new array [N0][N1][N2]. */
  public double[][][] field() {
    Box box = bins.box();
    double[][][] field = new double[box.n0()][box.n1()][box.n2()];
    sampler.readField((x, rows) -> Vectors.copy(rows, field[x]));
    return field;
  }

  /** Ends the chain's threads. */
  @Override
  public void close() {
    team.workers().close();
  }

  private static <T> T guarded(Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw new BadInputException(e);
    }
  }
}
