package jares.fft;

import jares.fft.lines.ComplexRows;
import jares.grid.Axis;
import jares.grid.Box;
import jares.grid.Slab;

/**
 * Where the modes of a real field lie. They are split over ranks in slices of one kz. A slice has a
 * complex row for each kx, which runs over ky from 0 to N1 / 2. All are in the order of their DFT
 * indices.
 *
 * @param slices those of this rank
 */
public record ModeLayout(Box box, Slab slices) {
  public int rowLength() {
    return box.n1() / 2 + 1;
  }

  public ComplexRows newSlice() {
    return ComplexRows.of(box.n0(), rowLength());
  }

  /** The signed wave number along x of a row, in h/Mpc. */
  public double alongX(int row) {
    return signed(box.x(), row);
  }

  public double alongY(int column) {
    return signed(box.y(), column);
  }

  public double alongZ(int slice) {
    return signed(box.z(), slice);
  }

  /**
   * A wave number as a direction takes it. The Nyquist frequency has no sign, and so counts as 0.
   */
  public double directed(int axis, int index) {
    Axis along = axis == 0 ? box.x() : axis == 1 ? box.y() : box.z();
    return 2 * index == along.voxels() ? 0 : signed(along, index);
  }

  private static double signed(Axis axis, int index) {
    return 2
        * Math.PI
        / axis.length()
        * (2 * index <= axis.voxels() ? index : index - axis.voxels());
  }
}
