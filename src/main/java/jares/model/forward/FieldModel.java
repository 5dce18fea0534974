package jares.model.forward;

import jares.fft.DistributedFft.RowsTask;
import jares.fft.Fourier;
import jares.grid.Footprint;
import jares.model.parameter.Parameters;

/**
 * How the field's modes become each catalogue's density contrast: first to values on the footprint,
 * which the catalogues share, and then to one catalogue's voxels.
 */
public interface FieldModel {
  PowerPrior prior();

  /** The variance of a mode in each bin. */
  default double[] variance(Parameters values) {
    return prior().varianceOf(values.power());
  }

  /**
   * Room for the values on the footprint. A plane's start with the inverse transform of the modes.
   */
  double[][] newValues(Footprint footprint);

  /** Sets {@code observed} from the modes that a task writes. Collective. */
  void toFootprint(Fourier fourier, Parameters values, RowsTask modes, double[][] observed);

  /** Sets out to the contrast of galaxies with this bias. */
  void contrast(CataloguePlane plane, double bias, double[][] observed, double[] out);

  /** Sets out to the derivative of that by the bias. */
  void perBias(CataloguePlane plane, double[][] observed, double[] out);

  /** Whether the contrast has a part that is not proportional to the bias. */
  boolean hasQuadrupole();

  /** Values from outside the sampler, brought within what the prior of this field allows. */
  default Parameters admitted(Parameters values) {
    return values;
  }

  /** The lowest bias that the prior allows beside these values. */
  default double lowestBias(Parameters values) {
    return 0;
  }
}
