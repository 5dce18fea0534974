package jares.survey.radial;

import jares.base.InputException;
import jares.config.catalogue.CutRange;
import jares.config.catalogue.Cuts;
import jares.config.catalogue.Radial;
import jares.cosmology.Distances;
import java.util.Arrays;
import java.util.OptionalDouble;

/** Gathers the accepted galaxies' distances into a piecewise selection. */
public final class DistanceHistogram {
  private final double start;
  private final double step;
  private final CutRange reach;
  private final double[] weights;

  public DistanceHistogram(Radial.Piecewise bins, Cuts cuts, Distances distances) {
    start = bins.dMin();
    step = (bins.dMax() - start) / bins.bins();
    reach = RadialSelection.within(RadialSelections.reach(cuts, distances), start, bins.dMax());
    weights = new double[bins.bins()];
  }

  /** Counts a galaxy at a comoving distance in Mpc/h, unless it is outside the bins. */
  public void add(double distance, double weight) {
    if (reach.holds(distance)) {
      weights[bin(distance)] += weight;
    }
  }

  /** The density in each shell over the highest, placed at the bin's centre. */
  public RadialSelection selection() {
    int first = bin(reach.low());
    int last = bin(Math.nextDown(reach.high()));
    double[] density = new double[weights.length];
    for (int i = 0; i < density.length; i++) {
      // A cut inside a bin takes its volume along, and must not make the selection taper.
      int source = Math.max(first, Math.min(i, last));
      double volume =
          NzTable.cube(Math.min(reach.high(), start + (source + 1) * step))
              - NzTable.cube(Math.max(reach.low(), start + source * step));
      density[i] = weights[source] > 0 ? weights[source] / volume : 0;
    }
    double peak = Arrays.stream(density).max().orElseThrow();
    if (peak == 0) {
      throw new InputException(
          "no galaxy passes the cuts and the mask between %.6g and %.6g Mpc/h; check piecewise_dmin and piecewise_dmax",
          reach.low(), reach.high());
    }
    double[] values = Arrays.stream(density).map(n -> n / peak).toArray();
    return new RadialSelection(start + step / 2, step, values, reach, OptionalDouble.empty());
  }

  private int bin(double distance) {
    return Math.min(weights.length - 1, (int) ((distance - start) / step));
  }
}
