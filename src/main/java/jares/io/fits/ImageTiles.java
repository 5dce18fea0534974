package jares.io.fits;

import jares.base.InputException;
import java.lang.reflect.Array;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import nom.tam.fits.BinaryTable;
import nom.tam.fits.Fits;
import nom.tam.image.compression.hdu.CompressedImageHDU;

/** Has nom-tam-fits unpack an image that is compressed in tiles without loss. */
final class ImageTiles {
  private ImageTiles() {}

  /** Refuses a compression whose values are not the image's own, or that has not been tested. */
  static void requireLossless(FitsMap unit, int bitsPerValue) {
    MapCards cards = unit.ownCards();
    String method = cards.text("ZCMPTYPE");
    boolean scaled = cards.has("ZSCALE") || unit.columnNames().contains("ZSCALE");
    boolean lossy =
        (scaled && !cards.text("ZQUANTIZ").equals("NONE"))
            || (method.startsWith("RICE") && bitsPerValue < 0);
    if (lossy || !method.matches("RICE_(1|ONE)|GZIP_[12]")) {
      throw new InputException(
          "%s is compressed with %s. That is not supported; unpack it with funpack",
          unit.file(),
          lossy
              ? "loss, as quantised floats"
              : cards.quote("ZCMPTYPE") + ", not RICE_1, GZIP_1 or GZIP_2");
    }
  }

  /** Passes on each stored number. */
  static void read(FitsMap unit, DoubleConsumer sink) {
    // The library takes these cards on trust, and would fill the heap with tiles.
    double tiles = 1;
    for (int axis = 1; axis <= unit.size("ZNAXIS", 1, 9); axis++) {
      long length = unit.size("ZNAXIS" + axis, 1, Integer.MAX_VALUE);
      long side =
          unit.ownCards().has("ZTILE" + axis)
              ? unit.size("ZTILE" + axis, 1, Integer.MAX_VALUE)
              : axis == 1 ? length : 1;
      tiles *= Math.ceil((double) length / (double) side);
    }
    if (tiles != (double) unit.size("NAXIS2", 1, Integer.MAX_VALUE)) {
      throw unit.damaged(
          unit.ownCards().quote("NAXIS2") + ", which is not the number of its tiles");
    }
    unit.requireRoomFor(
        tiles * (double) unit.size("NAXIS1", 8, 1024)
            + (double) unit.size("PCOUNT", 0, Integer.MAX_VALUE));
    unit.readWithHeader(
        in -> {
          CompressedImageHDU image = (CompressedImageHDU) new Fits(in).readHDU();
          requireInHeap(unit, image.getData());
          passOn(image.asImageHDU().getKernel(), sink);
          FitsStream.finish(unit.file(), in);
        });
  }

  /** The library allocates as many bytes for a tile as its descriptor claims. */
  @SuppressWarnings("deprecation") // No other method shows a descriptor.
  private static void requireInHeap(FitsMap unit, BinaryTable tiles) {
    for (int column = 0; column < tiles.getNCols(); column++) {
      for (int tile = 0;
          tiles.getDescriptor(column).isVariableSize() && tile < tiles.getNRows();
          tile++) {
        if (Array.getLong(tiles.getRawElement(tile, column), 0)
            > unit.size("PCOUNT", 0, Integer.MAX_VALUE)) {
          throw unit.damaged("tile " + (tile + 1) + " lies outside the data");
        }
      }
    }
  }

  /** Goes through nested arrays. Bytes are unsigned in FITS, and all else is signed. */
  private static void passOn(Object array, DoubleConsumer sink) {
    if (array instanceof Object[] rows) {
      Stream.of(rows).forEach(row -> passOn(row, sink));
      return;
    }
    for (int i = 0; i < Array.getLength(array); i++) {
      sink.accept(
          array instanceof byte[] bytes ? Byte.toUnsignedInt(bytes[i]) : Array.getDouble(array, i));
    }
  }
}
