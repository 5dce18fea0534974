package jares.model.spectrum;

import jares.config.Config;
import jares.cosmology.PowerSpectrum;
import jares.grid.KBins;
import jares.model.forward.BandShape;
import jares.model.forward.PowerPrior;

/**
 * All that a chain needs of its fiducial spectrum.
 *
 * @param power as {@link PowerPrior#inBins} gives it
 */
public record BinnedFiducial(double[] power, BandShape shape, VoxelWindow window) {
  public static BinnedFiducial of(Config config, KBins bins, PowerSpectrum fiducial) {
    return new BinnedFiducial(
        PowerPrior.inBins(bins, fiducial),
        config.hasSmoothKernel() ? BandShape.of(bins, fiducial.extended()) : BandShape.flat(bins),
        VoxelWindow.of(config, bins, fiducial));
  }
}
