package jares.fft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jares.base.Floats;
import jares.fft.lines.ComplexRows;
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
import java.util.stream.Stream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuadrupoleFftTest {
  private Box box;

  /** A stored mode, at a place in its slice. */
  private record StoredMode(int slice, int place, int column, RealVector k) {
    double part(ComplexRows[] modes, int part) {
      return modes[slice].part(part)[place];
    }
  }

  @ParameterizedTest
  @CsvSource({
    "true, OBSERVER, 16",
    "true, OBSERVER, 9",
    "false, OBSERVER, 16",
    "true, X, 16",
    "true, Y, 16",
    "true, Z, 16"
  })
  void isTheSumOverModesAndItsAdjoint(boolean mayUseVectors, LineOfSight sight, int n1) {
    // Voxels that are not cubes, and the observer in a voxel's centre.
    box = new Box(new Axis(7, 70, -20), new Axis(n1, 9 * n1, -9), new Axis(8, 88, -33));
    Team team = Team.solo(1);
    Footprint footprint = new Footprint(box, team, this::observed);
    Fourier plain = Fourier.of(footprint, new KBins(box, KBins.FEWEST), team, mayUseVectors);
    ChannelFft fft = new ChannelFft(plain, List.of(new QuadrupoleFft(plain.fft(), sight)));
    List<StoredMode> used = allButTheMean(plain.layout());
    ComplexRows[] modes = noise(plain.layout(), used);
    double[][] found = newValues(footprint);
    ComplexRows[] back = newModes(plain.layout());

    fft.writeModes(slices -> copy(modes[slices[0].index()], slices[0].rows()));
    fft.editObserved((worker, x, q) -> Floats.widen(q[0], 0, found[x], found[x].length));
    fft.readModes(slices -> copy(slices[0].rows(), back[slices[0].index()]));

    double[][] expected = newValues(footprint);
    for (StoredMode mode : used) {
      double[] sum = new double[2];
      for (int x = 0; x < box.n0(); x++) {
        int[] voxels = observed(x).stream().toArray();
        for (int i = 0; i < voxels.length; i++) {
          double[] wave = wave(mode.k(), place(x, voxels[i]), sight);
          for (int part = 0; part < 2; part++) {
            expected[x][i] += KBins.images(mode.column(), n1) * wave[part] * mode.part(modes, part);
            sum[part] += wave[part] * found[x][i];
          }
        }
      }
      assertThat(sum)
          .containsExactly(new double[] {mode.part(back, 0), mode.part(back, 1)}, within(2e-6));
    }
    assertThat(Arrays.stream(expected[1]).max().orElseThrow()).isGreaterThan(0.1);
    for (int x = 0; x < box.n0(); x++) {
      assertThat(found[x]).containsExactly(expected[x], within(2e-6));
    }
  }

  private double[][] newValues(Footprint footprint) {
    return IntStream.range(0, box.n0())
        .mapToObj(x -> new double[footprint.size(x)])
        .toArray(double[][]::new);
  }

  private ComplexRows[] newModes(ModeLayout layout) {
    return Stream.generate(layout::newSlice).limit(box.n2()).toArray(ComplexRows[]::new);
  }

  private static void copy(ComplexRows from, ComplexRows to) {
    System.arraycopy(from.re(), 0, to.re(), 0, to.size());
    System.arraycopy(from.im(), 0, to.im(), 0, to.size());
  }

  /** Two planes are empty, and the others have holes and different ranges of z. */
  private BitSet observed(int x) {
    BitSet seen = new BitSet();
    IntStream.range(0, 8 * box.n1())
        .filter(i -> x % 4 != 0 && i % 8 >= x / 2 && i % 5 != 4)
        .forEach(seen::set);
    return seen;
  }

  /** L2 times the conjugate of the unitary plane wave. */
  private double[] wave(RealVector k, RealVector place, LineOfSight sight) {
    RealVector along =
        switch (sight) {
          case OBSERVER -> place.getNorm() > 0 ? place : vector(0, 1, 0);
          case X -> vector(1, 0, 0);
          case Y -> vector(0, 1, 0);
          case Z -> vector(0, 0, 1);
        };
    double mu = direction(k).cosine(along);
    double size = (1.5 * mu * mu - 0.5) / Math.sqrt((double) box.voxels());
    double phase = k.dotProduct(place.subtract(place(0, 0)));
    return new double[] {size * Math.cos(phase), -size * Math.sin(phase)};
  }

  /** A Nyquist frequency counts as 0, and a vector that is then left with none points along x. */
  private RealVector direction(RealVector k) {
    double[] signed = k.toArray();
    Arrays.setAll(
        signed, a -> signed[a] > 0.999 * Math.PI / box.axes().get(a).spacing() ? 0 : signed[a]);
    return vector(signed).getNorm() > 0 ? vector(signed) : vector(1, 0, 0);
  }

  private ComplexRows[] noise(ModeLayout layout, List<StoredMode> used) {
    ComplexRows[] white = newModes(layout);
    for (int slice = 0; slice < box.n2(); slice++) {
      ModeNoise.draw(layout, Normals::usual, RandomKey.of(1), slice, white[slice]);
    }
    ComplexRows[] modes = newModes(layout);
    for (StoredMode mode : used) {
      modes[mode.slice()].re()[mode.place()] = (float) mode.part(white, 0);
      modes[mode.slice()].im()[mode.place()] = (float) mode.part(white, 1);
    }
    return modes;
  }

  private List<StoredMode> allButTheMean(ModeLayout layout) {
    List<StoredMode> all = new ArrayList<>();
    for (int slice = 0; slice < box.n2(); slice++) {
      for (int row = 0; row < box.n0(); row++) {
        for (int j = 0; j < layout.rowLength(); j++) {
          RealVector k = vector(layout.alongX(row), layout.alongY(j), layout.alongZ(slice));
          if (k.getNorm() > 0) {
            all.add(new StoredMode(slice, row * layout.rowLength() + j, j, k));
          }
        }
      }
    }
    return all;
  }

  private RealVector place(int x, int voxel) {
    return vector(box.x().centre(x), box.y().centre(voxel / 8), box.z().centre(voxel % 8));
  }

  private static RealVector vector(double... components) {
    return new ArrayRealVector(components);
  }
}
