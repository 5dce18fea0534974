package jares.sky.map;

import jares.base.InputException;
import jares.base.Text;
import jares.io.formats.Tables;
import jares.io.table.Table;
import jares.sky.Healpix;
import java.nio.file.Path;
import java.util.Optional;

/** A whole-sky HEALPix map as text, with one row for each pixel, in order. */
record TextMap(int nside, PixelValues values) {
  private static final int MAX_PIXELS = 12 * Healpix.MAX_NSIDE * Healpix.MAX_NSIDE;

  /** The column is a name or a position from 1, and is needed where there are several. */
  static TextMap read(Path file, Optional<String> column) {
    PixelValues values = new PixelValues();
    int count = 0;
    try (Table table = Tables.open(file)) {
      if (table.columns().count() > 1 && column.isEmpty()) {
        throw new InputException(
            Text.format(
                "%s has %d columns, but a text map has one pixel's value on each line; if this is a"
                    + " map and no catalogue or spectrum, pick the column as in map.txt[2]",
                file, table.columns().count()));
      }
      int index = table.columns().index(column.orElse("1"));
      while (table.next()) {
        if (count == MAX_PIXELS) {
          throw table.error("the map is finer than nside " + Healpix.MAX_NSIDE);
        }
        values.set(count++, table.number(index), file);
      }
    }
    return new TextMap(nside(file, count), values);
  }

  private static int nside(Path file, int count) {
    int nside = (int) Math.sqrt(count / 12.0);
    if (12 * nside * nside != count || Integer.bitCount(nside) != 1) {
      throw new InputException(
          Text.format(
              "%s has %d values and no MANGLE polygons; a text map has 12 nside^2 values, with nside"
                  + " a power of two, so this one is truncated or is no map",
              file, count));
    }
    return nside;
  }
}
