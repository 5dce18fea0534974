package jares.sky.pixel;

import jares.base.InputException;
import jares.base.Log;
import jares.base.ReadProgress;
import jares.io.fits.FitsImage;
import jares.io.fits.FitsMap;
import jares.io.fits.MapCards;
import jares.sky.SkyFunction;
import java.nio.file.Path;
import java.util.OptionalLong;

/** One Galactic hemisphere, or a cut-out of it, interpolated bilinearly. It is NaN elsewhere. */
record PolarImage(PolarProjection projection, int width, int height, PixelValues values)
    implements SkyFunction {
  private static final int LONGEST_SIDE = 1 << 15;

  /** The equator touches a whole image's edge, and rounding must not push it over. */
  private static final double REACH = 0.5 + 1e-3;

  static PolarImage read(FitsMap unit, Log log) {
    Path file = unit.file();
    MapCards cards = unit.cards();
    if (!unit.isImage() || !PolarProjection.isStatedBy(cards)) {
      throw new InputException(
          "%s is not a HEALPix map or a Galactic polar (ZEA) one: it is %s%s; reproject it to"
              + " a HEALPix table",
          file,
          unit.isImage() ? "an image" : "a table",
          cards.has("CTYPE1") ? " with " + cards.quote("CTYPE1") : "");
    }
    PolarProjection projection = PolarProjection.of(file, cards, log);
    FitsImage image = new FitsImage(unit);
    long width = image.length(0);
    long height = image.length(1);
    if (width * height != image.count() || Math.max(width, height) > LONGEST_SIDE) {
      throw new InputException(
          "%s has %,d planes of %,d x %,d pixels; save one plane, of at most %,d a side",
          file, image.count() / (width * height), width, height, LONGEST_SIDE);
    }
    PixelValues values = new PixelValues();
    ReadProgress progress =
        new ReadProgress("" + file, "pixels", OptionalLong.of(image.count()), log);
    float bad = (float) cards.number("BAD_DATA").orElse(Double.NaN);
    long[] next = {0};
    image.read(
        value -> {
          values.set(next[0]++, (float) value == bad ? Double.NaN : value, file);
          progress.advance();
        });
    return new PolarImage(projection, (int) width, (int) height, values);
  }

  /** Neighbours with no value are left out, unless the nearest is one. */
  @Override
  public double at(double x, double y, double z) {
    if (z * projection.pole() < 0) {
      return Double.NaN;
    }
    double shrink = 1 / Math.sqrt(1 + Math.abs(z));
    double column = projection.column(x * shrink, y * shrink);
    double row = projection.row(x * shrink, y * shrink);
    if (column < -REACH || column > width - 1 + REACH || row < -REACH || row > height - 1 + REACH) {
      return Double.NaN;
    }
    if (Double.isNaN(pixel((int) Math.round(column), (int) Math.round(row)))) {
      return Double.NaN;
    }
    double sum = 0;
    double weights = 0;
    for (int corner = 0; corner < 4; corner++) {
      int i = (int) Math.floor(column) + corner % 2;
      int j = (int) Math.floor(row) + corner / 2;
      double value = pixel(i, j);
      if (!Double.isNaN(value)) {
        double weight = (1 - Math.abs(column - i)) * (1 - Math.abs(row - j));
        sum += weight * value;
        weights += weight;
      }
    }
    return sum / weights;
  }

  private double pixel(int column, int row) {
    long j = Math.max(0, Math.min(height - 1, row));
    return values.get(j * width + Math.max(0, Math.min(width - 1, column)));
  }
}
