package jares.sampler.catalogue;

import jares.base.Vectors;
import jares.model.Problem;
import jares.model.forward.CataloguePlane;
import jares.model.likelihood.RateExpansion;
import jares.model.parameter.CatalogueParameters;
import jares.sampler.floor.FloorPosterior;
import jares.sampler.state.State;
import java.util.Arrays;

/**
 * One catalogue's likelihood given u and the other catalogues, with the white floor integrated out.
 * The others leave the floor normal in each voxel, with the variance v = mu / (1 + mu weight) and
 * the mean m = v pull. So this catalogue's count has the mean lambda + V (contrast + b D m), and
 * the variance rho V + (V b D)^2 v. All methods are collective.
 */
record CatalogueAboveFloor(State state, int index, FloorPosterior posterior) {
  /** The scratch arrays. The slopes of the templates take those from {@code SLOPES} on. */
  private static final int RATE = 0;

  private static final int SIGNAL = 1;
  private static final int SPREAD = 2;
  private static final int RESIDUAL = 3;
  private static final int PRECISION = 4;
  private static final int VARIANCE = 5;
  private static final int SCALED = 6;
  private static final int SLOPES = 7;

  /**
   * Adds what the catalogue says about the floor to the posterior, or with a sign of -1 takes it
   * out.
   */
  void add(CatalogueParameters values, double sign) {
    state
        .observations()
        .forEach(
            (plane, scratch) -> {
              if (plane.catalogue() == index) {
                setResidual(plane, values, scratch);
                double heat = state.problem().catalogues().get(index).heat();
                posterior.add(
                    plane, sign * heat, values.bias(), scratch[VARIANCE], scratch[RESIDUAL]);
              }
            });
  }

  /**
   * In ln nmean, the coefficients and ln b, once the catalogue has been taken out of the posterior.
   */
  RateExpansion expand(CatalogueParameters values) {
    int size = 2 + values.alpha().length;
    double[] sums =
        state.observations()
            .sum(
                c -> c == index ? 1 + size * (1 + size) : 0,
                (plane, scratch, out) -> {
                  out[0] = evaluate(plane, values, scratch);
                  differentiate(plane, values.alpha(), scratch, out);
                })[index];
    double[] theta = Arrays.copyOf(RateExpansion.thetaOf(values), size);
    theta[size - 1] = StrictMath.log(values.bias());
    return RateExpansion.unpack(index, theta, sums);
  }

  private void setResidual(CataloguePlane plane, CatalogueParameters values, double[][] scratch) {
    Problem problem = state.problem();
    problem.residual(
        plane, values, state.field().values(), scratch[RATE], scratch[VARIANCE], scratch[RESIDUAL]);
    problem.cells().subtract(plane, state.amplitudes(), scratch[VARIANCE], scratch[RESIDUAL]);
  }

  /**
   * Returns the log-likelihood. It leaves lambda, the part of the mean count that follows the bias,
   * the floor's part of the variance, the residual, the precision, and the residual times the
   * precision.
   */
  private double evaluate(CataloguePlane plane, CatalogueParameters values, double[][] scratch) {
    int n = plane.size();
    double heat = state.problem().catalogues().get(index).heat();
    double[] variance = scratch[VARIANCE];
    double[] precision = scratch[PRECISION];
    double[] spread = scratch[SPREAD];
    double[] ofFloor = scratch[SCALED];
    setResidual(plane, values, scratch);
    Vectors.scale(values.nmean(), scratch[RATE], scratch[RATE], n);
    double heated = heat == 1 ? 0 : (heat - 1) * Vectors.sumOfLogs(variance, n);
    Vectors.multiply(variance, plane.noise(), precision, n);
    Vectors.scale(values.bias(), variance, variance, n);
    state.problem().field().perBias(plane, state.field().values(), scratch[SIGNAL]);
    Vectors.multiply(variance, scratch[SIGNAL], scratch[SIGNAL], n);
    plane.grow(variance);
    predictFloor(plane, variance, ofFloor, spread);
    Vectors.combine(1, scratch[SIGNAL], 1, ofFloor, scratch[SIGNAL], n);
    Vectors.combine(1, scratch[RESIDUAL], -1, ofFloor, scratch[RESIDUAL], n);
    for (int i = 0; i < n; i++) {
      precision[i] = heat / (precision[i] + heat * spread[i]);
    }
    Vectors.multiply(precision, scratch[RESIDUAL], scratch[SCALED], n);
    return (Vectors.sumOfLogs(precision, n)
            - heated
            - Vectors.dot(scratch[SCALED], scratch[RESIDUAL], n))
        / 2;
  }

