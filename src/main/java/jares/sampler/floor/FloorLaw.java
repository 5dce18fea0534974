package jares.sampler.floor;

import jares.random.Scalars;
import jares.sampler.state.State;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The distribution of a {@link DrawnFloor}'s variance mu. Its share of the least variance of any
 * mode is Beta(p, 1 + r). A high floor makes the reflections long, and a low one leaves the least
 * band free to fall.
 *
 * <p>This prior depends on the least band power, so a move that changes that power includes it in
 * its acceptance ratio.
 *
 * @param reluctance r
 */
record FloorLaw(double reluctance) {
  private static final double P = 3;

  /**
   * A floor far below the noise of every voxel does not lengthen the reflections, and holds back
   * the bands near it. So a sparse survey gets a low one.
   */
  static FloorLaw of(State state) {
    double share = state.problem().prior().leastFiducial() * state.typicalWeight();
    return new FloorLaw(Math.max(0, P / share - P - 1));
  }

  double draw(UniformRandomProvider random, double least) {
    double own = Scalars.chiSquared(random, 2 * P);
    return least * own / (own + Scalars.chiSquared(random, 2 + 2 * reluctance));
  }

  /** That of the floor's logarithm, up to a constant. */
  double logDensity(double floor, double least) {
    return floor < least
        ? P * StrictMath.log(floor / least) + reluctance * StrictMath.log1p(-floor / least)
        : Double.NEGATIVE_INFINITY;
  }

  /** Its derivative by the least variance. */
  double slope(double floor, double least) {
    return (reluctance * floor / (least - floor) - P) / least;
  }
}
