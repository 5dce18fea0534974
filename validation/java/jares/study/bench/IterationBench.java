package jares.study.bench;

import jares.base.Log;
import jares.base.Text;
import jares.chain.Posterior;
import jares.chain.TimeSpent;
import jares.config.Config;
import jares.model.Model;
import jares.model.Problem;
import jares.parallel.Team;
import jares.sampler.ReflectionLoop;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;

/** The sampler on one core, in pairs of transforms of the same grid. */
final class IterationBench {
  private static final int REFLECTIONS = 15;

  private IterationBench() {}

  static void reflection(Config config, Log log) {
    Yardstick yardstick = Yardstick.of(config.box().n0(), log);
    Problem problem = Posterior.load(config, Model::of, Team.solo(1), Log.SILENT).problem();
    Timed reflection = Timed.of(ReflectionLoop.of(problem));
    double[] seconds = Timed.medians(List.of(yardstick.pair(), reflection), REFLECTIONS);
    log.info(
        "One reflection at %d^3, one core: %.1f ms, or %.2f %s pairs of %.1f ms",
        config.box().n0(),
        1e3 * seconds[1],
        seconds[1] / seconds[0],
        yardstick.name(),
        1e3 * seconds[0]);
  }

  static void iteration(Config config, TimedChain chain, Path folder, Log log) {
    Yardstick yardstick = Yardstick.of(config.box().n0(), log);
    DoubleStream.Builder pairs = DoubleStream.builder();
    TimeSpent spent =
        chain
            .run(
                config,
                folder,
                Team.solo(1),
                log,
                progress -> pairs.add(yardstick.pair().seconds()))
            .orElseThrow();
    double pair = Timed.median(pairs.build().toArray());
    double total = spent.sampling() + spent.output();
    log.info(
        "One iteration at %d^3 with its output, one core: %.3g s, or %.1f %s pairs of %.1f ms",
        config.box().n0(),
        total / chain.timed(),
        total / chain.timed() / pair,
        yardstick.name(),
        1e3 * pair);
    spent.moves().forEach((name, seconds) -> log.info(share(name, seconds / total)));
    log.info(share("output and field moments", spent.output() / total));
  }

  static String share(String name, double share) {
    return Text.format("  %-28s %5.1f%%", name, 100 * share);
  }
}
