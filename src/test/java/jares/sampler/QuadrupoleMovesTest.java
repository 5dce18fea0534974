package jares.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jares.model.Problem;
import jares.model.parameter.Bias;
import jares.model.parameter.Quadrupoles;
import jares.parallel.Team;
import jares.random.RandomKey;
import jares.sampler.Orbit.Direction;
import jares.sampler.catalogue.BiasPowerRidge;
import jares.sampler.catalogue.CataloguesAboveFloor;
import jares.sampler.catalogue.DensityAndBias;
import jares.sampler.catalogue.LongestWaves;
import jares.sampler.catalogue.Shift;
import jares.sampler.floor.FloorPosterior;
import jares.sampler.floor.MoveAboveFloor;
import jares.sampler.power.FieldWithBands;
import jares.sampler.power.PathSchedule;
import jares.sampler.state.Excess;
import jares.sampler.state.Move;
import jares.sampler.state.State;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The moves with a quadrupole, on two overlapping catalogues with a free bias. The 250 or so
 * comparisons allow 4.5 or 5 standard errors each: a false-alarm rate of 10^-3 in all.
 */
@Tag("slow")
class QuadrupoleMovesTest {
  private ToySurvey toy;
  private State state;
  private DenseQuadrupole dense;
  private ToyChain chain;
  private Sampler sampler;

  private void prepare(String... overrides) {
    prepare(false, overrides);
  }

  private void prepare(boolean cells, String... overrides) {
    toy = DenseQuadrupole.toy(cells ? DenseCells.with(overrides) : overrides);
    start(toy.problem(Team.solo(1)));
  }

  private void start(Problem problem) {
    dense = new DenseQuadrupole(toy, problem);
    chain = ToyChain.after(12, problem);
    state = chain.state();
    sampler = chain.sampler();
  }

