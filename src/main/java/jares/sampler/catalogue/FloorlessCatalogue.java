package jares.sampler.catalogue;

import jares.base.Vectors;
import jares.model.Problem;
import jares.model.forward.Catalogue;
import jares.model.forward.CataloguePlane;
import jares.model.likelihood.Precision;
import jares.model.likelihood.RateExpansion;
import jares.model.parameter.CatalogueParameters;
import jares.sampler.field.AboveFloor;
import java.util.Arrays;

/**
 * One catalogue's likelihood given u and the other catalogues, with the white floor integrated out.
 * The others leave s normal in each voxel, with variance v = mu / (1 + mu W) and mean m = (u + mu
 * j) / (1 + mu W). So a count has the mean lambda + V b D m, and the variance rho V + (V b D)^2 v.
 * All methods are collective.
 */
record FloorlessCatalogue(Problem problem, int index, AboveFloor given, double[] amplitudes) {
  /** The scratch arrays. The slopes of the templates take those from {@code SLOPES} on. */
  private static final int RATE = 0;

  private static final int SIGNAL = 1;
  private static final int SPREAD = 2;
  private static final int RESIDUAL = 3;
  private static final int PRECISION = 4;
  private static final int BY_RATE = 5;
  private static final int SCALED = 6;
  private static final int SLOPES = 7;

  /** Adds the catalogue's W and j to those that are given, or with a sign of -1 takes them out. */
  void add(CatalogueParameters values, double sign) {
    problem
        .observations()
        .forEach(
            (plane, scratch) -> {
              if (plane.catalogue() == index) {
                Precision.ofCatalogue(
                    problem.forward(), problem.noise(), plane, values, scratch[0], scratch[1]);
                problem.cells().takeFromSource(plane, amplitudes, values.bias(), scratch[1]);
                plane.addTo(sign, scratch[0], given.weight()[plane.x()]);
                plane.addTo(sign, scratch[1], given.source()[plane.x()]);
              }
            });
  }

  /** In ln nmean, the coefficients and ln b, once the catalogue has been taken out. */
  RateExpansion expand(CatalogueParameters values) {
    int size = 2 + values.alpha().length;
    double[] sums =
        problem.observations()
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

  /** Returns the log-likelihood, and fills the scratch arrays up to {@link #PRECISION}. */
  private double evaluate(CataloguePlane plane, CatalogueParameters values, double[][] scratch) {
    int n = plane.size();
    Catalogue catalogue = problem.catalogues().get(index);
    double[] rate = scratch[RATE];
    double[] signal = scratch[SIGNAL];
    double[] spread = scratch[SPREAD];
    double[] residual = scratch[RESIDUAL];
    double[] precision = scratch[PRECISION];
    double[] gain = scratch[BY_RATE];
    plane.response(1, values.alpha(), rate);
    double[] shape = problem.noise().shape(plane, rate);
    double amplitude = problem.noise().amplitude(values.nmean());
    double heated =
        catalogue.heat() == 1
            ? 0
            : (catalogue.heat() - 1)
                * (Vectors.sumOfLogs(shape, n) + n * StrictMath.log(amplitude));
    Vectors.scale(amplitude / catalogue.heat(), shape, precision, n);
    Vectors.multiply(precision, plane.data().noise(), precision, n);
    Vectors.multiply(shape, plane.data().growth(), gain, n);
    Vectors.scale(amplitude * values.bias(), gain, gain, n);
    predict(plane, gain, signal, spread);
    Vectors.combine(1, plane.count(), -values.nmean(), rate, residual, n);
    problem.cells().subtract(plane, amplitudes, shape, residual);
    Vectors.scale(values.nmean(), rate, rate, n);
    for (int i = 0; i < n; i++) {
      residual[i] -= signal[i];
      precision[i] = 1 / (precision[i] + spread[i]);
    }
    Vectors.multiply(precision, residual, scratch[SCALED], n);
    return (Vectors.sumOfLogs(precision, n) - heated - Vectors.dot(scratch[SCALED], residual, n))
        / 2;
  }

  /** The mean and the variance of a gain times s. */
  private void predict(CataloguePlane plane, double[] gain, double[] mean, double[] variance) {
    int[] places = plane.places();
    double[] u = given.u()[plane.x()];
    double[] w = given.weight()[plane.x()];
    double[] j = given.source()[plane.x()];
    double floor = given.floor();
    for (int i = 0; i < places.length; i++) {
      int at = places[i];
      double share = gain[i] / (1 + floor * w[at]);
      mean[i] = share * (u[at] + floor * j[at]);
      variance[i] = share * floor * gain[i];
    }
  }

  /**
   * For a normal count of mean M and variance C, with c = (ln C)' / 2, the score is M' r / C + c
   * (r^2 / C - 1), and the information M' M' / C + 2 c c.
   */
  private void differentiate(
      CataloguePlane plane, double[] alpha, double[][] scratch, double[] out) {
    int n = plane.size();
    int last = 1 + alpha.length;
    int size = last + 1;
    double power = problem.noise().powerOfRate();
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
    double heated = power * (problem.catalogues().get(index).heat() - 1) / 2;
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
