package jares.cli;

import jares.base.InputException;
import jares.base.Log;
import jares.chain.ChainRun;
import jares.chain.ChainSet;
import jares.chain.RunOptions;
import jares.chain.RunOptions.Ending;
import jares.chain.RunOptions.Mode;
import jares.config.Config;
import jares.parallel.Team;
import jares.parallel.job.EarlyEnd;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code jares run}, and the C++ ARES's four forms of it. */
@Command(name = "run", description = "Start a chain, or continue the one in the output folder.")
class RunCommand extends TeamCommand {
  private final Mode mode;

  @Mixin private ConfigOptions configuration = new ConfigOptions();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The output folder (default: the working folder).")
  private Path folder = Path.of(".");

  @Option(
      names = "--samples",
      paramLabel = "N",
      description =
          "In place of number_to_generate: the chain's length, or what the RESUME forms add.")
  private @Nullable Integer samples;

  @Option(names = "--force", description = "Remove the chain in the folder, and start afresh.")
  private boolean force;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description =
          "Checkpoint and exit with status 75 before this much time has passed: seconds, 30m, 12h,"
              + " [D-]HH:MM:SS, or none (default: what is left of the SLURM job).")
  private @Nullable String timeLimit;

  @Option(
      names = "--chain",
      paramLabel = "I",
      description = "Run chain I of several: add I to the seed, but keep a mock's data.")
  private int chain;

  @Option(
      names = "--chains",
      paramLabel = "N",
      description = "Run chains 1 to N, in DIR/chain_1 and so on; side by side where cores allow.")
  private @Nullable Integer chains;

  @Option(
      names = "--until-converged",
      description =
          "Stop once the report would say that the chains have converged. --samples is then the most to draw (default: 100000).")
  private boolean untilConverged;

  RunCommand() {
    this(Mode.RUN);
  }

  private RunCommand(Mode mode) {
    this.mode = mode;
  }

  @Override
  final void beforeLaunch() {
    StopSignals.listen();
  }

  @Override
  final int run(Team team, Log log) {
    if (samples != null && samples < 0) {
      throw new InputException("--samples must be 0 or more, not " + samples);
    }
    if (chains != null && chain != 0) {
      throw new InputException(
          "--chains runs chains 1 to N, and --chain only one of them: give one or the other");
    }
    Optional<Instant> deadline =
        team.isRoot() ? TimeLimit.deadline(timeLimit, System.getenv(), log) : Optional.empty();
    Config config = ChainSet.ofChain(configuration.read(log), chain);
    boolean showBar =
        team.isRoot()
            && !verbosity.quiet
            && config.system().verboseLevel() >= 2
            && ProgressBar.hasTerminal();
    ProgressBar bar = new ProgressBar(System.out, log);
    try (bar) {
      RunOptions options =
          new RunOptions(
              mode,
              samples == null ? OptionalInt.empty() : OptionalInt.of(samples),
              force,
              deadline,
              StopSignals::received,
              StopSignals::endSetUp,
              showBar ? Optional.of(bar::show) : Optional.empty(),
              untilConverged ? Ending.AT_CONVERGENCE : Ending.AT_LENGTH);
      boolean finished =
          chains == null
              ? ChainRun.run(config, folder, options, team, bar).finished()
              : new ChainSet(config, folder, chains, options, team, bar).run();
      return finished ? 0 : EarlyEnd.STATUS;
    }
  }

  @Command(
      name = "INIT",
      description = "Start a chain, as the C++ ARES does, in a folder that has none.")
  static final class Init extends RunCommand {
    Init() {
      super(Mode.INIT);
    }
  }

  @Command(name = "RESUME", description = "Add number_to_generate samples to a chain.")
  static final class Resume extends RunCommand {
    Resume() {
      super(Mode.RESUME);
    }
  }

  @Command(name = "RESUME_RESEED", description = "As RESUME, with [system] seed from here on.")
  static final class ResumeReseed extends RunCommand {
    ResumeReseed() {
      super(Mode.RESUME_RESEED);
    }
  }

  @Command(
      name = "SPECIAL_RESUME",
      description = "As RESUME, or start from the C++ ARES's merged restart.h5.")
  static final class SpecialResume extends RunCommand {
    SpecialResume() {
      super(Mode.SPECIAL_RESUME);
    }
  }
}
