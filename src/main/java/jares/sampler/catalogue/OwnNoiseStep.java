package jares.sampler.catalogue;

import jares.base.Vectors;
import jares.model.forward.Observations;
import jares.model.parameter.Parameters;
import jares.model.tracer.TracerTerm;
import jares.random.RandomKey;
import jares.random.Scalars;
import jares.sampler.state.Move;
import jares.sampler.state.State;
import java.util.function.DoubleUnaryOperator;

/**
 * A step in each catalogue's own white power, given the whole field and the cells' amplitudes. So
 * it must follow an {@link AmplitudeDraw}, if there are cells.
 */
public final class OwnNoiseStep implements Move {
  private static final int GROWTH = 0;
  private static final int VARIANCE = 1;
  private static final int RESIDUAL = 2;

  @Override
  public String name() {
    return "own noise";
  }

  @Override
  public void apply(State state, RandomKey key, boolean warmingUp) {
    Parameters values = state.parameters();
    for (TracerTerm term : state.problem().ownNoise().terms()) {
      double start = values.get(term.parameter());
      double unit = shotNoise(state, term);
      // The total noise is nearly log-normal, and the flat prior brings the Jacobian.
      DoubleUnaryOperator power = step -> (start + unit) * StrictMath.exp(step) - unit;
      double y =
          Scalars.overshootFromZero(
              key.with(term.catalogue()).generator(),
              step -> logDensity(state, term, power.applyAsDouble(step)) + step);
      double drawn = y == 0 ? start : state.drawOne(key, random -> power.applyAsDouble(y));
      values = values.with(term.parameters(), parameter -> drawn);
    }
    state.setParameters(values);
  }

  /** That of the voxels which say most about the power, in (Mpc/h)^3. */
  private static double shotNoise(State state, TracerTerm term) {
    double[] sums =
        sum(
            state,
            term,
            2,
            (plane, scratch, out) -> {
              double[] inverse = scratch[GROWTH];
              state.problem().ownNoise().setGrowthOfRho(plane, inverse);
              Vectors.divide(inverse, plane.data().noise(), inverse, plane.size());
              out[0] = plane.size();
              out[1] = Vectors.dot(inverse, inverse, plane.size());
            });
    return Math.sqrt(sums[0] / sums[1]);
  }

  private static double logDensity(State state, TracerTerm term, double power) {
    if (power <= state.problem().ownNoise().lowest(term)) {
      return Double.NEGATIVE_INFINITY;
    }
    double[] energy =
        sum(
            state,
            term,
            1,
            (plane, scratch, out) -> {
              int n = plane.size();
              double[] variance = scratch[VARIANCE];
              double[] residual = scratch[RESIDUAL];
              double[] rho = scratch[GROWTH];
              state.residual(plane, rho, variance, residual);
              state.problem().cells().subtract(plane, state.amplitudes(), variance, residual);
              state.problem().ownNoise().setGrowthOfRho(plane, rho);
              Vectors.combine(1, plane.data().noise(), power, rho, rho, n);
              Vectors.multiply(rho, variance, variance, n);
              Vectors.divide(residual, variance, variance, n);
              out[0] = (Vectors.dot(residual, variance, n) + Vectors.sumOfLogs(rho, n)) / 2;
            });
    return -state.problem().catalogues().get(term.catalogue()).heat() * energy[0];
  }

  private static double[] sum(
      State state, TracerTerm term, int width, Observations.CatalogueTerms terms) {
    return state.observations()
        .sum(c -> c == term.catalogue() ? width : 0, terms)[term.catalogue()];
  }
}