  /** The mean and the variance of a gain times the floor. */
  private void predictFloor(CataloguePlane plane, double[] gain, double[] mean, double[] variance) {
    posterior.pull().gather(plane.x(), plane.places(), mean);
    posterior.weight().gather(plane.x(), plane.places(), variance);
    double floor = posterior.floor().variance();
    int n = plane.size();
    for (int i = 0; i < n; i++) {
      // Once a dense catalogue's part is taken out, rounding can leave the weight below 0.
      double share = floor * gain[i] / (1 + floor * Math.max(0, variance[i]));
      mean[i] *= share;
      variance[i] = share * gain[i];
    }
  }

  /**
   * For a normal count of mean M and variance C, with the residual r and c = (ln C)' / 2, the score
   * is M' r / C + c (r^2 / C - 1), and the information M' M' / C + 2 c c.
   */
  private void differentiate(
      CataloguePlane plane, double[] alpha, double[][] scratch, double[] out) {
    int n = plane.size();
    int last = 1 + alpha.length;
    int size = last + 1;
    double power = state.problem().noise().powerOfRate();
    double[] precision = scratch[PRECISION];
    double[] pull = scratch[SCALED];
    double[] signal = scratch[SIGNAL];
    double[] byRate = scratch[RATE];
    double[] widthByBias = scratch[SPREAD];
    double[] excess = scratch[RESIDUAL];
    Vectors.combine(1, byRate, power, signal, byRate, n);
    for (int i = 0; i < n; i++) {
      excess[i] = excess[i] * pull[i] - 1;
      widthByBias[i] *= precision[i];
    }
    out[1 + last] = Vectors.dot(signal, pull, n) + Vectors.dot(widthByBias, excess, n);
    double[] score = excess;
    double heated = power * (state.problem().catalogues().get(index).heat() - 1) / 2;
    double half = power / 2;
    for (int i = 0; i < n; i++) {
      score[i] = half * (1 + widthByBias[i]) * score[i] + byRate[i] * pull[i] - heated;
    }
    double[] withBias = pull;
    Vectors.multiply(precision, signal, withBias, n);
    out[1 + size * size + last] =
        Vectors.dot(withBias, signal, n) + 2 * Vectors.dot(widthByBias, widthByBias, n);
    double[] information = precision;
    for (int i = 0; i < n; i++) {
      double width = power * (1 + widthByBias[i]);
      withBias[i] = withBias[i] * byRate[i] + width * widthByBias[i];
      information[i] = information[i] * byRate[i] * byRate[i] + 0.5 * width * width;
    }
    for (int p = 0; p < last; p++) {
      double[] slope = scratch[SLOPES + p];
      if (p == 0) {
        Arrays.fill(slope, 0, n, 1);
      } else {
        plane.slope(alpha, p - 1, slope);
      }
      out[1 + p] = Vectors.dot(score, slope, n);
      out[1 + size * size + p] = Vectors.dot(withBias, slope, n);
      Vectors.multiply(information, slope, signal, n);
      for (int q = 0; q <= p; q++) {
        out[1 + size * (p + 1) + q] = Vectors.dot(signal, scratch[SLOPES + q], n);
      }
    }
  }
}
