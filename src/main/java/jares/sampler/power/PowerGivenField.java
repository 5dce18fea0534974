package jares.sampler.power;

import jares.model.forward.PowerPrior;
import jares.random.RandomKey;
import jares.random.Scalars;
import jares.sampler.state.Move;
import jares.sampler.state.State;
import java.util.function.DoubleSupplier;

/**
 * The Gibbs step of each band power given the field, S = (sum |s|^2 + nu Sfid) / chi^2(n + nu).
 *
 * @param overrelaxedBelow if less than this share of the box is observed, the step goes to the far
 *     side of that conditional. Most modes then only echo the last power, so plain draws diffuse.
 *     Where most are observed, a plain draw is already independent, and explores the tails sooner.
 */
public record PowerGivenField(double overrelaxedBelow) implements Move {
  @Override
  public String name() {
    return "power given field";
  }

  @Override
  public void apply(State state, RandomKey key, boolean warmingUp) {
    PowerPrior prior = state.problem().prior();
    boolean overrelaxed = state.fourier().footprint().shareOfBox() < overrelaxedBelow;
    state.setVariance(
        state.draw(
            key,
            prior.bins().count(),
            random -> {
              double[] variance = state.variance().clone();
              for (int m : prior.inferred()) {
                double squares = state.field().squares(m) + prior.modes() * prior.fiducial()[m];
                double degrees = (double) prior.bins().modes(m) + prior.modes();
                DoubleSupplier draw = () -> squares / Scalars.chiSquared(random, degrees);
                variance[m] =
                    overrelaxed ? Scalars.overrelax(variance[m], draw) : draw.getAsDouble();
              }
              return variance;
            }));
  }
}
