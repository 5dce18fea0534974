package jares.fft.lines;

import jares.base.VectorModule;
import jares.grid.Box;

/**
 * Real transforms along y, between a plane and the complex rows [z][ky] of its half spectrum. Both
 * ways multiply the plain sum by one factor. An instance serves one thread.
 *
 * <p>The methods serve the lines with {@code from <= z < to}, and leave any others undefined.
 */
public interface RealFft {
  /** The rows past the last z that a spectrum must have. */
  int SPARE_ROWS = 3;

  /** Our own kernels where they apply and are allowed, else JTransforms. */
  static RealFft of(Box box, double factor, boolean mayUseVectors) {
    int n = box.n1();
    return mayUseVectors && n % 2 == 0 && Pass.handles(n / 2) && VectorModule.isUsable()
        ? new VectorRealFft(n, new VoxelPlane(box).pairs().width(), factor)
        : new PlainRealFft(n, (float) factor);
  }

  void forward(VoxelPlane plane, ComplexRows spectrum, int from, int to);

  /** It ignores the imaginary parts that a real line cannot have. */
  void inverse(ComplexRows spectrum, VoxelPlane plane, int from, int to);
}
