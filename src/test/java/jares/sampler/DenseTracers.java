package jares.sampler;

import jares.cosmology.PowerSpectrum;
import jares.grid.KBins;
import jares.model.Problem;
import jares.model.parameter.Parameters;
import jares.model.parameter.Quadrupoles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * A toy survey's posterior under {@code tracers = general}, from its definition, with the field,
 * the floor and the cells integrated out. Catalogue 1 is the tracer, and has noise of its own. The
 * foregrounds' coefficients are 0.
 */
final class DenseTracers {
  /** Voxels this wide give the trend's terms their usual sizes. */
  static final int VOXEL = 40;

  static final PowerSpectrum FIDUCIAL = k -> 320 / k;
  static final double PIVOT = 1.3;
  private static final double REFERENCE_BIAS = 1.2;
  private static final double VOLUME = VOXEL * VOXEL * VOXEL;
  private static final int BANDS = 2;

  /** The places in a point. A banded one takes two, and those of gamma come last. */
  private static final int POWER = 0;

  private static final int NMEAN = 2;
  private static final int BIAS = 4;
  private static final int SLOPE = 5;
  private static final int COMMON = 6;
  private static final int OWN = 7;
  private static final int BIAS_DEPARTURE = 8;
  private static final int GAMMA = 10;
  private static final int GAMMA_DEPARTURE = 12;

  private final ToySurvey toy;
  private final DensePosterior plain;
  private final KBins bins;
  private final boolean hasQuadrupole;
  private final double floor;
  private final double gammaMean;
  private final int[] seen;
  private final double[][] fitted = new double[2][];
  private final double[][][] ofCells = new double[2][][];

  /** By bin: the covariance of u with u, of q with u, and of q with q, for a power of 1. */
  private final double[][][][] covariances = new double[1 + BANDS][][][];

  static ToySurvey toy(boolean quadrupole, boolean cells) {
    List<String> keys =
        new ArrayList<>(
            List.of(
                "model.tracers=general",
                "model.redshift_space=" + quadrupole,
                "model.quadrupole_past_nyquist=true",
                "model.power_prior_modes=12",
                "catalog_1.pivot_bias=" + PIVOT,
                "catalog_1.own_noise=true",
                "system.NUM_MODES=",
                "system.k_edges=0, 0.075, 0.15",
                "system.ares_heat=0.8",
                "system.total_foreground_blocked=true",
                "system.L0=160",
                "system.L1=120",
                "system.L2=120",
                "system.corner0=20"));
    if (cells) {
      keys.addAll(List.of("catalog_0.sky_patches=1", "catalog_1.radial_shells=50"));
    }
    return ToySurvey.of(4, 3, 3, true, keys.toArray(String[]::new));
  }

  DenseTracers(ToySurvey toy, Problem problem) {
    this.toy = toy;
    plain = new DensePosterior(toy, problem);
    bins = problem.model().bins();
    hasQuadrupole = toy.config().model().redshiftSpace();
    floor = fiducial(BANDS) / 4;
    gammaMean = Quadrupoles.of(toy.config(), bins).priorMean();
    RealMatrix quadrupole = quadrupole();
    for (int bin = 0; bin <= BANDS; bin++) {
      RealMatrix crossed = quadrupole.multiply(plain.shape(bin));
      covariances[bin] =
          new double[][][] {
            plain.shape(bin).getData(),
            crossed.getData(),
            crossed.multiply(quadrupole.transpose()).getData()
          };
    }
    Arrays.setAll(
        fitted,
        c ->
            IntStream.range(0, plain.voxels)
                .mapToDouble(i -> problem.typical().get(c).nmean() * toy.window()[c][i])
                .toArray());
    Arrays.setAll(ofCells, c -> DenseCells.covariance(toy.config(), c, fitted[c]));
    seen =
        IntStream.range(0, 2 * plain.voxels)
            .filter(n -> toy.window()[n / plain.voxels][n % plain.voxels] > 0)
            .toArray();
  }

  double[] pointOf(Parameters values) {
    List<String> banded = new ArrayList<>(List.of("galaxy_bias_departure_1"));
    if (hasQuadrupole) {
      banded.addAll(List.of("quadrupole_gamma", "galaxy_gamma_departure_1"));
    }
    return Stream.of(
            Arrays.stream(values.power()).skip(1),
            Stream.of(
                    "nmean_0", "nmean_1", "bias_1", "bias_slope_1", "common_noise_1", "own_noise_1")
                .mapToDouble(name -> values.get("galaxy_" + name)[0]),
            banded.stream().flatMapToDouble(name -> Arrays.stream(values.get(name)).skip(1)))
        .flatMapToDouble(part -> part)
        .toArray();
  }

