package jares.sampler.catalogue;

import jares.base.Vectors;
import jares.model.Problem;
import jares.model.cells.Absorption;
import jares.model.forward.Catalogue;
import jares.model.forward.CataloguePlane;
import jares.model.parameter.CatalogueParameters;
import jares.random.RandomKey;
import jares.random.Scalars;
import jares.sampler.state.Move;
import jares.sampler.state.Pattern;
import jares.sampler.state.State;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where the noise is fixed: adds e times a pattern to the field, and takes it off every nmean, or
 * one, or off the coefficients of the pattern's template. The posterior is Gaussian in e.
 */
public record Shift(int pattern) implements Move {
  @Override
  public String name() {
    return "shifts";
  }

  @Override
  public void apply(State state, RandomKey key, boolean warmingUp) {
    double[][] values = state.field().valuesOf(pattern, state.parameters());
    Absorption absorbed = new Absorption(state.problem().cells(), 2);
    double[][] sums =
        state
            .problem()
            .observations()
            .sum(
                c -> 2,
                (plane, scratch, out) -> addTerms(state, values, absorbed, plane, scratch, out));
    double[][][] losses = absorbed.losses();
    double e = state.drawOne(key, random -> draw(state, sums, losses, Scalars.normal(random)));
    List<CatalogueParameters> moved =
        IntStream.range(0, sums.length).mapToObj(c -> moved(state, c, e)).toList();
    List<Catalogue> catalogues = state.problem().catalogues();
    if (IntStream.range(0, sums.length).allMatch(c -> catalogues.get(c).admits(moved.get(c)))) {
      state.changeField().move(1, e, pattern, values);
      state.setCatalogues(moved);
    }
  }

  private double draw(State state, double[][] sums, double[][][] losses, double normal) {
    double precision = 0;
    double pull = 0;
    for (int c = 0; c < sums.length; c++) {
      double weight = state.problem().catalogues().get(c).heat();
      precision += weight * sums[c][0] - losses[c][0][0];
      pull += weight * sums[c][1] - losses[c][0][1];
    }
    double[] variance = state.variance();
    for (int m = 0; m < variance.length; m++) {
      if (variance[m] > 0) {
        precision += state.field().patternSquares(pattern, m) / variance[m];
        pull -= state.field().overlap(pattern, m) / variance[m];
      }
    }
    return pull / precision + normal / Math.sqrt(precision);
  }

  /**
   * With g the expected count's derivative by e, and r the residual: sums g^2 and g r over rho V.
   */
  private void addTerms(
      State state,
      double[][] ofPattern,
      Absorption absorbed,
      CataloguePlane plane,
      double[][] scratch,
      double[] out) {
    Problem problem = state.problem();
    int c = plane.catalogue();
    int n = plane.size();
    CatalogueParameters values = state.catalogues().get(c);
    Pattern own = state.field().patterns().get(pattern);
    double[] response = scratch[0];
    double[] residual = scratch[1];
    double[] change = scratch[2];
    double[] noise = state.residual(plane, response, residual);

    problem.field().contrast(plane, values.bias(), ofPattern, change);
    Vectors.multiply(noise, change, change, n);
    int entry = problem.catalogues().get(c).entryOf(own.templateId());
    if (entry >= 0) {
      plane.slope(values.alpha(), entry, scratch[3]);
      Vectors.multiply(response, scratch[3], scratch[3], n);
      Vectors.combine(1, change, values.bias() * values.nmean(), scratch[3], change, n);
    } else if (Pattern.isUniformIn(own.templateId(), c)) {
      Vectors.combine(
          1, change, -values.bias() * problem.typical().get(c).nmean(), response, change, n);
    }

    absorbed.add(plane, 0, change, scratch[3]);
    absorbed.add(plane, 1, residual, scratch[3]);
    Vectors.divide(change, noise, scratch[3], n);
    plane.weigh(scratch[3]);
    out[0] = Vectors.dot(scratch[3], change, n);
    out[1] = Vectors.dot(scratch[3], residual, n);
  }

  private CatalogueParameters moved(State state, int c, double e) {
    CatalogueParameters values = state.catalogues().get(c);
    int templateId = state.field().patterns().get(pattern).templateId();
    if (Pattern.isUniformIn(templateId, c)) {
      double fitted = state.problem().typical().get(c).nmean();
      return values.withNmean(values.nmean() - e * values.bias() * fitted);
    }
    int entry = state.problem().catalogues().get(c).entryOf(templateId);
    return entry < 0 ? values : values.withAlpha(entry, values.alpha()[entry] + e * values.bias());
  }
}
