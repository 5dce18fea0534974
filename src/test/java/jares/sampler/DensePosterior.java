package jares.sampler;

import jares.base.Vectors;
import jares.config.ModelSettings;
import jares.grid.Box;
import jares.grid.KBins;
import jares.model.Problem;
import jares.model.forward.BandShape;
import jares.model.parameter.CatalogueParameters;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * A toy survey's posterior written straight from its definition, with dense matrices and no code of
 * the sampler. A point is the field, then S of each inferred bin, then each catalogue's nmean, bias
 * and coefficients.
 */
final class DensePosterior {
  final int voxels;
  final int[] bins;

  private final ToySurvey toy;
  private final double[] fiducial;
  private final List<CatalogueParameters> fit;

  /** For each k bin, the matrix that keeps only its modes. */
  private final RealMatrix[] projectors;

  /** The same with each mode times its factor in the band's shape, and over it. */
  private final RealMatrix[] shapes;

  private final RealMatrix[] inverseShapes;

  DensePosterior(ToySurvey toy, Problem problem) {
    this.toy = toy;
    this.fiducial = problem.prior().fiducial();
    this.fit = problem.typical();
    this.bins = problem.prior().inferred();
    Box box = toy.config().box();
    voxels = (int) box.voxels();
    BandShape shape = problem.prior().shape();
    projectors = sumsOverModes(problem.model().bins(), mode -> 1);
    ToDoubleFunction<int[]> factor =
        mode -> shape.factors()[shape.subBands().of(mode[0], mode[1], mode[2])];
    shapes = sumsOverModes(problem.model().bins(), factor);
    inverseShapes = sumsOverModes(problem.model().bins(), mode -> 1 / factor.applyAsDouble(mode));
  }

  private RealMatrix[] sumsOverModes(KBins all, ToDoubleFunction<int[]> weight) {
    RealMatrix[] sums = new RealMatrix[all.count()];
    Arrays.setAll(sums, m -> MatrixUtils.createRealMatrix(voxels, voxels));
    for (int k = 0; k < voxels; k++) {
      int[] mode = indices(k);
      RealMatrix sum = sums[all.binOf(mode[0], mode[1], mode[2])];
      double own = weight.applyAsDouble(mode) / voxels;
      for (int i = 0; i < voxels; i++) {
        for (int j = 0; j < voxels; j++) {
          sum.addToEntry(i, j, own * Math.cos(phase(mode, i) - phase(mode, j)));
        }
      }
    }
    return sums;
  }

  /** The covariance of a bin's part of the field, for S = 1. */
  RealMatrix shape(int bin) {
    return shapes[bin];
  }

  /** The sum of |s|^2 over a bin's modes, each over its factor. */
  double squares(int bin, double[] point) {
    double[] field = Arrays.copyOf(point, voxels);
    return Vectors.dot(field, inverseShapes[bin].operate(field), voxels);
  }

  double[] pointOf(Sampler sampler) {
    double volume = toy.config().box().voxelVolume();
    double[] power = sampler.parameters().power();
    DoubleStream point =
        DoubleStream.concat(
            Arrays.stream(toy.fieldOf(sampler)),
            Arrays.stream(bins).mapToDouble(m -> power[m] / volume));
    return DoubleStream.concat(
            point,
            sampler.parameters().catalogues().stream()
                .flatMapToDouble(c -> Arrays.stream(c.toArray())))
        .toArray();
  }

  int variance(int band) {
    return voxels + band;
  }

  int nmean(int c) {
    return voxels + bins.length + 4 * c;
  }

  int bias(int c) {
    return nmean(c) + 1;
  }

  int alpha(int c, int entry) {
    return nmean(c) + 2 + entry;
  }

  RealMatrix projector(int bin) {
    return projectors[bin];
  }

  /** The part of a point's field that lies in a bin. */
  double[] project(int bin, double[] point) {
    return projectors[bin].operate(Arrays.copyOf(point, voxels));
  }

  /** The inverse of the field's prior covariance. */
  RealMatrix priorPrecision(double[] point) {
    RealMatrix sum = projectors[0].scalarMultiply(1 / fiducial[0]);
    for (int band = 0; band < bins.length; band++) {
      sum = sum.add(inverseShapes[bins[band]].scalarMultiply(1 / point[variance(band)]));
    }
    return sum;
  }

