package jares.fft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jares.base.Vectors;
import jares.fft.modes.ChannelFft;
import jares.fft.modes.Fourier;
import jares.grid.Axis;
import jares.grid.Box;
import jares.grid.Footprint;
import jares.grid.KBins;
import jares.grid.LineOfSight;
import jares.parallel.Team;
import jares.random.Normals;
import jares.random.RandomKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuadrupoleFftTest {
  /** Even, odd and prime sides, voxels that are not cubes, and the observer in a voxel's centre. */
  private static final Box BOX =
      new Box(new Axis(6, 60, -20), new Axis(7, 63, -9), new Axis(8, 88, -33));

  /** A stored mode: its real part is in this row, and its imaginary part in the next. */
  private record StoredMode(int slice, int row, int column, RealVector k) {
    double part(double[][][] modes, int part) {
      return modes[slice][row + part][column];
    }
  }

  @ParameterizedTest
  @CsvSource({"true, OBSERVER", "false, OBSERVER", "true, X", "true, Y", "true, Z"})
  void isTheSumOverModesAndItsAdjoint(boolean batched, LineOfSight sight) {
    Team team = Team.solo(1);
    Footprint footprint = new Footprint(BOX, team, QuadrupoleFftTest::observed);
    Fourier plain = Fourier.of(footprint, new KBins(BOX, KBins.FEWEST), team, batched);
    ChannelFft fft = new ChannelFft(plain, List.of(new QuadrupoleFft(plain.fft(), sight)));
    List<StoredMode> used = belowNyquist(plain.layout());
    double[][][] modes = noise(plain.layout(), used);
    double[][] found = newValues(footprint);
    double[][][] back = newModes();

    fft.writeModes(slices -> Vectors.copy(modes[slices[0].index()], slices[0].rows()));
    fft.editObserved((worker, x, q) -> System.arraycopy(q[0], 0, found[x], 0, found[x].length));
    fft.readModes(slices -> Vectors.copy(slices[0].rows(), back[slices[0].index()]));

    double[][] expected = newValues(footprint);
    for (StoredMode mode : used) {
      double[] sum = new double[2];
      for (int x = 0; x < BOX.n0(); x++) {
        int[] voxels = observed(x).stream().toArray();
        for (int i = 0; i < voxels.length; i++) {
          double[] wave = wave(mode.k(), place(x, voxels[i]), sight);
          for (int part = 0; part < 2; part++) {
            expected[x][i] += (mode.column() == 0 ? 1 : 2) * wave[part] * mode.part(modes, part);
            sum[part] += wave[part] * found[x][i];
          }
        }
      }
      assertThat(sum)
          .containsExactly(new double[] {mode.part(back, 0), mode.part(back, 1)}, within(1e-12));
    }
    assertThat(Arrays.stream(expected[1]).max().orElseThrow()).isGreaterThan(0.1);
    for (int x = 0; x < BOX.n0(); x++) {
      assertThat(found[x]).containsExactly(expected[x], within(1e-12));
    }
  }

  private static double[][] newValues(Footprint footprint) {
    return IntStream.range(0, BOX.n0())
        .mapToObj(x -> new double[footprint.size(x)])
        .toArray(double[][]::new);
  }

  private static double[][][] newModes() {
    return new double[BOX.n2()][2 * BOX.n0()][BOX.n1() / 2 + 1];
  }

  /** Two planes are empty, and the others have holes and different ranges of z. */
  private static BitSet observed(int x) {
    BitSet seen = new BitSet();
    IntStream.range(0, 56)
        .filter(i -> x % 4 != 0 && i % 8 >= x / 2 && i % 5 != 4)
        .forEach(seen::set);
    return seen;
  }

  /** L2 times the conjugate of the unitary plane wave. */
  private static double[] wave(RealVector k, RealVector place, LineOfSight sight) {
    RealVector along =
        switch (sight) {
          case OBSERVER -> place.getNorm() > 0 ? place : vector(0, 1, 0);
          case X -> vector(1, 0, 0);
          case Y -> vector(0, 1, 0);
          case Z -> vector(0, 0, 1);
        };
    double mu = k.cosine(along);
    double size = (1.5 * mu * mu - 0.5) / Math.sqrt((double) BOX.voxels());
    double phase = k.dotProduct(place.subtract(place(0, 0)));
    return new double[] {size * Math.cos(phase), -size * Math.sin(phase)};
  }

  private static double[][][] noise(ModeLayout layout, List<StoredMode> used) {
    double[][][] rms = newModes();
    for (StoredMode mode : used) {
      rms[mode.slice()][mode.row()][mode.column()] = 1;
      rms[mode.slice()][mode.row() + 1][mode.column()] = 1;
    }
    double[][][] modes = newModes();
    for (int slice = 0; slice < BOX.n2(); slice++) {
      ModeNoise.add(layout, Normals::usual, RandomKey.of(1), slice, rms[slice], modes[slice]);
    }
    return modes;
  }

  private static List<StoredMode> belowNyquist(ModeLayout layout) {
    List<StoredMode> all = new ArrayList<>();
    for (int slice = 0; slice < BOX.n2(); slice++) {
      for (int row = 0; row < 2 * BOX.n0(); row += 2) {
        for (int j = 0; j < layout.rowLength(); j++) {
          RealVector k = vector(layout.alongX(row), layout.alongY()[j], layout.alongZ(slice));
          if (k.getNorm() > 0 && k.getNorm() < 0.999 * BOX.nyquist()) {
            all.add(new StoredMode(slice, row, j, k));
          }
        }
      }
    }
    return all;
  }

  private static RealVector place(int x, int voxel) {
    return vector(BOX.x().centre(x), BOX.y().centre(voxel / 8), BOX.z().centre(voxel % 8));
  }

  private static RealVector vector(double... components) {
    return new ArrayRealVector(components);
  }
}
