package jares.fft.modes;

import jares.base.Vectors;
import jares.fft.ModeLayout;
import jares.grid.KBins;
import jares.grid.Slab;
import jares.parallel.Workers;
import java.util.Arrays;
import java.util.stream.Stream;

/** Passes between values for each k bin and values for each mode of a slice. */
public final class BinnedModes {
  /** One worker's row for each |kx|, and the same as a slice. */
  private record RingScratch(double[][] rings, double[][] asSlice) {}

  private final ModeLayout layout;
  private final int length;

  /** The values of |kx|. The rows of each all have the same bins. */
  private final int ringCount;

  private final short[][][] binOf;
  private final RingScratch[] expanded;

  /** All 0 between calls. */
  private final RingScratch[] products;

  public BinnedModes(ModeLayout layout, KBins bins, Workers workers) {
    this.layout = layout;
    this.length = layout.rowLength();
    ringCount = layout.box().n0() / 2 + 1;
    binOf = new short[layout.box().n2()][][];
    Slab slices = layout.slices();
    workers.forEach(
        slices.start(), slices.end(), (worker, slice) -> binOf[slice] = keys(bins, slice));
    expanded = Stream.generate(this::newScratch).limit(workers.count()).toArray(RingScratch[]::new);
    products = Stream.generate(this::newScratch).limit(workers.count()).toArray(RingScratch[]::new);
  }

  /** A slice that holds at each mode its bin's value. It lasts until the worker's next call. */
  public double[][] expand(int worker, int slice, double[] ofBin) {
    double[][] rings = expanded[worker].rings();
    for (int ring = 0; ring < rings.length; ring++) {
      double[] values = rings[ring];
      short[] bins = binOf[slice][ring];
      for (int ky = 0; ky < values.length; ky++) {
        values[ky] = ofBin[bins[ky]];
      }
    }
    return expanded[worker].asSlice();
  }

  /** Adds Re(conj(a) b), for the modes of the full grid, to {@code sums[first + bin]}. */
  public void addProducts(
      int worker, int slice, double[][] a, double[][] b, double[] sums, int first) {
    double[][] rings = products[worker].rings();
    double[][] asSlice = products[worker].asSlice();
    for (int row = 0; row < a.length; row++) { // In the order of memory, which is then read ahead.
      Vectors.addProduct(a[row], b[row], asSlice[row], length);
    }
    for (int ring = 0; ring < rings.length; ring++) {
      double[] ofRing = rings[ring];
      ofRing[0] /= 2; // The other modes stand for their conjugates too.
      if (layout.box().n1() % 2 == 0) {
        ofRing[length - 1] /= 2;
      }
      short[] bins = binOf[slice][ring];
      for (int ky = 0; ky < length; ky++) {
        sums[first + bins[ky]] += 2 * ofRing[ky];
      }
      Arrays.fill(ofRing, 0);
    }
  }

  private int ring(int row) {
    return Math.min(layout.kx(row), layout.box().n0() - layout.kx(row));
  }

  private short[][] keys(KBins bins, int slice) {
    short[][] keys = new short[ringCount][length];
    for (int ring = 0; ring < keys.length; ring++) {
      for (int ky = 0; ky < length; ky++) {
        keys[ring][ky] = (short) bins.binOf(ring, ky, layout.kz(slice));
      }
    }
    return keys;
  }

  private RingScratch newScratch() {
    double[][] rings = new double[ringCount][length];
    double[][] asSlice = new double[2 * layout.box().n0()][];
    Arrays.setAll(asSlice, row -> rings[ring(row)]);
    return new RingScratch(rings, asSlice);
  }
}
