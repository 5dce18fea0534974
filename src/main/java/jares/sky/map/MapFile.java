package jares.sky.map;

import jares.io.AtomicFile;
import jares.io.fits.HealpixFitsWriter;
import jares.sky.Frame;
import jares.sky.Healpix;
import java.nio.file.Path;
import java.util.function.IntToDoubleFunction;

/** Saves HEALPix maps as FITS files that state their frame and ordering. */
public final class MapFile {
  private MapFile() {}

  /** Asks for each pixel's value once, in order. NaN is saved as UNSEEN. */
  public static void write(
      Path file, Healpix grid, Frame frame, String columnName, IntToDoubleFunction values) {
    write(file, grid, frame, columnName, values, AtomicFile::publish);
  }

  /** The same, where {@code publisher} gives the file its name. */
  public static void write(
      Path file,
      Healpix grid,
      Frame frame,
      String columnName,
      IntToDoubleFunction values,
      AtomicFile.Publisher publisher) {
    String coordinateSystem =
        switch (frame) {
          case EQUATORIAL -> "C";
          case GALACTIC -> "G";
          case ECLIPTIC -> "E";
        };
    new HealpixFitsWriter(grid.nside(), grid.ordering().name(), coordinateSystem, columnName)
        .write(file, values, publisher);
  }
}
