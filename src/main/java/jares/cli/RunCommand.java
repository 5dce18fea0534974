package jares.cli;

import jares.analysis.Pooling;
import jares.base.InputException;
import jares.base.Log;
import jares.chain.ChainRun;
import jares.chain.ChainSet;
import jares.chain.RunOptions.Ending;
import jares.chain.RunOptions.Mode;
import jares.config.Config;
import jares.parallel.Team;
import jares.parallel.job.EarlyEnd;
import jares.store.RunFiles;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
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

  @Mixin private ChainOptions given = new ChainOptions();

  @Option(
      names = "--chain",
      paramLabel = "I",
      description = "Run chain I of several: add I to the seed, but keep a mock's data.")
  private int chain;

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
  protected final int run(Team team, Log log) {
    Optional<Instant> deadline = given.vet(team, log);
    Integer chains = given.chains;
    if (chains != null && chain != 0) {
      throw new InputException(
          "--chains runs chains 1 to N, and --chain only one of them: give one or the other");
    }
    Config config = ChainSet.ofChain(configuration.read(log), chain);
    boolean finished =
        given.run(
            mode,
            given.untilConverged ? Ending.AT_CONVERGENCE : Ending.AT_LENGTH,
            deadline,
            team.isRoot() && !verbosity.quiet && config.system().verboseLevel() >= 2,
            log,
            (options, shown) ->
                chains == null
                    ? ChainRun.run(config, folder, options, team, shown).finished()
                    : new ChainSet(config, folder, chains, options, team, shown).run());
    if (finished && given.untilConverged && team.isRoot()) {
      List<Path> judged =
          chains == null ? List.of(folder) : RunFiles.chainsIn(folder).subList(0, chains);
      ChainOptions.requireConverged(Pooling.of(judged, OptionalInt.empty(), Log.SILENT).get(0));
    }
    return finished ? 0 : EarlyEnd.STATUS;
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
