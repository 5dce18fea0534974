package jares.model;

import jares.survey.ObservedPlane;
import jares.survey.TemplateFactor;

/**
 * What catalogue {@code catalogue} observes of plane {@code x}, and the model's terms there.
 *
 * @param places where each voxel lies among the footprint's packed values
 */
public record CataloguePlane(int catalogue, int x, ObservedPlane data, int[] places) {
  public int size() {
    return places.length;
  }

  /** Sets out to R M: the window times each template's factor 1 - alpha F. */
  public void response(double[] alpha, double[] out) {
    int n = size();
    System.arraycopy(data.window(), 0, out, 0, n);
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

  /** Sets out to c D s, for a field s on the footprint. */
  public void signal(double c, double[][] field, double[] out) {
    double[] packed = field[x];
    double[] growth = data.growth();
    for (int i = 0; i < places.length; i++) {
      out[i] = c * growth[i] * packed[places[i]];
    }
  }

  /** Adds c D values to a field on the footprint: the adjoint of {@link #signal}. */
  public void deposit(double c, double[] values, double[][] field) {
    double[] packed = field[x];
    double[] growth = data.growth();
    for (int i = 0; i < places.length; i++) {
      packed[places[i]] += c * growth[i] * values[i];
    }
  }
}
