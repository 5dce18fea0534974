package jares.io.hdf5.format;

import static jares.io.binary.ByteBuffers.first;
import static jares.io.binary.ByteBuffers.unsigned;
import static jares.io.binary.Undecodable.require;

import io.jhdf.GlobalHeap;
import io.jhdf.HdfFile;
import io.jhdf.Superblock;
import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.storage.HdfBackingStorage;
import io.jhdf.storage.HdfFileChannel;
import jares.base.InputException;
import jares.io.binary.SeekableFile;
import jares.io.binary.Undecodable;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** An open HDF5 file, with those that its links have led to. Addresses skip any user block. */
public final class Hdf5File implements AutoCloseable {
  /** The address of what has not been written. */
  static final long NOWHERE = -1;

  static final int CHECKSUM_BYTES = 4;

  private static final int HEAPS_KEPT = 8;

  private final SeekableFile bytes;
  private final Superblock superblock;
  private final HdfBackingStorage storage;
  private final StoredObject root;
  private final Map<Path, Hdf5File> linked = new HashMap<>();
  private final Map<Long, GlobalHeap> heaps = new HashMap<>();

  private Hdf5File(SeekableFile bytes) {
    this.bytes = bytes;
    HdfFile library;
    try {
      library = new HdfFile(bytes.channel());
    } catch (RuntimeException e) {
      throw new InputException(
          bytes.path() + " is not an HDF5 file, or is truncated; copy or download it again", e);
    }
    superblock = library.getHdfBackingStorage().getSuperblock();
    if (bytes.size() < superblock.getEndOfFileAddress()) {
      throw new Undecodable(
          "is truncated: it is shorter than its HDF5 header says; copy or download it again");
    }
    // The library would allocate whatever length a header claims.
    storage =
        new HdfFileChannel(bytes.channel(), superblock) {
          @Override
          public ByteBuffer readBufferFromAddress(long address, int length) {
            return read(address, length);
          }
        };
    root = new StoredObject(this, library.getAddress(), null, "");
  }

  public static Hdf5File open(Path path) {
    SeekableFile bytes = SeekableFile.open(path);
    try {
      return new Hdf5File(bytes);
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      bytes.close();
      throw Undecodable.of(path.toString(), e);
    }
  }

  public StoredObject root() {
    return root;
  }

  public SeekableFile bytes() {
    return bytes;
  }

  @Override
  public synchronized void close() {
    linked.values().forEach(Hdf5File::close);
    bytes.close();
  }

  HdfBackingStorage storage() {
    return storage;
  }

  Superblock superblock() {
    return superblock;
  }

  /** The file that an external link names. */
  synchronized Hdf5File beside(String name) {
    return linked.computeIfAbsent(bytes.path().resolveSibling(name), Hdf5File::open);
  }

  /** A value of variable length. Neighbouring values mostly share a heap. */
  synchronized ByteBuffer heapObject(long heap, int index) {
    if (heaps.size() > HEAPS_KEPT) {
      heaps.clear();
    }
    return heaps.computeIfAbsent(heap, at -> new GlobalHeap(storage, at)).getObjectData(index);
  }

  /** Where in the file so many bytes at an address lie. */
  long position(long address, long length) {
    require(address >= 0, "it lacks an address");
    long position = address + superblock.getBaseAddressByte();
    bytes.requireWithin(position, length);
    return position;
  }

  ByteBuffer read(long address, int length) {
    return bytes.read(position(address, length), length);
  }

  /** What follows the signature in so many bytes, after which their checksum stands. */
  ByteBuffer readChecked(long address, long length, String signature) {
    int end = Math.toIntExact(length);
    ByteBuffer block = read(address, end + CHECKSUM_BYTES);
    String found = new String(first(block, signature.length()), StandardCharsets.US_ASCII);
    require(found.equals(signature), "a block lacks its signature " + signature);
    if (ChecksumUtils.checksum(first(block, end)) != block.getInt(end)) {
      throw Undecodable.wrongChecksum();
    }
    return block.limit(end).position(signature.length());
  }

  int addressBytes() {
    return superblock.getSizeOfOffsets();
  }

  int lengthBytes() {
    return superblock.getSizeOfLengths();
  }

  /** Takes an address out of a buffer. */
  long address(ByteBuffer from) {
    long address = unsigned(from, addressBytes());
    return address == -1L >>> (Long.SIZE - Byte.SIZE * addressBytes()) ? NOWHERE : address;
  }

  long length(ByteBuffer from) {
    return unsigned(from, lengthBytes());
  }
}
