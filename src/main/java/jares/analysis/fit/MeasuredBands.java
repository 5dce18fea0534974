package jares.analysis.fit;

import jares.analysis.fit.bands.BandDraws;
import jares.cosmology.CosmologicalParameters;
import java.util.List;
import java.util.Optional;
import org.hipparchus.linear.RealMatrix;

/**
 * The multipoles of one survey in some bins, from chains or from a table. Wave numbers are in
 * h/Mpc.
 */
public interface MeasuredBands {
  CosmologicalParameters cosmology();

  boolean hasQuadrupole();

  /** The orders that are fitted. */
  default List<Integer> orders() {
    return hasQuadrupole() ? List.of(0, 2) : List.of(0);
  }

  /** Those that it came from, unless it is a table. */
  Optional<BandDraws> chains();

  /** Those that name its catalogues. */
  List<Integer> numbers();

  /** The place among them of the catalogue that is fitted. */
  int reference();

  /** The bins that can be fitted, and whose mean k is in a range. */
  int[] binsIn(double kMin, double kMax);

  double meanK(int bin);

  /** That of the bin before the first is the first's lower edge. */
  double upperEdge(int bin);

  /** A multipole's median, and the lower and the upper end of its 68% interval. */
  double[] interval(int order, int bin);

  /** That of the monopoles in some bins, and then of any quadrupoles. */
  RealMatrix covariance(int[] bins);
}
