package jares.cli;

import jares.base.FileNames;
import jares.base.Log;
import jares.cli.options.Overrides;
import jares.config.Config;
import jares.parallel.Team;
import jares.survey.outline.GridFit;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** The arguments of a command that reads a configuration. */
public final class ConfigOptions {
  @Parameters(index = "0", paramLabel = "FILE.ini", description = "The configuration.")
  Path file = Path.of("");

  @Mixin private Overrides overrides = new Overrides();

  Config read(Log log) {
    return Config.read(file, overrides.settings, log);
  }

  /** With the box and the bins that it leaves open. Collective. */
  public Config readAndFit(Team team, Log log) {
    return GridFit.complete(read(log), team, log);
  }

  /** Converts every path on a command line. */
  static Path path(String name) {
    Optional<String> problem = FileNames.spellingProblem(name);
    if (problem.isPresent()) {
      throw new TypeConversionException(problem.get());
    }
    return Path.of(name);
  }
}
