package jares.fft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jares.base.Floats;
import jares.base.VectorModule;
import jares.fft.lines.ComplexRows;
import jares.fft.lines.LineFft;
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
import org.junit.jupiter.params.provider.ValueSource;

class DistributedFftTest {
  @Test
  void theTestsRunOnVectors() {
    assertThat(VectorModule.isUsable()).isTrue();
  }

  /** A row of 21 has a whole strip and one that overhangs it, whatever the vectors' width. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void ourLinesMatchJTransformsAtEverySmoothLength(boolean isForward) {
    Random random = new Random(1);
    int width = 21;
    long smooth = 256L * 243 * 125 * 343; // Every such length up to 400 divides this.
    for (int n : IntStream.rangeClosed(1, 400).filter(n -> smooth % n == 0).toArray()) {
      ComplexRows ours = ComplexRows.of(n, width);
      ComplexRows theirs = ComplexRows.of(n, width);
      for (int at = 0; at < 2 * ours.size(); at++) {
        ours.part(at % 2)[at / 2] = random.nextFloat(-1, 1);
        theirs.part(at % 2)[at / 2] = ours.part(at % 2)[at / 2];
      }
      transform(LineFft.of(n, width, true), isForward, ours);
      transform(LineFft.of(n, width, false), isForward, theirs);
      for (int part = 0; part < 2; part++) {
        assertThat(ours.part(part))
            .containsExactly(theirs.part(part), within(2e-6f * (float) Math.sqrt(n)));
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
    "11,13,2,4,1",
    "2,36,35,2,1",
    "3,14,4,1,1",
    "2,18,21,2,1",
    "2,50,3,1,1"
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
              (x, rows) -> {
                for (int y = 0; y < n1; y++) {
                  System.arraycopy(field, (x * n1 + y) * n2, rows[y], 0, n2);
                }
              });
          fft.editModes((worker, slice, rows) -> checkSlice(fft.layout(), field, slice, rows));
          fft.readVoxels(
              (x, rows) -> {
                for (int i = 0; i < n1 * n2; i++) {
                  assertThat(rows[i / n2][i % n2]).isCloseTo(field[x * n1 * n2 + i], within(2e-6));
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

  private static void transform(LineFft fft, boolean isForward, ComplexRows rows) {
    if (isForward) {
      fft.forward(rows, rows.width());
    } else {
      fft.inverse(rows, rows.width());
    }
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
          (worker, x, values) -> Floats.narrow(packed(field, x), values[0], 0, footprint.size(x)));
      fft.editModes((worker, slice, rows) -> checkSlice(fft.layout(), field, slice, rows));
      observed.readObserved(
          (worker, x, values) -> {
            for (int i = 0; i < footprint.size(x); i++) {
              assertThat((double) values[0][i]).isCloseTo(packed(field, x)[i], within(2e-6));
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

  private static void checkSlice(ModeLayout layout, double[] field, int slice, ComplexRows rows) {
    Box box = layout.box();
    for (int row = 0; row < 2 * box.n0(); row++) {
      for (int ky = 0; ky < layout.rowLength(); ky++) {
        double sum = 0;
        for (int i = 0; i < field.length; i++) {
          double turns =
              (double) (row / 2) * (i / (box.n1() * box.n2())) / box.n0()
                  + (double) ky * (i / box.n2() % box.n1()) / box.n1()
                  + (double) slice * (i % box.n2()) / box.n2();
          double angle = -2 * Math.PI * turns;
          sum += field[i] * (row % 2 == 0 ? Math.cos(angle) : Math.sin(angle));
        }
        assertThat((double) rows.part(row % 2)[row / 2 * rows.width() + ky])
            .isCloseTo(sum / Math.sqrt(field.length), within(2e-6));
      }
    }
  }

  private static Box box(int n0, int n1, int n2) {
    return new Box(new Axis(n0, 1, 0), new Axis(n1, 1, 0), new Axis(n2, 1, 0));
  }
}
