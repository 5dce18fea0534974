package jares.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jares.analysis.Estimate;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.stat.correlation.Covariance;

/** Plain Metropolis on a dense posterior, for a chain to be held against. */
record RandomWalk(ToDoubleFunction<double[]> logDensity, double[] start, int[] free, int steps) {
  /** Each free element's draws must have the walk's mean and spread, within 4.5 standard errors. */
  void assertAgreesWith(double[][] ours) {
    double[][] exact =
        walk(new Covariance(MatrixUtils.createRealMatrix(ours).transpose()).getCovarianceMatrix());
    for (int p = 0; p < free.length; p++) {
      double centre = Arrays.stream(ours[p]).average().orElseThrow();
      assertSameMean("mean " + p, ours[p], exact[p], x -> x);
      assertSameMean("spread " + p, ours[p], exact[p], x -> Math.abs(x - centre));
    }
  }

  private double[][] walk(RealMatrix covariance) {
    RealMatrix step = new CholeskyDecomposition(covariance, 1e-6, 0).getL().scalarMultiply(0.7);
    Random random = new Random(2);
    double[][] chain = new double[free.length][steps];
    double[] point = start;
    double here = logDensity.applyAsDouble(point);
    for (int n = 0; n < steps; n++) {
      double[] jump =
          step.operate(DoubleStream.generate(random::nextGaussian).limit(free.length).toArray());
      double[] trial = point.clone();
      IntStream.range(0, free.length).forEach(p -> trial[free[p]] += jump[p]);
      double there = logDensity.applyAsDouble(trial);
      if (Math.log(random.nextDouble()) < there - here) {
        point = trial;
        here = there;
      }
      for (int p = 0; p < free.length; p++) {
        chain[p][n] = point[free[p]];
      }
    }
    return chain;
  }

  private static void assertSameMean(
      String what, double[] first, double[] second, DoubleUnaryOperator function) {
    Estimate ours = Estimate.of(Arrays.stream(first).map(function).toArray());
    Estimate exact = Estimate.of(Arrays.stream(second).map(function).toArray());
    double error = Math.hypot(ours.mixing().meanError(), exact.mixing().meanError());
    assertThat(error)
        .as("%s is measured, by %s and %s", what, ours, exact)
        .isLessThan(0.06 * exact.sd());
    assertThat(ours.mean()).as(what).isCloseTo(exact.mean(), within(4.5 * error));
  }
}
