package jares.study.validation;

import jares.grid.Box;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The estimator of Feldman, Kaiser and Peacock (1994, ApJ 426, 23) on a grid, from first
 * principles: it has its own distances, gridding, weights and transform.
 */
final class FkpEstimate {
  private static final int SHELLS = 40;

  /** Along a voxel's side. They damp the power by 2% at the Nyquist wave number. */
  private static final int PARTS = 6;

  private final int[] cells;
  private final double side;
  private final int voxels;
  private final int[] bin;
  private final double[] modes;
  private final double norm;
  private final double[] power;

  /** The correlation function of the weighted window, from pairs of different randoms. */
  private final double[] windowPairs;

  /**
   * @param galaxies positions in Mpc/h, from {@link #position}
   * @param box for its voxels alone
   * @param typicalPower P0 of the weights 1 / (1 + n P0)
   */
  FkpEstimate(
      List<double[]> galaxies,
      List<double[]> randoms,
      Box box,
      double binWidth,
      double steradians,
      double typicalPower) {
    cells = new int[] {box.n0(), box.n1(), box.n2()};
    side = box.x().spacing();
    voxels = cells[0] * cells[1] * cells[2];
    bin =
        IntStream.range(0, voxels)
            .map(mode -> mode == 0 ? 0 : 1 + (int) (waveNumber(mode) / binWidth))
            .toArray();
    modes = new double[IntStream.of(bin).max().orElseThrow() + 1];
    IntStream.of(bin).forEach(b -> modes[b]++);
    ToDoubleFunction<double[]> weight =
        weights(randoms, (double) galaxies.size() / randoms.size() / steradians, typicalPower);
    double alpha =
        galaxies.stream().mapToDouble(weight).sum() / randoms.stream().mapToDouble(weight).sum();
    double[] counts = gridded(galaxies, box, weight);
    double[] expected = gridded(randoms, box, p -> alpha * weight.applyAsDouble(p));
    double ofRandoms =
        randoms.stream().mapToDouble(p -> Math.pow(alpha * weight.applyAsDouble(p), 2)).sum();
    double shot =
        galaxies.stream().mapToDouble(p -> Math.pow(weight.applyAsDouble(p), 2)).sum() + ofRandoms;
    norm = DoubleStream.of(expected).map(v -> v * v).sum() - ofRandoms;
    Arrays.setAll(counts, v -> counts[v] - expected[v]);
    power =
        binned(
            DoubleStream.of(squaredModes(counts))
                .map(p -> (p - shot) / norm * side * side * side)
                .toArray());
    windowPairs =
        transform(
            DoubleStream.of(squaredModes(expected)).map(p -> (p - ofRandoms) / voxels).toArray())[
            0];
  }

  /** In a flat universe, by the midpoint rule. Angles are in degrees. */
  static double[] position(double ra, double dec, double redshift, double omegaM) {
    int steps = 50;
    double r = 0;
    for (int step = 0; step < steps; step++) {
      double a = 1 + (step + 0.5) * redshift / steps;
      r += 2997.92458 * redshift / steps / Math.sqrt(omegaM * a * a * a + 1 - omegaM);
    }
    double across = r * Math.cos(Math.toRadians(dec));
    return new double[] {
      across * Math.cos(Math.toRadians(ra)),
      across * Math.sin(Math.toRadians(ra)),
      r * Math.sin(Math.toRadians(dec))
    };
  }

  /** By bin, with the survey's window in it. */
  double[] power() {
    return power;
  }

  /** The mean of {@link #power} for a field that has this spectrum in one bin alone. */
  double[] response(int to, DoubleUnaryOperator spectrum) {
    double[] correlation =
        transform(
            IntStream.range(0, voxels)
                .mapToDouble(m -> bin[m] == to ? spectrum.applyAsDouble(waveNumber(m)) / voxels : 0)
                .toArray())[0];
    Arrays.setAll(correlation, lag -> correlation[lag] * windowPairs[lag] / norm);
    return binned(transform(correlation)[0]);
  }

