package jares.sampler;

import jares.base.Vectors;
import jares.model.Problem;
import jares.model.parameter.CatalogueParameters;
import jares.model.parameter.Parameters;
import jares.model.parameter.Quadrupoles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * A toy survey's posterior with a quadrupole, from its definition: q is summed over wave vectors
 * with the Legendre polynomial itself. A point is u, e, S of each band less the floor, the first
 * band's gamma, and each catalogue's nmean, bias and coefficients.
 */
final class DenseQuadrupole {
  static final int BANDS = 2;

  final int voxels;
  final double floor;
  private final ToySurvey toy;
  private final DensePosterior plain;

  private final double[] fiducial = new double[BANDS];
  private final double ofBoxMean;
  private final double gammaMean;
  final RealMatrix quadrupole;
  private final RealMatrix crossed;
  private final RealMatrix squared;
  private final int[] seen;
  private final double[][] fitted = new double[2][];
  private final double[][][] ofCells = new double[2][][];
  private final RealMatrix[] shapes = new RealMatrix[1 + BANDS];

  /** On the bias with which a catalogue sees u in each k bin. */
  private final double[][] ofBias = {{1, 1, 1}, {1, 1, 1}};

  /** Its two bands are below and above 0.3 h/Mpc, and the Nyquist wave number is 0.314. */
  static ToySurvey toy(String... overrides) {
    List<String> keys =
        new ArrayList<>(
            List.of(
                "model.redshift_space=true",
                "system.NUM_MODES=",
                "system.k_edges=0, 0.3, 0.6",
                "system.ares_heat=0.8",
                "system.corner1=-10"));
    keys.addAll(List.of(overrides));
    return ToySurvey.of(4, 3, 3, true, keys.toArray(String[]::new));
  }

  DenseQuadrupole(ToySurvey toy, Problem problem) {
    this.toy = toy;
    this.plain = new DensePosterior(toy, problem);
    List<CatalogueParameters> fit = problem.typical();
    voxels = plain.voxels;
    Arrays.setAll(
        fiducial, band -> ToySurvey.FIDUCIAL.at(problem.model().bins().meanK(1 + band)) / 1000);
    floor = fiducial[1] / 4;
    Arrays.setAll(fiducial, band -> fiducial[band] - floor);
    ofBoxMean = ToySurvey.FIDUCIAL.at(2 * Math.PI / 40) / 1000;
    gammaMean = Quadrupoles.of(toy.config(), problem.model().bins()).priorMean();
    Arrays.setAll(shapes, plain::shape);
    quadrupole = MatrixUtils.createRealMatrix(voxels, voxels);
    for (int mode = 1; mode < voxels; mode++) {
      RealVector k =
          new ArrayRealVector(
                  new double[] {
                    ((mode / 9 + 1) % 4 - 1) / 40.0,
                    ((mode / 3 % 3 + 1) % 3 - 1) / 30.0,
                    ((mode % 3 + 1) % 3 - 1) / 30.0
                  })
              .mapMultiply(2 * Math.PI);
      for (int i = 0; i < voxels && k.getNorm() < 0.3; i++) {
        RealVector sight =
            position(i).getNorm() > 0 ? position(i) : new ArrayRealVector(new double[] {0, 1, 0});
        double legendre = 1.5 * Math.pow(k.cosine(sight), 2) - 0.5;
        for (int j = 0; j < voxels; j++) {
          quadrupole.addToEntry(
              i, j, legendre * Math.cos(k.dotProduct(position(i).subtract(position(j)))) / voxels);
        }
      }
    }
    crossed = quadrupole.multiply(shapes[1]);
    squared = crossed.multiply(quadrupole.transpose());
    Arrays.setAll(
        fitted,
        c ->
            IntStream.range(0, voxels)
                .mapToDouble(
                    i ->
                        toy.window()[c][i] > 0
                            ? plain.rate(c, i, fit.get(c).nmean(), fit.get(c).alpha())
                            : 0)
                .toArray());
    Arrays.setAll(ofCells, c -> DenseCells.covariance(toy.config(), c, fitted[c]));
    seen = IntStream.range(0, 2 * voxels).filter(n -> weight(n / voxels, n % voxels) > 0).toArray();
  }

  /** Gives each catalogue's bias a factor in each k bin, in {@link #logMarginal} alone. */
  void scaleBiasByBand(ToDoubleBiFunction<Integer, Integer> factor) {
    for (int c = 0; c < 2; c++) {
      for (int bin = 0; bin <= BANDS; bin++) {
        ofBias[c][bin] = factor.applyAsDouble(c, bin);
      }
    }
  }

