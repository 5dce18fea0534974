package jares.theory;

import jares.cosmology.PowerSpectrum;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * P22 + P13 of galaxies in redshift space, at one wave number and for any biases. It is a
 * polynomial in mu^2, so the integrals at a few mu give it exactly. The constant that b2^2 adds on
 * large scales is left to the shot noise.
 */
final class LoopIntegrals {
  /** Those of mu^2, from 0. */
  static final int POWERS = 5;

  /** The products of two parts of Z2, and then of one of Z1 and one of Z3. */
  static final int PRODUCTS =
      LoopKernels.SECOND_PARTS * (LoopKernels.SECOND_PARTS + 1) / 2 + 2 * LoopKernels.THIRD_PARTS;

  /** Where the integrals end. A change of it is one of the counterterms. */
  static final double CUT_OFF = 20;

  /** Up to this q, panels of this width follow the oscillations. Beyond it each is twice as far. */
  private static final double LAST_WIGGLE = 0.6;

  private static final double PANEL = 0.04;

  private static final GaussIntegrator OVER_Q = new GaussIntegratorFactory().legendre(5, 0, 1);
  private static final GaussIntegrator OVER_P = new GaussIntegratorFactory().legendre(14, 0, 1);

  /** The cosines of three azimuths, whose mean is exact for the kernels' products. */
  private static final double[] AZIMUTHS = {-Math.sqrt(0.75), 0, Math.sqrt(0.75)};

  private static final double[] MU =
      IntStream.range(0, POWERS).mapToDouble(i -> Math.sqrt(i / (POWERS - 1.0))).toArray();
  private static final RealMatrix TO_POWERS =
      MatrixUtils.inverse(
          MatrixUtils.createRealMatrix(
              Arrays.stream(MU)
                  .mapToObj(
                      mu ->
                          IntStream.range(0, POWERS)
                              .mapToDouble(n -> Math.pow(mu, 2 * n))
                              .toArray())
                  .toArray(double[][]::new)));

  private final PowerSpectrum linear;
  private final double k;

  /** By mu and product. */
  private final double[][] sums = new double[POWERS][PRODUCTS];

  private final double[] parts = new double[LoopKernels.THIRD_PARTS];

  private LoopIntegrals(PowerSpectrum linear, double k) {
    this.linear = linear;
    this.k = k;
  }

  /** By power of mu^2 and product. */
  static double[][] at(PowerSpectrum linear, double k) {
    LoopIntegrals integrals = new LoopIntegrals(linear, k);
    // The region of P22 has a corner at k / 2, and the integrand of P13 a kink at k.
    double[] edges =
        DoubleStream.concat(
                DoubleStream.of(0, PANEL / 4, k / 2, k, CUT_OFF),
                DoubleStream.iterate(
                    PANEL, q -> q < CUT_OFF, q -> q < LAST_WIGGLE ? q + PANEL : 2 * q))
            .sorted()
            .toArray();
    for (int panel = 1; panel < edges.length; panel++) {
      double width = edges[panel] - edges[panel - 1];
      for (int i = 0; i < OVER_Q.getNumberOfPoints(); i++) {
        integrals.addShell(
            edges[panel - 1] + width * OVER_Q.getPoint(i), width * OVER_Q.getWeight(i));
      }
    }
    return TO_POWERS.multiply(MatrixUtils.createRealMatrix(integrals.sums)).getData();
  }

  /** What each product is multiplied by. */
  static double[] factors(Biases biases) {
    double[] factors = new double[PRODUCTS];
    double[] second = LoopKernels.secondFactors(biases);
    int product = 0;
    for (int a = 0; a < second.length; a++) {
      for (int b = 0; b <= a; b++) {
        factors[product++] = (a == b ? 1 : 2) * second[a] * second[b];
      }
    }
    for (double third : LoopKernels.thirdFactors(biases)) {
      factors[product++] = biases.linear() * third;
      factors[product++] = biases.growthRate() * third;
    }
    return factors;
  }

  /** The measure d^3q / (2 pi)^3 is q p dq dp / (4 pi^2 k). */
  private void addShell(double q, double width) {
    double weight = width * q * linear.at(q) / (4 * Math.PI * Math.PI * k);
    double nearest = Math.abs(k - q);
    // Z2 is symmetric, so only p > q is taken, and twice. That keeps p away from 0.
    double beyond = Math.max(q, nearest);
    for (int i = 0; i < OVER_P.getNumberOfPoints(); i++) {
      double span = k + q - beyond;
      double p = beyond + span * OVER_P.getPoint(i);
      addSecond(
          new LoopKernels(k, q, p), 4 * weight * span * OVER_P.getWeight(i) * p * linear.at(p));
      span = k + q - nearest;
      p = nearest + span * OVER_P.getPoint(i);
      addThird(
          new LoopKernels(k, q, p), 2 * weight * span * OVER_P.getWeight(i) * p * linear.at(k));
    }
    int quadraticSquared = 2;
    for (double[] atMu : sums) {
      atMu[quadraticSquared] -= weight * k * q * linear.at(q);
    }
  }

  private void addSecond(LoopKernels kernels, double weight) {
    for (int m = 0; m < POWERS; m++) {
      for (double azimuth : AZIMUTHS) {
        kernels.second(MU[m], azimuth * Math.sqrt(1 - MU[m] * MU[m]), parts);
        int product = 0;
        for (int a = 0; a < LoopKernels.SECOND_PARTS; a++) {
          double weighted = weight / AZIMUTHS.length * parts[a];
          for (int b = 0; b <= a; b++) {
            sums[m][product++] += weighted * parts[b];
          }
        }
      }
    }
  }

  /** Z3 is only quadratic in the azimuth's cosine, so two values of that are enough. */
  private void addThird(LoopKernels kernels, double weight) {
    for (int m = 0; m < POWERS; m++) {
      for (int sign = -1; sign <= 1; sign += 2) {
        kernels.third(MU[m], sign * Math.sqrt((1 - MU[m] * MU[m]) / 2), parts);
        int product = PRODUCTS - 2 * parts.length;
        for (double part : parts) {
          sums[m][product++] += weight / 2 * part;
          sums[m][product++] += weight / 2 * part * MU[m] * MU[m];
        }
      }
    }
  }
}
