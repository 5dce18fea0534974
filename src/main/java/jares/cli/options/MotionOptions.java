package jares.cli.options;

import jares.base.InputException;
import jares.mock.Displacement;
import jares.mock.field.Satellites;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code jares mock} that say how its galaxies move. */
public final class MotionOptions {
  private static final int MOST_REFINEMENT = 16;
  private static final int MOST_SIGMA_V = 30;

  @Option(
      names = "--zeldovich",
      description =
          "Draw on a finer grid, and give the galaxies Zel'dovich displacements and velocities. Without it the field is lognormal, and uniform inside each voxel.")
  private boolean zeldovich;

  @Option(
      names = "--non-linear",
      description =
          "As --zeldovich, but with displacements of second order, and with satellites that have virial velocities.")
  private boolean nonLinear;

  @Option(
      names = "--refine",
      paramLabel = "N",
      description = "With either: cells along a voxel's side (default: 3).")
  private @Nullable Integer refine;

  @Option(
      names = "--sigma-v",
      paramLabel = "MPC",
      description =
          "With either: the rms of the random velocities, in Mpc/h (default: 3, or 300 km/s; 1 with --non-linear).")
  private @Nullable Double sigmaV;

  @Option(names = "--real-space", description = "With either: leave out the velocities.")
  private boolean realSpace;

  @Option(
      names = "--satellites",
      paramLabel = "SHARE",
      description =
          "With --non-linear: the share of the galaxies that are satellites (default: 0.1).")
  private @Nullable Double satellites;

  @Option(
      names = "--sigma-virial",
      paramLabel = "MPC",
      description =
          "With --non-linear: the rms of the satellites' velocities in their groups, in Mpc/h (default: 5).")
  private @Nullable Double sigmaVirial;

  /** Empty for a lognormal mock. */
  public Optional<Displacement> displacement() {
    if (!nonLinear && (satellites != null || sigmaVirial != null)) {
      throw new InputException("--satellites and --sigma-virial need --non-linear");
    }
    if (!zeldovich && !nonLinear) {
      if (refine != null || sigmaV != null || realSpace) {
        throw new InputException(
            "--refine, --sigma-v and --real-space need --zeldovich or --non-linear");
      }
      return Optional.empty();
    }
    if (refine != null && (refine < 2 || refine > MOST_REFINEMENT)) {
      throw new InputException("--refine is " + refine + "; give 2 to " + MOST_REFINEMENT);
    }
    if (satellites != null && !(satellites >= 0 && satellites <= 1)) {
      throw new InputException(
          "--satellites is " + satellites + "; give a share from 0 to 1, such as 0.1");
    }
    Displacement usual = nonLinear ? Displacement.NON_LINEAR : Displacement.USUAL;
    Displacement chosen =
        new Displacement(
            Objects.requireNonNullElse(refine, usual.refinement()),
            usual.secondOrder(),
            true,
            dispersion("--sigma-v", sigmaV, usual.sigmaV()),
            new Satellites(
                Objects.requireNonNullElse(satellites, usual.satellites().share()),
                dispersion("--sigma-virial", sigmaVirial, usual.satellites().dispersion())));
    return Optional.of(realSpace ? chosen.atRest() : chosen);
  }

  private double dispersion(String option, @Nullable Double given, double usual) {
    if (given == null) {
      return usual;
    }
    if (realSpace) {
      throw new InputException("--real-space has no velocities; leave out " + option);
    }
    if (!(given >= 0 && given <= MOST_SIGMA_V)) {
      throw new InputException(
          option
              + " is "
              + given
              + "; give 0 to "
              + MOST_SIGMA_V
              + " Mpc/h, each of which is 100 km/s");
    }
    return given;
  }
}
