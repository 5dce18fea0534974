package jares.sampler.floor;

import jares.grid.Footprint;
import jares.grid.FootprintValues;
import jares.model.forward.CataloguePlane;

/**
 * What the data say about the white floor e, given u and the cells' amplitudes. A voxel's
 * log-likelihood is pull e - weight e^2 / 2. A move that changes u or a catalogue while e is
 * integrated out keeps both up to date.
 */
public record FloorPosterior(
    Footprint footprint, WhiteFloor floor, FootprintValues weight, FootprintValues pull) {
  /** The same data, for a floor of another variance. */
  public FloorPosterior with(WhiteFloor other) {
    return new FloorPosterior(footprint, other, weight, pull);
  }

  /**
   * Adds what one catalogue's plane says, times a factor: b D r / rho to the pull, and V (b D)^2 /
   * rho to the weight. It overwrites V and the residual r.
   */
  public void add(
      CataloguePlane plane, double factor, double bias, double[] variance, double[] residual) {
    double[] growth = plane.data().growth();
    double[] noise = plane.noise();
    for (int i = 0; i < growth.length; i++) {
      double share = growth[i] / noise[i];
      residual[i] *= share;
      variance[i] *= share * growth[i];
    }
    plane.addTo(factor * bias, residual, pull);
    plane.addTo(factor * bias * bias, variance, weight);
  }

  /**
   * Turns a plane's draw of e from its prior into one from this posterior, and adds it to the
   * field.
   */
  void addDraw(int x, float[] e, FootprintValues field) {
    float[] w = weight.plane(x);
    float[] p = pull.plane(x);
    float mu = (float) floor.variance();
    for (int i = 0; i < w.length; i++) {
      float root = 1 / (float) Math.sqrt(1 + mu * w[i]);
      e[i] = root * (mu * root * p[i] + e[i]);
    }
    field.add(x, e);
  }
}
