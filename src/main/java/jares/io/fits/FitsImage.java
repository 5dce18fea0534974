package jares.io.fits;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.DoubleConsumer;

/** Streams the values of an image, plain or tile-compressed, with the first axis fastest. */
public final class FitsImage {
  private static final int CHUNK_BYTES = 1 << 16;
  private static final long MOST_VALUES = 1L << 44;

  private final FitsMap unit;
  private final boolean tiled;
  private final ImageNumbers numbers;
  private final long[] axes;
  private final long count;

  public FitsImage(FitsMap unit) {
    this.unit = unit;
    MapCards own = unit.ownCards();
    tiled = own.isTrue("ZIMAGE");
    String prefix = tiled ? "Z" : "";
    int bits = (int) unit.size(prefix + "BITPIX", -64, 64);
    if (!List.of(8, 16, 32, 64, -32, -64).contains(bits)) {
      throw unit.damaged(own.quote(prefix + "BITPIX"));
    }
    double blank = own.number(own.has("ZBLANK") ? "ZBLANK" : "BLANK").orElse(Double.NaN);
    numbers =
        new ImageNumbers(
            bits,
            own.number("BSCALE").orElse(1),
            own.number("BZERO").orElse(0),
            bits > 0 ? blank : Double.NaN);
    axes = new long[(int) unit.size(prefix + "NAXIS", 1, 9)];
    long product = 1;
    for (int axis = 0; axis < axes.length; axis++) {
      axes[axis] = unit.size(prefix + "NAXIS" + (axis + 1), 1, MOST_VALUES / product);
      product *= axes[axis];
    }
    count = product;
    unit.requireRoomFor((double) count * numbers.bytes() / (tiled ? FitsMap.BEST_COMPRESSION : 1));
  }

  public long count() {
    return count;
  }

  /** Axes count from 0, and those that the image lacks have length 1. */
  public long length(int axis) {
    return axis < axes.length ? axes[axis] : 1;
  }

  /** BITPIX: the bits of an integer, or minus those of a float. */
  public int bitsPerValue() {
    return numbers.bitsPerValue();
  }

  /** The value of a stored 0. */
  public double zero() {
    return numbers.zero();
  }

  /** A blank is NaN. */
  public void read(DoubleConsumer sink) {
    if (tiled) {
      ImageTiles.requireLossless(unit, bitsPerValue());
      ImageTiles.read(unit, stored -> sink.accept(numbers.value(stored)));
    } else {
      unit.read(in -> readPlain(in, sink));
    }
  }

  private void readPlain(InputStream in, DoubleConsumer sink) throws IOException {
    for (long left = count * numbers.bytes(); left > 0; left -= CHUNK_BYTES) {
      numbers.decode(exactly(in, (int) Math.min(left, CHUNK_BYTES)), sink);
    }
    FitsStream.finish(unit.file(), in);
  }

  static ByteBuffer exactly(InputStream in, int length) throws IOException {
    byte[] bytes = in.readNBytes(length);
    if (bytes.length < length) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes);
  }
}
