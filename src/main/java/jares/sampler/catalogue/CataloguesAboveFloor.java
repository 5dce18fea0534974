package jares.sampler.catalogue;

import jares.base.Vectors;
import jares.model.Problem;
import jares.model.forward.Catalogue;
import jares.model.forward.PowerPrior;
import jares.model.likelihood.RateExpansion;
import jares.model.parameter.CatalogueParameters;
import jares.random.RandomKey;
import jares.random.Scalars;
import jares.sampler.field.FlooredField;
import jares.sampler.state.AcceptanceTally;
import jares.sampler.state.Move;
import jares.sampler.state.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A Metropolis step in each catalogue's nmean, coefficients and bias, given u and with the floor
 * integrated out; and then a draw of the floor. Given s itself, a dense catalogue would hold its
 * parameters almost still. The step is aimed by Fisher scoring, at the far side of the mode.
 *
 * <p>A lone reference catalogue steps in its bias too. To the data, a factor h on that bias is the
 * same as h on the field, h^2 on its bands and 1 / h on every bias, which is how it is recorded.
 */
public final class CataloguesAboveFloor implements Move {
  /** An overshoot never leaves a tail that is far from normal. One of this kind does. */
  private static final double UNDERSHOOT = -0.5;

  /** A catalogue of so few galaxies takes half of its steps short, and larger ones ever fewer. */
  private static final double FEW_GALAXIES = 300;

  private final FlooredField field;
  private final double[] shortShares;
  private final boolean movesBands;
  private final AcceptanceTally tally = new AcceptanceTally();

  /** Collective. */
  public CataloguesAboveFloor(Problem problem, FlooredField field, boolean movesBands) {
    double[][] counts =
        problem
            .observations()
            .sum(
                c -> 1,
                (plane, scratch, out) -> {
                  System.arraycopy(plane.count(), 0, scratch[0], 0, plane.size());
                  plane.weigh(scratch[0]);
                  out[0] = Vectors.sum(scratch[0], plane.size());
                });
    shortShares = new double[counts.length];
    Arrays.setAll(
        shortShares,
        c ->
            FEW_GALAXIES
                / (FEW_GALAXIES
                    + Math.max(FEW_GALAXIES, counts[c][0] * problem.catalogues().get(c).heat())));
    this.field = field;
    this.movesBands = movesBands;
  }

  /** Whether there are free biases, and one fixed one to move against them. */
  public static boolean scalesField(Problem problem) {
    List<Catalogue> all = problem.catalogues();
    return all.size() > 1 && all.stream().filter(own -> !own.freeBias()).count() == 1;
  }

  /**
   * Whether a catalogue's overshoot is left to {@link DensityAndForegrounds}. This move holds the
   * patches' amplitudes, and so the coefficients too; and two overshoots would cancel.
   */
  public static boolean leavesOvershoot(Problem problem, int c) {
    return problem.config().catalogues().get(c).cells().nside() > 0
        && problem.catalogues().get(c).entries().stream().anyMatch(Catalogue.TemplateUse::free);
  }

  @Override
  public String name() {
    return "catalogues with floor";
  }

  @Override
  public Optional<AcceptanceTally> tally() {
    return Optional.of(tally);
  }

  @Override
  public void apply(State state, RandomKey key, boolean warmingUp) {
    List<CatalogueParameters> next = new ArrayList<>(state.catalogues());
    double growth = 1;
    for (int c = 0; c < next.size(); c++) {
      CatalogueParameters from = next.get(c);
      next.set(c, step(state, c, key.with(c), warmingUp));
      if (!state.problem().catalogues().get(c).freeBias()) {
        growth *= next.get(c).bias() / from.bias();
      }
    }
    field.addFloor(state, key.with("s given u"));
    if (growth != 1) {
      for (int c = 0; c < next.size(); c++) {
        boolean free = state.problem().catalogues().get(c).freeBias();
        next.set(
            c,
            next.get(c)
                .withBias(free ? next.get(c).bias() / growth : state.catalogues().get(c).bias()));
      }
      state.scalePowers(growth);
      state.changeField().move(growth, 0, 0, state.field().observed());
    }
    state.setCatalogues(next);
  }