  int variance(int band) {
    return 2 * voxels + band;
  }

  int gamma() {
    return variance(BANDS);
  }

  int nmean(int c) {
    return gamma() + 1 + 4 * c;
  }

  int bias(int c) {
    return nmean(c) + 1;
  }

  int alpha(int c, int entry) {
    return nmean(c) + 2 + entry;
  }

  /** The part of a point from the first band power on. */
  double[] scalars(Parameters values) {
    DoubleStream bands =
        DoubleStream.of(
            values.power()[1] / 1000 - floor,
            values.power()[2] / 1000 - floor,
            values.get(Quadrupoles.NAME)[1]);
    return DoubleStream.concat(
            bands, values.catalogues().stream().flatMapToDouble(c -> Arrays.stream(c.toArray())))
        .toArray();
  }

  double[] project(int band, double[] point) {
    return plain.project(1 + band, point);
  }

  double logDensity(double[] point) {
    double[] e = Arrays.copyOfRange(point, voxels, 2 * voxels);
    return logLikelihood(point)
        - Vectors.dot(e, e, voxels) / (2 * floor)
        + logPriorOfU(point)
        + logPriorOfBands(point);
  }

  /** With e integrated out. */
  double logDensityWithoutFloor(double[] point) {
    double[][] rows = residuals(point);
    double sum = logPriorOfU(point) + logPriorOfBands(point);
    for (int i = 0; i < voxels; i++) {
      double precision = 1 / floor;
      double pull = 0;
      for (int c = 0; c < 2; c++) {
        double slope = response(c, i) * point[bias(c)];
        double residual = rows[c][i] + slope * point[voxels + i];
        precision += weight(c, i) * slope * slope;
        pull += weight(c, i) * slope * residual;
        sum -= weight(c, i) * residual * residual / 2;
      }
      sum += (pull * pull / precision - Math.log(precision)) / 2;
    }
    return sum;
  }

  /** Up to a constant. */
  double logLikelihood(double[] point) {
    double[][] rows = residuals(point);
    double sum =
        IntStream.range(0, 2 * voxels)
            .mapToDouble(
                n ->
                    -weight(n / voxels, n % voxels) * Math.pow(rows[n / voxels][n % voxels], 2) / 2)
            .sum();
    return Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : sum;
  }

  /** The counts less their mean, their covariance, and that with s = u + e. */
  record Marginal(
      RealVector residual, RealMatrix covariance, RealMatrix withField, RealMatrix ofField) {}

  /** The point's fields are not used. */
  Marginal marginal(double[] point) {
    RealMatrix ofU =
        shapes[0]
            .scalarMultiply(ofBoxMean)
            .add(shapes[1].scalarMultiply(point[variance(0)]))
            .add(shapes[2].scalarMultiply(point[variance(1)]));
    RealMatrix fromE = MatrixUtils.createRealMatrix(seen.length, voxels);
    RealMatrix fromQ = MatrixUtils.createRealMatrix(seen.length, voxels);
    RealMatrix noise = MatrixUtils.createRealMatrix(seen.length, seen.length);
    double[] bare = point.clone();
    Arrays.fill(bare, 0, 2 * voxels, 0);
    double[][] rows = residuals(bare);
    for (int row = 0; row < seen.length; row++) {
      int c = seen[row] / voxels;
      int i = seen[row] % voxels;
      fromE.setEntry(row, i, response(c, i) * point[bias(c)]);
      fromQ.setRowVector(
          row, quadrupole.getRowVector(i).mapMultiply(response(c, i) * point[gamma()]));
      for (int column = 0; column < seen.length; column++) {
        noise.setEntry(row, column, noise(row, column));
      }
    }
    RealMatrix fromU = fromE.add(fromQ);
    RealMatrix withU = fromU.multiply(ofU);
    return new Marginal(
        new ArrayRealVector(
            IntStream.of(seen).mapToDouble(n -> rows[n / voxels][n % voxels]).toArray()),
        withU
            .multiply(fromU.transpose())
            .add(fromE.multiply(fromE.transpose()).scalarMultiply(floor))
            .add(noise),
        withU.add(fromE.scalarMultiply(floor)),
        ofU.add(MatrixUtils.createRealIdentityMatrix(voxels).scalarMultiply(floor)));
  }

  /** With both fields integrated out. */
  double logMarginal(double[] point) {
    if (!(point[variance(0)] > 0 && point[variance(1)] > 0)) {
      return Double.NEGATIVE_INFINITY;
    }
    double[] bare = point.clone();
    Arrays.fill(bare, 0, 2 * voxels, 0);
    double[][] rows = residuals(bare);
    double[] white = IntStream.of(seen).mapToDouble(n -> rows[n / voxels][n % voxels]).toArray();
    double sum = logPriorOfBands(point) + DenseNormal.logDensity(white, covariance(point));
    return Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : sum;
  }

