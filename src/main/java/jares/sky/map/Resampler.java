package jares.sky.map;

import jares.base.InputException;
import jares.sky.Healpix;
import jares.sky.Ordering;
import jares.sky.pixel.NestedPixels;
import jares.sky.pixel.ValueCensus;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Averages a map over the pixels of another grid, from evenly spread points in each. Points with no
 * value are left out. Where a HEALPix map is only regraded, the points are its own pixels.
 */
public final class Resampler {
  private static final int BLOCK = 1 << 16;
  private static final int COARSEST_OVER_POLYGONS = 1024;
  private static final int FINEST_UNASKED = 2048;

  private final SkyMap source;
  private final Healpix target;
  private final Healpix nestedTarget;
  private final Healpix points;
  private final int pointsInPixel;

  /** The source, if each new pixel is a stretch of its cells and all of them are to count. */
  private final @Nullable NestedPixels cells;

  /**
   * The target is in the frame that the source is viewed in.
   *
   * @param subsamples points along each side of a pixel, a power of two; 0 to suit the source
   */
  public Resampler(SkyMap source, Healpix target, int subsamples) {
    if (Integer.bitCount(target.nside()) != 1) {
      throw new InputException("--nside is " + target.nside() + "; it must be a power of two");
    }
    if (subsamples < 0
        || Integer.bitCount(subsamples) > 1
        || subsamples > Healpix.MAX_NSIDE / target.nside()) {
      throw new InputException(
          "--subsamples is "
              + subsamples
              + "; it must be a power of two, and at most "
              + Healpix.MAX_NSIDE
              + " over nside");
    }
    this.source = source;
    this.target = target;
    int side = subsamples > 0 ? subsamples : suitableNside(source, target.nside()) / target.nside();
    nestedTarget = new Healpix(target.nside(), Ordering.NESTED);
    points = new Healpix(target.nside() * side, Ordering.NESTED);
    pointsInPixel = side * side;
    cells =
        source.function() instanceof NestedPixels own
                && subsamples == 0
                && isUnturned(source)
                && own.grid().nside() >= target.nside()
            ? own
            : null;
  }

  /** Each pixel's mean; NaN if none of its points has a value. Fastest when asked in order. */
  public IntToDoubleFunction means() {
    return inBlocks(pixel -> sumIn(pixel).mean());
  }

  /** As {@link #means}, but it refuses a pixel that has a value only in part. */
  public IntToDoubleFunction meansOfWholePixels() {
    return inBlocks(
        pixel -> {
          PixelSum own = sumIn(pixel);
          if (own.known > 0 && own.known < own.all) {
            throw new InputException(
                source.description().source()
                    + " is UNSEEN or has no value in a part of some new pixels. For a mask give --missing-as-zero, which keeps its area; for a template give --missing-ignored, which averages the rest");
          }
          return own.mean();
        });
  }

  /** As {@link #means}, but a point with no value counts as 0, as it does in a mask. */
  public IntToDoubleFunction meansWithZeros() {
    return inBlocks(
        pixel -> {
          PixelSum own = sumIn(pixel);
          return own.known == 0 ? 0 : own.meanWithZeros();
        });
  }

  /** Shares out a HEALPix map of counts, so that the total is kept. */
  public IntToDoubleFunction sums() {
    int nside = source.description().nside();
    if (nside == 0) {
      throw new InputException(
          "--sum is for HEALPix maps of counts, which "
              + source.description().source()
              + " is not");
    }
    double areaRatio = 12.0 * nside * nside / target.pixels();
    return inBlocks(pixel -> areaRatio * sumIn(pixel).meanWithZeros());
  }

  /** Both means are NaN if none of a pixel's points has a value. */
  private record PixelSum(double sum, long known, long all) {
    double mean() {
      return known == 0 ? Double.NaN : sum / (double) known;
    }

    double meanWithZeros() {
      return known == 0 ? Double.NaN : sum / (double) all;
    }
  }

  private PixelSum sumIn(int pixel) {
    int nested =
        target.ordering() == Ordering.NESTED ? pixel : nestedTarget.pixel(target.centre(pixel));
    double sum = 0;
    long known = 0;
    long all = pointsInPixel;
    if (cells != null) {
      all = cells.grid().pixels() / target.pixels();
      ValueCensus census = cells.census(nested * all, (nested + 1) * all);
      sum = census.sum();
      known = census.count();
    } else {
      for (int i = 0; i < pointsInPixel; i++) {
        double value = source.at(points.centre(nested * pointsInPixel + i));
        if (!Double.isNaN(value)) {
          sum += value;
          known++;
        }
      }
    }
    return new PixelSum(sum, known, all);
  }

  /** Computes a block of pixels at a time, on all cores. */
  private IntToDoubleFunction inBlocks(IntToDoubleFunction values) {
    return new IntToDoubleFunction() {
      private int first = -1;
      private double[] block = new double[0];

      @Override
      public double applyAsDouble(int pixel) {
        if (pixel - pixel % BLOCK != first) {
          first = pixel - pixel % BLOCK;
          int end = Math.min(first + BLOCK, target.pixels());
          block = IntStream.range(first, end).parallel().mapToDouble(values).toArray();
        }
        return block[pixel - first];
      }
    };
  }

  private static int suitableNside(SkyMap source, int nside) {
    int own = source.description().nside();
    int wanted;
    if (own == 0 || own > Healpix.MAX_NSIDE) {
      int finest =
          source.description().parts().stream().mapToInt(SkyDescription::nside).max().orElse(0);
      int detail = Math.min(FINEST_UNASKED, Integer.highestOneBit(finest));
      wanted = Math.max(4 * nside, Math.max(COARSEST_OVER_POLYGONS, detail));
    } else {
      boolean aligned = Integer.bitCount(own) == 1 && isUnturned(source);
      wanted = aligned ? own : Math.max(4 * nside, 2 * Integer.highestOneBit(own));
    }
    return Math.min(Healpix.MAX_NSIDE, Math.max(nside, wanted));
  }

  private static boolean isUnturned(SkyMap source) {
    return source.view() == source.description().frame().value();
  }
}
