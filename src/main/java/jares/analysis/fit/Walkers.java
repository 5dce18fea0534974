package jares.analysis.fit;

import jares.random.RandomKey;
import jares.random.Scalars;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The differential-evolution sampler of ter Braak (2006). Its walkers start all over the prior and
 * are cooled, so that it needs no first guess, and finds both signs of a large f_NL.
 */
final class Walkers {
  private static final int COUNT = 40;
  private static final int COOLING = 400;
  private static final int SETTLING = 200;
  private static final double HOTTEST = 1e-3;
  private static final int THINNING = 10;

  /** A walker this far below the best in log density is caught on a side peak of no weight. */
  private static final double LOST = 15;

  /** The share of steps that span the whole gap between two walkers, and so can change peaks. */
  private static final double LEAPS = 0.1;

  /** A point and its log density. */
  record Visit(double[] point, double logDensity) {}

  private final ToDoubleFunction<double[]> logDensity;
  private final UniformRandomProvider random = RandomKey.of(1).with("walkers").generator();
  private final double[] low;
  private final double[] high;
  private final Visit[] now = new Visit[COUNT];
  private Visit best;

  /** A coordinate whose two ends are equal is held there. */
  Walkers(ToDoubleFunction<double[]> logDensity, double[] low, double[] high) {
    this.logDensity = logDensity;
    this.low = low;
    this.high = high;
    Arrays.setAll(
        now,
        walker ->
            visit(
                IntStream.range(0, low.length)
                    .mapToDouble(i -> low[i] + random.nextDouble() * (high[i] - low[i]))
                    .toArray()));
    best = now[0];
    for (int round = 0; round < COOLING; round++) {
      advance(Math.pow(HOTTEST, 1 - (double) round / COOLING));
    }
    for (int half = 0; half < 2; half++) {
      Arrays.setAll(
          now, walker -> now[walker].logDensity > best.logDensity - LOST ? now[walker] : best);
      IntStream.range(0, SETTLING).forEach(round -> advance(1));
    }
  }

  /** So many visits of each walker. */
  Visit[][] draw(int length) {
    Visit[][] visits = new Visit[COUNT][length];
    for (int n = 0; n < length; n++) {
      IntStream.range(0, THINNING).forEach(round -> advance(1));
      for (int walker = 0; walker < COUNT; walker++) {
        visits[walker][n] = now[walker];
      }
    }
    return visits;
  }

  /** The highest point so far. */
  Visit best() {
    return best;
  }

  private void advance(double coldness) {
    long free = IntStream.range(0, low.length).filter(i -> high[i] > low[i]).count();
    for (int walker = 0; walker < COUNT; walker++) {
      double[] from = now[(walker + random.nextInt(1, COUNT)) % COUNT].point;
      double[] to = now[(walker + random.nextInt(1, COUNT)) % COUNT].point;
      double size =
          random.nextDouble() < LEAPS
              ? 1
              : random.nextDouble(1, 3) / Math.sqrt(2.0 * (double) free);
      double[] point = now[walker].point.clone();
      Arrays.setAll(
          point,
          i ->
              point[i]
                  + size * (to[i] - from[i])
                  + 1e-6 * (high[i] - low[i]) * random.nextDouble(-1, 1));
      Visit next = visit(point);
      if (Scalars.accepts(random, coldness * (next.logDensity - now[walker].logDensity))) {
        now[walker] = next;
        best = next.logDensity > best.logDensity ? next : best;
      }
    }
  }

  private Visit visit(double[] point) {
    for (int i = 0; i < point.length; i++) {
      if (!(point[i] >= low[i] && point[i] <= high[i])) {
        return new Visit(point, Double.NEGATIVE_INFINITY);
      }
    }
    return new Visit(point, logDensity.applyAsDouble(point));
  }
}
