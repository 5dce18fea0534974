package jares.study.cli;

import jares.base.InputException;
import jares.base.Log;
import jares.cli.ConfigOptions;
import jares.cli.TeamCommand;
import jares.cli.console.Verbosity;
import jares.parallel.Team;
import jares.store.folder.OutputFolder;
import jares.study.StudyOutputs;
import jares.study.bench.scaling.ScalingReport;
import jares.study.bench.scaling.ScalingRun;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code jares scaling}. */
@Command(
    name = "scaling",
    description = "Take one step of a scaling study; slurm/scaling runs a whole one.",
    subcommands = {ScalingCommand.Time.class, ScalingCommand.Summarise.class})
final class ScalingCommand {
  @Command(name = "time", description = "Time a short chain on this job's ranks and threads.")
  static final class Time extends TeamCommand {
    @Mixin ConfigOptions configuration = new ConfigOptions();

    @Option(
        names = "--out",
        paramLabel = "DIR",
        description = "The study's folder (default: scaling).")
    Path out = Path.of("scaling");

    @Option(
        names = "--samples",
        paramLabel = "N",
        description = "Iterations to time (default: 10).")
    int samples = 10;

    @Option(
        names = "--skip",
        paramLabel = "N",
        description = "Untimed iterations before them (default: 4).")
    int skip = 4;

    @Option(
        names = "--weak",
        description = "Refine the grid, to as many voxels a core as FILE.ini has in all.")
    boolean weak;

    @Override
    protected int run(Team team, Log log) {
      if (Math.min(samples, skip) < 1 || Math.max(samples, skip) > 100_000) {
        throw new InputException("--samples and --skip must each be from 1 to 100000");
      }
      if (team.isRoot()) {
        OutputFolder.vet(out, StudyOutputs.TIMING);
      }
      new ScalingRun(skip, samples, weak)
          .measure(configuration.readAndFit(team, log), out, team, log);
      return 0;
    }
  }

  @Command(name = "report", description = "Write a study's table, plot and cost model.")
  static final class Summarise implements Runnable {
    @Parameters(paramLabel = "DIR", description = "The study's folder.")
    Path folder = Path.of("");

    @Mixin private Verbosity verbosity = new Verbosity();

    @Override
    public void run() {
      Log log = verbosity.log();
      OutputFolder.vet(folder, StudyOutputs.SCALING);
      OutputFolder.writeIn(
          folder, StudyOutputs.SCALING, log, () -> ScalingReport.write(folder, log));
    }
  }
}
