package jares.grid;

import jares.base.Floats;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * One number in each voxel of the {@link Footprint}, in single precision. Its callers work on one
 * plane x at a time, in arrays that are at least as long as it.
 */
public final class FootprintValues {
  /** The storage of one number. */
  public static final int BYTES = Float.BYTES;

  private final Footprint footprint;

  /** The planes of other ranks are empty. */
  private final float[][] planes;

  /** All start at 0. */
  public FootprintValues(Footprint footprint) {
    this.footprint = footprint;
    planes = new float[footprint.box().n0()][];
    Arrays.setAll(planes, x -> new float[footprint.slab().holds(x) ? footprint.size(x) : 0]);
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
            Floats.combine(
                (float) scale,
                planes[x],
                (float) factor,
                others.planes[x],
                planes[x],
                planes[x].length));
  }

  /** A plane's values themselves. */
  public float[] plane(int x) {
    return planes[x];
  }

  public void read(int x, float[] out) {
    System.arraycopy(planes[x], 0, out, 0, planes[x].length);
  }

  public void write(int x, float[] values) {
    System.arraycopy(values, 0, planes[x], 0, planes[x].length);
  }

  /** Adds some values to a plane. */
  public void add(int x, float[] values) {
    Floats.combine(1, planes[x], 1, values, planes[x], planes[x].length);
  }

  /** Adds the observed voxels of a plane [y][z]. */
  public void addFrom(int x, double[][] rows) {
    int[] runs = footprint.runs(x);
    for (int r = 0, at = 0; r < runs.length; r += 3) {
      for (int z = runs[r + 1]; z < runs[r + 1] + runs[r + 2]; z++) {
        planes[x][at++] += (float) rows[runs[r]][z];
      }
    }
  }

  /** Sets {@code out} to the values at some places of a plane. */
  public void gather(int x, int[] places, double[] out) {
    float[] plane = planes[x];
    for (int i = 0; i < places.length; i++) {
      out[i] = plane[places[i]];
    }
  }

  /** Adds {@code factor} times the values at some places of a plane to {@code out}. */
  public void addGathered(int x, int[] places, double factor, double[] out) {
    float[] plane = planes[x];
    for (int i = 0; i < places.length; i++) {
      out[i] += factor * plane[places[i]];
    }
  }

  /** The adjoint of {@link #addGathered}. */
  public void addScattered(int x, int[] places, double factor, double[] values) {
    float[] plane = planes[x];
    for (int i = 0; i < places.length; i++) {
      plane[places[i]] += (float) (factor * values[i]);
    }
  }
}
