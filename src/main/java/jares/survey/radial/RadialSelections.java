package jares.survey.radial;

import jares.base.Log;
import jares.config.catalogue.CutRange;
import jares.config.catalogue.Cuts;
import jares.config.catalogue.Radial;
import jares.cosmology.Distances;
import java.util.OptionalDouble;

/** Makes the selection that a catalogue's settings describe, ended by its cuts. */
public final class RadialSelections {
  /** A shell is followed until it has fallen to exp(-this). */
  private static final double SHELL_DEPTH = 20;

  private RadialSelections() {}

  /** For every kind but piecewise, which needs the galaxies: see {@link DistanceHistogram}. */
  public static RadialSelection of(Radial radial, Cuts cuts, Distances distances, Log log) {
    if (radial instanceof Radial.Schechter schechter) {
      return new SchechterSelection(schechter, cuts, distances).tabulate();
    }
    if (radial instanceof Radial.Nz nz) {
      return NzTable.read(nz, distances, log).selection(reach(cuts, distances), log);
    }
    CutRange reach = reach(cuts, distances);
    if (radial instanceof Radial.Tabulated table) {
      return RadialFile.read(table.file(), reach);
    }
    if (radial instanceof Radial.Shell shell) {
      double half = shell.width() * StrictMath.pow(SHELL_DEPTH, 1 / shell.power());
      return RadialSelection.sampling(
          r ->
              StrictMath.exp(
                  -StrictMath.pow(Math.abs(r - shell.centre()) / shell.width(), shell.power())),
          RadialSelection.within(reach, shell.centre() - half, shell.centre() + half),
          OptionalDouble.empty());
    }
    if (radial instanceof Radial.Uniform) {
      return new RadialSelection(0, 1, new double[] {1, 1}, reach, OptionalDouble.empty());
    }
    throw new IllegalArgumentException(radial + " is made from the galaxies");
  }

  /** The distances that the cuts on redshift and distance leave. */
  public static CutRange reach(Cuts cuts, Distances distances) {
    return new CutRange(
        Math.max(cuts.distance().low(), distances.comoving(cuts.redshift().low())),
        Math.min(cuts.distance().high(), distances.comoving(cuts.redshift().high())));
  }
}
