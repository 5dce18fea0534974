package jares.sampler.power;

import jares.base.Vectors;
import jares.grid.KBins;
import jares.random.RandomKey;
import jares.random.Scalars;
import jares.sampler.field.FieldReflections;
import jares.sampler.state.AcceptanceTally;
import jares.sampler.state.Slope;
import jares.sampler.state.State;
import java.util.Arrays;

/**
 * A Hamiltonian trajectory of the bands, with the whitened field held during each leapfrog step.
 * The field may be reflected between the steps, and the bands keep their momenta.
 *
 * <p>Each step has its own Metropolis test, and the momenta turn round if that fails. One uniform
 * number serves all the tests (Neal 2020, arXiv:2001.11950), so errors of the energy that cancel do
 * no harm.
 *
 * <p>The data make each band nearly a harmonic oscillator, of frequency w. A step that kicks by t
 * and drifts by 2 t / (1 + w^2 t^2) follows such an oscillator exactly, so the steps can be long.
 * The prior is far from quadratic but costs nothing, so it acts in short steps during the drift.
 */
final class BandPath {
  /**
   * The curvature of a band with fewer modes strays far from its mean, so its steps are shorter.
   */
  private static final double MANY_MODES = 100;

  private static final int PRIOR_STEPS = 12;

  private final State state;
  private final BandCoordinates bands;
  private final AcceptanceTally tally;
  private final double wantedAcceptance;
  private final int[] moving;
  private final double[] mass;
  private final double[] drift;
  private final double[] kick;
  private double[] position;
  private double[] momentum;

  /** How much the energy may still rise before a step is refused. */
  private double room;

  /** Collective. */
  BandPath(
      State state,
      BandCoordinates bands,
      AcceptanceTally tally,
      double wantedAcceptance,
      RandomKey key) {
    this.state = state;
    this.bands = bands;
    this.tally = tally;
    this.wantedAcceptance = wantedAcceptance;
    moving = bands.moving();
    position = bands.start();
    mass = new double[position.length];
    kick = new double[mass.length];
    drift = new double[mass.length];
    double scale = tally.step() * key.with("step").generator().nextDouble(0.8, 1.2);
    KBins bins = state.problem().prior().bins();
    for (int at : moving) {
      mass[at] = bands.dataCurvature(at) + bands.priorCurvature(at);
      double frequencySquared = bands.dataCurvature(at) / mass[at];
      double allowed = Math.sqrt((double) bins.modes(at % bins.count()) / MANY_MODES);
      kick[at] = scale * Math.min(1, Math.sqrt(allowed / frequencySquared));
      drift[at] = 2 * kick[at] / (1 + frequencySquared * kick[at] * kick[at]);
    }
    momentum =
        state.draw(
            key.with("momentum"),
            mass.length,
            random ->
                Arrays.stream(mass).map(m -> Math.sqrt(m) * Scalars.normal(random)).toArray());
    room = -StrictMath.log(1 - key.with("test").generator().nextDouble());
  }

  double[] position() {
    return position;
  }

  /** One leapfrog step. It leaves the field at the amplitudes of the new position. Collective. */
  void step(FieldReflections field, boolean warmingUp) {
    double[] from = field.amplitudes();
    double[] here = field.gradient();
    double[] to = position.clone();
    double[] pushed = momentum.clone();
    push(pushed, kick, 1, bands.inCoordinates(here, position));
    double logRatio = coast(to, pushed);
    if (!Double.isFinite(logRatio)) {
      turnBack(Double.NEGATIVE_INFINITY, warmingUp);
      return;
    }
    field.moveTo(bands.amplitudes(to));
    double[] there = field.gradient();
    // The data's energy is quadratic in the amplitudes, so the trapezoid rule is exact. The
    // difference of two energies would lose its digits in single precision.
    for (int at = 0; at < from.length; at++) {
      logRatio -= (here[at] + there[at]) * (field.amplitudes()[at] - from[at]) / 2;
    }
    // Far from the posterior, the energy's error grows with the fall, so warm-up takes any long
    // fall.
    if (warmingUp && logRatio > 2.0 * moving.length) {
      position = to;
      return;
    }
    push(pushed, kick, 1, bands.inCoordinates(there, to));
    for (int at : moving) {
      logRatio += (momentum[at] * momentum[at] - pushed[at] * pushed[at]) / mass[at] / 2;
    }
    if (room + logRatio > 0) {
      position = to;
      momentum = pushed;
      room += logRatio;
      record(true, logRatio, warmingUp);
    } else {
      field.moveTo(from);
      turnBack(logRatio, warmingUp);
    }
  }

  /** Drifts under the prior alone, and returns the fall of its energy. */
  private double coast(double[] place, double[] pushed) {
    Slope start = bands.prior(place);
    Slope now = start;
    for (int n = 0; n < PRIOR_STEPS && Double.isFinite(now.energy()); n++) {
      push(pushed, drift, 0.5 / PRIOR_STEPS, now.gradient());
      advance(place, pushed);
      now = bands.prior(place);
      push(pushed, drift, 0.5 / PRIOR_STEPS, now.gradient());
    }
    return start.energy() - now.energy();
  }

  /**
   * A band that would cross a cut in its prior stays, and its momenta turn round. That is
   * reversible and keeps volume and energy, so one band at its cut does not have every band's step
   * refused.
   */
  private void advance(double[] place, double[] pushed) {
    double[] next = place.clone();
    for (int at : moving) {
      next[at] += drift[at] / PRIOR_STEPS * pushed[at] / mass[at];
    }
    for (int at : moving) {
      if (bands.admits(next, at % state.fourier().bins())) {
        place[at] = next[at];
      } else {
        pushed[at] = -pushed[at];
      }
    }
  }

  private void push(double[] pushed, double[] times, double share, double[] gradient) {
    for (int at : moving) {
      pushed[at] -= share * times[at] * gradient[at];
    }
  }

  private void turnBack(double logRatio, boolean warmingUp) {
    Vectors.scale(-1, momentum, momentum, momentum.length);
    record(false, logRatio, warmingUp);
  }

  private void record(boolean accepted, double logRatio, boolean warmingUp) {
    // A step that was tuned only during warm-up would be several times too short afterwards.
    double left = 1 - (double) state.iteration() / state.problem().config().mcmc().firstKept();
    if (left > 0) {
      tally.tune(logRatio, wantedAcceptance, left);
    }
    if (!warmingUp) {
      tally.count(accepted);
    }
  }
}
