package jares.parallel.mpi;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;

/** Memory outside the heap that MPI reads or writes, seen as 64-bit words. */
record NativeWords(Pointer address, LongBuffer longs, ByteBuffer bytes) {
  static NativeWords of(int count) {
    return in(ByteBuffer.allocateDirect(count * Long.BYTES));
  }

  /** Memory that the library owns. */
  static NativeWords at(Pointer address, int count) {
    return in(address.getByteBuffer(0, (long) count * Long.BYTES));
  }

  private static NativeWords in(ByteBuffer memory) {
    ByteBuffer bytes = memory.order(ByteOrder.nativeOrder());
    return new NativeWords(Native.getDirectBufferPointer(bytes), bytes.asLongBuffer(), bytes);
  }
}