  double logMarginal(double[] given) {
    double[] point = Arrays.copyOf(given, GAMMA_DEPARTURE + BANDS);
    double[] residual = new double[seen.length];
    double[][] covariance = new double[seen.length][seen.length];
    for (int row = 0; row < seen.length; row++) {
      int c = seen[row] / plain.voxels;
      int i = seen[row] % plain.voxels;
      residual[row] = (toy.netCount(c, i) - point[NMEAN + c] * toy.window()[c][i]) / fitted[c][i];
      for (int column = 0; column <= row; column++) {
        int d = seen[column] / plain.voxels;
        int j = seen[column] % plain.voxels;
        covariance[row][column] =
            toy.growth()[i] * toy.growth()[j] * signal(point, c, i, d, j) / VOLUME
                + (c == d ? ofCells[c][i][j] : 0);
      }
      double shot = toy.noise(c, i) / fitted[c][i];
      double own = c == 1 ? point[OWN] * Math.pow(toy.growth()[i], 2) / VOLUME : 0;
      if (own <= -0.9 * shot) {
        return Double.NEGATIVE_INFINITY;
      }
      // The heat is a power of the whole likelihood, its normalisation included.
      covariance[row][row] += (shot + own) / toy.config().system().heat();
    }
    double sum = logPrior(point) + DenseNormal.logDensity(residual, covariance) + heated(point);
    return Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : sum;
  }

  private double heated(double[] point) {
    return (1 - toy.config().system().heat())
        / 2
        * IntStream.range(0, plain.voxels)
            .filter(i -> fitted[1][i] > 0)
            .mapToDouble(
                i ->
                    Math.log(
                        toy.noise(1, i) / fitted[1][i]
                            + point[OWN] * Math.pow(toy.growth()[i], 2) / VOLUME))
            .sum();
  }

  /** In (Mpc/h)^3, between voxel i of catalogue c and voxel j of catalogue d. */
  private double signal(double[] point, int c, int i, int d, int j) {
    double pivots = (c == 0 ? REFERENCE_BIAS : PIVOT) * (d == 0 ? REFERENCE_BIAS : PIVOT);
    double sum =
        pivots
            * (FIDUCIAL.at(2 * Math.PI / (4 * VOXEL)) * covariances[0][0][i][j]
                + (i == j ? floor : 0));
    for (int band = 0; band < BANDS; band++) {
      double[] biases = {REFERENCE_BIAS, PIVOT + point[BIAS_DEPARTURE + band]};
      double[] gammas = {point[GAMMA + band], point[GAMMA + band] + point[GAMMA_DEPARTURE + band]};
      double[][][] of = covariances[1 + band];
      sum +=
          (point[POWER + band] - floor)
              * (biases[c] * biases[d] * of[0][i][j]
                  + gammas[c] * biases[d] * of[1][i][j]
                  + biases[c] * gammas[d] * of[1][j][i]
                  + gammas[c] * gammas[d] * of[2][i][j]);
    }
    return sum;
  }

  private double logPrior(double[] point) {
    double sum =
        point[BIAS] > 0
            ? normal(point[SLOPE], 0.2 * PIVOT) + normal(point[COMMON], 1000)
            : Double.NaN;
    double nu = toy.config().model().priorModes();
    for (int band = 0; band < BANDS; band++) {
      double above = point[POWER + band] - floor;
      double x = Math.pow(bins.meanK(1 + band) / 0.1, 2);
      double g = x / (1 + x / 2);
      double trend =
          point[BIAS] + point[SLOPE] * g + point[COMMON] / (REFERENCE_BIAS * fiducial(1 + band));
      double gamma = point[GAMMA + band];
      sum +=
          -nu * (fiducial(1 + band) - floor) / (2 * above)
              - (nu / 2 + 1) * Math.log(above)
              + normal(PIVOT + point[BIAS_DEPARTURE + band] - trend, PIVOT * (0.007 + 0.1 * g))
              + normal(point[GAMMA_DEPARTURE + band], PIVOT * (0.007 + 0.2 * g))
              + (gamma < -REFERENCE_BIAS || gamma > 2 * REFERENCE_BIAS
                  ? Double.NaN
                  : normal(gamma - gammaMean, REFERENCE_BIAS / 2));
    }
    return sum;
  }

  private static double normal(double deviation, double sd) {
    return -Math.pow(deviation / sd, 2) / 2;
  }

  private double fiducial(int bin) {
    return FIDUCIAL.at(bins.meanK(bin));
  }

  /** From u to q, for a gamma of 1. The Nyquist frequency along x gives a mode no direction. */
  private RealMatrix quadrupole() {
    RealMatrix matrix = MatrixUtils.createRealMatrix(plain.voxels, plain.voxels);
    for (int mode = 1; mode < plain.voxels; mode++) {
      double[] k = {
        ((mode / 9 + 1) % 4 - 1) / 4.0,
        ((mode / 3 % 3 + 1) % 3 - 1) / 3.0,
        ((mode % 3 + 1) % 3 - 1) / 3.0
      };
      RealVector wave = new ArrayRealVector(k).mapMultiply(2 * Math.PI / VOXEL);
      RealVector direction = wave.copy();
      if (k[0] == 0.5 && (k[1] != 0 || k[2] != 0)) {
        direction.setEntry(0, 0);
      }
      for (int i = 0; i < plain.voxels; i++) {
        double legendre = 1.5 * Math.pow(direction.cosine(position(i)), 2) - 0.5;
        for (int j = 0; j < plain.voxels; j++) {
          matrix.addToEntry(
              i,
              j,
              legendre
                  * Math.cos(wave.dotProduct(position(i).subtract(position(j))))
                  / plain.voxels);
        }
      }
    }
    return matrix;
  }

  private RealVector position(int voxel) {
    return new ArrayRealVector(toy.config().box().centreInFrame(voxel / 9, voxel % 9));
  }
}
