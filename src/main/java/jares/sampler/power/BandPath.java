package jares.sampler.power;

import jares.base.Vectors;
import jares.grid.KBins;
import jares.random.RandomKey;
import jares.random.Scalars;
import jares.sampler.state.AcceptanceTally;
import jares.sampler.state.Slope;
import java.util.Arrays;

/**
 * Leapfrog steps of the bands with the whitened field held, between which the field may move. Each
 * has its own Metropolis test, and turns back if that fails. One uniform number serves them all
 * (Neal 2020, arXiv:2001.11950), so errors of the energy that cancel do no harm.
 *
 * <p>The data make each band nearly an oscillator, of frequency w. A step that kicks by t and
 * drifts by 2 t / (1 + w^2 t^2) follows such an oscillator exactly, so the steps can be long. The
 * prior is far from quadratic but costs nothing, so it acts in short steps during the drift.
 */
final class BandPath {
  /** Takes the field to some coordinates, and gives the data's slope there. */
  @FunctionalInterface
  interface PathField {
    Slope at(double[] coordinates);
  }

  static final double USUAL_ACCEPTANCE = 0.87;

  /**
   * The curvature of a band with fewer modes strays far from its mean, so its steps are shorter.
   */
  private static final double MANY_MODES = 100;

  private static final int PRIOR_STEPS = 12;

  private final PathBands bands;
  private final AcceptanceTally tally;
  private final double wantedAcceptance;
  private final int[] moving;
  private final double[] mass;
  private final double[] drift;
  private final double[] kick;
  private double[] position;
  private double[] momentum;

  /** How much the energy may still rise. */
  private double room;

  /** Collective. */
  BandPath(PathBands bands, AcceptanceTally tally, double wantedAcceptance, RandomKey key) {
    this.bands = bands;
    this.tally = tally;
    this.wantedAcceptance = wantedAcceptance;
    moving = bands.moving();
    double[] ofData = bands.dataCurvature();
    mass = bands.priorCurvature();
    Vectors.combine(1, mass, 1, ofData, mass, mass.length);
    kick = new double[mass.length];
    drift = new double[mass.length];
    double scale = tally.step() * key.with("step").generator().nextDouble(0.8, 1.2);
    KBins bins = bands.state().problem().prior().bins();
    for (int m : moving) {
      double squared = ofData[m] / mass[m];
      double allowed = Math.sqrt((double) bins.modes(m % bins.count()) / MANY_MODES);
      kick[m] = scale * Math.min(1, Math.sqrt(allowed / squared));
      drift[m] = 2 * kick[m] / (1 + squared * kick[m] * kick[m]);
    }
    position = bands.start();
    momentum =
        bands
            .state()
            .draw(
                key.with("momentum"),
                mass.length,
                random ->
                    Arrays.stream(mass).map(m -> Math.sqrt(m) * Scalars.normal(random)).toArray());
    room = -StrictMath.log(1 - key.with("test").generator().nextDouble());
  }

  double[] position() {
    return position;
  }

  /** Given the data's slope here. It leaves the field evaluated at the new position. Collective. */
  void step(PathField field, Slope here, boolean warmingUp) {
    double[] to = position.clone();
    double[] pushed = momentum.clone();
    push(pushed, kick, 1, here);
    double logRatio = coast(to, pushed);
    if (!Double.isFinite(logRatio)) {
      turnBack(Double.NEGATIVE_INFINITY, warmingUp);
      return;
    }
    Slope there = field.at(to);
    logRatio += here.energy() - there.energy();
    // While the chain is far off, the energy errs in proportion to the long way down.
    if (warmingUp && logRatio > 2.0 * moving.length) {
      position = to;
      return;
    }
    push(pushed, kick, 1, there);
    for (int m : moving) {
      logRatio += (momentum[m] * momentum[m] - pushed[m] * pushed[m]) / mass[m] / 2;
    }
    if (room + logRatio > 0) {
      position = to;
      momentum = pushed;
      room += logRatio;
      record(true, logRatio, warmingUp);
    } else {
      field.at(position);
      turnBack(logRatio, warmingUp);
    }
  }

  /** Drifts under the prior alone, and returns the fall of its energy. */
  private double coast(double[] place, double[] pushed) {
    Slope start = bands.prior(place);
    Slope now = start;
    for (int n = 0; n < PRIOR_STEPS && Double.isFinite(now.energy()); n++) {
      push(pushed, drift, 0.5 / PRIOR_STEPS, now);
      advance(place, pushed);
      now = bands.prior(place);
      push(pushed, drift, 0.5 / PRIOR_STEPS, now);
    }
    return start.energy() - now.energy();
  }

  /**
   * A bin that would cross a wall stays, and its momenta turn round. That is reversible and keeps
   * volume and energy, so a band that leans on a wall does not have every band's step refused.
   */
  private void advance(double[] place, double[] pushed) {
    double[] next = place.clone();
    for (int m : moving) {
      next[m] += drift[m] / PRIOR_STEPS * pushed[m] / mass[m];
    }
    int bins = bands.state().problem().prior().bins().count();
    for (int m : moving) {
      if (bands.admits(next, m % bins)) {
        place[m] = next[m];
      } else {
        pushed[m] = -pushed[m];
      }
    }
  }

  private void push(double[] pushed, double[] times, double share, Slope slope) {
    for (int m : moving) {
      pushed[m] -= share * times[m] * slope.gradient()[m];
    }
  }

  private void turnBack(double logRatio, boolean warmingUp) {
    Vectors.scale(-1, momentum, momentum, momentum.length);
    record(false, logRatio, warmingUp);
  }

  private void record(boolean accepted, double logRatio, boolean warmingUp) {
    // A step that was tuned only while the chain was far off would be several times too short.
    if (bands.state().iteration() < bands.state().problem().config().mcmc().firstKept()) {
      tally.tune(logRatio, wantedAcceptance);
    }
    if (!warmingUp) {
      tally.count(accepted);
    }
  }
}
