package jares.io.hdf5;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What a file will hold: small datasets with their values, and cubes by their shape alone. Names
 * are paths such as {@code scalars/N0}. As in the C++ ARES, a single value has shape (1,).
 */
@SuppressWarnings("ByteBufferBackingArray") // Messages.buffer allocates on the heap.
public final class Hdf5Content {
  /** A dataset; a cube has no {@code values} here. */
  record PlannedDataset(byte[] type, int[] shape, byte[] values, long bytes) {
    int valueBytes() {
      return (int) (bytes / Arrays.stream(shape).asLongStream().reduce(1, Math::multiplyExact));
    }

    boolean isCube() {
      return shape.length == 3;
    }
  }

  private final SortedMap<String, PlannedDataset> entries = new TreeMap<>();

  public Hdf5Content doubles(String name, double... values) {
    ByteBuffer bytes = Messages.buffer(Double.BYTES * values.length);
    bytes.asDoubleBuffer().put(values);
    return small(name, Messages.FLOAT64, values.length, bytes.array());
  }

  /** Rows of one length, of which there is at least one. */
  public Hdf5Content matrix(String name, double[][] rows) {
    ByteBuffer bytes = Messages.buffer(Double.BYTES * rows.length * rows[0].length);
    Arrays.stream(rows).forEach(bytes.asDoubleBuffer()::put);
    int[] shape = {rows.length, rows[0].length};
    return add(name, new PlannedDataset(Messages.FLOAT64, shape, bytes.array(), bytes.capacity()));
  }

  public Hdf5Content longs(String name, long... values) {
    ByteBuffer bytes = Messages.buffer(Long.BYTES * values.length);
    bytes.asLongBuffer().put(values);
    return small(name, Messages.INT64, values.length, bytes.array());
  }

  public Hdf5Content ints(String name, int... values) {
    ByteBuffer bytes = Messages.buffer(Integer.BYTES * values.length);
    bytes.asIntBuffer().put(values);
    return small(name, Messages.INT32, values.length, bytes.array());
  }

  public Hdf5Content flag(String name, boolean value) {
    return small(name, Messages.BOOLEAN, 1, new byte[] {(byte) (value ? 1 : 0)});
  }

  public Hdf5Content text(String name, String... values) {
    List<byte[]> texts = Stream.of(values).map(value -> value.getBytes(UTF_8)).toList();
    int width = 1 + texts.stream().mapToInt(text -> text.length).max().orElseThrow();
    ByteBuffer bytes = Messages.buffer(width * values.length);
    texts.forEach(text -> bytes.put(Arrays.copyOf(text, width)));
    return small(name, Messages.stringType(width), values.length, bytes.array());
  }

  /** Gives a dataset of one value the shape (), which h5py reads as no array. */
  public Hdf5Content asScalar(String name) {
    PlannedDataset one = Objects.requireNonNull(entries.remove(name));
    return add(name, new PlannedDataset(one.type, new int[0], one.values, one.bytes));
  }

  /** A cube of float64. Planes that are never written read as 0. */
  public Hdf5Content cube(String name, int n0, int n1, int n2) {
    return reserve(name, Messages.FLOAT64, Double.BYTES, n0, n1, n2);
  }

  /** A cube of int32, to which the doubles written are cast. */
  public Hdf5Content intCube(String name, int n0, int n1, int n2) {
    return reserve(name, Messages.INT32, Integer.BYTES, n0, n1, n2);
  }

  SortedMap<String, PlannedDataset> entries() {
    return entries;
  }

  private Hdf5Content reserve(String name, byte[] type, long valueBytes, int... shape) {
    long bytes = valueBytes * shape[0] * shape[1] * shape[2];
    return add(name, new PlannedDataset(type, shape, new byte[0], bytes));
  }

  private Hdf5Content small(String name, byte[] type, int length, byte[] values) {
    return add(name, new PlannedDataset(type, new int[] {length}, values, values.length));
  }

  private Hdf5Content add(String name, PlannedDataset entry) {
    if (entries.putIfAbsent(name, entry) != null) {
      throw new IllegalArgumentException("two datasets named " + name);
    }
    return this;
  }
}
