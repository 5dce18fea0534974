package jares.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jares.model.Problem;
import jares.parallel.Team;
import jares.random.RandomKey;
import jares.sampler.Orbit.Direction;
import jares.sampler.catalogue.DensityAndBias;
import jares.sampler.catalogue.DensityAndForegrounds;
import jares.sampler.catalogue.ForegroundMessenger;
import jares.sampler.catalogue.MeanDensityRidge;
import jares.sampler.catalogue.Shift;
import jares.sampler.power.PowerGivenField;
import jares.sampler.state.Excess;
import jares.sampler.state.Move;
import jares.sampler.state.State;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each move, repeated alone, must sample the dense posterior along its own path. The 90 or so
 * comparisons allow 4.5 standard errors each: a false-alarm rate of 10^-3 in all.
 */
class MoveInvarianceTest {

  private ToyChain chain;
  private State state;
  private DensePosterior dense;
  private Sampler view;

  private void prepare(String likelihood, boolean weighted, String... overrides) {
    String[] all =
        Stream.concat(
                Stream.of(
                    "model.likelihood=" + likelihood, "system.ares_heat=" + (weighted ? 0.7 : 1)),
                Stream.of(overrides))
            .toArray(String[]::new);

    ToySurvey toy = ToySurvey.of(3, 3, 3, weighted, all);
    Problem problem = toy.problem(Team.solo(1));
    dense = new DensePosterior(toy, problem);
    chain = ToyChain.after(8, problem);
    state = chain.state();
    view = chain.sampler();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 2})
  void powerGivenField(double overrelaxedBelow) {
    prepare("gaussian", true);
    check(
        new PowerGivenField(overrelaxedBelow),
        Direction.scaling(dense.variance(0)),
        Direction.scaling(dense.variance(1)),
        Direction.scaling(dense.variance(2)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gaussian", "counts"})
  void densityAndForegrounds(String likelihood) {
    prepare(likelihood, true);
    check(
        new DensityAndForegrounds(
            own -> own.freeBias() ? new int[0] : new int[] {0, 1, 2}, (problem, c) -> false),
        Direction.scaling(dense.nmean(0)),
        Direction.adding(dense.alpha(0, 0)),
        Direction.adding(dense.alpha(0, 1)));
  }

  @Test
  void aCoefficientThatLeansOnItsBound() {
    prepare("counts", true);
    // So dense a model fits only with nearly the largest coefficient that the prior allows.
    state.setCatalogues(
        List.of(
            state.catalogues().get(0), state.catalogues().get(1).withNmean(26).withAlpha(0, 0.95)));
    check(
        new DensityAndForegrounds(
            own -> own.freeBias() ? new int[] {1} : new int[0], (problem, c) -> false),
        Direction.adding(dense.alpha(1, 0)));
  }

  @Test
  void foregroundMessenger() {
    prepare("gaussian", true, "system.ares_heat=1");
    check(
        new ForegroundMessenger(),
        Direction.adding(dense.alpha(0, 0)),
        Direction.adding(dense.alpha(1, 0)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gaussian", "counts"})
  void densityAndBias(String likelihood) {
    prepare(likelihood, true);
    check(
        new DensityAndBias(),
        Direction.scaling(dense.nmean(0)),
        Direction.scaling(dense.nmean(1)),
        Direction.adding(dense.bias(1)));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void meanDensityRidge(boolean twoReferences) {
    prepare("gaussian", true, "catalog_1.refbias=" + twoReferences);
    double[] v = chain.pattern(new Excess.InAllCatalogues());
    Direction ridge =
        new Direction(
            (point, y) -> {
              double h = Math.exp(y);
              double[] moved = point.clone();
              IntStream.range(0, dense.voxels)
                  .forEach(i -> moved[i] = h * point[i] + (h - 1) * v[i] / 1.2);
              IntStream.range(0, 3).forEach(band -> moved[dense.variance(band)] *= h * h);

              moved[dense.nmean(0)] /= h;
              moved[dense.nmean(1)] *=
                  twoReferences ? 1 / h : 1 - (1 - 1 / h) * point[dense.bias(1)] / 1.2;
              if (!twoReferences) {
                moved[dense.bias(1)] *= point[dense.nmean(1)] / moved[dense.nmean(1)] / h;
              }
              return moved;
            },
            point -> Math.log(point[dense.variance(0)]) / 2);
    check(new MeanDensityRidge(), ridge);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void shift(int pattern) {
    prepare("counts", true);
    Excess excess =
        List.of(
                new Excess.InAllCatalogues(),
                new Excess.OfTemplate(0),
                new Excess.OfTemplate(1),
                new Excess.InOneCatalogue(0))
            .get(pattern);
    double[] v = chain.pattern(excess);
    boolean uniform = pattern % 3 == 0; // The last is that of the reference catalogue alone.
    int lead = uniform ? dense.nmean(0) : dense.alpha(0, pattern - 1);
    double[] pace =
        state.problem().typical().stream().mapToDouble(fit -> uniform ? -fit.nmean() : 1).toArray();
    Direction shift =
        new Direction(
            (point, e) -> {
              double[] moved = point.clone();
              IntStream.range(0, dense.voxels).forEach(i -> moved[i] += e * v[i]);
              for (int c = 0; c < (pattern < 2 ? 2 : 1); c++) {
                moved[lead + dense.nmean(c) - dense.nmean(0)] += e * point[dense.bias(c)] * pace[c];
              }
              return moved;
            },
            point -> point[lead] / (1.2 * pace[0]));
    check(new Shift(excess), shift);
  }

  private void check(Move move, Direction... directions) {
    double[] end =
        new Orbit(dense::logDensity, dense.pointOf(view), List.of(directions))
            .assertIsSampledBy(
                n -> {
                  move.apply(state, RandomKey.of(7).with(n), false);
                  return dense.pointOf(view);
                });
    assertThat(-view.minusLogLikelihood()).isCloseTo(dense.logLikelihood(end), within(1e-4));
  }
}
