package jares.sampler.catalogue;

import jares.base.Vectors;
import jares.grid.Footprint;
import jares.grid.PlaneSums;
import jares.model.forward.Catalogue;
import jares.model.forward.RedshiftSpaceField;
import jares.model.parameter.CatalogueParameters;
import jares.model.parameter.Quadrupoles;
import jares.random.RandomKey;
import jares.random.Scalars;
import jares.sampler.state.Move;
import jares.sampler.state.State;
import jares.survey.SurveySize;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The bias-power {@link Ridge} of a {@link RedshiftSpaceField}: u grows by h and its band powers by
 * h^2, while the free biases and every gamma shrink by h. q stays as it is. The floor, which would
 * hold the free biases still, is integrated out, so {@code FloorDraw} must follow.
 */
public final class QuadrupoleRidge implements Move {
  private final RedshiftSpaceField model;
  private final RidgeLikelihood likelihood;

  public QuadrupoleRidge(RedshiftSpaceField model, Footprint footprint) {
    this.model = model;
    likelihood = new RidgeLikelihood(footprint);
  }

  public static double bytes(SurveySize size) {
    return RidgeLikelihood.bytes(size);
  }

  @Override
  public String name() {
    return "bias-power ridge";
  }

  @Override
  public void apply(State state, RandomKey key, boolean warmingUp) {
    likelihood.start(state);
    double[] gamma = state.parameters().get(Quadrupoles.NAME);
    double h =
        StrictMath.exp(
            Scalars.overrelaxedSliceFromZero(key.generator(), y -> logDensity(state, gamma, y)));

    double[][] observed = state.field().observed();
    state
        .fourier()
        .footprint()
        .forEachPlane(
            (worker, x) ->
                Vectors.scale(
                    h, observed[x], observed[x], observed[x].length / RedshiftSpaceField.PARTS));
    state
        .changeField()
        .scaleBins(DoubleStream.generate(() -> h).limit(gamma.length).toArray(), observed);
    state.scalePowers(h);
    state.setParameters(
        state
            .parameters()
            .withCatalogues(catalogues(state, h))
            .with(Quadrupoles.NAME, over(gamma, h)));
  }

  private static List<CatalogueParameters> catalogues(State state, double h) {
    List<CatalogueParameters> moved = new ArrayList<>(state.catalogues());
    for (int c = 0; c < moved.size(); c++) {
      if (state.problem().catalogues().get(c).freeBias()) {
        moved.set(c, moved.get(c).withBias(moved.get(c).bias() / h));
      }
    }
    return moved;
  }

  private static double[] over(double[] gamma, double h) {
    return Arrays.stream(gamma).map(g -> g / h).toArray();
  }

  /** Collective. The priors are counted with the first plane, so that no two ranks can disagree. */
  private double logDensity(State state, double[] gamma, double y) {
    double h = StrictMath.exp(y);
    if (Quadrupoles.leastBias(catalogues(state, h)) < Quadrupoles.lowestBias(over(gamma, h))) {
      return Double.NEGATIVE_INFINITY;
    }
    return PlaneSums.over(
        state.problem().team(),
        state.field().observed().length,
        1,
        (worker, x, sum) ->
            sum[0] =
                likelihood.ofPlane(state, x, Math.exp(y))
                    + (x == 0 ? logPrior(state, gamma, y) : 0))[0];
  }

  /** With the Jacobians. */
  private double logPrior(State state, double[] gamma, double y) {
    double mean = model.quadrupoles().priorMean();
    double sd = model.quadrupoles().priorSd();
    long freeBiases = state.problem().catalogues().stream().filter(Catalogue::freeBias).count();
    return Ridge.logPrior(state, y, 0)
        - (double) freeBiases * y
        - IntStream.of(model.quadrupoles().inferred())
            .mapToDouble(m -> y + Math.pow((gamma[m] * Math.exp(-y) - mean) / sd, 2) / 2)
            .sum();
  }
}
