package jares.fft.modes;

import jares.base.Floats;
import jares.fft.ModeLayout;
import jares.fft.lines.ComplexRows;
import jares.grid.PlaneVisitor;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * The Fourier modes of a real field, laid out as {@link ModeLayout} says. Only this class and
 * {@link ModeSlice} know how they are stored.
 */
public final class Modes {
  /** The storage for each voxel of the grid. */
  public static final int BYTES = Float.BYTES;

  private final Fourier fourier;

  /** The slices of other ranks are empty. */
  private final ComplexRows[] slices;

  /** All start at 0. */
  public Modes(Fourier fourier) {
    this.fourier = fourier;
    ModeLayout layout = fourier.layout();
    slices = new ComplexRows[layout.box().n2()];
    Arrays.setAll(
        slices, slice -> layout.slices().holds(slice) ? layout.newSlice() : ComplexRows.of(0, 1));
  }

  /** Runs a task on each slice of this rank. */
  public void forEachSlice(Consumer<ModeSlice> task) {
    fourier.forEachSlice(
        (worker, slice) -> task.accept(new ModeSlice(fourier, worker, slice, slices[slice])));
  }

  /**
   * Lends each slice under its kz, to be read or filled, as a real and an imaginary row for each
   * kx.
   */
  public void visit(PlaneVisitor visitor) {
    int width = fourier.layout().rowLength();
    double[][][] scratch =
        new double[fourier.team().workers().count()][2 * fourier.layout().box().n0()][width];
    fourier.forEachSlice(
        (worker, slice) -> {
          double[][] rows = scratch[worker];
          for (int row = 0; row < rows.length; row++) {
            Floats.widen(slices[slice].part(row % 2), row / 2 * width, rows[row], width);
          }
          visitor.visit(slice, rows);
          for (int row = 0; row < rows.length; row++) {
            Floats.narrow(rows[row], slices[slice].part(row % 2), row / 2 * width, width);
          }
        });
  }

  /** The mode k = 0. Collective. */
  public double boxMean() {
    double[] mode = {fourier.layout().slices().holds(0) ? slices[0].re()[0] : 0};
    fourier.team().communicator().sum(mode);
    return mode[0];
  }

  ComplexRows rows(int slice) {
    return slices[slice];
  }
}
