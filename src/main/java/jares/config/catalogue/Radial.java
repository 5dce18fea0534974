package jares.config.catalogue;

import java.nio.file.Path;
import java.util.Optional;

/** How a catalogue's completeness changes with distance. Distances are comoving, in Mpc/h. */
public sealed interface Radial {
  /**
   * The share of a Schechter luminosity function that passes the magnitude cuts.
   *
   * @param samples the length of the table, which reaches {@code dMax}
   * @param shrink the selection at r is that of the real survey at r / shrink; 1 but in mocks
   */
  record Schechter(double mStar, double alpha, int samples, double dMax, double shrink)
      implements Radial {}

  /** The C++ ARES's table: a line {@code rmin dr N}, then N values. */
  record Tabulated(Path file) implements Radial {}

  /** A histogram of the accepted galaxies' distances, over the volume of each shell. */
  record Piecewise(double dMin, double dMax, int bins) implements Radial {}

  /**
   * A table of redshift and comoving density. Columns count from 1.
   *
   * @param values what the second column holds, if the user has said
   * @param redshifts where in its bin each redshift lies, if the user has said
   * @param shrink as for {@link Schechter}
   */
  record Nz(
      Path file,
      int redshiftColumn,
      int densityColumn,
      Optional<Values> values,
      Optional<BinPoint> redshifts,
      double shrink)
      implements Radial {
    /** Galaxies per comoving volume, in each bin, or per unit redshift. */
    public enum Values {
      DENSITY,
      COUNTS,
      DNDZ
    }

    /** The centre or an edge. */
    public enum BinPoint {
      CENTRE,
      LEFT,
      RIGHT
    }
  }

  /** The formula exp(-|(r - centre) / width|^power). */
  record Shell(double centre, double width, double power) implements Radial {}

  /** 1 wherever the redshift cuts allow, as in a volume-limited sample. */
  record Uniform() implements Radial {}
}
