package jares.model.forward;

import jares.fft.DistributedFft.ObservedTask;
import jares.fft.DistributedFft.RowsTask;
import jares.fft.Fourier;
import jares.model.parameter.Parameters;

/**
 * How the field's modes become each catalogue's density contrast: first to values on the footprint,
 * which the catalogues share, and then to one catalogue's voxels. Each step has its adjoint.
 */
public interface FieldModel {
  PowerPrior prior();

  /** The variance of a mode in each bin. */
  double[] variance(Parameters values);

  /** Sets {@code observed} from the modes that a task writes. Collective. */
  void toFootprint(Fourier fourier, RowsTask modes, double[][] observed);

  /** The adjoint: shows a task the modes of the values that another writes. Collective. */
  void toModes(Fourier fourier, ObservedTask observed, RowsTask modes);

  /** Sets out to the contrast of galaxies with this bias. */
  void contrast(CataloguePlane plane, double bias, double[][] observed, double[] out);

  /** Adds the adjoint of {@link #contrast}, applied to {@code values}, to {@code observed}. */
  void addAdjoint(CataloguePlane plane, double bias, double[] values, double[][] observed);
}
