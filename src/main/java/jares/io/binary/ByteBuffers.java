package jares.io.binary;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Steps through little-endian buffers. A step beyond the limit throws. */
public final class ByteBuffers {
  private ByteBuffers() {}

  /** The next bytes, as a buffer of their own that shares their memory. */
  public static ByteBuffer take(ByteBuffer from, int length) {
    ByteBuffer part = from.slice(from.position(), length).order(ByteOrder.LITTLE_ENDIAN);
    skip(from, length);
    return part;
  }

  /** A copy of the buffer's first bytes. */
  public static byte[] first(ByteBuffer from, int length) {
    byte[] bytes = new byte[length];
    from.get(0, bytes);
    return bytes;
  }

  public static ByteBuffer skip(ByteBuffer from, int length) {
    return from.position(from.position() + length);
  }

  /** The next integer, of up to 8 bytes. */
  public static long unsigned(ByteBuffer from, int size) {
    long value = 0;
    for (int i = 0; i < size; i++) {
      value |= Byte.toUnsignedLong(from.get()) << (Byte.SIZE * i);
    }
    return value;
  }
}