  /**
   * Its lower half. Only the first band has a quadrupole, so q covaries with u as S times that
   * matrix times the shape.
   */
  private double[][] covariance(double[] point) {
    double[][] matrix = new double[seen.length][seen.length];
    double gamma = point[gamma()];
    for (int row = 0; row < seen.length; row++) {
      int i = seen[row] % voxels;
      double bias = point[bias(seen[row] / voxels)];
      for (int column = 0; column <= row; column++) {
        int j = seen[column] % voxels;
        double other = point[bias(seen[column] / voxels)];
        double[] mine = ofBias[seen[row] / voxels];
        double[] theirs = ofBias[seen[column] / voxels];
        double ofS =
            mine[0] * theirs[0] * ofBoxMean * shapes[0].getEntry(i, j)
                + mine[1] * theirs[1] * point[variance(0)] * shapes[1].getEntry(i, j)
                + mine[2] * theirs[2] * point[variance(1)] * shapes[2].getEntry(i, j)
                + (i == j ? floor : 0);
        double withQ =
            other * theirs[1] * crossed.getEntry(i, j)
                + bias * mine[1] * crossed.getEntry(j, i)
                + gamma * squared.getEntry(i, j);
        matrix[row][column] =
            response(seen[row] / voxels, i)
                    * response(seen[column] / voxels, j)
                    * (bias * other * ofS + point[variance(0)] * gamma * withQ)
                + noise(row, column);
      }
    }
    return matrix;
  }

  /** With that of any patches and shells, which only the marginals include. */
  private double noise(int row, int column) {
    int c = seen[row] / voxels;
    int i = seen[row] % voxels;
    int j = seen[column] % voxels;
    return seen[column] / voxels != c
        ? 0
        : fitted[c][i] * fitted[c][j] * ofCells[c][i][j] + (i == j ? 1 / weight(c, i) : 0);
  }

  private double logPriorOfU(double[] point) {
    double sum = -plain.squares(0, point) / (2 * ofBoxMean);
    for (int band = 0; band < BANDS; band++) {
      double s = point[variance(band)];
      sum -=
          (plain.squares(1 + band, point) / s + plain.projector(1 + band).getTrace() * Math.log(s))
              / 2;
    }
    return sum;
  }

  private double logPriorOfBands(double[] point) {
    for (int c = 0; c < 2; c++) {
      // L2 has its extremes along the line of sight and across it.
      if (point[bias(c)] + point[gamma()] < 0 || point[bias(c)] - point[gamma()] / 2 < 0) {
        return Double.NEGATIVE_INFINITY;
      }
    }
    double nu = toy.config().model().priorModes();
    double sum = -Math.pow((point[gamma()] - gammaMean) / (1.2 / 2), 2) / 2;
    for (int band = 0; band < BANDS; band++) {
      sum -=
          nu * fiducial[band] / (2 * point[variance(band)])
              + (nu / 2 + 1) * Math.log(point[variance(band)]);
    }
    return sum;
  }

  /** By catalogue and voxel; NaN where the prior forbids the point. */
  private double[][] residuals(double[] point) {
    double[] q = quadrupole.operate(Arrays.copyOf(point, voxels));
    double[][] rows = new double[2][voxels];
    for (int c = 0; c < 2; c++) {
      double[] alpha =
          Arrays.copyOfRange(point, alpha(c, 0), alpha(c, ToySurvey.TEMPLATES.get(c).size()));
      for (int i = 0; i < voxels; i++) {
        if (toy.window()[c][i] > 0) {
          double rate = plain.rate(c, i, point[nmean(c)], alpha);
          double signal = point[bias(c)] * (point[i] + point[voxels + i]) + point[gamma()] * q[i];
          rows[c][i] =
              rate > 0 && point[bias(c)] > 0
                  ? toy.netCount(c, i) - rate - response(c, i) * signal
                  : Double.NaN;
        }
      }
    }
    return rows;
  }

  private double response(int c, int i) {
    return fitted[c][i] * toy.growth()[i];
  }

  private double weight(int c, int i) {
    return toy.window()[c][i] > 0
        ? toy.config().system().heat() / (toy.noise(c, i) * fitted[c][i])
        : 0;
  }

  private static RealVector position(int voxel) {
    return new ArrayRealVector(
        new double[] {10 * (voxel / 9), 10 * (voxel / 3 % 3) - 10, 10 * (voxel % 3)});
  }
}
