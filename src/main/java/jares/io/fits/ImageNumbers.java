package jares.io.fits;

import java.nio.ByteBuffer;
import java.util.function.DoubleConsumer;

/**
 * How an image's stored numbers become values.
 *
 * @param blank the stored integer that stands for no value; NaN if there is none
 */
record ImageNumbers(int bitsPerValue, double scale, double zero, double blank) {
  int bytes() {
    return Math.abs(bitsPerValue) / Byte.SIZE;
  }

  /** Decodes a whole buffer. A tile may hold integers in another width than the image's own. */
  void decode(ByteBuffer stored, int width, DoubleConsumer sink) {
    for (int at = 0; at < stored.capacity(); at += width) {
      double number =
          switch (bitsPerValue) {
            case -32 -> stored.getFloat(at);
            case -64 -> stored.getDouble(at);
            default -> (double) integer(stored, at, width);
          };
      sink.accept(number == blank ? Double.NaN : zero + scale * number);
    }
  }

  /** Bytes are unsigned in FITS, and all else is signed. */
  static long integer(ByteBuffer stored, int at, int width) {
    return switch (width) {
      case 1 -> Byte.toUnsignedInt(stored.get(at));
      case 2 -> stored.getShort(at);
      case 4 -> stored.getInt(at);
      default -> stored.getLong(at);
    };
  }
}
