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

  double value(double stored) {
    return stored == blank ? Double.NaN : zero + scale * stored;
  }

  /** Decodes a whole buffer. */
  void decode(ByteBuffer stored, DoubleConsumer sink) {
    for (int at = 0; at < stored.capacity(); at += bytes()) {
      sink.accept(
          value(
              switch (bitsPerValue) {
                case -32 -> stored.getFloat(at);
                case -64 -> stored.getDouble(at);
                default -> (double) integer(stored, at, bytes());
              }));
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