  double logDensity(double[] point) {
    return logLikelihood(point) + logPrior(point);
  }

  private double logPrior(double[] point) {
    double nu = toy.config().model().priorModes();
    double sum = -squares(0, point) / (2 * fiducial[0]);
    for (int band = 0; band < bins.length; band++) {
      int m = bins[band];
      double s = point[variance(band)];
      sum -= (squares(m, point) + nu * fiducial[m]) / (2 * s);
      sum -= ((projectors[m].getTrace() + nu) / 2 + 1) * Math.log(s);
    }
    return sum;
  }

  /** With the field integrated out. The likelihood is quadratic in each voxel. */
  double logMarginal(double[] point) {
    RealMatrix precision = priorPrecision(point);
    RealVector source = new ArrayRealVector(voxels);
    double sum = 0;
    for (int i = 0; i < voxels; i++) {
      double below = logLikelihood(point, i, -1);
      double at = logLikelihood(point, i, 0);
      double above = logLikelihood(point, i, 1);
      precision.addToEntry(i, i, 2 * at - below - above);
      source.setEntry(i, (above - below) / 2);
      sum += at;
    }
    return Double.isFinite(sum)
        ? sum + logIntegral(point, precision, source)
        : Double.NEGATIVE_INFINITY;
  }

  /**
   * The bands' prior, times the field's integrated over exp(source' s - s' (precision - S^-1) s /
   * 2).
   */
  double logIntegral(double[] point, RealMatrix precision, RealVector source) {
    if (IntStream.range(0, bins.length).anyMatch(band -> point[variance(band)] <= 0)) {
      return Double.NEGATIVE_INFINITY;
    }
    CholeskyDecomposition cholesky = new CholeskyDecomposition(precision, 1e-4, 0);
    double[] flat = point.clone();
    Arrays.fill(flat, 0, voxels, 0);
    return logPrior(flat)
        + (source.dotProduct(cholesky.getSolver().solve(source))
                - Math.log(cholesky.getDeterminant()))
            / 2;
  }

  double logLikelihood(double[] point) {
    return IntStream.range(0, voxels).mapToDouble(i -> logLikelihood(point, i, point[i])).sum();
  }

  private double logLikelihood(double[] point, int i, double field) {
    double sum = 0;
    for (int c = 0; c < 2; c++) {
      double[] alpha =
          Arrays.copyOfRange(point, alpha(c, 0), alpha(c, ToySurvey.TEMPLATES.get(c).size()));
      if (toy.window()[c][i] > 0) {
        double rate = rate(c, i, point[nmean(c)], alpha);
        if (!(rate > 0 && point[bias(c)] > 0)) {
          return Double.NEGATIVE_INFINITY;
        }
        double v = isCounts() ? rate(c, i, fit.get(c).nmean(), fit.get(c).alpha()) : rate;
        double residual = toy.netCount(c, i) - rate - v * point[bias(c)] * toy.growth()[i] * field;
        double noise = toy.noise(c, i) * v;
        sum -= (residual * residual / noise + Math.log(2 * Math.PI * noise)) / 2;
      }
    }
    return toy.config().system().heat() * sum;
  }

  /** The rate, or 0 where the prior forbids a coefficient. */
  double rate(int c, int voxel, double nmean, double[] alpha) {
    double rate = nmean * toy.window()[c][voxel];
    for (int entry = 0; entry < alpha.length; entry++) {
      double factor =
          1 - alpha[entry] * toy.template()[ToySurvey.TEMPLATES.get(c).get(entry)][voxel];
      rate *= factor > 0 && factor <= 100 ? factor : 0;
    }
    return rate;
  }

  private boolean isCounts() {
    return toy.config().model().likelihood() == ModelSettings.LikelihoodName.COUNTS;
  }

  private int[] indices(int flat) {
    Box box = toy.config().box();
    return new int[] {flat / (box.n1() * box.n2()), flat / box.n2() % box.n1(), flat % box.n2()};
  }

  private double phase(int[] mode, int voxel) {
    Box box = toy.config().box();
    int[] at = indices(voxel);
    return 2
        * Math.PI
        * ((double) mode[0] * at[0] / box.n0()
            + (double) mode[1] * at[1] / box.n1()
            + (double) mode[2] * at[2] / box.n2());
  }
}
