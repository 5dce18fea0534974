package jares.sampler.catalogue;

import jares.base.Vectors;
import jares.model.forward.Catalogue;
import jares.model.forward.CataloguePlane;
import jares.model.forward.RedshiftSpaceField;
import jares.model.parameter.CatalogueParameters;
import jares.model.parameter.Quadrupoles;
import jares.random.RandomKey;
import jares.random.Scalars;
import jares.sampler.state.Move;
import jares.sampler.state.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The bias-power {@link Ridge} of a {@link RedshiftSpaceField}: u grows by h and its band powers by
 * h^2, while the free biases and every gamma shrink by h. The floor and q stay as they are.
 */
public record QuadrupoleRidge(RedshiftSpaceField model) implements Move {
  @Override
  public String name() {
    return "bias-power ridge";
  }

  @Override
  public void apply(State state, RandomKey key, boolean warmingUp) {
    double[][] sums =
        state
            .problem()
            .observations()
            .sum(c -> 2, (plane, scratch, out) -> addTerms(state, plane, scratch, out));
    double[] gamma = state.parameters().get(Quadrupoles.NAME);
    DoubleUnaryOperator ofQuadrupoles = logPrior(gamma);
    double h =
        state.drawOne(
            key,
            random ->
                Math.exp(
                    Scalars.sliceFromZero(
                        random,
                        y ->
                            Ridge.logPrior(state, y, 0)
                                + ofQuadrupoles.applyAsDouble(y)
                                + logData(state, sums, y))));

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
    Ridge.scalePowers(state, h);
    List<CatalogueParameters> moved = new ArrayList<>(state.catalogues());
    for (int c = 0; c < moved.size(); c++) {
      if (state.problem().catalogues().get(c).freeBias()) {
        moved.set(c, moved.get(c).withBias(moved.get(c).bias() / h));
      }
    }
    state.setParameters(
        state
            .parameters()
            .withCatalogues(moved)
            .with(Quadrupoles.NAME, Arrays.stream(gamma).map(g -> g / h).toArray()));
  }

  /** With the Jacobian. */
  private DoubleUnaryOperator logPrior(double[] gamma) {
    int[] bins = model.quadrupoles().inferred();
    double mean = model.quadrupoles().priorMean();
    double sd = model.quadrupoles().priorSd();
    return y ->
        IntStream.of(bins)
            .mapToDouble(m -> -y - Math.pow((gamma[m] * Math.exp(-y) - mean) / sd, 2) / 2)
            .sum();
  }

  /** With the Jacobians of the biases. */
  private static double logData(State state, double[][] sums, double y) {
    double sum = 0;
    for (int c = 0; c < sums.length; c++) {
      Catalogue catalogue = state.problem().catalogues().get(c);
      double step = Math.expm1(catalogue.freeBias() ? -y : y);
      sum +=
          catalogue.weight() * step * (sums[c][1] - step * sums[c][0] / 2)
              - (catalogue.freeBias() ? y : 0);
    }
    return sum;
  }

  /**
   * Sums g^2 and g r over rho V. The residual is r, and g is the part of the signal that changes:
   * that of e under a free bias, and that of u under a fixed one.
   */
  private void addTerms(State state, CataloguePlane plane, double[][] scratch, double[] out) {
    int n = plane.size();
    CatalogueParameters values = state.catalogues().get(plane.catalogue());
    double[][] observed = state.field().observed();
    double[] response = scratch[0];
    double[] residual = scratch[1];
    double[] contrast = scratch[2];
    double[] noise = state.residual(plane, response, residual);
    boolean free = state.problem().catalogues().get(plane.catalogue()).freeBias();
    model.combine(
        plane,
        observed,
        free ? new double[] {0, 0, values.bias()} : new double[] {values.bias(), 0, 0},
        contrast);
    Vectors.multiply(noise, contrast, scratch[3], n);
    plane.weigh(contrast);
    out[0] = Vectors.dot(contrast, scratch[3], n);
    out[1] = Vectors.dot(contrast, residual, n);
  }
}
