package jares.fft;

import jares.fft.lines.ComplexRows;
import jares.fft.lines.LineFft;
import jares.fft.lines.RealFft;
import jares.fft.lines.VoxelPlane;
import jares.grid.Box;

/**
 * The transform over y and z of one plane, between this object's {@link #voxels} and complex rows
 * [kz][ky]. It carries the whole unitary factor of the 3-D transform. An instance serves one
 * thread.
 */
final class PlaneFft {
  private final ModeLayout layout;
  private final RealFft alongY;
  private final LineFft alongZ;
  private final VoxelPlane voxels;

  PlaneFft(ModeLayout layout, boolean mayUseVectors) {
    Box box = layout.box();
    this.layout = layout;
    alongY = RealFft.of(box, 1 / Math.sqrt((double) box.voxels()), mayUseVectors);
    alongZ = LineFft.of(box.n2(), layout.rowLength(), mayUseVectors);
    voxels = new VoxelPlane(box);
  }

  ComplexRows newRows() {
    return ComplexRows.of(layout.box().n2() + RealFft.SPARE_ROWS, layout.rowLength());
  }

  VoxelPlane voxels() {
    return voxels;
  }

  /** Transforms the lines with {@code from <= z < to} into rows [z][ky]. */
  void forwardAlongY(ComplexRows rows, int from, int to) {
    alongY.forward(voxels, rows, from, to);
  }

  /** Transforms the first so many columns, and takes the rows outside that range as 0. */
  void forwardAlongZ(ComplexRows rows, int from, int to, int columns) {
    rows.clear(0, from);
    rows.clear(to, layout.box().n2() + RealFft.SPARE_ROWS);
    alongZ.forward(rows, columns);
  }

  void inverseAlongZ(ComplexRows rows, int columns) {
    alongZ.inverse(rows, columns);
  }

  /** Computes the voxels with {@code from <= z < to} alone. */
  void inverseAlongY(ComplexRows rows, int from, int to) {
    alongY.inverse(rows, voxels, from, to);
  }
}
