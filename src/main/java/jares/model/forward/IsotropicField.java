package jares.model.forward;

import jares.fft.DistributedFft.ObservedTask;
import jares.fft.DistributedFft.RowsTask;
import jares.fft.Fourier;
import jares.model.parameter.Parameters;

/** The contrast is b D s, and the power of s depends on |k| alone. */
public record IsotropicField(PowerPrior prior) implements FieldModel {
  @Override
  public double[] variance(Parameters values) {
    return prior.varianceOf(values.power());
  }

  @Override
  public void toFootprint(Fourier fourier, RowsTask modes, double[][] observed) {
    fourier.fft().writeModes(modes);
    fourier.store(observed);
  }

  @Override
  public void toModes(Fourier fourier, ObservedTask observed, RowsTask modes) {
    fourier.fft().writeObserved(observed);
    fourier.fft().readModes(modes);
  }

  @Override
  public void contrast(CataloguePlane plane, double bias, double[][] observed, double[] out) {
    double[] packed = observed[plane.x()];
    double[] growth = plane.data().growth();
    int[] places = plane.places();
    for (int i = 0; i < places.length; i++) {
      out[i] = bias * growth[i] * packed[places[i]];
    }
  }

  @Override
  public void addAdjoint(CataloguePlane plane, double bias, double[] values, double[][] observed) {
    double[] packed = observed[plane.x()];
    double[] growth = plane.data().growth();
    int[] places = plane.places();
    for (int i = 0; i < places.length; i++) {
      packed[places[i]] += bias * growth[i] * values[i];
    }
  }
}
