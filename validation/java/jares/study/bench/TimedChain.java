package jares.study.bench;

import jares.analysis.PooledPosterior;
import jares.analysis.Pooling;
import jares.base.Log;
import jares.chain.ChainRun;
import jares.chain.Progress;
import jares.chain.RunOptions;
import jares.chain.RunOptions.Ending;
import jares.chain.TimeSpent;
import jares.config.Config;
import jares.parallel.Team;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;

/**
 * A real chain, with all its files, in a folder that is removed afterwards.
 *
 * @param untimed iterations that go first, while the JIT compiles; at least 1
 */
public record TimedChain(int untimed, int timed) {
  /**
   * Collective. On rank 0 it calls {@code afterEach} between samples, and returns the time that the
   * timed iterations took.
   */
  public Optional<TimeSpent> run(
      Config config, Path parent, Team team, Log log, Consumer<Progress> afterEach) {
    return run(config, parent, team, log, afterEach, Ending.AT_LENGTH, folder -> {});
  }

  /** The same on one rank, for a chain that ends once it has converged. It saves no fields. */
  TimeSpent untilConverged(
      Config config,
      Path parent,
      Team team,
      Log log,
      Consumer<Progress> afterEach,
      Consumer<PooledPosterior> atEnd) {
    return run(
            config.with("mcmc.field_every=" + Integer.MAX_VALUE, "mcmc.sample_files=fields"),
            parent,
            team,
            log,
            afterEach,
            Ending.AT_CONVERGENCE,
            folder -> Pooling.of(List.of(folder), OptionalInt.empty(), log).forEach(atEnd))
        .orElseThrow();
  }

  private Optional<TimeSpent> run(
      Config config,
      Path parent,
      Team team,
      Log log,
      Consumer<Progress> afterEach,
      Ending ending,
      Consumer<Path> atEnd) {
    Optional<ScratchFolder> own =
        team.isRoot() ? Optional.of(ScratchFolder.in(parent, log)) : Optional.empty();
    TimeSpent[] ends = new TimeSpent[2];
    Consumer<Progress> record =
        progress -> Arrays.fill(ends, progress.done() <= untimed ? 0 : 1, 2, progress.spent());
    RunOptions options =
        new RunOptions(
            RunOptions.Mode.INIT,
            OptionalInt.of(untimed + timed),
            false,
            Optional.empty(),
            () -> false,
            () -> {},
            Optional.of(record.andThen(afterEach)),
            ending);
    try {
      String folder =
          team.communicator().broadcast(own.map(f -> f.path().toString()).orElse(""), 0);
      ChainRun.run(config, Path.of(folder), options, team, Log.SILENT);
      team.communicator().barrier();
      own.map(ScratchFolder::path).ifPresent(atEnd);
    } finally {
      own.ifPresent(ScratchFolder::close);
    }
    return own.map(folder -> between(ends[0], ends[1]));
  }

  private static TimeSpent between(TimeSpent earlier, TimeSpent later) {
    Map<String, Double> moves = new LinkedHashMap<>(later.moves());
    moves.replaceAll((name, seconds) -> seconds - earlier.moves().getOrDefault(name, 0.0));
    return new TimeSpent(
        later.sampling() - earlier.sampling(), later.output() - earlier.output(), moves);
  }

  /** The mean seconds of an iteration and its output, on one core. */
  double secondsEach(Config config, Path parent, Log log) {
    TimeSpent spent = run(config, parent, Team.solo(1), log, progress -> {}).orElseThrow();
    return (spent.sampling() + spent.output()) / timed;
  }
}