  /** A strong quadrupole, and so much power that there are several reflections. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theFieldHasTheWienerMeanAndCovariance(boolean cells) {
    prepare(
        cells,
        "system.power_sampler_a_blocked=true",
        "system.power_sampler_b_blocked=true",
        "system.bias_sampler_blocked=true",
        "system.total_foreground_blocked=true");
    state.setVariance(new double[] {state.variance()[0], 0.6, 0.3});
    state.setParameters(state.parameters().with(Quadrupoles.NAME, new double[] {0, 1.7, 0}));
    DenseQuadrupole.Marginal data = dense.marginal(point());
    RealMatrix gain =
        new CholeskyDecomposition(data.covariance(), 1e-4, 0)
            .getSolver()
            .solve(data.withField())
            .transpose();
    RealVector mean = gain.operate(data.residual());
    RealMatrix root =
        new CholeskyDecomposition(data.ofField().subtract(gain.multiply(data.withField())), 1, 0)
            .getL();
    double[][] whitened = new double[dense.voxels][FieldStepTest.SAMPLES];
    // An error in the quadrupole's terms averages out over directions, so look along them, and
    // longer.
    double[] along = new double[4 * FieldStepTest.SAMPLES];
    IntStream.range(0, 50).forEach(n -> sampler.step());
    for (int n = 0; n < along.length; n++) {
      sampler.step();
      RealVector z = new ArrayRealVector(toy.fieldOf(sampler)).subtract(mean);
      along[n] = z.dotProduct(dense.quadrupole.operate(z));
      MatrixUtils.solveLowerTriangularSystem(root, z);
      for (int i = 0; i < dense.voxels; i++) {
        whitened[i][n / 4] = z.getEntry(i);
      }
    }
    FieldStepTest.assertWhite(whitened);
    FieldStepTest.assertMean(
        along, dense.quadrupole.multiply(root).multiply(root.transpose()).getTrace());
  }

  /** The fields are integrated out on the other side. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void bandsAndGammaWithTheField(boolean tightCut) {
    prepare("model.power_prior_modes=12");
    if (tightCut) {
      setGammaAndFreeBias(0, 0.25);
    }
    FieldWithBands path = new FieldWithBands(true, new PathSchedule(true), Optional.empty());
    Move move = new FloorCycle(path, List.of());
    Supplier<double[]> scalars =
        () ->
            DoubleStream.concat(
                    Arrays.stream(new double[2 * dense.voxels]),
                    Arrays.stream(dense.scalars(state.parameters())))
                .toArray();
    new Orbit(
            dense::logMarginal,
            scalars.get(),
            List.of(
                Direction.scaling(dense.variance(0)),
                Direction.scaling(dense.variance(1)),
                Direction.adding(dense.gamma())))
        .assertIsSampledBy(
            n -> {
              move.apply(state, RandomKey.of(7).with(n), false);
              return scalars.get();
            });
    assertThat(path.tally().orElseThrow().rate()).as("some steps turn back").isBetween(0.5, 0.97);
  }

  /** No other move changes the mean densities here. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void ratesAlongThePath(boolean cells) {
    prepare(cells, "model.power_prior_modes=12", "system.total_foreground_blocked=true");
    FieldWithBands.Pauses pauses = new FieldWithBands.Pauses(CataloguesAboveFloor.ofRates(), 1);
    Move move =
        new FloorCycle(
            new FieldWithBands(true, new PathSchedule(true), Optional.of(pauses)), List.of());
    int[] free = {
      dense.variance(0), dense.variance(1), dense.gamma(), dense.nmean(0), dense.nmean(1)
    };
    double[][] ours = new double[free.length][10_000];
    for (int n = 0; n < ours[0].length; n++) {
      move.apply(state, RandomKey.of(7).with(n), false);
      double[] scalars = dense.scalars(state.parameters());
      for (int p = 0; p < free.length; p++) {
        ours[p][n] = scalars[free[p] - dense.variance(0)];
      }
    }

    new RandomWalk(dense::logMarginal, point(), free, 40_000).assertAgreesWith(ours);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void ridge(boolean atTheCut) {
    prepare();
    if (atTheCut) {
      setGammaAndFreeBias(-1.19, 1.5);
    }

    Direction ridge =
        new Direction(
            (point, y) -> {
              double h = Math.exp(y);
              double[] moved = point.clone();
              IntStream.range(0, dense.voxels).forEach(i -> moved[i] *= h);
              IntStream.range(0, DenseQuadrupole.BANDS)
                  .forEach(band -> moved[dense.variance(band)] *= h * h);
              moved[dense.gamma()] /= h;
              moved[dense.bias(1)] /= h;
              return moved;
            },
            point -> Math.log(point[dense.variance(0)]) / 2);
    checkAboveFloor(new BiasPowerRidge(), ridge);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void cataloguesAboveTheFloor(boolean atTheCut) {
    prepare("system.total_foreground_blocked=true");
    if (atTheCut) {
      setGammaAndFreeBias(1.6, 1.5);
    }
    checkAboveFloor(
        new CataloguesAboveFloor(),
        Direction.scaling(dense.nmean(0)),
        Direction.scaling(dense.nmean(1)),
        Direction.adding(dense.bias(1)));
  }

  @Test
  void longestWaves() {
    prepare("system.bias_sampler_blocked=true");
    state.setIteration(0);
    check(
        new LongestWaves(),
        new Direction(
            (point, y) -> {
              double[] moved = point.clone();
              double[] band = dense.project(0, point);
              IntStream.range(0, dense.voxels).forEach(i -> moved[i] += Math.expm1(y) * band[i]);
              moved[dense.variance(0)] *= Math.exp(2 * y);
              return moved;
            },
            point -> Math.log(point[dense.variance(0)]) / 2));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void densityAndBias(boolean atTheCut) {
    prepare();
    if (atTheCut) {
      setGammaAndFreeBias(2.2, 1.5);
    }
    check(
        new DensityAndBias(),
        Direction.scaling(dense.nmean(0)),
        Direction.scaling(dense.nmean(1)),
        Direction.adding(dense.bias(1)));
  }

  @Test
  void shift() {
    prepare();
    double[] v = chain.pattern(new Excess.OfTemplate(0));
    check(
        new Shift(new Excess.OfTemplate(0)),
        new Direction(
            (point, e) -> {
              double[] moved = point.clone();
              IntStream.range(0, dense.voxels).forEach(i -> moved[i] += e * v[i]);
              IntStream.range(0, 2)
                  .forEach(c -> moved[dense.alpha(c, 0)] += e * point[dense.bias(c)]);
              return moved;
            },
            point -> point[dense.alpha(0, 0)] / 1.2));
  }

  /** Against random-walk Metropolis with both fields integrated out. */
  @ParameterizedTest
  @CsvSource({"false, false", "true, true"})
  void aWholeChainHasTheDenseMarginalPosterior(boolean cells, boolean thirdChannel) {
    // A template of one sign trades against nmean along a tail that a random walk hardly explores.
    prepare(
        cells,
        "model.power_prior_modes=12",
        "system.negative_foreground_0_0_blocked=true",
        "system.negative_foreground_1_0_blocked=true");
    if (thirdChannel) {
      start(toy.problem(ToyChannel.addedTo(toy.config()), Team.solo(1)));
      dense.scaleBiasByBand(ToyChannel::factorOnBias);
    }
    int first = dense.variance(0);
    int[] free =
        IntStream.range(first, point().length)
            .filter(i -> i != dense.bias(0) && i != dense.alpha(0, 0) && i != dense.alpha(1, 0))
            .toArray();
    double[][] ours = new double[free.length][15_000];
    for (int n = 0; n < ours[0].length; n++) {
      sampler.step();
      double[] scalars = dense.scalars(sampler.parameters());
      for (int p = 0; p < free.length; p++) {
        ours[p][n] = scalars[free[p] - first];
      }
    }
    new RandomWalk(dense::logMarginal, point(), free, 80_000).assertAgreesWith(ours);
  }

