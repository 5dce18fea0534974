package jares.sampler.catalogue;

import jares.model.Problem;
import jares.model.forward.Catalogue;
import jares.model.likelihood.RateExpansion;
import jares.model.parameter.CatalogueParameters;
import jares.random.RandomKey;
import jares.random.Scalars;
import jares.sampler.state.AcceptanceTally;
import jares.sampler.state.Move;
import jares.sampler.state.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A joint Metropolis step in each catalogue's ln nmean and alpha, aimed by Fisher scoring. Far from
 * the mode such a proposal is never accepted, so warm-up takes it untested.
 */
public final class DensityAndForegrounds implements Move {
  /** An untested step changes ln nmean, and ln(1 - alpha F) in any voxel, by no more than this. */
  private static final double LONGEST_UNTESTED = 1;

  /** An overshoot never leaves a tail that is far from normal, so some steps have none. */
  private static final double PLAIN_SHARE = 0.1;

  private final Function<Catalogue, int[]> moving;
  private final BiPredicate<Problem, Integer> overshoots;
  private final AcceptanceTally tally = new AcceptanceTally();

  /**
   * @param moving the elements of a catalogue's theta that move; there may be none
   * @param overshoots whether a catalogue's step is aimed at the far side of the mode
   */
  public DensityAndForegrounds(
      Function<Catalogue, int[]> moving, BiPredicate<Problem, Integer> overshoots) {
    this.moving = moving;
    this.overshoots = overshoots;
  }

  @Override
  public String name() {
    return "density and foregrounds";
  }

  @Override
  public Optional<AcceptanceTally> tally() {
    return Optional.of(tally);
  }

  @Override
  public void apply(State state, RandomKey key, boolean warmingUp) {
    List<CatalogueParameters> current = state.catalogues();
    List<Catalogue> catalogues = state.problem().catalogues();
    List<int[]> free = catalogues.stream().map(moving).toList();
    if (free.stream().allMatch(which -> which.length == 0)) {
      return;
    }
    boolean plain = warmingUp || key.with("kind").generator().nextDouble() < PLAIN_SHARE;
    Function<RateExpansion, RateProposal> proposals =
        from ->
            new RateProposal(
                catalogues.get(from.catalogue()),
                free.get(from.catalogue()),
                from,
                !plain && overshoots.test(state.problem(), from.catalogue())
                    ? Scalars.OVERSHOOT
                    : 0);
    List<RateExpansion> here = expand(state, current);
    List<CatalogueParameters> proposed =
        state.drawCatalogues(
            key.with("proposal"),
            (random, c) ->
                propose(
                    random, catalogues.get(c), current.get(c), here.get(c), proposals, warmingUp));
    if (warmingUp) {
      state.setCatalogues(proposed);
      return;
    }
    List<RateExpansion> there = expand(state, proposed);
    double[] accepted =
        state.draw(
            key.with("test"),
            current.size(),
            random ->
                here.stream()
                    .mapToDouble(
                        from ->
                            accepts(
                                    random,
                                    free.get(from.catalogue()),
                                    proposals,
                                    from,
                                    there.get(from.catalogue()))
                                ? 1
                                : 0)
                    .toArray());
    List<CatalogueParameters> next = new ArrayList<>();
    for (int c = 0; c < accepted.length; c++) {
      next.add((accepted[c] > 0 ? proposed : current).get(c));
      if (free.get(c).length > 0) {
        tally.count(accepted[c] > 0);
      }
    }
    state.setCatalogues(next);
  }

  private static List<RateExpansion> expand(State state, List<CatalogueParameters> values) {
    Problem problem = state.problem();
    return RateExpansion.of(
            problem.forward(), problem.noise(), problem.cells(), values, state.field().values())
        .stream()
        .map(RateExpansion::withFlatPrior)
        .toList();
  }

  private CatalogueParameters propose(
      UniformRandomProvider random,
      Catalogue catalogue,
      CatalogueParameters values,
      RateExpansion here,
      Function<RateExpansion, RateProposal> proposals,
      boolean untested) {
    int[] which = moving.apply(catalogue);
    if (which.length == 0) {
      return values;
    }
    double[] from = here.theta(which);
    double[] theta = proposals.apply(here).draw(random);
    while (untested && isLong(catalogue, which, from, theta) && !Arrays.equals(from, theta)) {
      Arrays.setAll(
          theta, i -> Double.isFinite(theta[i]) ? from[i] + (theta[i] - from[i]) / 4 * 3 : from[i]);
    }
    CatalogueParameters proposed = RateExpansion.replace(values, which, theta);
    return catalogue.admits(proposed) && Double.isFinite(proposed.nmean()) ? proposed : values;
  }

  private static boolean isLong(Catalogue catalogue, int[] which, double[] from, double[] to) {
    for (int i = 0; i < which.length; i++) {
      double change =
          which[i] == 0
              ? Math.abs(to[i] - from[i])
              : catalogue.entries().get(which[i] - 1).range().largestLogChange(from[i], to[i]);
      if (!(change <= LONGEST_UNTESTED)) {
        return true;
      }
    }
    return false;
  }

  private static boolean accepts(
      UniformRandomProvider random,
      int[] which,
      Function<RateExpansion, RateProposal> proposals,
      RateExpansion here,
      RateExpansion there) {
    if (which.length == 0 || !there.isSolvable(which)) {
      return false;
    }
    double forth = proposals.apply(here).logDensity(there.theta(which));
    double back = proposals.apply(there).logDensity(here.theta(which));
    return Scalars.accepts(random, there.value() - here.value() + back - forth);
  }
}
