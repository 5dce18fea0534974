package jares.survey.smooth;

import jares.base.Vectors;
import jares.fft.DistributedFft;
import jares.fft.ModeLayout;
import jares.fft.lines.ComplexRows;
import jares.grid.Axis;
import jares.grid.Footprint;
import jares.grid.Octants;
import jares.survey.ObservedPlane;
import jares.survey.SlabWork;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/**
 * Applies a {@link SmoothKernel} to {@link Octants}, on a periodic grid. Each octant is a grid of
 * its own, whose modes are shifted to the voxels' centres and added up. So no finer grid is
 * transformed, and the bits do not depend on the ranks.
 */
public final class SmoothFilter {
  private final SlabWork work;
  private final DistributedFft fft;

  /** Collective. */
  public SmoothFilter(SlabWork work) {
    this.work = work;
    fft = new DistributedFft(Footprint.empty(work.box(), work.team()), work.team(), true);
  }

  /** The result in the observed voxels, by x. Collective. */
  public double[][] apply(Octants values, SmoothKernel kernel, List<ObservedPlane> planes) {
    ModeLayout layout = fft.layout();
    ComplexRows[] sums = new ComplexRows[work.box().n2()];
    layout.slices().forEach(work.team().workers(), (worker, z) -> sums[z] = layout.newSlice());
    List<Complex[]> upper = work.box().axes().stream().map(axis -> factors(axis, kernel)).toList();
    for (int octant = 0; octant < Octants.COUNT; octant++) {
      int own = octant;
      fft.writeVoxels(
          (x, rows) -> {
            Stream.of(rows).forEach(row -> Arrays.fill(row, 0));
            values.read(x, own, rows);
          });
      Complex[][] along = new Complex[3][];
      Arrays.setAll(along, a -> Octants.side(own, a) > 0 ? upper.get(a) : conjugates(upper.get(a)));
      fft.readModes((worker, z, modes) -> add(along, z, modes, sums[z]));
    }
    fft.writeModes(
        (worker, z, modes) -> {
          System.arraycopy(sums[z].re(), 0, modes.re(), 0, modes.size());
          System.arraycopy(sums[z].im(), 0, modes.im(), 0, modes.size());
        });
    double[][] result = new double[work.box().n0()][];
    int start = work.slab().start();
    fft.readVoxels((x, rows) -> result[x] = Vectors.pick(rows, planes.get(x - start).voxel()));
    return result;
  }

  /** By DFT index, for the octants that lie a quarter of a voxel above the centres. */
  private static Complex[] factors(Axis axis, SmoothKernel kernel) {
    Complex[] factors = new Complex[axis.voxels()];
    for (int index = 0; index < factors.length; index++) {
      double real = 0;
      double imaginary = 0;
      for (int alias = -2; alias <= 1; alias++) {
        double k = 2.0 * index / factors.length + 2 * alias;
        double response = Math.abs(k) < 3 ? kernel.onOctants(k) : 0;
        real += response * StrictMath.cos(Math.PI * k / 4);
        imaginary -= response * StrictMath.sin(Math.PI * k / 4);
      }
      factors[index] = new Complex(real, imaginary);
    }
    return factors;
  }

  private static Complex[] conjugates(Complex[] factors) {
    return Stream.of(factors).map(Complex::conjugate).toArray(Complex[]::new);
  }

  private static void add(Complex[][] along, int slice, ComplexRows modes, ComplexRows sum) {
    for (int row = 0, at = 0; row < along[0].length; row++) {
      Complex ofRow = along[0][row].multiply(along[2][slice]);
      for (int column = 0; column < modes.width(); column++, at++) {
        Complex own = along[1][column];
        double re = ofRow.getReal() * own.getReal() - ofRow.getImaginary() * own.getImaginary();
        double im = ofRow.getReal() * own.getImaginary() + ofRow.getImaginary() * own.getReal();
        sum.re()[at] += (float) (re * modes.re()[at] - im * modes.im()[at]);
        sum.im()[at] += (float) (re * modes.im()[at] + im * modes.re()[at]);
      }
    }
  }
}
