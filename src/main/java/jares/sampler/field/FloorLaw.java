package jares.sampler.field;

import jares.model.Problem;
import jares.model.forward.PowerPrior;
import jares.model.likelihood.Precision;
import jares.random.Scalars;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The law of a white floor that is drawn anew in each iteration: its share of the least variance of
 * any bin is Beta(p, 1 + r). A move that holds the floor and changes that variance takes this
 * density along. A large p makes the reflections long, and a small one leaves the least band free.
 *
 * @param reluctance r
 */
public record FloorLaw(double reluctance) {
  private static final double P = 3;

  /**
   * A floor far below the noise of every voxel does not lengthen the reflections, and holds back
   * the bands near it. So a sparse survey gets a low one. Collective.
   */
  public static FloorLaw of(Problem problem) {
    Precision typical = new Precision(problem.forward(), problem.noise());
    typical.update(problem.typical());
    double share = PowerPrior.least(problem.prior().fiducial()) * typical.largest();
    return new FloorLaw(Math.max(0, P / share - P - 1));
  }

  public double draw(UniformRandomProvider random, double least) {
    double own = Scalars.chiSquared(random, 2 * P);
    return least * own / (own + Scalars.chiSquared(random, 2 + 2 * reluctance));
  }

  /** That of the floor's logarithm, up to a constant. */
  public double logDensity(double floor, double least) {
    return floor < least
        ? P * StrictMath.log(floor / least) + reluctance * StrictMath.log1p(-floor / least)
        : Double.NEGATIVE_INFINITY;
  }

  /** Its derivative by the least variance. */
  public double slope(double floor, double least) {
    return (reluctance * floor / (least - floor) - P) / least;
  }
}