  /** The reference bias is 1.2. */
  private void setGammaAndFreeBias(double gamma, double bias) {
    state.setParameters(
        state
            .parameters()
            .with(Quadrupoles.NAME, new double[] {0, gamma, 0})
            .with(Bias.NAME + 1, new double[] {bias}));
    state.refreshField();
  }

  private void check(Move move, Direction... directions) {
    double[] start = point();
    double offset = sampler.minusLogLikelihood() + dense.logLikelihood(start);
    double[] end =
        new Orbit(dense::logDensity, start, List.of(directions))
            .assertIsSampledBy(
                n -> {
                  move.apply(state, RandomKey.of(7).with(n), false);
                  return point();
                });
    assertThat(sampler.minusLogLikelihood() + dense.logLikelihood(end))
        .isCloseTo(offset, within(1e-4));
  }

  private void checkAboveFloor(MoveAboveFloor move, Direction... directions) {
    FloorPosterior[] posterior = {chain.aboveFloor(RandomKey.of(3))};
    Supplier<double[]> withoutFloor =
        () -> {
          double[] point = point();
          Arrays.fill(point, dense.voxels, 2 * dense.voxels, 0);
          return point;
        };
    new Orbit(dense::logDensityWithoutFloor, withoutFloor.get(), List.of(directions))
        .assertIsSampledBy(
            n -> {
              posterior[0] = move.apply(state, posterior[0], RandomKey.of(7).with(n), false);
              return withoutFloor.get();
            });
  }

  private double[] point() {
    double[] u = ToySurvey.cube(state.fourier(), state.field().modes());
    double[] e = toy.fieldOf(sampler);
    Arrays.setAll(e, i -> e[i] - u[i]);
    return Stream.of(u, e, dense.scalars(state.parameters()))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }
}
