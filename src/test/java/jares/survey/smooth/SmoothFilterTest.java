package jares.survey.smooth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jares.base.Vectors;
import jares.grid.Axis;
import jares.grid.Box;
import jares.grid.Octants;
import jares.parallel.Team;
import jares.parallel.ThreadRanks;
import jares.survey.SlabWork;
import jares.survey.window.PeriodicWindow;
import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The kernel against its definition, on a box with odd and even sides. */
class SmoothFilterTest {
  private static final Box BOX =
      new Box(new Axis(20, 200, -95), new Axis(5, 60, 30), new Axis(6, 48, -100));

  /** In a voxel along x. So many evenly spaced objects stand for a continuous density. */
  private static final int OBJECTS = 50;

  private final SlabWork work = new SlabWork(BOX, Team.solo(1));

  /** The grid shows a wave of 1.3 times the Nyquist wave number at 0.7, if the kernel lets it. */
  @ParameterizedTest
  @CsvSource({
    "1, 1",
    "7, 1",
    "8, 1",
    "9, 0.9239",
    "11, 0.3827",
    "12, 0",
    "13, 0",
    "19, 0",
    "27, 0"
  })
  void aWaveKeepsTheAmplitudeThatTheResponseSays(int cycles, double amplitude) {
    Clouds clouds = Clouds.ofAll(work, true);
    DoubleUnaryOperator wave = x -> Math.cos(2 * Math.PI * cycles * x / BOX.x().length() + 1);
    for (int n = 0; n < OBJECTS * BOX.n0(); n++) {
      double x = (n + 0.5) * BOX.x().spacing() / OBJECTS;
      clouds.add(x, 41, -77, wave.applyAsDouble(x) / OBJECTS);
    }
    double[][] counts = filter(work, clouds.finish(), SmoothKernel.OF_CLOUDS);
    for (int x = 0; x < BOX.n0(); x++) {
      assertThat(DoubleStream.of(counts[x]).sum())
          .isCloseTo(amplitude * wave.applyAsDouble(BOX.x().centre(x)), within(0.002));
    }
  }

  /** The mean product of the counts that one object at a random place gives to two voxels. */
  @Test
  void shotNoiseIsWhite() {
    Random random = new Random(1);
    int objects = 1000;
    double[] byLag = new double[3];
    for (int n = 0; n < objects; n++) {
      Clouds clouds = Clouds.ofAll(work, true);
      clouds.add(200 * random.nextDouble(), 60 * random.nextDouble(), 48 * random.nextDouble(), 1);
      double[][] counts = filter(work, clouds.finish(), SmoothKernel.OF_CLOUDS);
      for (int x = 0; x < BOX.n0(); x++) {
        for (int lag = 0; lag < byLag.length; lag++) {
          byLag[lag] +=
              Vectors.dot(counts[x], counts[(x + lag) % BOX.n0()], counts[x].length) / objects;
        }
      }
    }
    // The sd is 0.008, and the clouds' aliases add 1% in the grid's corners: false alarms are under
    // 1 in 1000.
    assertThat(byLag).containsExactly(new double[] {1, 0, 0}, within(0.04));
  }

  /**
   * A window that fills the half of the box from the centre of plane 3 on, against sums of waves.
   */
  @Test
  void aStepIsSeenThroughTheKernelAndItsSquare() {
    Octants step =
        (x, octant, rows) -> {
          int half = 2 * x + (Octants.side(octant, 0) + 1) / 2;
          Stream.of(rows)
              .forEach(row -> Arrays.fill(row, half >= 7 && half < 27 ? 1.0 / Octants.COUNT : 0));
        };
    double[][] mean = filter(work, step, SmoothKernel.OF_INTEGRALS);
    double[][] squared = filter(work, step, SmoothKernel.SQUARED);
    for (int x = 0; x < BOX.n0(); x++) {
      double[] sums = new double[2];
      for (int n = 0; n < 10 * OBJECTS; n++) {
        double kernel = kernel(3 + (n + 0.5) / OBJECTS - x);
        sums[0] += kernel / OBJECTS;
        sums[1] += kernel * kernel / OBJECTS;
      }
      // An octant's mean hides where in it a step lies, which a smooth window would have otherwise.
      assertThat(mean[x][7]).isCloseTo(sums[0], within(0.025));
      assertThat(squared[x][7]).isCloseTo(sums[1], within(0.002));
    }
  }

  @Test
  void ranksAndThreadsChangeNoBit() {
    Function<Team, double[][]> grid =
        team -> {
          SlabWork own = new SlabWork(BOX, team);
          Clouds clouds = Clouds.ofAll(own, false);
          Random random = new Random(2);
          for (int n = 0; n < 3000; n++) {
            clouds.add(
                random.nextDouble(-110, 110),
                random.nextDouble(20, 90),
                random.nextDouble(-110, -50),
                random.nextDouble());
          }
          return filter(own, clouds.finish(), SmoothKernel.OF_CLOUDS);
        };
    assertThat(
            ThreadRanks.run(7, 2, grid).stream()
                .flatMap(Stream::of)
                .filter(Objects::nonNull)
                .toArray(double[][]::new))
        .isDeepEqualTo(grid.apply(work.team()));
  }

  /** Along x, so many voxels from the centre. */
  private static double kernel(double offset) {
    int side = BOX.n0();
    return IntStream.rangeClosed(-side, side)
            .mapToDouble(
                n ->
                    SmoothKernel.response(2.0 * n / side)
                        * Math.cos(2 * Math.PI * n * offset / side))
            .sum()
        / side;
  }

  private static double[][] filter(SlabWork work, Octants values, SmoothKernel kernel) {
    return new SmoothFilter(work).apply(values, kernel, new PeriodicWindow().planes(work, 0));
  }
}
