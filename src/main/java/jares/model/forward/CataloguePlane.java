package jares.model.forward;

import jares.base.Vectors;
import jares.grid.FootprintValues;
import jares.model.parameter.CatalogueParameters;
import jares.survey.ObservedPlane;
import jares.survey.TemplateFactor;
import java.util.List;

/**
 * What catalogue {@code catalogue} observes of plane {@code x}, and the model's terms there.
 *
 * @param places where each voxel lies among the footprint's packed values
 * @param count N as the likelihood takes it, {@link ObservedPlane#netCount}
 * @param noise rho: that of the data, and any noise of the catalogue's own
 */
public record CataloguePlane(
    int catalogue, int x, ObservedPlane data, int[] places, double[] count, double[] noise) {
  public int size() {
    return places.length;
  }

  /** Divides each value by its voxel's noise factor, rho. */
  public void weigh(double[] values) {
    Vectors.divide(values, noise, values, size());
  }

  /** A voxel's noise factor, rho. */
  public double noise(int voxel) {
    return noise[voxel];
  }

  /** Multiplies each value by its voxel's growth factor, D. */
  public void grow(double[] values) {
    Vectors.multiply(values, data.growth(), values, size());
  }

  /** Sets out to D times a sum of values on the footprint, each with its factor. */
  public void combine(double[] factors, List<FootprintValues> values, double[] out) {
    values.get(0).gather(x, places, out);
    Vectors.scale(factors[0], out, out, size());
    for (int c = 1; c < factors.length; c++) {
      if (factors[c] != 0) {
        values.get(c).addGathered(x, places, factors[c], out);
      }
    }
    grow(out);
  }

  /** Adds a factor times the values of these voxels to those of the footprint. */
  public void addTo(double factor, double[] values, FootprintValues sum) {
    sum.addScattered(x, places, factor, values);
  }

  /** Sets out to the rate, lambda = nmean R M. */
  public void rate(CatalogueParameters values, double[] out) {
    response(1, values.alpha(), out);
    Vectors.scale(values.nmean(), out, out, size());
  }

  /** Sets out to a scale times R M: the window times each template's factor. */
  public void response(double scale, double[] alpha, double[] out) {
    int n = size();
    Vectors.scale(scale, data.window(), out, n);
    for (int entry = 0; entry < alpha.length; entry++) {
      double[] template = data.templates()[entry];
      double coefficient = alpha[entry];
      for (int i = 0; i < n; i++) {
        out[i] *= TemplateFactor.of(coefficient, template[i]);
      }
    }
  }

  /** Sets out to d ln(rate) / d alpha for one template: -F / (1 - alpha F). */
  public void slope(double[] alpha, int entry, double[] out) {
    double[] template = data.templates()[entry];
    double coefficient = alpha[entry];
    for (int i = 0; i < template.length; i++) {
      out[i] = TemplateFactor.logSlope(coefficient, template[i]);
    }
  }
}
