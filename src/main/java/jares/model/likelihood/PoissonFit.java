package jares.model.likelihood;

import jares.grid.FootprintValues;
import jares.model.forward.Catalogue;
import jares.model.forward.CataloguePlane;
import jares.model.forward.ForwardModel;
import jares.model.parameter.CatalogueParameters;
import jares.survey.TemplateRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The nmean and coefficients that maximise sum (N ln lambda - lambda), by Fisher scoring. */
final class PoissonFit {
  /** A fitted factor 1 - alpha F of 0 would make one voxel noiseless, and pin alpha to it. */
  private static final double LEAST_FACTOR = 0.05;

  private static final int MOST_TRIALS = 200;

  /** The fit ends when a step promises less than this gain in log-likelihood. */
  private static final double TOLERANCE = 1e-8;

  private PoissonFit() {}

  /** Fits the free parameters of every catalogue at once. Collective. */
  static List<CatalogueParameters> of(ForwardModel forward, List<CatalogueParameters> start) {
    List<Catalogue> catalogues = forward.catalogues();
    List<FootprintValues> noField = forward.field().newValues(forward.observations().footprint());
    List<CatalogueParameters> best = new ArrayList<>(start);
    List<RateExpansion> at =
        new ArrayList<>(RateExpansion.of(forward, PoissonFit::terms, best, noField));
    double[] reach = new double[best.size()];
    Arrays.fill(reach, 1);
    for (int trial = 0; trial < MOST_TRIALS; trial++) {
      List<CatalogueParameters> tried =
          IntStream.range(0, best.size())
              .mapToObj(c -> advance(catalogues.get(c), best.get(c), at.get(c), reach[c]))
              .toList();
      if (tried.equals(best)) {
        break;
      }
      for (RateExpansion there : RateExpansion.of(forward, PoissonFit::terms, tried, noField)) {
        int c = there.catalogue();
        if (there.value() > at.get(c).value()) {
          best.set(c, tried.get(c));
          at.set(c, there);
          reach[c] = Math.min(1, 2 * reach[c]);
        } else {
          reach[c] /= 4;
        }
      }
    }
    return List.copyOf(best);
  }

  /** A share {@code reach} of the scoring step, or the same values if there is nothing to gain. */
  private static CatalogueParameters advance(
      Catalogue catalogue, CatalogueParameters values, RateExpansion at, double reach) {
    int[] moving =
        Arrays.stream(catalogue.freeRateParameters())
            .filter(p -> !pressesOnBound(catalogue, at, p))
            .toArray();
    if (moving.length == 0) {
      return values;
    }
    double[] target = at.step(moving).target();
    double gain = 0;
    for (int i = 0; i < moving.length; i++) {
      int p = moving[i];
      double step = reach * (target[i] - at.theta()[p]);
      gain += step * at.gradient()[p];
      target[i] = bounded(catalogue, p, at.theta()[p] + step);
    }
    return gain > TOLERANCE ? RateExpansion.replace(values, moving, target) : values;
  }

  private static boolean pressesOnBound(Catalogue catalogue, RateExpansion at, int p) {
    return bounded(catalogue, p, Math.copySign(Double.MAX_VALUE, at.gradient()[p]))
        == at.theta()[p];
  }

  private static double bounded(Catalogue catalogue, int p, double value) {
    if (p == 0) {
      return value;
    }
    TemplateRange range = catalogue.entries().get(p - 1).range();
    // The nudge keeps a factor at the prior's upper edge inside it after rounding.
    double inside = 1 - 1e-12;
    return Math.max(
        inside * range.lowestAlpha(LEAST_FACTOR),
        Math.min(inside * range.highestAlpha(LEAST_FACTOR), value));
  }

  private static double terms(
      Catalogue catalogue,
      CataloguePlane plane,
      double[] rate,
      double[] signal,
      double[] score,
      double[] information) {
    double[] count = plane.count();

    double sum = 0;
    for (int i = 0; i < count.length; i++) {
      double local = plane.noise(i);
      sum += (count[i] * Math.log(rate[i]) - rate[i]) / local;
      score[i] = (count[i] - rate[i]) / local;
      information[i] = rate[i] / local;
    }
    return sum;
  }
}
