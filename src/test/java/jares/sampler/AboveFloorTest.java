package jares.sampler;

import static org.assertj.core.api.Assertions.assertThat;

import jares.model.Problem;
import jares.model.forward.Catalogue;
import jares.model.forward.ForwardModel;
import jares.parallel.Team;
import jares.random.RandomKey;
import jares.sampler.Orbit.Direction;
import jares.sampler.catalogue.BiasPowerRidge;
import jares.sampler.catalogue.CataloguesAboveFloor;
import jares.sampler.floor.FloorPosterior;
import jares.sampler.floor.MoveAboveFloor;
import jares.sampler.state.Move;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The moves that integrate the floor out, with no other to make up for their faults. The 48
 * comparisons allow 4.5 standard errors each: a false-alarm rate of 3 x 10^-4 in all.
 */
@Tag("slow")
class AboveFloorTest {
  private static final int SAMPLES = 20_000;

  /** The heat decides whether the field is its own messenger. */
  @ParameterizedTest
  @CsvSource({"gaussian, 0.7, false", "counts, 0.3, false", "counts, 2, true"})
  void theyHaveTheDenseMarginalPosterior(String likelihood, double heat, boolean cells) {
    String[] settings = {
      "model.likelihood=" + likelihood,
      "system.ares_heat=" + heat,
      "model.power_prior_modes=12",
      "system.NUM_MODES=",
      "system.k_edges=0, 0.3, 0.6",
      // A template of one sign trades against nmean along a tail that a random walk hardly
      // explores.
      "system.negative_foreground_0_0_blocked=true",
      "system.negative_foreground_1_0_blocked=true"
    };
    ToySurvey toy = ToySurvey.of(3, 3, 3, true, cells ? DenseCells.with(settings) : settings);
    Problem problem = toy.problem(Team.solo(1));
    DensePosterior dense = new DensePosterior(toy, problem);
    Sampler sampler = withTheFloorCycleAlone(problem);
    int[] free = {
      dense.variance(0),
      dense.variance(1),
      dense.nmean(0),
      dense.alpha(0, 1),
      dense.nmean(1),
      dense.bias(1)
    };

    double[][] ours = new double[free.length][SAMPLES];
    for (int n = -200; n < SAMPLES; n++) {
      sampler.step();
      double[] point = dense.pointOf(sampler);
      for (int p = 0; n >= 0 && p < free.length; p++) {
        ours[p][n] = point[free[p]];
      }
    }

    ToDoubleFunction<double[]> exact =
        cells ? new DenseLinearModel(toy, problem)::logMarginal : dense::logMarginal;
    new RandomWalk(exact, dense.pointOf(sampler), free, 60_000).assertAgreesWith(ours);
  }

  @Test
  void bandsUnderAWeakPriorAreNotHeldByTheirTethers() {
    ToySurvey toy =
        ToySurvey.of(
            3,
            3,
            3,
            true,
            "model.power_prior_modes=0.9",
            "system.NUM_MODES=",
            "system.k_edges=0, 0.3, 0.6",
            "system.bias_sampler_blocked=true",
            "system.total_foreground_blocked=true");
    Problem problem = toy.problem(Team.solo(1));
    DensePosterior dense = new DensePosterior(toy, problem);
    Sampler sampler = withTheFloorCycleAlone(problem);
    Supplier<double[]> next =
        () -> {
          IntStream.range(0, 5).forEach(n -> sampler.step());
          return withoutField(dense, sampler);
        };
    IntStream.range(0, 50).forEach(n -> sampler.step());

    new Orbit(
            dense::logMarginal,
            next.get(),
            List.of(Direction.scaling(dense.variance(0)), Direction.scaling(dense.variance(1))))
        .assertIsSampledBy(n -> next.get());
  }

