package jares.parallel.mpi;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.LongBuffer;

/** Memory outside the heap that MPI reads or writes, seen as 64-bit words. It starts on a page. */
record NativeWords(Pointer address, LongBuffer longs, DoubleBuffer doubles) {
  private static final int PAGE = 4096;

  static NativeWords of(int count) {
    ByteBuffer bytes =
        ByteBuffer.allocateDirect(count * Long.BYTES + 2 * PAGE)
            .alignedSlice(PAGE)
            .order(ByteOrder.nativeOrder());
    return new NativeWords(
        Native.getDirectBufferPointer(bytes), bytes.asLongBuffer(), bytes.asDoubleBuffer());
  }
}
