package jares.sampler.power;

import jares.fft.Fourier;
import jares.model.forward.PowerPrior;
import jares.random.RandomKey;
import jares.random.Scalars;
import jares.sampler.power.WhitenedPotential.Point;
import jares.sampler.state.AcceptanceTally;
import jares.sampler.state.Move;
import jares.sampler.state.State;
import jares.survey.SurveySize;
import java.util.Arrays;
import java.util.Optional;

/**
 * All band powers given the whitened field, by Hamiltonian Monte Carlo. It moves the bands that the
 * data constrain weakly, where {@link PowerGivenField} is slow.
 *
 * <p>The masses make each band an oscillator of frequency near 1. A leapfrog step of angle e that
 * drifts by sin(e) and kicks by tan(e / 2) follows such an oscillator exactly, so the steps can be
 * long enough for the path to end on the far side of the conditional.
 */
public final class PowerGivenWhitenedField implements Move {
  private static final int STEPS = 3;
  private static final double ANGLE = 0.9;
  private static final double WANTED_ACCEPTANCE = 0.75;
  private static final double SHORTEST_STEP = 0.25;

  private final WhitenedPotential potential;
  private final AcceptanceTally tally = new AcceptanceTally();

  public PowerGivenWhitenedField(Fourier fourier) {
    this.potential = new WhitenedPotential(fourier);
  }

  /** The potential's trial field. */
  public static double bytes(SurveySize size) {
    return size.bytesOnFootprint(1);
  }

  @Override
  public String name() {
    return "power given whitened field";
  }

  @Override
  public Optional<AcceptanceTally> tally() {
    return Optional.of(tally);
  }

  @Override
  public void apply(State state, RandomKey key, boolean warmingUp) {
    double[] mass = masses(state);
    int[] bins = state.problem().prior().inferred();
    double[] momentum =
        state.draw(
            key.with("momentum"),
            mass.length,
            random ->
                Arrays.stream(mass).map(m -> Math.sqrt(m) * Scalars.normal(random)).toArray());
    double angle = ANGLE * tally.step() * key.with("step").generator().nextDouble(0.8, 1.2);
    double[] factors = new double[mass.length];
    Arrays.fill(factors, 1);
    Point start = potential.here(state, factors);
    double logRatio = start.energy() + kinetic(bins, momentum, mass);
    Optional<Point> end = follow(state, start, angle, mass, momentum, factors);
    logRatio -=
        end.map(point -> point.energy() + kinetic(bins, momentum, mass))
            .orElse(Double.POSITIVE_INFINITY);

    // While the chain is far off, the energy errs in proportion to the long way down.
    boolean descends =
        warmingUp && end.isPresent() && start.energy() - end.get().energy() > 2.0 * bins.length;
    boolean accepted = descends || Scalars.accepts(key.with("test").generator(), logRatio);
    if (accepted) {
      state.changeField().scaleBins(factors, potential.trial());
      double[] variance = state.variance().clone();
      Arrays.setAll(variance, m -> variance[m] * factors[m] * factors[m]);
      state.setVariance(variance);
    }
    if (!warmingUp) {
      tally.count(accepted);
    } else if (!descends) {
      tune(logRatio);
    }
  }

  /** Moves the momenta and factors along the path; empty if an amplitude passes 0. */
  private Optional<Point> follow(
      State state, Point start, double angle, double[] mass, double[] momentum, double[] factors) {
    int[] bins = state.problem().prior().inferred();
    double drift = StrictMath.sin(angle);
    double kick = StrictMath.tan(angle / 2);
    Point point = start;
    for (int step = 0; step < STEPS; step++) {
      for (int m : bins) {
        momentum[m] -= kick * point.gradient()[m];
        factors[m] += drift * momentum[m] / mass[m];
        if (!(factors[m] > 0)) {
          return Optional.empty();
        }
      }
      point = potential.at(state, factors);
      for (int m : bins) {
        momentum[m] -= kick * point.gradient()[m];
      }
    }
    return Optional.of(point);
  }

  /** The typical curvature of U in each factor. As a function of a it is constant on the path. */
  private static double[] masses(State state) {
    PowerPrior prior = state.problem().prior();
    double[] mass = new double[prior.bins().count()];
    for (int m : prior.inferred()) {
      mass[m] =
          state.precision().mean() * state.field().squares(m)
              + 8 * prior.modes() * state.variance()[m] / prior.fiducial()[m];
    }
    return mass;
  }

  private static double kinetic(int[] bins, double[] momentum, double[] mass) {
    return Arrays.stream(bins).mapToDouble(m -> momentum[m] * momentum[m] / mass[m] / 2).sum();
  }

  private void tune(double logRatio) {
    double acceptance = logRatio < 0 ? StrictMath.exp(logRatio) : 1;
    double step = tally.step() * StrictMath.exp(0.25 * (acceptance - WANTED_ACCEPTANCE));
    tally.setStep(Math.max(SHORTEST_STEP, Math.min(1, step)));
  }
}
