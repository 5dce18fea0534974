package jares.io.parquet;

import jares.io.binary.SeekableFile;
import java.io.InputStream;
import java.nio.ByteBuffer;
import shaded.parquet.org.apache.thrift.TBase;
import shaded.parquet.org.apache.thrift.TException;
import shaded.parquet.org.apache.thrift.protocol.TCompactProtocol;
import shaded.parquet.org.apache.thrift.protocol.TProtocol;
import shaded.parquet.org.apache.thrift.transport.TIOStreamTransport;

/** A stretch of a file from which Thrift structures are parsed, none larger than the stretch. */
final class ThriftInput extends InputStream {
  private static final int WINDOW_BYTES = 1 << 12;
  private static final int LONGEST_STRING = 1 << 25;
  private static final int LONGEST_LIST = 1 << 22;

  private final SeekableFile file;
  private final long end;
  private long position;
  private ByteBuffer window = ByteBuffer.allocate(0);

  ThriftInput(SeekableFile file, long start, long end) {
    this.file = file;
    this.position = start;
    this.end = end;
  }

  long position() {
    return position;
  }

  TProtocol protocol() throws TException {
    long left = Math.max(0, end - position);
    return new TCompactProtocol(
        new TIOStreamTransport(this), Math.min(left, LONGEST_STRING), Math.min(left, LONGEST_LIST));
  }

  /** Fills a new structure with the one that comes next. */
  <T extends TBase<?, ?>> T parse(T structure) {
    try {
      structure.read(protocol());
      return structure;
    } catch (TException e) {
      throw unparsed(e);
    }
  }

  /** Thrift's own messages print whole structures, and are left out. */
  static IllegalStateException unparsed(TException fault) {
    IllegalStateException unparsed = new IllegalStateException("a header cannot be parsed");
    unparsed.addSuppressed(fault);
    return unparsed;
  }

  @Override
  public int read() {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] out, int offset, int length) {
    if (position >= end) {
      return -1;
    }
    if (!window.hasRemaining()) {
      window = file.read(position, (int) Math.min(WINDOW_BYTES, end - position));
    }
    int count = Math.min(length, window.remaining());
    window.get(out, offset, count);
    position += count;
    return count;
  }
}
