package jares.sky.pixel;

import jares.sky.Healpix;
import jares.sky.SkyFunction;
import java.nio.file.Path;

/** A HEALPix map, looked up by containing pixel with no interpolation. */
public record PixelMap(Healpix grid, PixelValues values) implements SkyFunction {
  @Override
  public double at(double x, double y, double z) {
    return values.get(grid.pixel(x, y, z));
  }

  /** The same with no value in place of one. {@code source} is its file. */
  public PixelMap without(float value, Path source) {
    PixelValues rest = new PixelValues();
    for (int pixel = 0; pixel < grid.pixels(); pixel++) {
      rest.set(pixel, values.get(pixel) == value ? Double.NaN : values.get(pixel), source);
    }
    return new PixelMap(grid, rest);
  }
}
