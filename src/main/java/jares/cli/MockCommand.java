package jares.cli;

import jares.base.FileNames;
import jares.base.InputException;
import jares.base.Log;
import jares.cli.options.MotionOptions;
import jares.config.Config;
import jares.io.text.InputFiles;
import jares.mock.Displacement;
import jares.mock.GalaxyMock;
import jares.mock.MockExtras;
import jares.mock.MockFiles;
import jares.parallel.Team;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code jares mock}. */
@Command(
    name = "mock",
    description =
        "Simulate the surveys as catalogues of galaxies, and write them with their truth and an INI file.")
final class MockCommand extends TeamCommand {
  private static final int MOST_RANDOMS = 1000;

  @Mixin private ConfigOptions configuration = new ConfigOptions();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where to write (default: the working folder).")
  private Path out = Path.of("");

  @Option(names = "--force", description = "Replace the mock that is there.")
  private boolean force;

  @Option(
      names = "--randoms",
      paramLabel = "X",
      description =
          "Write X randoms for each galaxy, and analyse with them in place of the mask and the radial selection.")
  private @Nullable Double randoms;

  @Option(
      names = "--weights",
      description =
          "Give each galaxy the weight that undoes the foregrounds, and analyse without templates.")
  private boolean weights;

  @Option(
      names = "--shuffle-redshifts",
      description = "Give each random the redshift of one of the galaxies, as BOSS and DESI do.")
  private boolean shuffled;

  @Mixin private MotionOptions motion = new MotionOptions();

  @Override
  protected int run(Team team, Log log) {
    if (randoms != null && !(randoms >= 1 && randoms <= MOST_RANDOMS)) {
      throw new InputException(
          "--randoms is "
              + randoms
              + "; give 1 to "
              + MOST_RANDOMS
              + " for each galaxy, such as 10");
    }
    Optional<Displacement> displacement = motion.displacement();
    Config config = configuration.readAndFit(team, log);
    Path ini = new MockFiles(out).ini();
    if (team.isRoot() && Files.exists(ini)) {
      if (InputFiles.guard(configuration.file, () -> Files.isSameFile(ini, configuration.file))) {
        throw new InputException(
            ini + " would be overwritten by the mock's own; choose another --out");
      }
      if (!force) {
        throw new InputException(ini + " exists; choose another --out, or give --force");
      }
    }
    team.communicator().barrier();
    GalaxyMock.write(
        config,
        new MockExtras(randoms == null ? 0 : randoms, weights, displacement, shuffled),
        out,
        team,
        log);
    log.info(
        "To analyse it: jares run "
            + FileNames.quoted(ini)
            + " --out "
            + FileNames.quoted(out.resolve("chain")));
    return 0;
  }
}
