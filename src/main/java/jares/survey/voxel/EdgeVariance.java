package jares.survey.voxel;

import jares.base.Log;
import jares.base.Vectors;
import jares.config.Config;
import jares.cosmology.PowerSpectrum;
import jares.grid.Box;
import jares.survey.FiducialPower;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A voxel's galaxies sample the field where its window is, and the model takes them to sample all
 * of it. This is the variance of the difference, (w - u)' Xi (w - u), for a bias of 1: w is the
 * window's share in each of the voxel's parts, u the even share, and Xi the fiducial correlation of
 * the parts.
 */
public final class EdgeVariance {
  /** Parts along a voxel's side. */
  static final int SIDE = 4;

  static final int PARTS = SIDE * SIDE * SIDE;

  private static final int STEPS = 1000;
  private static final double ROUNDING = 1 + 1e-9;

  /** Xi less its value at no separation, which drops out since w - u sums to 0. */
  private final double[][] form = new double[PARTS][PARTS];

  private final double[] ofRamp = new double[3];
  private final double ofWholeVoxel;

  public EdgeVariance(Box box, PowerSpectrum fiducial) {
    double[] side = {box.x().spacing(), box.y().spacing(), box.z().spacing()};
    double meanSquare = Vectors.dot(side, side, 3) / 3;
    double logStep = StrictMath.log(12 * SIDE / Math.sqrt(meanSquare) / box.fundamental()) / STEPS;
    double[] byLag = new double[PARTS];
    double whole = 0;
    for (int step = 0; step < STEPS; step++) {
      double k = box.fundamental() * StrictMath.exp((step + 0.5) * logStep);
      double variance = k * k * k * fiducial.extended().at(k) * logStep / (2 * Math.PI * Math.PI);
      // A cube is stood in for by the Gaussian of the same variance.
      whole += variance * StrictMath.exp(-k * k * meanSquare / 12);
      double ofPart = variance * StrictMath.exp(-k * k * meanSquare / (12 * SIDE * SIDE));
      for (int lag = 1; lag < PARTS; lag++) {
        double[] apart = {
          along(lag, 0) * side[0], along(lag, 1) * side[1], along(lag, 2) * side[2]
        };
        double phase = k * Math.sqrt(Vectors.dot(apart, apart, 3)) / SIDE;
        byLag[lag] += ofPart * (StrictMath.sin(phase) / phase - 1);
      }
    }
    ofWholeVoxel = whole;
    for (int p = 0; p < PARTS; p++) {
      for (int q = 0; q < PARTS; q++) {
        int lag = 0;
        for (int axis = 0; axis < 3; axis++) {
          lag = SIDE * lag + Math.abs(along(p, axis) - along(q, axis));
        }
        form[p][q] = byLag[lag];
      }
    }
    Arrays.setAll(ofRamp, this::ofUnitRamp);
  }

  /** For the box and the fiducial spectrum of a configuration. */
  public static EdgeVariance of(Config config) {
    return new EdgeVariance(config.box(), FiducialPower.of(config, Log.SILENT));
  }

  /** A part's place along an axis, from 0. */
  static int along(int part, int axis) {
    return (axis == 0 ? part / (SIDE * SIDE) : axis == 1 ? part / SIDE : part) % SIDE;
  }

  /** The variance of the field's mean over a voxel. */
  public double ofWholeVoxel() {
    return ofWholeVoxel;
  }

  /** For a linear window, which changes across the voxel by these shares of its mean. */
  double ofSlopes(double x, double y, double z) {
    return ofRamp[0] * x * x + ofRamp[1] * y * y + ofRamp[2] * z * z;
  }

  /** For a window that steps along an axis from {@code before} to {@code after}, with this mean. */
  public double ofStep(int axis, double before, double mean, double after) {
    double place = SIDE * (mean - after) / (before - after);
    double[] uneven = new double[PARTS];
    for (int part = 0; part < PARTS; part++) {
      double share = Math.max(0, Math.min(1, place - along(part, axis)));
      uneven[part] = ((after + share * (before - after)) / mean - 1) / PARTS;
    }
    return of(uneven);
  }

  /** The most that a voxel has if a plane cuts it down to this share; infinite for a share of 0. */
  public double ofCut(double share) {
    return share == 0
        ? Double.POSITIVE_INFINITY
        : ROUNDING
            * IntStream.range(0, 3)
                .mapToDouble(axis -> ofStep(axis, 1, share, 0))
                .max()
                .orElseThrow();
  }

  /** {@code uneven} is w - u. */
  double of(double[] uneven) {
    // Sums of whole rows run in vectors, which dot products do not.
    double[] product = new double[PARTS];
    for (int p = 0; p < PARTS; p += 2) {
      double[] first = form[p];
      double[] second = form[p + 1];
      double a = uneven[p];
      double b = uneven[p + 1];
      for (int q = 0; q < PARTS; q++) {
        product[q] += a * first[q] + b * second[q];
      }
    }
    return Math.max(0, Vectors.dot(product, uneven, PARTS));
  }

  private double ofUnitRamp(int axis) {
    double[] uneven = new double[PARTS];
    Arrays.setAll(uneven, part -> ((along(part, axis) + 0.5) / SIDE - 0.5) / PARTS);
    return of(uneven);
  }
}
