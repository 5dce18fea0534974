package jares.io.hdf5.format;

import static jares.io.binary.ByteBuffers.skip;
import static jares.io.binary.ByteBuffers.take;
import static jares.io.binary.Undecodable.require;

import jares.io.binary.ByteBuffers;
import jares.io.binary.Undecodable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** An object's header. A message is parsed only when wanted, so an unknown one does no harm. */
final class HeaderMessages {
  static final int DATASPACE = 1;
  static final int LINK_INFO = 2;
  static final int DATATYPE = 3;
  static final int OLD_FILL_VALUE = 4;
  static final int FILL_VALUE = 5;
  static final int LINK = 6;
  static final int EXTERNAL_FILES = 7;
  static final int LAYOUT = 8;
  static final int FILTERS = 11;
  static final int ATTRIBUTE = 12;
  static final int SYMBOL_TABLE = 17;
  static final int ATTRIBUTE_INFO = 21;

  private static final int CONTINUATION = 16;
  private static final int OLD_PREFIX_BYTES = 16;

  private final Hdf5File file;
  private final List<RawMessage> messages = new ArrayList<>();
  private final Set<Long> continuations = new HashSet<>();

  private record RawMessage(int type, boolean shared, ByteBuffer body) {}

  HeaderMessages(Hdf5File file, long address) {
    this.file = file;
    ByteBuffer start = file.read(address, 6);
    if (start.get(0) == 1) {
      addOld(file.read(address + OLD_PREFIX_BYTES, file.read(address + 8, 4).getInt()));
      return;
    }
    int flags = start.get(5);
    int timeBytes = (flags & 0x20) == 0 ? 0 : 16;
    int attributeLimitBytes = (flags & 0x10) == 0 ? 0 : 4;
    int sizeAt = start.limit() + timeBytes + attributeLimitBytes;
    int sizeBytes = 1 << (flags & 3);
    long size = ByteBuffers.unsigned(file.read(address + sizeAt, sizeBytes), sizeBytes);
    ByteBuffer block = file.readChecked(address, sizeAt + sizeBytes + size, "OHDR");
    addNew(block.position(sizeAt + sizeBytes), (flags & 4) == 0 ? 0 : Short.BYTES);
  }

  boolean has(int type) {
    return messages.stream().anyMatch(message -> message.type == type);
  }

  List<ByteBuffer> all(int type) {
    List<ByteBuffer> bodies = new ArrayList<>();
    for (RawMessage message : messages) {
      if (message.type == type) {
        ByteBuffer body = message.body.slice().order(ByteOrder.LITTLE_ENDIAN);
        bodies.add(message.shared ? shared(file, body, type) : body);
      }
    }
    return bodies;
  }

  Optional<ByteBuffer> first(int type) {
    return all(type).stream().findFirst();
  }

  ByteBuffer required(int type) {
    return first(type).orElseThrow(() -> new IllegalStateException("a header is incomplete"));
  }

  /** The message to which another refers, as a dataset's type may to a named one. */
  static ByteBuffer shared(Hdf5File file, ByteBuffer reference, int type) {
    int version = reference.get();
    if (reference.get() == 1 && version == 3) {
      throw sharedTable();
    }
    skip(reference, version == 1 ? 6 + file.lengthBytes() : 0);
    return new HeaderMessages(file, file.address(reference)).required(type);
  }

  static Undecodable sharedTable() {
    return new Undecodable(
        "uses a table of shared header messages, which is not supported; copy it into a new file"
            + " with h5py");
  }

  private void addOld(ByteBuffer block) {
    while (block.remaining() >= 8) {
      int type = block.getChar();
      int size = block.getChar();
      int flags = block.getInt();
      ByteBuffer body = add(type, flags, take(block, size));
      if (type == CONTINUATION) {
        addOld(file.read(continuation(body), Math.toIntExact(file.length(body))));
      }
    }
  }

  private void addNew(ByteBuffer block, int orderBytes) {
    while (block.remaining() >= 4 + orderBytes) {
      int type = Byte.toUnsignedInt(block.get());
      int size = block.getChar();
      int flags = block.get();
      ByteBuffer body = add(type, flags, take(skip(block, orderBytes), size));
      if (type == CONTINUATION) {
        long address = continuation(body);
        long length = file.length(body) - Hdf5File.CHECKSUM_BYTES;
        addNew(file.readChecked(address, length, "OCHK"), orderBytes);
      }
    }
  }

  private ByteBuffer add(int type, int flags, ByteBuffer body) {
    messages.add(new RawMessage(type, (flags & 2) != 0, body));
    return body;
  }

  private long continuation(ByteBuffer body) {
    long address = file.address(body);
    require(continuations.add(address), "a header leads back to itself");
    return address;
  }
}
