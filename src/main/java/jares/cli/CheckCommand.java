package jares.cli;

import jares.base.Log;
import jares.chain.setup.InputCheck;
import jares.chain.setup.SurveyReader;
import jares.parallel.Team;
import jares.store.folder.OutputFolder;
import jares.store.folder.Outputs;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code jares check}. */
@Command(
    name = "check",
    description =
        "Vet the inputs without sampling: count what each cut drops, plot the galaxies, and estimate memory and disk.")
final class CheckCommand extends TeamCommand {
  @Mixin private ConfigOptions configuration = new ConfigOptions();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where to write the figures (default: the working folder).")
  private Path out = Path.of(".");

  @Override
  protected int run(Team team, Log log) {
    if (team.isRoot()) {
      OutputFolder.requireNoConflict(out, Outputs.CHECK);
    }
    new InputCheck(out).run(configuration.read(log), new SurveyReader(team), log);
    return 0;
  }
}
