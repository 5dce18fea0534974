package jares.cli;

import jares.analysis.Pooling;
import jares.base.Log;
import jares.chain.ChainRun;
import jares.chain.RunOptions;
import jares.cli.options.Overrides;
import jares.config.BundledConfig;
import jares.config.Config;
import jares.parallel.Team;
import jares.report.Report;
import jares.store.RunFiles;
import jares.store.folder.ChainOwnership;
import jares.store.folder.FolderLock;
import jares.store.folder.OutputFolder;
import jares.store.folder.Outputs;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code jares demo}. */
@Command(
    name = "demo",
    description =
        "Analyse the mock of config/demo.ini with and without foreground treatment, and write the report.")
final class DemoCommand extends TeamCommand {
  private static final String TREATED = "treated";
  private static final String UNTREATED = "untreated";
  private static final String PREFACE =
      "Two chains analyse one simulated survey, whose galaxy counts are spoiled by dust and stars. The treated chain infers how strong"
          + " those foregrounds are, and the untreated one takes them to be absent. In the first figure the untreated spectrum has a false"
          + " excess on the largest scales, and the treated one follows the truth.";

  @Option(
      names = "--out",
      paramLabel = "DIR",
      defaultValue = "demo",
      description = "Where to write (default: demo).")
  private Path out = Path.of("demo");

  @Mixin private Overrides overrides = new Overrides();

  @Option(names = "--force", description = "Replace the chains of an earlier demo.")
  private boolean force;

  @Override
  protected int run(Team team, Log log) {
    Config config =
        BundledConfig.read("demo.ini", overrides.settings, log)
            .with("mcmc.init_foreground_scaling=0");
    if (!team.isRoot()) {
      return demonstrate(config, team, log);
    }
    ChainOwnership treated = new ChainOwnership(new RunFiles(out.resolve(TREATED)));
    ChainOwnership untreated = new ChainOwnership(new RunFiles(out.resolve(UNTREATED)));
    FolderLock.requireFree(out);
    OutputFolder.vet(out.resolve(Report.FOLDER), Outputs.REPORT);
    OutputFolder first = treated.hold(log);
    try (first) {
      OutputFolder second = untreated.hold(Log.SILENT);
      try (second) {
        treated.requireOwn(config, force);
        untreated.requireOwn(config, force);
        return demonstrate(config, team, log);
      }
    }
  }

  private int demonstrate(Config config, Team team, Log log) {
    RunOptions options = force ? RunOptions.DEFAULT.forced() : RunOptions.DEFAULT;
    Path treated = out.resolve(TREATED);
    Path untreated = out.resolve(UNTREATED);
    log.info("== 1 of 3: a chain that samples the foreground coefficients");
    ChainRun.runHeld(config, treated, options, team, log);
    log.info("== 2 of 3: a chain on the same mock that holds them at 0");
    ChainRun.runHeld(
        config.with("system.total_foreground_blocked=true"), untreated, options, team, log);
    log.info("== 3 of 3: the report");
    if (team.isRoot()) {
      new Report(
              Pooling.of(List.of(treated, untreated), OptionalInt.empty(), log),
              List.of(),
              Report.DEFAULT_NSIDE)
          .write(out.resolve(Report.FOLDER), List.of(PREFACE), log);
    }
    return 0;
  }
}
