package jares.analysis.fit;

import jares.random.RandomKey;
import jares.random.Scalars;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The differential-evolution sampler of ter Braak (2006). Its walkers start all over the prior and
 * are cooled, so that it needs no first guess, and finds both signs of a large f_NL.
 */
final class Walkers {
  private static final int COUNT = 40;
  private static final int COOLING = 300;
  private static final int SETTLING = 150;
  private static final int CLIMBING = 150;
  private static final double HOTTEST = 1e-3;
  private static final int THINNING = 6;

  /** A walker this far below the best in log weight is caught on a side peak of no weight. */
  private static final double LOST = 20;

  /** The share of steps that span the whole gap between two walkers, and so can change peaks. */
  private static final double LEAPS = 0.1;

  /**
   * A walker's place, and what was drawn there.
   *
   * @param logWeight the density over that of the draws, which makes the walk exact (Andrieu and
   *     Roberts 2009)
   */
  record Visit(double[] place, List<FitTerm.TermDraw> draws, double logDensity, double logWeight) {}

  /** Visits a place, with these unit normal deviates for what is drawn there. */
  @FunctionalInterface
  interface Target {
    Visit at(double[] place, DoubleSupplier normals);
  }

  private final Target target;
  private final UniformRandomProvider random = RandomKey.of(1).with("walkers").generator();

  private final double[] low;
  private final double[] high;
  private final Visit[] now = new Visit[COUNT];

  /**
   * @param near those of a like posterior, from whose places these start
   */
  Walkers(Target target, double[] low, double[] high, Optional<Walkers> near) {
    this.target = target;
    this.low = low;
    this.high = high;
    Arrays.setAll(
        now,
        walker ->
            target.at(
                near.map(other -> other.now[walker].place).orElseGet(this::anywhere),
                this::normal));
    if (near.isEmpty()) {
      for (int round = 0; round < COOLING; round++) {
        advance(now, Math.pow(HOTTEST, 1 - (double) round / COOLING), this::normal);
      }
      settle();
    }
    settle();
  }

  /** So many visits of each walker. */
  Visit[][] draw(int length) {
    Visit[][] visits = new Visit[COUNT][length];
    for (int n = 0; n < length; n++) {
      IntStream.range(0, THINNING).forEach(round -> advance(now, 1, this::normal));
      for (int walker = 0; walker < COUNT; walker++) {
        visits[walker][n] = now[walker];
      }
    }
    return visits;
  }

  /** The highest point that copies of the walkers reach as they freeze. */
  Visit peak() {
    Visit[] climbers =
        Stream.of(now).map(own -> target.at(own.place, () -> 0)).toArray(Visit[]::new);
    for (int round = 0; round < CLIMBING; round++) {
      advance(climbers, Math.pow(HOTTEST, -(double) round / CLIMBING), () -> 0);
    }
    return Collections.max(List.of(climbers), Comparator.comparingDouble(Visit::logDensity));
  }

  private double normal() {
    return Scalars.normal(random);
  }

  private double[] anywhere() {
    return IntStream.range(0, low.length)
        .mapToDouble(i -> random.nextDouble(low[i], high[i]))
        .toArray();
  }

  private void settle() {
    Visit best = Collections.max(List.of(now), Comparator.comparingDouble(Visit::logWeight));
    Arrays.setAll(
        now, walker -> now[walker].logWeight > best.logWeight - LOST ? now[walker] : best);
    IntStream.range(0, SETTLING).forEach(round -> advance(now, 1, this::normal));
  }

  private void advance(Visit[] walkers, double coldness, DoubleSupplier deviates) {
    for (int walker = 0; walker < COUNT; walker++) {
      double[] from = walkers[(walker + random.nextInt(1, COUNT)) % COUNT].place;
      double[] to = walkers[(walker + random.nextInt(1, COUNT)) % COUNT].place;
      double size =
          random.nextDouble() < LEAPS
              ? 1
              : random.nextDouble(0.5, 2.5) / Math.sqrt(2.0 * low.length);
      double[] place = walkers[walker].place.clone();
      Arrays.setAll(
          place,
          i ->
              place[i]
                  + size * (to[i] - from[i])
                  + 1e-6 * (high[i] - low[i]) * random.nextDouble(-1, 1));
      if (IntStream.range(0, low.length).allMatch(i -> place[i] > low[i] && place[i] < high[i])) {
        Visit next = target.at(place, deviates);
        if (Scalars.accepts(random, coldness * (next.logWeight - walkers[walker].logWeight))) {
          walkers[walker] = next;
        }
      }
    }
  }
}
