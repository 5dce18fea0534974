package jares.sampler;

import static org.assertj.core.api.Assertions.assertThat;

import jares.model.Problem;
import jares.model.forward.Catalogue;
import jares.model.forward.ForwardModel;
import jares.model.forward.PowerPrior;
import jares.parallel.Team;
import jares.random.RandomKey;
import jares.sampler.Orbit.Direction;
import jares.sampler.catalogue.CataloguesAboveFloor;
import jares.sampler.field.FloorLaw;
import jares.sampler.field.FlooredField;
import jares.sampler.power.FieldAboveFloor;
import jares.sampler.state.Move;
import jares.sampler.state.State;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The two moves that integrate the floor out, with no other to make up for their faults. The 44
 * comparisons allow 4.5 standard errors each: a false-alarm rate of 3 x 10^-4 in all.
 */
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
    Sampler sampler = withTheTwoMoves(problem);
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
    Sampler sampler = withTheTwoMoves(problem);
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

  /** With no step of the bands, only the reference catalogue's step scales them. */
  @Test
  void theReferenceBiasMovesTheAmplitude() {
    ToySurvey toy =
        ToySurvey.of(
            3, 3, 3, true, "model.likelihood=counts", "system.total_foreground_blocked=true");
    Problem whole = toy.problem(Team.solo(1));
    ForwardModel forward = whole.forward();
    List<Catalogue> heldDensities =
        forward.catalogues().stream()
            .map(c -> new Catalogue(c.heat(), false, c.freeBias(), c.entries()))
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
            whole.typical(),
            whole.start());
    DensePosterior dense = new DensePosterior(toy, problem);
    State state = Samplers.initialState(problem);
    state.setVariance(problem.prior().fiducial());
    Sampler view = new MoveSequence(state, List.of(), 1, 0);
    FlooredField field = new FlooredField(state.fourier(), FloorLaw.of(problem));
    Move move = new CataloguesAboveFloor(problem, field, true);
    double[] ones = DoubleStream.generate(() -> 1).limit(state.variance().length).toArray();
    IntFunction<double[]> next =
        n -> {
          for (int turn = 0; turn < 3; turn++) {
            RandomKey key = RandomKey.of(n).with(turn);
            field.start(
                state,
                field.law().draw(key.generator(), PowerPrior.least(state.variance())),
                key.with("start"));
            field.finish(state, ones, key.with("finish"));
            move.apply(state, key.with("move"), false);
          }
          return withoutField(dense, view);
        };
    IntStream.range(-100, 0).forEach(next::apply);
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
            withoutField(dense, view),
            List.of(amplitude, Direction.scaling(dense.bias(1))))
        .assertIsSampledBy(next);
  }

  private static double[] withoutField(DensePosterior dense, Sampler sampler) {
    double[] point = dense.pointOf(sampler);
    Arrays.fill(point, 0, dense.voxels, 0);
    return point;
  }

  private static Sampler withTheTwoMoves(Problem problem) {
    State state = Samplers.initialState(problem);
    List<Move> moves = Schemes.of(problem).moves(problem, state.fourier()).subList(0, 2);
    assertThat(moves).hasExactlyElementsOfTypes(FieldAboveFloor.class, CataloguesAboveFloor.class);
    return new MoveSequence(state, moves, 1, 0);
  }
}
