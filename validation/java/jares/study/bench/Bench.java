package jares.study.bench;

import jares.base.Log;
import jares.config.BundledConfig;
import jares.config.Config;
import jares.diagnostics.Mixing;
import jares.parallel.Team;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/**
 * The measurements, on the bundled five-survey mocks.
 *
 * @param sizes sides of the grid; if empty, each measurement has its own
 * @param samples iterations to time, likewise
 * @param rows of randoms
 * @param folder where chains are written while they are timed
 */
public record Bench(
    List<Integer> sizes,
    OptionalInt samples,
    long rows,
    List<String> overrides,
    Path folder,
    Log log) {
  /** What can be measured. */
  public enum Measurement {
    FFT,
    REFLECTION,
    ITERATION,
    INDEPENDENCE,
    MIXING,
    SIZES,
    CATALOGUES,
    MEMORY,
    STARTUP,
    RANDOMS,
    QUADRUPOLE,
    MULTIPOLES,
    PATCHES,
    PATCH_MIXING
  }

  private static final int PAPER_SIZE = 256;
  private static final int WARM_UP = 20;

  /** Iterations that hold each move which is taken only now and then a whole number of times. */
  private static final int WHOLE_PERIODS = 80;

  /**
   * Only {@code MEMORY}, {@code STARTUP}, {@code RANDOMS}, {@code MULTIPOLES} and {@code
   * PATCH_MIXING} use the team's threads.
   */
  public void run(Measurement kind, Team team) {
    switch (kind) {
      case FFT -> sizesOr(PAPER_SIZE).forEach(n -> TransformBench.run(mock(n).box().n0(), log));
      case REFLECTION -> sizesOr(PAPER_SIZE).forEach(n -> IterationBench.reflection(mock(n), log));
      case ITERATION ->
          sizesOr(PAPER_SIZE)
              .forEach(
                  n ->
                      IterationBench.iteration(
                          tuned(n), chain(WARM_UP, WHOLE_PERIODS), folder, log));
      case INDEPENDENCE ->
          sizesOr(PAPER_SIZE)
              .forEach(
                  n -> IndependenceBench.run(bundled(n, List.of()), mostOr(5000), folder, log));
      case MIXING -> sizesOr(32).forEach(n -> MixingBench.run(tuned(n), samples.orElse(4000), log));
      case SIZES ->
          GrowthBench.sizes(
              mock(32), sizesOr(PAPER_SIZE, 64, 192, 240, 320, 384), chain(6, 9), folder, log);
      case CATALOGUES ->
          GrowthBench.catalogues(mock(32), sizesOr(96, 144), chain(10, 10), folder, log);
      case MEMORY ->
          sizesOr(PAPER_SIZE)
              .forEach(n -> ResourceBench.memory(mock(n), chain(2, 3), folder, team, log));
      case RANDOMS ->
          sizesOr(PAPER_SIZE).forEach(n -> RandomsBench.run(n, rows, folder, team, log));
      case QUADRUPOLE ->
          sizesOr(PAPER_SIZE)
              .forEach(n -> FeatureBench.quadrupole(mock(n), log).cost(chain(10, 9)));
      case MULTIPOLES ->
          sizesOr(PAPER_SIZE)
              .forEach(
                  n ->
                      FeatureBench.quadrupole(bundled(n, List.of()), log)
                          .mixing(true, mostOr(600), folder, team));
      case PATCHES ->
          sizesOr(PAPER_SIZE)
              .forEach(n -> FeatureBench.cells(tuned(n), log).cost(chain(WARM_UP, 21)));
      case PATCH_MIXING ->
          sizesOr(PAPER_SIZE)
              .forEach(
                  n ->
                      FeatureBench.cells(bundled(n, List.of()), log)
                          .compareMixing(mostOr(6000), folder, team));
      case STARTUP ->
          sizesOr(PAPER_SIZE).forEach(n -> ResourceBench.startUp(mock(n), folder, team, log));
    }
  }

  private List<Integer> sizesOr(Integer... usual) {
    return sizes.isEmpty() ? List.of(usual) : sizes;
  }

  /** The limit on a chain that runs until it has converged. */
  private int mostOr(int usual) {
    return Math.max(Mixing.FEWEST_SAMPLES, samples.orElse(usual));
  }

  private TimedChain chain(int untimed, int usual) {
    return new TimedChain(untimed, samples.orElse(usual));
  }

  /** The paper's mock, shrunk or stretched with the box. Every iteration feeds the moments. */
  private Config mock(int n) {
    return mock(n, 6);
  }

  /** The same with a warm-up that is long enough to tune the steps. */
  private Config tuned(int n) {
    return mock(n, WARM_UP);
  }

  private Config mock(int n, int warmUp) {
    return bundled(n, List.of("mcmc.warm_up=" + warmUp, "mcmc.burn_in=0"));
  }

  private Config bundled(int n, List<String> own) {
    List<String> keys = new ArrayList<>(own);
    keys.add("system.N=" + n);
    keys.addAll(overrides);
    return BundledConfig.read(n == PAPER_SIZE ? "paper.ini" : "paper-small.ini", keys, log);
  }
}
