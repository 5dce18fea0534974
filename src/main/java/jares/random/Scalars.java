package jares.random;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Draws and updates of one number. */
public final class Scalars {
  /** Rivals in ordered overrelaxation; 32 give a correlation of about -0.9. */
  private static final int RIVALS = 32;

  private static final int MOST_HALVINGS = 40;
  private static final int BISECTIONS = 6;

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
   * The same, but it mostly goes to the far side of the slice (section 6 there). One update in
   * eight is plain, since the others hardly change the density.
   */
  public static double overrelaxedSliceFromZero(
      UniformRandomProvider random, DoubleUnaryOperator logDensity) {
    if (random.nextInt(8) == 0) {
      return sliceFromZero(random, logDensity);
    }
    double level = sliceLevel(random, logDensity);
    DoublePredicate inside = y -> logDensity.applyAsDouble(y) >= level;
    double low = -random.nextDouble();
    double width = 1;
    for (int n = 0; n < MOST_HALVINGS && !inside.test(low + width / 2); n++) {
      width /= 2;
      low += low + width < 0 ? width : 0;
    }
    double left = low;
    double right = low + width;
    for (int n = 1; n <= BISECTIONS; n++) {
      double step = Math.scalb(width, -n);
      left += inside.test(left + step) ? 0 : step;
      right -= inside.test(right - step) ? 0 : step;
    }
    double y = left + right;
    return y >= low && y <= low + width && inside.test(y) ? y : 0;
  }

  private static double sliceLevel(UniformRandomProvider random, DoubleUnaryOperator logDensity) {
    double level = logDensity.applyAsDouble(0) + StrictMath.log(1 - random.nextDouble());
    if (!Double.isFinite(level)) {
      throw new IllegalArgumentException("the log density at the start is " + level);
    }
    return level;
  }
}
