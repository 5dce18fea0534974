package jares.study.bench;

import jares.base.Log;
import jares.chain.ChainRun;
import jares.chain.Progress;
import jares.chain.RunOptions;
import jares.chain.TimeSpent;
import jares.config.Config;
import jares.io.ScratchFolder;
import jares.parallel.Team;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
    Optional<ScratchFolder> own =
        team.isRoot() ? Optional.of(ScratchFolder.in(parent, log)) : Optional.empty();
    List<TimeSpent> ends = new ArrayList<>();
    Consumer<Progress> record =
        progress -> {
          if (progress.done() == untimed || progress.done() == (long) untimed + timed) {
            ends.add(progress.spent());
          }
        };
    RunOptions options =
        new RunOptions(
            RunOptions.Mode.INIT,
            OptionalInt.of(untimed + timed),
            false,
            Optional.empty(),
            () -> false,
            Optional.of(record.andThen(afterEach)));
    try {
      String folder =
          team.communicator().broadcast(own.map(f -> f.path().toString()).orElse(""), 0);
      ChainRun.run(config, Path.of(folder), options, team, Log.SILENT);
      team.communicator().barrier();
    } finally {
      own.ifPresent(ScratchFolder::close);
    }
    return own.map(folder -> ends.get(ends.size() - 1).since(ends.get(0)));
  }

  /** The mean seconds of an iteration and its output, on one core. */
  double secondsEach(Config config, Path parent, Log log) {
    TimeSpent spent = run(config, parent, Team.solo(1), log, progress -> {}).orElseThrow();
    return (spent.sampling() + spent.output()) / timed;
  }
}