  private CatalogueParameters step(State state, int c, RandomKey key, boolean warmingUp) {
    Catalogue catalogue = state.problem().catalogues().get(c);
    CatalogueParameters from = state.catalogues().get(c);
    boolean movesBias = catalogue.freeBias() || (movesBands && scalesField(state.problem()));
    int[] which =
        IntStream.concat(
                IntStream.of(catalogue.freeRateParameters()),
                movesBias ? IntStream.of(1 + from.alpha().length) : IntStream.empty())
            .toArray();
    if (which.length == 0) {
      return from;
    }
    FloorlessCatalogue data =
        new FloorlessCatalogue(state.problem(), c, field.finished(), state.amplitudes());
    data.add(from, -1);
    Optional<CatalogueParameters> to = attempt(state, data, which, key);
    data.add(to.orElse(from), 1);
    if (!warmingUp) {
      tally.count(to.isPresent());
    }
    return to.orElse(from);
  }

  private Optional<CatalogueParameters> attempt(
      State state, FloorlessCatalogue data, int[] which, RandomKey key) {
    Catalogue catalogue = state.problem().catalogues().get(data.index());
    CatalogueParameters from = state.catalogues().get(data.index());
    RateExpansion here = expand(state, data, from);
    if (!here.isSolvable(which)) {
      return Optional.empty();
    }
    double overshoot =
        key.with("kind").generator().nextDouble() < shortShares[data.index()]
            ? UNDERSHOOT
            : leavesOvershoot(state.problem(), data.index()) ? 0 : RateProposal.OVERSHOOT;
    RateProposal forth = new RateProposal(catalogue, which, here, overshoot);
    double[] theta = state.draw(key.with("proposal"), which.length, forth::draw);
    CatalogueParameters to = RateExpansion.replace(from, which, theta);
    if (!catalogue.admits(to)) {
      return Optional.empty();
    }
    RateExpansion there = expand(state, data, to);
    if (!there.isSolvable(which)) {
      return Optional.empty();
    }
    double logRatio =
        there.value()
            - here.value()
            + new RateProposal(catalogue, which, there, overshoot).logDensity(here.theta(which))
            - forth.logDensity(theta);
    return state.drawOne(key.with("test"), random -> Scalars.accepts(random, logRatio) ? 1 : 0) > 0
        ? Optional.of(to)
        : Optional.empty();
  }

  /** The log posterior. The priors on nmean and on a free bias are flat. */
  private RateExpansion expand(State state, FloorlessCatalogue data, CatalogueParameters values) {
    RateExpansion all = data.expand(values).withFlatPrior();
    int last = all.theta().length - 1;
    if (state.problem().catalogues().get(data.index()).freeBias()) {
      return all.plus(last, all.theta()[last], 1, 1);
    }
    if (!movesBands || !scalesField(state.problem())) {
      return all;
    }
    PowerPrior prior = state.problem().prior();
    double y = StrictMath.log(values.bias() / state.catalogues().get(data.index()).bias());
    double shrinking = StrictMath.exp(-2 * y);
    double count = prior.modes() * prior.inferred().length + state.catalogues().size() - 1;
    double pull =
        shrinking
            * IntStream.of(prior.inferred())
                .mapToDouble(m -> prior.modes() * prior.fiducial()[m] / state.variance()[m])
                .sum();
    return all.plus(
        last, ofBoxMean(state, shrinking) - pull / 2 - count * y, pull - count, 1 + 2 * pull);
  }

  /** The box mean's power is fixed, so against the field and the floor it shrinks. */
  private double ofBoxMean(State state, double shrinking) {
    double[] variance = state.variance().clone();
    variance[0] *= shrinking;
    double above = variance[0] - field.floor();
    double mode = field.boxMean();
    return field.law().logDensity(field.floor(), PowerPrior.least(variance))
        - (mode * mode / above + StrictMath.log(above)) / 2;
  }
}
