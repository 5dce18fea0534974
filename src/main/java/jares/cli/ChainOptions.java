package jares.cli;

import jares.analysis.PooledPosterior;
import jares.analysis.Verdict;
import jares.base.InputException;
import jares.base.Log;
import jares.base.NoResultException;
import jares.chain.ChainSet;
import jares.chain.Progress;
import jares.chain.RunOptions;
import jares.chain.RunOptions.Ending;
import jares.chain.RunOptions.Mode;
import jares.cli.console.ProgressBar;
import jares.cli.console.TimeLimit;
import jares.parallel.Team;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that {@code run} and {@code analyse} share, and the running of chains under them. */
final class ChainOptions {
  /** Runs chains, and returns false if they were stopped early. */
  @FunctionalInterface
  interface ChainWork {
    boolean run(RunOptions options, Log log);
  }

  @Option(
      names = "--samples",
      paramLabel = "N",
      description =
          "A chain's length, in place of number_to_generate; what the RESUME forms add; or the most to draw until convergence.")
  private @Nullable Integer samples;

  @Option(names = "--force", description = "Remove the chains in the folder, and start afresh.")
  boolean force;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description =
          "Checkpoint and exit with status 75 before this much time has passed: seconds, 30m, 12h,"
              + " [D-]HH:MM:SS, or none (default: what is left of the SLURM job).")
  private @Nullable String timeLimit;

  @Option(
      names = "--chains",
      paramLabel = "N",
      description =
          "Run chains 1 to N, in DIR/chain_1 and so on; side by side where cores allow (for analyse, default: 2).")
  @Nullable Integer chains;

  @Option(
      names = "--until-converged",
      description =
          "Stop once the report would say that the chains have converged, as analyse always does. They have 100000 samples at most.")
  boolean untilConverged;

  /** Refuses values out of range, and returns when the process must have ended. */
  Optional<Instant> vet(Team team, Log log) {
    if (samples != null && samples < 0) {
      throw new InputException("--samples must be 0 or more, not " + samples);
    }
    if (chains != null) {
      ChainSet.requireCount(chains);
    }
    return team.isRoot() ? TimeLimit.deadline(timeLimit, System.getenv(), log) : Optional.empty();
  }

  static void requireConverged(PooledPosterior posterior) {
    if (!Verdict.of(posterior).converged()) {
      throw new NoResultException(
          (posterior.runs().size() == 1 ? "the chain has" : "the chains have")
              + " not converged. The same command with a larger --samples, or none, and without --force, goes on from there");
    }
  }

  OptionalInt samples() {
    return samples == null ? OptionalInt.empty() : OptionalInt.of(samples);
  }

  /** With a progress bar, if it is wanted and there is a terminal. */
  boolean run(
      Mode mode,
      Ending ending,
      Optional<Instant> deadline,
      boolean mayShowBar,
      Log log,
      ChainWork work) {
    ProgressBar bar = new ProgressBar(System.out, log);
    try (bar) {
      Optional<Consumer<Progress>> display =
          mayShowBar && ProgressBar.hasTerminal() ? Optional.of(bar::show) : Optional.empty();
      return work.run(
          new RunOptions(
              mode,
              samples(),
              force,
              deadline,
              StopSignals::received,
              StopSignals::endSetUp,
              display,
              ending),
          bar);
    }
  }
}
