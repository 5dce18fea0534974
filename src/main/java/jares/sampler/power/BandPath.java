package jares.sampler.power;

import jares.base.Vectors;
import jares.random.RandomKey;
import jares.sampler.field.DistortedField;
import jares.sampler.state.Slope;

/**
 * Leapfrog steps of the {@link QuadrupoleBands}, between which the field may move. Each has its own
 * Metropolis test, and turns back if that fails. One uniform number serves them all (Neal 2020,
 * arXiv:2001.11950), so errors of the energy that cancel do no harm.
 */
final class BandPath {
  /** How a step ended. It {@code descends} if it was taken untested. */
  record Stride(boolean accepted, boolean descends, double logRatio) {}

  private final QuadrupoleBands bands;
  private final int[] moving;
  private final double[] mass;
  private final double drift;
  private final double kick;
  private double[] position;
  private double[] momentum;

  /** How much the energy may still rise. */
  private double room;

  /** The steps are those of {@link PowerGivenWhitenedField}, with this angle. Collective. */
  BandPath(QuadrupoleBands bands, double[] mass, double angle, RandomKey key) {
    this.bands = bands;
    this.mass = mass;
    moving = bands.moving();
    drift = StrictMath.sin(angle);
    kick = StrictMath.tan(angle / 2);
    position = bands.start();
    momentum = PowerGivenWhitenedField.momenta(bands.state(), mass, key.with("momentum"));
    room = -StrictMath.log(1 - key.with("test").generator().nextDouble());
  }

  double[] position() {
    return position;
  }

  /** Given the data's slope here. It leaves the field evaluated at the new position. Collective. */
  Stride step(DistortedField field, Slope ofData, boolean warmingUp) {
    Slope here = bands.withPrior(position, ofData);
    double[] to = position.clone();
    double[] pushed = momentum.clone();
    for (int m : moving) {
      pushed[m] -= kick * here.gradient()[m];
      to[m] += drift * pushed[m] / mass[m];
    }
    if (!bands.admits(to)) {
      return turnBack(Double.NEGATIVE_INFINITY);
    }
    Slope there = bands.withPrior(to, field.at(to));
    double logRatio = here.energy() - there.energy();
    if (warmingUp && PowerGivenWhitenedField.isLongDescent(logRatio, moving.length)) {
      position = to;
      return new Stride(true, true, logRatio);
    }
    for (int m : moving) {
      pushed[m] -= kick * there.gradient()[m];
      logRatio += (momentum[m] * momentum[m] - pushed[m] * pushed[m]) / mass[m] / 2;
    }
    if (!(room + logRatio > 0)) {
      field.at(position);
      return turnBack(logRatio);
    }
    position = to;
    momentum = pushed;
    room += logRatio;
    return new Stride(true, false, logRatio);
  }

  private Stride turnBack(double logRatio) {
    Vectors.scale(-1, momentum, momentum, momentum.length);
    return new Stride(false, false, logRatio);
  }
}
