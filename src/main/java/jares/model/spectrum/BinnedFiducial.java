package jares.model.spectrum;

import jares.config.Config;
import jares.cosmology.PowerSpectrum;
import jares.grid.KBins;
import jares.model.forward.PowerPrior;

/**
 * All that a chain needs of its fiducial spectrum.
 *
 * @param power as {@link PowerPrior#inBins} gives it
 */
public record BinnedFiducial(double[] power, VoxelWindow window) {
  public static BinnedFiducial of(Config config, KBins bins, PowerSpectrum fiducial) {
    return new BinnedFiducial(
        PowerPrior.inBins(bins, fiducial), VoxelWindow.of(config, bins, fiducial));
  }
}
