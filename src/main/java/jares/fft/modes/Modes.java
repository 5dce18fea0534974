package jares.fft.modes;

import jares.fft.ModeLayout;
import jares.grid.PlaneVisitor;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * The Fourier modes of a real field, laid out as {@link ModeLayout} says. Only this class and
 * {@link ModeSlice} know how they are stored.
 */
public final class Modes {
  /** The storage for each voxel of the grid. */
  public static final int BYTES = Double.BYTES;

  private final Fourier fourier;

  /** The slices of other ranks are empty. */
  private final double[][][] slices;

  /** All start at 0. */
  public Modes(Fourier fourier) {
    this.fourier = fourier;
    ModeLayout layout = fourier.layout();
    slices = new double[layout.box().n2()][][];
    Arrays.setAll(
        slices,
        slice ->
            new double[layout.slices().holds(slice) ? 2 * layout.box().n0() : 0]
                [layout.rowLength()]);
  }

  /** Runs a task on each slice of this rank. */
  public void forEachSlice(Consumer<ModeSlice> task) {
    fourier.forEachSlice(
        (worker, slice) -> task.accept(new ModeSlice(fourier, worker, slice, slices[slice])));
  }

  /** Lends each slice under its kz, with the rows in the order of kx, to be read or filled. */
  public void visit(PlaneVisitor visitor) {
    ModeLayout layout = fourier.layout();
    fourier.forEachSlice(
        (worker, slice) -> visitor.visit(layout.kz(slice), layout.inNaturalOrder(slices[slice])));
  }

  /** The mode k = 0. Collective. */
  public double boxMean() {
    double[] mode = {fourier.layout().slices().holds(0) ? slices[0][0][0] : 0};
    fourier.team().communicator().sum(mode);
    return mode[0];
  }

  double[][] rows(int slice) {
    return slices[slice];
  }
}
