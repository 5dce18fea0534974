package jares.sampler;

import jares.base.Vectors;
import jares.model.Problem;
import jares.model.cells.CellCensus;
import jares.parallel.Team;
import jares.random.RandomKey;
import jares.sampler.Orbit.Direction;
import jares.sampler.catalogue.DensityAndBias;
import jares.sampler.catalogue.DensityAndForegrounds;
import jares.sampler.catalogue.LongestWaves;
import jares.sampler.catalogue.Shift;
import jares.sampler.state.Excess;
import jares.sampler.state.Move;
import jares.sampler.state.State;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Patches and shells together, on two overlapping catalogues. The 300 or so comparisons allow 4.5
 * or 5 standard errors each: a false-alarm rate of 10^-3 in all.
 */
@Tag("slow")
class CellMovesTest {
  private static final String[] CATALOGUES_BLOCKED = {
    "system.bias_sampler_blocked=true", "system.total_foreground_blocked=true"
  };

  private ToySurvey toy;
  private ToyChain chain;
  private State state;
  private DenseLinearModel model;
  private DensePosterior dense;

  private Sampler sampler;

  private void prepare(String[] blocked, String... overrides) {
    toy =
        ToySurvey.of(
            4,
            3,
            3,
            true,
            DenseCells.with(
                Stream.of(
                        blocked,
                        overrides,
                        new String[] {
                          "system.NUM_MODES=",
                          "system.k_edges=0, 0.3, 0.6",
                          "system.ares_heat=0.8",
                          "system.corner1=-10"
                        })
                    .flatMap(Stream::of)
                    .toArray(String[]::new)));
    Problem problem = toy.problem(Team.solo(1));
    model = new DenseLinearModel(toy, problem);
    dense = model.dense;
    chain = ToyChain.after(12, problem);
    state = chain.state();
    sampler = chain.sampler();
  }

  /** With so much power at low k that there are several reflections. */
  @Test
  void theFieldAndTheAmplitudesHaveTheDenseMeanAndCovariance() {
    prepare(
        CATALOGUES_BLOCKED,
        "system.power_sampler_a_blocked=true",
        "system.power_sampler_b_blocked=true");
    state.setVariance(new double[] {state.variance()[0], 3, 0.05});
    double[] point = dense.pointOf(sampler);
    CholeskyDecomposition cholesky = new CholeskyDecomposition(model.precision(point), 1e-4, 0);
    RealVector mean = cholesky.getSolver().solve(model.source(point));
    int[] voxels =
        IntStream.range(0, 2)
            .map(
                c ->
                    IntStream.range(20, 36)
                        .filter(i -> toy.window()[c][i] > 0)
                        .findFirst()
                        .orElseThrow())
            .toArray();
    double[][] whitened = new double[dense.voxels][FieldStepTest.SAMPLES];
    double[][] amplitudes = new double[2][FieldStepTest.SAMPLES];
    for (int n = -50; n < FieldStepTest.SAMPLES; n++) {
      sampler.step();
      RealVector z =
          cholesky.getLT().operate(new ArrayRealVector(toy.fieldOf(sampler)).subtract(mean));
      for (int i = 0; n >= 0 && i < dense.voxels; i++) {
        whitened[i][n] = z.getEntry(i);
      }
      for (int c = 0; n >= 0 && c < 2; c++) {
        amplitudes[c][n] = amplitudeAt(c, voxels[c]);
      }
    }
    FieldStepTest.assertWhite(whitened);
    for (int c = 0; c < 2; c++) {
      double[] exact = model.amplitudeMoments(point, c, voxels[c]);
      FieldStepTest.assertMean(amplitudes[c], exact[0]);
      FieldStepTest.assertMean(
          Arrays.stream(amplitudes[c]).map(a -> Math.pow(a - exact[0], 2)).toArray(), exact[1]);
    }
  }

  @Test
  void theBandPowersHaveTheDenseMarginalPosterior() {
    prepare(CATALOGUES_BLOCKED, "model.power_prior_modes=8");
    Supplier<double[]> withoutField =
        () -> {
          double[] point = dense.pointOf(sampler);
          Arrays.fill(point, 0, dense.voxels, 0);
          return point;
        };
    new Orbit(
            model::logMarginal,
            withoutField.get(),
            List.of(Direction.scaling(dense.variance(0)), Direction.scaling(dense.variance(1))))
        .assertIsSampledBy(
            n -> {
              sampler.step();
              return withoutField.get();
            });
  }

  @Test
  void densityAndBias() {
    prepare(new String[0]);
    check(
        new DensityAndBias(),
        Direction.scaling(dense.nmean(0)),
        Direction.scaling(dense.nmean(1)),
        Direction.adding(dense.bias(1)));
  }

  @Test
  void densityAndForegrounds() {
    prepare(new String[0]);
    check(
        new DensityAndForegrounds(
            own -> own.freeBias() ? new int[0] : new int[] {0, 2}, (problem, c) -> true),
        Direction.scaling(dense.nmean(0)),
        Direction.adding(dense.alpha(0, 1)));
  }

  @Test
  void shift() {
    prepare(new String[0], "catalog_0.sky_patches=");
    double[] v = chain.pattern(new Excess.OfTemplate(1));
    check(
        new Shift(new Excess.OfTemplate(1)),
        new Direction(
            (point, e) -> {
              double[] moved = point.clone();
              IntStream.range(0, dense.voxels).forEach(i -> moved[i] += e * v[i]);
              moved[dense.alpha(0, 1)] += e * point[dense.bias(0)];
              return moved;
            },
            point -> point[dense.alpha(0, 1)] / 1.2));
  }

  @Test
  void longestWaves() {
    prepare(new String[0]);
    Move move = new LongestWaves();
    state.setIteration(0);
    // How far each nmean follows the band is the move's choice; any linear rule is exact.
    double[] before = dense.pointOf(sampler);
    move.apply(state, RandomKey.of(1), false);
    double[] after = dense.pointOf(sampler);
    double[] wave = dense.project(dense.bins[0], before);
    double grown = Math.sqrt(after[dense.variance(0)] / before[dense.variance(0)]) - 1;
    check(
        move,
        new Direction(
            (point, y) -> {
              double[] part = dense.project(dense.bins[0], point);
              double share =
                  Vectors.dot(part, wave, wave.length) / Vectors.dot(wave, wave, wave.length);
              double[] moved = point.clone();
              IntStream.range(0, dense.voxels).forEach(i -> moved[i] += Math.expm1(y) * part[i]);
              moved[dense.variance(0)] *= Math.exp(2 * y);
              IntStream.of(dense.nmean(0), dense.nmean(1))
                  .forEach(n -> moved[n] += Math.expm1(y) * share * (after[n] - before[n]) / grown);
              return moved;
            },
            point -> Math.log(point[dense.variance(0)]) / 2));
  }

  private void check(Move move, Direction... directions) {
    new Orbit(model::logDensity, dense.pointOf(sampler), List.of(directions))
        .assertIsSampledBy(
            n -> {
              move.apply(state, RandomKey.of(7).with(n), false);
              return dense.pointOf(sampler);
            });
  }

  private double amplitudeAt(int c, int voxel) {
    List<int[]> labels = DenseCells.labels(toy.config(), c);
    double sum = 0;
    for (int kind = 0; kind < 2; kind++) {
      CellCensus census = state.problem().cells().census().get(2 * c + kind);
      sum +=
          sampler.amplitudes()
              .get(census.partition().name())[
              Arrays.binarySearch(census.cells(), labels.get(kind)[voxel])];
    }
    return sum;
  }
}