  @ParameterizedTest
  @ValueSource(strings = {"gaussian", "counts"})
  void theRidgeByItself(String likelihood) {
    ToySurvey toy =
        ToySurvey.of(3, 3, 3, true, "model.likelihood=" + likelihood, "system.ares_heat=0.7");
    Problem problem = toy.problem(Team.solo(1));
    DensePosterior dense = new DensePosterior(toy, problem);
    IntFunction<double[]> next = withBandsHeld(problem, dense, new BiasPowerRidge());
    Direction ridge =
        new Direction(
            (point, y) -> {
              double[] moved = point.clone();
              IntStream.range(0, dense.bins.length)
                  .forEach(band -> moved[dense.variance(band)] *= Math.exp(2 * y));
              moved[dense.bias(1)] /= Math.exp(y);
              return moved;
            },
            point -> Math.log(point[dense.variance(0)]) / 2);
    new Orbit(dense::logMarginal, next.apply(-1), List.of(ridge)).assertIsSampledBy(next);
  }

  /** With no step of the bands, only the ridge scales them. */
  @Test
  void theRidgeMovesTheAmplitudeAndTheCataloguesTheFreeBias() {
    ToySurvey toy =
        ToySurvey.of(
            3, 3, 3, true, "model.likelihood=counts", "system.total_foreground_blocked=true");
    Problem whole = toy.problem(Team.solo(1));
    ForwardModel forward = whole.forward();
    List<Catalogue> heldDensities =
        forward.catalogues().stream()
            .map(c -> new Catalogue(c.heat(), c.galaxies(), false, c.freeBias(), c.entries()))
            .toList();
    Problem problem =
        new Problem(
            whole.model(),
            new ForwardModel(
                forward.survey(),
                forward.observations(),
                forward.field(),
                heldDensities,
                forward.facts()),
            whole.noise(),
            whole.cells(),
            whole.ownNoise(),
            whole.typical(),
            whole.start());
    DensePosterior dense = new DensePosterior(toy, problem);
    IntFunction<double[]> next =
        withBandsHeld(problem, dense, new CataloguesAboveFloor(), new BiasPowerRidge());
    Direction amplitude =
        new Direction(
            (point, y) -> {
              double[] moved = point.clone();
              IntStream.range(0, dense.bins.length)
                  .forEach(band -> moved[dense.variance(band)] *= Math.exp(y));
              return moved;
            },
            point -> Math.log(point[dense.variance(0)]));

    new Orbit(
            dense::logMarginal,
            next.apply(-1),
            List.of(amplitude, Direction.scaling(dense.bias(1))))
        .assertIsSampledBy(next);
  }

  private static double[] withoutField(DensePosterior dense, Sampler sampler) {
    double[] point = dense.pointOf(sampler);
    Arrays.fill(point, 0, dense.voxels, 0);
    return point;
  }

  /** Each point is three turns of the field, these moves and the floor after the one before. */
  private static IntFunction<double[]> withBandsHeld(
      Problem problem, DensePosterior dense, MoveAboveFloor... moves) {
    ToyChain chain = ToyChain.of(problem, new Scheme(problem.config()).moves(), 0);
    chain.state().setVariance(problem.prior().fiducial());
    IntFunction<double[]> next =
        n -> {
          for (int turn = 0; turn < 3; turn++) {
            RandomKey key = RandomKey.of(n).with(turn);
            FloorPosterior posterior = chain.aboveFloor(key);
            for (MoveAboveFloor move : moves) {
              posterior = move.apply(chain.state(), posterior, key.with(move.name()), false);
            }
            posterior.floor().restore(chain.state(), posterior, key);
          }
          return withoutField(dense, chain.sampler());
        };
    IntStream.range(-100, -1).forEach(next::apply);
    return next;
  }

  private static Sampler withTheFloorCycleAlone(Problem problem) {
    List<Move> moves = new Scheme(problem.config()).moves().subList(0, 1);
    assertThat(moves).hasExactlyElementsOfTypes(FloorCycle.class);
    return ToyChain.of(problem, moves, 0).sampler();
  }
}
