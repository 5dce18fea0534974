package jares.sampler.catalogue;

import jares.grid.FootprintValues;
import jares.model.Problem;
import jares.model.forward.PowerPrior;
import jares.model.likelihood.CatalogueSums;
import jares.model.parameter.CatalogueParameters;
import jares.random.RandomKey;
import jares.random.Scalars;
import jares.sampler.state.Excess;
import jares.sampler.state.Field;
import jares.sampler.state.Move;
import jares.sampler.state.Needs;
import jares.sampler.state.State;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Under the paper's likelihood, a slice-sampling step along the ridge between the mean densities
 * and the field. The expected counts are proportional to nmean (1 + b s), so they hardly change if
 * nmean falls by h = e^y while s becomes h s + (h - 1) / b and the band powers grow by h^2. The
 * pattern that mimics a uniform excess stands in for the constant, which the field's prior would
 * not allow.
 *
 * <p>These maps form a group, so the density of y is the posterior times the Jacobian (Liu and
 * Sabatti 2000, Biometrika 87, 353).
 */
public final class MeanDensityRidge implements Move {
  private static final Excess UNIFORM = new Excess.InAllCatalogues();

  @Override
  public String name() {
    return "mean-density ridge";
  }

  @Override
  public Needs needs(int channels) {
    return new Needs(0, 0, List.of(UNIFORM));
  }

  @Override
  public void apply(State state, RandomKey key, boolean warmingUp) {
    List<FootprintValues> pattern = List.of(state.field().pattern(UNIFORM).values());
    List<CatalogueSums> sums = state.sumsAlong(Optional.of(pattern));
    double h =
        state.drawOne(
            key,
            random ->
                Math.exp(
                    Scalars.sliceFromZero(
                        random, y -> logPrior(state, y) + logData(state, sums, y))));
    state.scalePowers(h);
    state.changeField().move(h, shift(state, h), UNIFORM, pattern);
    state.setCatalogues(IntStream.range(0, sums.size()).mapToObj(c -> moved(state, c, h)).toList());
    state.setSums(sums.stream().map(own -> own.moved(h, shift(state, h))).toList());
  }

  /** (h - 1) / b, for the typical bias of the reference catalogue. */
  private static double shift(State state, double h) {
    Problem problem = state.problem();
    return (h - 1) / problem.typical().get(problem.config().reference().index()).bias();
  }

  /** The priors of the field and the band powers, with their Jacobians. */
  private static double logPrior(State state, double y) {
    PowerPrior prior = state.problem().prior();
    Field field = state.field();
    double[] variance = state.variance();
    double h = Math.exp(y);
    double w = shift(state, h) / h;
    IntToDoubleFunction gained =
        m -> w * (2 * field.overlap(UNIFORM, m) + w * field.patternSquares(UNIFORM, m));
    double sum = 0;
    for (int m : prior.inferred()) {
      sum += prior.logDensity(m, h * h * variance[m]) - gained.applyAsDouble(m) / (2 * variance[m]);
    }
    // The box mean grows with the field, but its power is fixed.
    return sum + y - h * h * (field.squares(0) + gained.applyAsDouble(0)) / (2 * variance[0]);
  }

  /** The likelihoods, with the Jacobians of the catalogues' parameters. */
  private static double logData(State state, List<CatalogueSums> sums, double y) {
    double h = Math.exp(y);
    double sum = 0;
    for (int c = 0; c < sums.size(); c++) {
      CatalogueParameters from = state.catalogues().get(c);
      CatalogueParameters to = moved(state, c, h);
      if (!(to.nmean() > 0)) {
        return Double.NEGATIVE_INFINITY;
      }
      boolean freeBias = state.problem().catalogues().get(c).freeBias();
      sum += Math.log(freeBias ? to.bias() / from.bias() : to.nmean() / from.nmean());
      sum += sums.get(c).moved(h, shift(state, h)).logLikelihood(state.problem().noise(), to);
    }
    return sum;
  }

  /**
   * A free bias changes too, so that the catalogue's expected counts stay where the pattern is 1.
   */
  private static CatalogueParameters moved(State state, int c, double h) {
    CatalogueParameters from = state.catalogues().get(c);
    if (!state.problem().catalogues().get(c).freeBias()) {
      return from.withNmean(from.nmean() / h);
    }
    double thinning = 1 - shift(state, h) / h * from.bias();
    return from.withNmean(from.nmean() * thinning).withBias(from.bias() / (h * thinning));
  }
}
