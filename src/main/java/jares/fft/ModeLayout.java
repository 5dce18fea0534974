package jares.fft;

import jares.grid.Axis;
import jares.grid.Box;
import jares.grid.Slab;
import java.util.stream.IntStream;

/**
 * Where the modes of a real field lie. They are split over ranks in slices of one kz. A slice has a
 * real and an imaginary row for each kx, and a row runs over ky from 0 to N1 / 2. Slices and rows
 * are in the order that the line transforms leave them in.
 */
public final class ModeLayout {
  private final Box box;
  private final Slab slices;
  private final int[] kx;
  private final int[] kz;

  ModeLayout(Box box, Slab slices, boolean batched) {
    this.box = box;
    this.slices = slices;
    this.kx = frequencies(box.n0(), batched);
    this.kz = frequencies(box.n2(), batched);
  }

  public Box box() {
    return box;
  }

  /** This rank's slices. */
  public Slab slices() {
    return slices;
  }

  public int rowLength() {
    return box.n1() / 2 + 1;
  }

  /** The DFT index along x of a row. Even rows are real parts. */
  public int kx(int row) {
    return kx[row / 2];
  }

  public int kz(int slice) {
    return kz[slice];
  }

  /** The signed wave number along x of a row, in h/Mpc. */
  public double alongX(int row) {
    return signed(box.x(), kx(row));
  }

  /** That along y of each place in a row. */
  public double[] alongY() {
    return IntStream.range(0, rowLength()).mapToDouble(j -> signed(box.y(), j)).toArray();
  }

  public double alongZ(int slice) {
    return signed(box.z(), kz(slice));
  }

  private static double signed(Axis axis, int index) {
    return 2
        * Math.PI
        / axis.length()
        * (2 * index <= axis.voxels() ? index : index - axis.voxels());
  }

  /** A view of a slice in which row 2 kx is the real part of kx. */
  public double[][] inNaturalOrder(double[][] slice) {
    double[][] view = new double[slice.length][];
    for (int row = 0; row < slice.length; row++) {
      view[2 * kx(row) + row % 2] = slice[row];
    }
    return view;
  }

  private static int[] frequencies(int length, boolean batched) {
    return IntStream.range(0, length).map(LineFft.of(length, batched)::frequencyAt).toArray();
  }
}
