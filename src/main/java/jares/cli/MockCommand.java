package jares.cli;

import jares.base.FileNames;
import jares.base.InputException;
import jares.base.Log;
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
  private static final int MOST_REFINEMENT = 16;
  private static final int MOST_SIGMA_V = 30;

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

  @Option(
      names = "--zeldovich",
      description =
          "Draw on a finer grid, and give the galaxies Zel'dovich displacements and velocities. Without it the field is lognormal, and uniform inside each voxel.")
  private boolean zeldovich;

  @Option(
      names = "--refine",
      paramLabel = "N",
      description = "With --zeldovich: cells along a voxel's side (default: 3).")
  private @Nullable Integer refine;

  @Option(
      names = "--sigma-v",
      paramLabel = "MPC",
      description =
          "With --zeldovich: the rms of the random velocities, in Mpc/h (default: 3, or 300 km/s).")
  private @Nullable Double sigmaV;

  @Option(names = "--real-space", description = "With --zeldovich: leave out the velocities.")
  private boolean realSpace;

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
    Optional<Displacement> displacement = displacement();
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

  private Optional<Displacement> displacement() {
    if (!zeldovich) {
      if (refine != null || sigmaV != null || realSpace) {
        throw new InputException("--refine, --sigma-v and --real-space need --zeldovich");
      }
      return Optional.empty();
    }
    if (refine != null && (refine < 2 || refine > MOST_REFINEMENT)) {
      throw new InputException("--refine is " + refine + "; give 2 to " + MOST_REFINEMENT);
    }
    if (sigmaV != null && (realSpace || !(sigmaV >= 0 && sigmaV <= MOST_SIGMA_V))) {
      throw new InputException(
          realSpace
              ? "--real-space has no velocities; leave out --sigma-v"
              : "--sigma-v is "
                  + sigmaV
                  + "; give 0 to "
                  + MOST_SIGMA_V
                  + " Mpc/h, each of which is 100 km/s");
    }
    Displacement usual = Displacement.USUAL;
    Displacement chosen =
        new Displacement(
            refine == null ? usual.refinement() : refine,
            true,
            sigmaV == null ? usual.sigmaV() : sigmaV);
    return Optional.of(realSpace ? chosen.atRest() : chosen);
  }
}
