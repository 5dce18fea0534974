package jares.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jares.diagnostics.Mixing;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * The points that a move can reach from a start, and the posterior among them by quadrature. The
 * Jacobians are found by finite differences, so none is taken on trust.
 */
record Orbit(
    ToDoubleFunction<double[]> logDensity, double[] start, List<Orbit.Direction> directions) {
  private static final int SAMPLES = 20_000;

  /**
   * A one-parameter group of maps. Those of an orbit act on separate elements of the point.
   *
   * @param coordinate a function of the point that the map raises by its parameter
   */
  record Direction(
      BiFunction<double[], Double, double[]> map, ToDoubleFunction<double[]> coordinate) {
    static Direction adding(int index) {
      return new Direction(
          (point, y) -> with(point, index, point[index] + y), point -> point[index]);
    }

    static Direction scaling(int index) {
      return new Direction(
          (point, y) -> with(point, index, point[index] * Math.exp(y)),
          point -> Math.log(point[index]));
    }

    private static double[] with(double[] point, int index, double value) {
      double[] changed = point.clone();
      changed[index] = value;
      return changed;
    }
  }

  /**
   * Repeats a move, whose points must stay on this orbit and have its moments. Returns the last.
   */
  double[] assertIsSampledBy(IntFunction<double[]> pointAfterStep) {
    double[][] series = new double[directions.size()][SAMPLES];
    double[] end = start;
    for (int n = 0; n < SAMPLES; n++) {
      end = pointAfterStep.apply(n);
      for (int d = 0; d < series.length; d++) {
        series[d][n] = directions.get(d).coordinate().applyAsDouble(end);
      }
    }
    assertThat(end).as("stays on the path").containsExactly(nearest(end), within(1e-4));
    double[][] exact = moments(Arrays.stream(series).map(Orbit::range).toArray(double[][]::new));
    for (int d = 0; d < series.length; d++) {
      double mean = exact[d][0];
      assertMean("mean " + d, series[d], mean);
      assertMean(
          "variance " + d,
          Arrays.stream(series[d]).map(y -> (y - mean) * (y - mean)).toArray(),
          exact[d][1] - mean * mean);
    }
    return end;
  }

  /** Half as wide again as the draws. A bias has its edge at 0, which must be a cell's edge. */
  private static double[] range(double[] series) {
    DoubleSummaryStatistics seen = Arrays.stream(series).summaryStatistics();
    double margin = (seen.getMax() - seen.getMin()) / 4;
    boolean reachesZero = seen.getMin() > 0 && seen.getMin() < margin / 100;
    return new double[] {reachesZero ? 0 : seen.getMin() - margin, seen.getMax() + margin};
  }

  private static void assertMean(String what, double[] series, double expected) {
    Mixing mixing = Mixing.of(series);
    assertThat(mixing.effectiveSamples()).as("the move moves").isGreaterThan(SAMPLES / 20.0);
    assertThat(Arrays.stream(series).average().orElseThrow())
        .as(what)
        .isCloseTo(expected, within(4.5 * mixing.meanError()));
  }

  /** The mean and the mean square of each coordinate, by the midpoint rule on the given ranges. */
  double[][] moments(double[][] ranges) {
    int dimensions = directions.size();
    // Multiples of 6 put a wall that the draws touch on a cell's edge.
    int nodes = new int[] {0, 1500, 120, 30}[dimensions];
    double[][] steps = new double[dimensions][nodes];
    double[][] logJacobians = new double[dimensions][nodes];
    for (int d = 0; d < dimensions; d++) {
      Direction direction = directions.get(d);
      for (int n = 0; n < nodes; n++) {
        double coordinate = ranges[d][0] + (n + 0.5) / nodes * (ranges[d][1] - ranges[d][0]);
        steps[d][n] = coordinate - direction.coordinate().applyAsDouble(start);
        logJacobians[d][n] = logJacobian(direction, steps[d][n]);
      }
    }
    double base = logDensity.applyAsDouble(start);
    double total = 0;
    double[][] moments = new double[dimensions][2];
    for (int cell = 0; cell < Math.pow(nodes, dimensions); cell++) {
      double[] point = start;
      double logWeight = -base;
      for (int d = 0, rest = cell; d < dimensions; d++, rest /= nodes) {
        point = directions.get(d).map().apply(point, steps[d][rest % nodes]);
        logWeight += logJacobians[d][rest % nodes];
      }
      double weight = Math.exp(logWeight + logDensity.applyAsDouble(point));
      for (int d = 0; weight > 0 && d < dimensions; d++) {
        double coordinate = directions.get(d).coordinate().applyAsDouble(point);
        moments[d][0] += weight * coordinate;
        moments[d][1] += weight * coordinate * coordinate;
      }
      total += weight > 0 ? weight : 0;
    }
    double norm = total;
    return Arrays.stream(moments)
        .map(m -> new double[] {m[0] / norm, m[1] / norm})
        .toArray(double[][]::new);
  }

  /** The point of this orbit that has the same coordinates as another. */
  double[] nearest(double[] other) {
    double[] point = start;
    for (Direction direction : directions) {
      ToDoubleFunction<double[]> coordinate = direction.coordinate();
      point =
          direction
              .map()
              .apply(point, coordinate.applyAsDouble(other) - coordinate.applyAsDouble(start));
    }
    return point;
  }

  private double logJacobian(Direction direction, double y) {
    double delta = 1e-6;
    double[] image = direction.map().apply(start, y);
    RealMatrix jacobian = MatrixUtils.createRealMatrix(start.length, start.length);
    for (int j = 0; j < start.length; j++) {
      double[] nudged = start.clone();
      nudged[j] += delta;
      double[] moved = direction.map().apply(nudged, y);
      for (int i = 0; i < start.length; i++) {
        jacobian.setEntry(i, j, (moved[i] - image[i]) / delta);
      }
    }
    return Math.log(Math.abs(new LUDecomposition(jacobian, 0).getDeterminant()));
  }
}
