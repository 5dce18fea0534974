package jares.sky.pixel;

import jares.sky.Healpix;
import jares.sky.SkyFunction;

/** A HEALPix map, looked up by containing pixel with no interpolation. */
public record PixelMap(Healpix grid, PixelValues values) implements SkyFunction {
  @Override
  public double at(double x, double y, double z) {
    return values.get(grid.pixel(x, y, z));
  }
}
