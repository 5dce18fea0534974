package jares.grid;

import jares.base.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * One number in each voxel of the {@link Footprint}. This class alone knows how they are stored:
 * its callers work on one plane x at a time, in arrays of doubles that are at least as long as it.
 */
public final class FootprintValues {
  /** The storage of one number. */
  public static final int BYTES = Double.BYTES;

  private final Footprint footprint;

  /** The planes of other ranks are empty. */
  private final double[][] planes;

  /** All start at 0. */
  public FootprintValues(Footprint footprint) {
    this.footprint = footprint;
    planes = new double[footprint.box().n0()][];
    Arrays.setAll(planes, x -> new double[footprint.slab().holds(x) ? footprint.size(x) : 0]);
  }

  public static List<FootprintValues> several(Footprint footprint, int count) {
    return Stream.generate(() -> new FootprintValues(footprint)).limit(count).toList();
  }

  public void clear() {
    footprint.forEachPlane((worker, x) -> Arrays.fill(planes[x], 0));
  }

  /** Replaces the values by {@code scale} times them, plus {@code factor} times the others. */
  public void combine(double scale, double factor, FootprintValues others) {
    footprint.forEachPlane(
        (worker, x) ->
            Vectors.combine(
                scale, planes[x], factor, others.planes[x], planes[x], planes[x].length));
  }

  public void read(int x, double[] out) {
    System.arraycopy(planes[x], 0, out, 0, planes[x].length);
  }

  public void write(int x, double[] values) {
    System.arraycopy(values, 0, planes[x], 0, planes[x].length);
  }

  /** Adds {@code factor} times some values to a plane. */
  public void add(int x, double factor, double[] values) {
    Vectors.combine(1, planes[x], factor, values, planes[x], planes[x].length);
  }

  /** Sets {@code out} to {@code scale} times itself, plus {@code factor} times a plane. */
  public void addTo(int x, double factor, double scale, double[] out) {
    Vectors.combine(factor, planes[x], scale, out, out, planes[x].length);
  }

  /** Takes a plane times {@code factors}, voxel by voxel, from {@code out}. */
  public void subtractProduct(int x, double[] factors, double[] out) {
    double[] plane = planes[x];
    for (int i = 0; i < plane.length; i++) {
      out[i] -= plane[i] * factors[i];
    }
  }

  public double dot(int x, double[] others) {
    return Vectors.dot(planes[x], others, planes[x].length);
  }

  /** Sets {@code out} to the values at some places of a plane. */
  public void gather(int x, int[] places, double[] out) {
    double[] plane = planes[x];
    for (int i = 0; i < places.length; i++) {
      out[i] = plane[places[i]];
    }
  }

  /** Adds {@code factor} times the values at some places of a plane to {@code out}. */
  public void addGathered(int x, int[] places, double factor, double[] out) {
    double[] plane = planes[x];
    for (int i = 0; i < places.length; i++) {
      out[i] += factor * plane[places[i]];
    }
  }

  /** The adjoint of {@link #addGathered}. */
  public void addScattered(int x, int[] places, double factor, double[] values) {
    double[] plane = planes[x];
    for (int i = 0; i < places.length; i++) {
      plane[places[i]] += factor * values[i];
    }
  }
}
