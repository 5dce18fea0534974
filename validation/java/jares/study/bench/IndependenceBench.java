package jares.study.bench;

import jares.analysis.PooledPosterior;
import jares.analysis.Verdict;
import jares.base.Log;
import jares.chain.TimeSpent;
import jares.config.Config;
import jares.model.parameter.Parameter;
import jares.parallel.Team;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** The time to an independent draw of the slowest parameter, on one core and in FFTW pairs. */
final class IndependenceBench {
  private static final int ITERATIONS_FOR_EACH_PAIR = 10;

  private IndependenceBench() {}

  /** The chain runs until it has converged, or has the most samples after its burn-in. */
  static void run(Config config, int most, Path folder, Log log) {
    Yardstick yardstick = Yardstick.of(config.box().n0(), log);
    DoubleStream.Builder pairs = DoubleStream.builder();
    List<PooledPosterior> found = new ArrayList<>();
    TimeSpent spent =
        new TimedChain(config.mcmc().firstKept(), most)
            .untilConverged(
                config,
                folder,
                Team.solo(1),
                log,
                progress -> {
                  if (progress.done() % ITERATIONS_FOR_EACH_PAIR == 1) {
                    pairs.add(yardstick.pair().seconds());
                  }
                },
                found::add);
    PooledPosterior posterior = found.get(0);
    // One that never moved has one draw in the whole chain.
    ToDoubleFunction<Parameter> time =
        p ->
            posterior.estimate(p).mixing().isDefined()
                ? posterior.estimate(p).mixing().autocorrelationTime()
                : posterior.kept();
    Parameter slowest = Collections.max(posterior.sampled(), Comparator.comparingDouble(time));
    double pair = pairs.build().average().orElseThrow();
    double each = (spent.sampling() + spent.output()) / posterior.kept() / pair;
    log.info(
        "An independent draw at %d^3, one core: %.0f %s pairs of %.3g ms, or %.1f iterations of %.1f pairs, for %s",
        config.box().n0(),
        time.applyAsDouble(slowest) * each,
        yardstick.name(),
        1e3 * pair,
        time.applyAsDouble(slowest),
        each,
        slowest.name());
    log.info(
        "  %s, with %d samples after the burn-in. The median parameter takes %.1f iterations",
        Verdict.of(posterior).headline(),
        posterior.kept(),
        Timed.median(posterior.sampled().stream().mapToDouble(time).toArray()));
  }
}
