package jares.random;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Draws and updates of one number. */
public final class Scalars {
  /** Rivals in ordered overrelaxation; 32 give a correlation of about -0.9. */
  private static final int RIVALS = 32;

  /** Minus the correlation that a step to the far side of the mode leaves in a normal posterior. */
  public static final double OVERSHOOT = 0.9;

  /** The spacing of the three points through which a log density is taken for a parabola. */
  private static final double PROBE = 1e-3;

  private Scalars() {}

  public static double normal(UniformRandomProvider random) {
    return ZigguratSampler.NormalizedGaussian.of(random).sample();
  }

  public static double chiSquared(UniformRandomProvider random, double degrees) {
    return new AhrensDieterMarsagliaTsangGammaSampler(random, degrees / 2, 2).sample();
  }

  /** Metropolis's test. A ratio of NaN is refused. */
  public static boolean accepts(UniformRandomProvider random, double logRatio) {
    return Math.log(1 - random.nextDouble()) < logRatio;
  }

  /**
   * A normal cut at 0, however far into its tail (Robert 1995, Statistics and Computing 5, 121).
   */
  public static double positiveNormal(UniformRandomProvider random, double mean, double sd) {
    double cut = -mean / sd;
    if (!Double.isFinite(cut)) {
      throw new IllegalArgumentException("no normal has mean " + mean + " and sd " + sd);
    }
    double rate = (cut + Math.sqrt(cut * cut + 4)) / 2;
    while (true) {
      double excess = cut < 0 ? normal(random) - cut : -Math.log(1 - random.nextDouble()) / rate;
      double miss = cut + excess - rate;
      if (excess > 0 && (cut < 0 || accepts(random, -miss * miss / 2))) {
        return sd * excess;
      }
    }
  }

  /**
   * Ordered overrelaxation (Neal 1998, in Learning in Graphical Models): ranks the current value
   * among fresh draws from its distribution, and returns the one of the mirrored rank.
   */
  public static double overrelax(double current, DoubleSupplier draws) {
    double[] values = new double[RIVALS + 1];
    Arrays.setAll(values, i -> i == 0 ? current : draws.getAsDouble());
    Arrays.sort(values);
    return values[RIVALS - Arrays.binarySearch(values, current)];
  }

  /**
   * One slice-sampling update from 0 (Neal 2003, Annals of Statistics 31, 705), shrinking an
   * interval of length 1. It suits a log density whose scale is 1 or less.
   */
  public static double sliceFromZero(UniformRandomProvider random, DoubleUnaryOperator logDensity) {
    double level = sliceLevel(random, logDensity);
    double low = -random.nextDouble();
    double high = low + 1;
    while (true) {
      double y = low + (high - low) * random.nextDouble();
      if (logDensity.applyAsDouble(y) >= level) {
        return y;
      } else if (y < 0) {
        low = y;
      } else {
        high = y;
      }
    }
  }

  /**
   * A Metropolis step from 0 to the far side of the mode, as the parabola through three
   * neighbouring points places it. An overshoot hardly changes the density, so one update in eight
   * is {@link #sliceFromZero}.
   */
  public static double overshootFromZero(
      UniformRandomProvider random, DoubleUnaryOperator logDensity) {
    if (random.nextInt(8) == 0) {
      return sliceFromZero(random, logDensity);
    }
    Overshoot forth = Overshoot.from(0, logDensity);
    Overshoot back = Overshoot.from(forth.draw(random), logDensity);
    if (back.logDensity == Double.NEGATIVE_INFINITY) {
      // The mode leans on a wall, so a slice step is tried. It is kept if a proposal from its end
      // is beyond a wall too, which makes the chance of that step the same in both directions.
      double end = sliceFromZero(random, logDensity);
      double beyond = Overshoot.from(end, logDensity).draw(random);
      return logDensity.applyAsDouble(beyond) == Double.NEGATIVE_INFINITY ? end : 0;
    }
    double logRatio =
        back.logDensity + back.logProposal(0) - forth.logDensity - forth.logProposal(back.start);
    return accepts(random, logRatio) ? back.start : 0;
  }

  /** The normal proposal from a start, and the log density there. */
  private record Overshoot(double start, double logDensity, double mean, double sd) {
    static Overshoot from(double start, DoubleUnaryOperator logDensity) {
      double here = logDensity.applyAsDouble(start);
      double rise = logDensity.applyAsDouble(start + PROBE) - here;
      double fall = here - logDensity.applyAsDouble(start - PROBE);
      boolean atWall = !Double.isFinite(rise + fall);
      double precision = atWall ? 1 : Math.max(1, (fall - rise) / (PROBE * PROBE));
      double toMode = atWall ? 0 : (rise + fall) / (2 * PROBE * precision);
      return new Overshoot(
          start,
          here,
          start + (1 + OVERSHOOT) * toMode,
          Math.sqrt((1 - OVERSHOOT * OVERSHOOT) / precision));
    }

    double draw(UniformRandomProvider random) {
      return mean + sd * normal(random);
    }

    double logProposal(double to) {
      return -Math.pow((to - mean) / sd, 2) / 2 - Math.log(sd);
    }
  }

  private static double sliceLevel(UniformRandomProvider random, DoubleUnaryOperator logDensity) {
    double level = logDensity.applyAsDouble(0) + StrictMath.log(1 - random.nextDouble());
    if (!Double.isFinite(level)) {
      throw new IllegalArgumentException("the log density at the start is " + level);
    }
    return level;
  }
}
