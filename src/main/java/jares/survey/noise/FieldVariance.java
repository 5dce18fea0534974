package jares.survey.noise;

import jares.base.Log;
import jares.base.Vectors;
import jares.config.Config;
import jares.cosmology.PowerSpectrum;
import jares.grid.Axis;
import jares.grid.Box;
import jares.survey.FiducialPower;
import java.util.function.DoubleUnaryOperator;

/**
 * Variances of the fiducial field on a grid, for a bias of 1.
 *
 * @param ofVoxel that of the field itself
 * @param ofEdge that of the error which the model makes in a voxel with an unevenness of 1
 */
public record FieldVariance(double ofVoxel, double ofEdge) {
  /** Points along each axis of wave numbers. */
  private static final int STEPS = 12;

  /**
   * An uneven window brings in modes from about the Nyquist wave number, which the model takes for
   * noise. They are not independent of the field, so only this share of their power is added: it
   * leaves the least expected error, in thick and in thin surveys.
   */
  private static final double SHARE_AT_EDGES = 0.25;

  public static FieldVariance of(Config config) {
    Box box = config.box();
    PowerSpectrum fiducial = FiducialPower.of(config, Log.SILENT).extended();
    DoubleUnaryOperator variance =
        k -> fiducial.at(Math.max(k, box.fundamental())) / box.voxelVolume();
    double sum = 0;
    for (int n = 0; n < STEPS * STEPS * STEPS; n++) {
      sum +=
          variance.applyAsDouble(
              Vectors.length(
                  along(box.x(), n / STEPS / STEPS),
                  along(box.y(), n / STEPS % STEPS),
                  along(box.z(), n % STEPS)));
    }
    return new FieldVariance(
        sum / (STEPS * STEPS * STEPS),
        SHARE_AT_EDGES * variance.applyAsDouble(Math.PI / StrictMath.cbrt(box.voxelVolume())));
  }

  private static double along(Axis axis, int step) {
    return (step + 0.5) / STEPS * Math.PI / axis.spacing();
  }
}
