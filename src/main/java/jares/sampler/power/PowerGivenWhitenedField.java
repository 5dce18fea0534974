package jares.sampler.power;

import jares.fft.Fourier;
import jares.model.likelihood.CellSource;
import jares.random.RandomKey;
import jares.random.Scalars;
import jares.sampler.state.AcceptanceTally;
import jares.sampler.state.Move;
import jares.sampler.state.Slope;
import jares.sampler.state.State;
import jares.survey.SurveySize;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;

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

  private final WhitenedPotential potential;
  private final AcceptanceTally tally = new AcceptanceTally();

  public PowerGivenWhitenedField(Fourier fourier, CellSource cells) {
    this.potential = new WhitenedPotential(fourier, cells);
  }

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
    double[] mass = potential.masses(state);
    int[] moving = state.problem().prior().inferred();
    double[] momentum = momenta(state, mass, key.with("momentum"));
    double angle = ANGLE * tally.step() * key.with("step").generator().nextDouble(0.8, 1.2);
    double[] position = DoubleStream.generate(() -> 1).limit(mass.length).toArray();
    Slope start = potential.here(state, position);
    double logRatio = start.energy() + kinetic(moving, momentum, mass);
    Optional<Slope> end = follow(state, start, angle, mass, momentum, position);
    logRatio -=
        end.map(point -> point.energy() + kinetic(moving, momentum, mass))
            .orElse(Double.POSITIVE_INFINITY);

    boolean descends =
        warmingUp
            && end.isPresent()
            && isLongDescent(start.energy() - end.get().energy(), moving.length);
    boolean accepted = descends || Scalars.accepts(key.with("test").generator(), logRatio);
    if (accepted) {
      potential.adopt(state, position);
    }
    if (!warmingUp) {
      tally.count(accepted);
    } else if (!descends) {
      tally.tune(logRatio, WANTED_ACCEPTANCE);
    }
  }

  /** Collective. */
  static double[] momenta(State state, double[] mass, RandomKey key) {
    return state.draw(
        key,
        mass.length,
        random -> Arrays.stream(mass).map(m -> Math.sqrt(m) * Scalars.normal(random)).toArray());
  }

  /** While the chain is far off, the energy errs in proportion to the long way down. */
  static boolean isLongDescent(double drop, int coordinates) {
    return drop > 2.0 * coordinates;
  }

  /** Moves the momenta and coordinates along the path; empty if an amplitude passes 0. */
  private Optional<Slope> follow(
      State state, Slope start, double angle, double[] mass, double[] momentum, double[] position) {
    int[] moving = state.problem().prior().inferred();
    double drift = StrictMath.sin(angle);
    double kick = StrictMath.tan(angle / 2);
    Slope point = start;
    for (int step = 0; step < STEPS; step++) {
      for (int m : moving) {
        momentum[m] -= kick * point.gradient()[m];
        position[m] += drift * momentum[m] / mass[m];
        if (!(position[m] > 0)) {
          return Optional.empty();
        }
      }
      point = potential.at(state, position);
      for (int m : moving) {
        momentum[m] -= kick * point.gradient()[m];
      }
    }
    return Optional.of(point);
  }

  private static double kinetic(int[] moving, double[] momentum, double[] mass) {
    return Arrays.stream(moving).mapToDouble(m -> momentum[m] * momentum[m] / mass[m] / 2).sum();
  }
}
