package jares.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jares.diagnostics.Mixing;
import jares.parallel.Team;
import java.util.Arrays;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * With all else blocked, the field must have the Wiener mean and covariance. The 1500 comparisons
 * allow 5 standard errors each: a false-alarm rate of 10^-3 in all.
 */
class FieldStepTest {
  static final int SAMPLES = 12_000;

  @ParameterizedTest
  @CsvSource({
    "fast, gaussian, 6,4,4, 0.8",
    "fast, counts, 4,3,5, 0.8",
    "fast, gaussian, 7,2,3, 0.02",
    "gibbs, gaussian, 4,4,4, 0.8"
  })
  void matchesDenseLinearAlgebra(
      String scheme, String likelihood, int n0, int n1, int n2, double heat) {
    ToySurvey toy =
        ToySurvey.of(
            n0,
            n1,
            n2,
            true,
            "mcmc.sampler=" + scheme,
            "model.likelihood=" + likelihood,
            "system.L0=" + 60 * n0, // Long waves with much power call for several reflections.
            "system.L1=" + 3 * n1,
            "system.L2=" + 3 * n2,
            "system.messenger_mixing=6",
            "system.ares_heat=" + heat, // A low one puts the floor below the noise.
            "system.power_sampler_a_blocked=true",
            "system.power_sampler_b_blocked=true",
            "system.bias_sampler_blocked=true",
            "system.total_foreground_blocked=true",
            "catalog_0.fg_map_negative_values=-0.3,0.1");
    Team team = Team.solo(1);
    Sampler sampler = toy.sampler(team);
    DensePosterior dense = new DensePosterior(toy, toy.problem(team));
    double[] point = dense.pointOf(sampler);

    // The log-likelihood is quadratic in each voxel, so three values give its W and j exactly.
    RealMatrix precision = dense.priorPrecision(point);
    RealVector source = new ArrayRealVector(dense.voxels);
    for (int i = 0; i < dense.voxels; i++) {
      double[] values = new double[3];
      for (int s = -1; s <= 1; s++) {
        point[i] = s;
        values[s + 1] = dense.logLikelihood(point);
      }
      precision.addToEntry(i, i, 2 * values[1] - values[0] - values[2]);
      source.setEntry(i, (values[2] - values[0]) / 2);
    }
    CholeskyDecomposition cholesky = new CholeskyDecomposition(precision, 1e-6, 0);
    RealVector mean = cholesky.getSolver().solve(source);

    double[][] whitened = new double[dense.voxels][SAMPLES];
    for (int n = -200; n < SAMPLES; n++) {
      sampler.step();
      RealVector z =
          cholesky.getLT().operate(new ArrayRealVector(toy.fieldOf(sampler)).subtract(mean));
      for (int i = 0; n >= 0 && i < dense.voxels; i++) {
        whitened[i][n] = z.getEntry(i);
      }
    }
    assertWhite(whitened);
  }

  static void assertWhite(double[][] z) {
    double[] total = new double[SAMPLES];
    for (int i = 0; i < z.length; i++) {
      assertMean(z[i], 0);
      for (int lag : new int[] {0, 1, 4, 15}) {
        double[] own = z[i];
        double[] other = z[(i + lag) % z.length];
        double[] product = new double[SAMPLES];
        Arrays.setAll(product, n -> own[n] * other[n]);
        assertMean(product, lag == 0 ? 1 : 0);
      }
      for (int n = 0; n < SAMPLES; n++) {
        total[n] += z[i][n] * z[i][n];
      }
    }
    assertMean(total, z.length);
  }

  static void assertMean(double[] series, double expected) {
    assertThat(Arrays.stream(series).average().orElseThrow())
        .isCloseTo(expected, within(5 * Mixing.of(series).meanError()));
  }
}