  private static ToDoubleFunction<double[]> weights(
      List<double[]> randoms, double perRandom, double typicalPower) {
    ToDoubleFunction<double[]> distance = p -> Math.sqrt(p[0] * p[0] + p[1] * p[1] + p[2] * p[2]);
    DoubleSummaryStatistics reach = randoms.stream().mapToDouble(distance).summaryStatistics();
    double width = (reach.getMax() - reach.getMin()) / SHELLS;
    ToIntFunction<double[]> shell =
        p ->
            Math.max(
                0,
                Math.min(SHELLS - 1, (int) ((distance.applyAsDouble(p) - reach.getMin()) / width)));
    double[] density = new double[SHELLS];
    randoms.forEach(
        p ->
            density[shell.applyAsInt(p)] +=
                perRandom / (Math.pow(distance.applyAsDouble(p), 2) * width));
    return p -> 1 / (1 + density[shell.applyAsInt(p)] * typicalPower);
  }

  /** Counted in parts of voxels, which go through the root-raised-cosine kernel axis by axis. */
  private double[] gridded(List<double[]> points, Box box, ToDoubleFunction<double[]> weight) {
    double[] grid = new double[voxels * PARTS * PARTS * PARTS];
    for (double[] point : points) {
      int part = 0;
      for (int a = 0; a < cells.length; a++) {
        double fromFace = PARTS * ((point[a] - box.axes().get(a).corner()) / side + 0.5);
        part =
            part * PARTS * cells[a] + Math.floorMod((int) Math.floor(fromFace), PARTS * cells[a]);
      }
      grid[part] += weight.applyAsDouble(point);
    }
    for (int n : cells) {
      grid = smoothedAlongFirstAxis(grid, n);
    }
    return grid;
  }

  /** That axis then has n voxels, and is the last. */
  private static double[] smoothedAlongFirstAxis(double[] grid, int n) {
    int rest = grid.length / (PARTS * n);
    double[] smoothed = new double[rest * n];
    for (int voxel = 0; voxel < n; voxel++) {
      double[] sum = new double[rest];
      for (int part = 0; part < PARTS * n; part++) {
        double kernel = kernel((part + 0.5) / PARTS - 0.5 - voxel, n);
        for (int i = 0; i < rest; i++) {
          sum[i] += kernel * grid[part * rest + i];
        }
      }
      for (int i = 0; i < rest; i++) {
        smoothed[i * n + voxel] = sum[i];
      }
    }
    return smoothed;
  }

  private static double kernel(double offset, int n) {
    double sum = 0;
    for (int wave = -n; wave <= n; wave++) {
      double past = Math.max(0, Math.min(1, (2.0 * Math.abs(wave) / n - 0.8) / 0.4));
      sum += Math.cos(Math.PI / 2 * past) * Math.cos(2 * Math.PI * wave * offset / n) / n;
    }
    return sum;
  }

  private double waveNumber(int mode) {
    double square = 0;
    int rest = mode;
    for (int a = cells.length - 1; a >= 0; a--) {
      square +=
          Math.pow(
              2
                  * Math.PI
                  * Math.min(rest % cells[a], cells[a] - rest % cells[a])
                  / (cells[a] * side),
              2);
      rest /= cells[a];
    }
    return Math.sqrt(square);
  }

  private double[] binned(double[] ofModes) {
    double[] means = new double[modes.length];
    for (int mode = 0; mode < voxels; mode++) {
      means[bin[mode]] += ofModes[mode] / modes[bin[mode]];
    }
    return means;
  }

  private double[] squaredModes(double[] field) {
    double[][] parts = transform(field);
    return IntStream.range(0, voxels)
        .mapToDouble(m -> parts[0][m] * parts[0][m] + parts[1][m] * parts[1][m])
        .toArray();
  }

  /** The real and the imaginary parts, summed directly along each axis in turn. */
  private double[][] transform(double[] field) {
    double[][] from = {field, new double[voxels]};
    for (int n : cells) {
      int rest = voxels / n;
      double[][] to = new double[2][voxels];
      for (int k = 0; k < n; k++) {
        double[][] sum = new double[2][rest];
        for (int x = 0; x < n; x++) {
          double cos = Math.cos(2 * Math.PI * k * x / n);
          double sin = Math.sin(2 * Math.PI * k * x / n);
          for (int i = 0; i < rest; i++) {
            sum[0][i] += cos * from[0][x * rest + i] + sin * from[1][x * rest + i];
            sum[1][i] += cos * from[1][x * rest + i] - sin * from[0][x * rest + i];
          }
        }
        // The axis that is done becomes the last.
        for (int i = 0; i < rest; i++) {
          to[0][i * n + k] = sum[0][i];
          to[1][i * n + k] = sum[1][i];
        }
      }
      from = to;
    }
    return from;
  }
}
