package jares.fft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jares.fft.modes.ChannelFft;
import jares.fft.modes.Fourier;
import jares.grid.Axis;
import jares.grid.Box;
import jares.grid.Footprint;
import jares.grid.KBins;
import jares.parallel.Team;
import jares.parallel.ThreadRanks;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DistributedFftTest {
  @Test
  void batchedLinesMatchJTransformsAtEverySmoothLength() {
    Random random = new Random(1);
    for (int n : IntStream.rangeClosed(1, 400).filter(BatchedFft::handles).toArray()) {
      double[][] original = new double[2 * n][];
      double[][] ours = new double[2 * n][];
      double[][] theirs = new double[2 * n][];
      for (int r = 0; r < 2 * n; r++) {
        original[r] = random.doubles(3, -1, 1).toArray();
        ours[r] = original[r].clone();
        theirs[r] = original[r].clone();
      }
      BatchedFft fft = new BatchedFft(n);
      fft.forward(ours, 1, 3);
      new JTransformsFft(n).forward(theirs, 1, 3);
      for (int r = 0; r < 2 * n; r++) {
        assertThat(ours[r][2])
            .isCloseTo(theirs[2 * fft.frequencyAt(r / 2) + r % 2][2], within(1e-12));
      }
      fft.inverse(ours, 1, 3);
      for (int r = 0; r < 2 * n; r++) {
        assertThat(ours[r][0]).isEqualTo(original[r][0]);
        assertThat(ours[r][1] / n).isCloseTo(original[r][1], within(1e-14));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "8,8,8,1,1",
    "14,10,6,3,2",
    "5,9,7,2,1",
    "3,4,12,5,1",
    "1,1,1,2,1",
    "6,2,1,2,2",
    "1,22,15,3,1",
    "4,1,4,1,2",
    "11,13,2,4,1"
  })
  void matchesTheDirectSumAndReturns(int n0, int n1, int n2, int ranks, int threads) {
    Box box = box(n0, n1, n2);
    double[] field = new Random(2).doubles(box.voxels(), -1, 1).toArray();
    ThreadRanks.run(
        ranks,
        threads,
        team -> {
          DistributedFft fft = new DistributedFft(Footprint.empty(box, team), team, true);
          fft.writeVoxels(
              (worker, x, rows) -> {
                for (int y = 0; y < n1; y++) {
                  System.arraycopy(field, (x * n1 + y) * n2, rows[y], 0, n2);
                }
              });
          fft.editModes((worker, slice, rows) -> checkSlice(fft.layout(), field, slice, rows));
          fft.readVoxels(
              (worker, x, rows) -> {
                for (int i = 0; i < n1 * n2; i++) {
                  assertThat(rows[i / n2][i % n2]).isCloseTo(field[x * n1 * n2 + i], within(1e-13));
                }
              });
          return true;
        });
  }

  @ParameterizedTest
  @CsvSource({"1,2", "2,1", "3,1", "7,1"})
  void observedVoxelsTransformAsAFieldThatIsZeroElsewhere(int ranks, int threads) {
    Box box = box(6, 8, 10);
    Random random = new Random(3);
    double[] field = new double[480];
    for (int i = 0; i < field.length; i++) {
      boolean seen = i / 80 % 3 != 0 && i % 10 >= i / 80 - 1 && i % 10 < 9;
      field[i] = seen && random.nextBoolean() ? 1 + random.nextDouble() : 0;
    }
    ThreadRanks.run(ranks, threads, team -> checkObserved(box, field, team));
  }

  private static boolean checkObserved(Box box, double[] field, Team team) {
    Footprint footprint =
        new Footprint(
            box,
            team,
            x -> {
              BitSet voxels = new BitSet();
              IntStream.range(0, 80).filter(i -> field[80 * x + i] > 0).forEach(voxels::set);
              return voxels;
            });
    Fourier fourier = Fourier.of(footprint, new KBins(box, KBins.FEWEST), team, true);
    DistributedFft fft = fourier.fft();
    ChannelFft observed = new ChannelFft(fourier, List.of(fft));
    for (int round = 0; round < 2; round++) { // The second meets the first one's leftovers.
      observed.writeObserved(
          (worker, x, values) ->
              System.arraycopy(packed(field, x), 0, values[0], 0, footprint.size(x)));
      fft.editModes((worker, slice, rows) -> checkSlice(fft.layout(), field, slice, rows));
      observed.readObserved(
          (worker, x, values) -> {
            for (int i = 0; i < footprint.size(x); i++) {
              assertThat(values[0][i]).isCloseTo(packed(field, x)[i], within(1e-13));
            }
          });
    }
    return true;
  }

  private static double[] packed(double[] field, int x) {
    return IntStream.range(80 * x, 80 * x + 80)
        .mapToDouble(i -> field[i])
        .filter(v -> v > 0)
        .toArray();
  }

  private static void checkSlice(ModeLayout layout, double[] field, int slice, double[][] rows) {
    Box box = layout.box();
    for (int row = 0; row < rows.length; row++) {
      for (int ky = 0; ky < layout.rowLength(); ky++) {
        double sum = 0;
        for (int i = 0; i < field.length; i++) {
          double turns =
              (double) layout.kx(row) * (i / (box.n1() * box.n2())) / box.n0()
                  + (double) ky * (i / box.n2() % box.n1()) / box.n1()
                  + (double) layout.kz(slice) * (i % box.n2()) / box.n2();
          double angle = -2 * Math.PI * turns;
          sum += field[i] * (row % 2 == 0 ? Math.cos(angle) : Math.sin(angle));
        }
        assertThat(rows[row][ky]).isCloseTo(sum / Math.sqrt(field.length), within(1e-12));
      }
    }
  }

  private static Box box(int n0, int n1, int n2) {
    return new Box(new Axis(n0, 1, 0), new Axis(n1, 1, 0), new Axis(n2, 1, 0));
  }
}
