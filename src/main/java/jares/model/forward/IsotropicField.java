package jares.model.forward;

import jares.fft.DistributedFft.RowsTask;
import jares.fft.Fourier;
import jares.grid.Footprint;
import jares.model.parameter.Parameters;

/** The contrast is b D s, and the power of s depends on |k| alone. */
public record IsotropicField(PowerPrior prior) implements FieldModel {
  @Override
  public double[][] newValues(Footprint footprint) {
    return footprint.newValues();
  }

  @Override
  public void toFootprint(Fourier fourier, Parameters values, RowsTask modes, double[][] observed) {
    fourier.fft().writeModes(modes);
    fourier.store(observed);
  }

  @Override
  public void contrast(CataloguePlane plane, double bias, double[][] observed, double[] out) {
    plane.grow(bias, observed, out);
  }

  @Override
  public void perBias(CataloguePlane plane, double[][] observed, double[] out) {
    plane.grow(1, observed, out);
  }

  @Override
  public boolean hasQuadrupole() {
    return false;
  }
}
