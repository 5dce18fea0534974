package jares.io.hdf5;

import jares.base.InputException;
import jares.io.binary.Undecodable;
import jares.io.hdf5.format.Hdf5File;
import jares.io.hdf5.format.Hdf5Type;
import jares.io.hdf5.format.StoredArray;
import jares.io.hdf5.format.StoredObject;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * An HDF5 file open for reading. Names are paths such as {@code scalars/N0}. Every fault in the
 * file is an {@link InputException}. A file that is replaced while open is read as it was.
 */
public final class Hdf5Reader implements AutoCloseable {
  private static final int NAMES_IN_MESSAGE = 12;

  private final Path path;
  private final Hdf5File file;

  private Hdf5Reader(Path path) {
    this.path = path;
    this.file = Hdf5File.open(path);
  }

  public static Hdf5Reader open(Path path) {
    return new Hdf5Reader(path);
  }

  /** Whether there is a dataset or a group of this name. */
  public boolean has(String name) {
    return find(name).isPresent();
  }

  /** The names in a group, sorted. The root group is {@code ""}. */
  public List<String> children(String group) {
    StoredObject found =
        find(group)
            .filter(StoredObject::isGroup)
            .orElseThrow(() -> new InputException(path + " has no group '" + group + "'"));
    return guarded(group, found::names);
  }

  private int[] shape(String name) {
    StoredObject dataset = dataset(name);
    return guarded(name, () -> Arrays.stream(dataset.shape()).mapToInt(Math::toIntExact).toArray());
  }

  /** A whole dataset of any numeric type, in C order. Booleans are 0 and 1. */
  public double[] doubles(String name) {
    StoredObject dataset = dataset(name);
    return guarded(
        name,
        () -> {
          if (dataset.count() == 0) {
            return new double[0];
          }
          Hdf5Type type = dataset.type();
          StoredScale scale = new StoredScale(dataset, type);
          ByteBuffer bytes = new StoredArray(dataset).readAll();
          double[] values = new double[bytes.limit() / type.size()];
          Arrays.setAll(values, i -> scale.number(bytes, i * type.size()));
          return values;
        });
  }

  /** A dataset of one number. */
  public double number(String name) {
    double[] values = doubles(name);
    if (values.length != 1) {
      throw fault(name, "holds " + values.length + " values, where one is expected");
    }
    return values[0];
  }

  /** A dataset that must have this many values. */
  public double[] doubles(String name, int length) {
    double[] values = doubles(name);
    if (values.length != length) {
      throw fault(name, "holds " + values.length + " values, and not " + length);
    }
    return values;
  }

  /** A dataset of one whole number, of size 2^53 at most. */
  public long integer(String name) {
    double value = number(name);
    if (value != Math.rint(value) || Math.abs(value) > 0x1p53) {
      throw fault(name, "is " + value + ", where a whole number is expected");
    }
    return (long) value;
  }

  /** A dataset of one string. */
  public String text(String name) {
    StoredObject dataset = dataset(name);
    if (!guarded(name, () -> dataset.type().isText() && dataset.count() == 1)) {
      throw fault(name, "is not a single string");
    }
    return guarded(name, () -> dataset.type().text(new StoredArray(dataset).readAll(), 0));
  }

  /** A three-dimensional dataset of any numeric type, valid until this file is closed. */
  public CubeReader cube(String name) {
    int[] shape = shape(name);
    if (shape.length != 3) {
      throw fault(name, "has shape " + Arrays.toString(shape) + ", where a cube is expected");
    }
    return guarded(name, () -> new CubeReader(this, name, dataset(name), shape));
  }

  /** As {@link #cube(String)}, but refuses any other shape. */
  public CubeReader cube(String name, int n0, int n1, int n2) {
    int[] expected = {n0, n1, n2};
    if (!Arrays.equals(shape(name), expected)) {
      String found = Arrays.toString(shape(name));
      throw fault(name, "has shape " + found + ", but the grid is " + Arrays.toString(expected));
    }
    return cube(name);
  }

  @Override
  public void close() {
    file.close();
  }

  /** The decoders do not know the names of the file and the dataset. */
  <T> T guarded(String name, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (RuntimeException | StackOverflowError e) {
      throw Undecodable.of(path + ": dataset '" + name + "'", e);
    }
  }

  private StoredObject dataset(String name) {
    Optional<StoredObject> dataset = find(name).filter(StoredObject::isDataset);
    if (dataset.isPresent()) {
      return dataset.get();
    }
    List<String> names = guarded(name, () -> listDatasets(file.root(), "", new ArrayList<>()));
    throw new InputException(
        path + " has no dataset '" + name + "'; it has " + (names.isEmpty() ? "none" : names));
  }

  private static List<String> listDatasets(StoredObject group, String prefix, List<String> names) {
    for (String name : group.names()) {
      Optional<StoredObject> inner =
          group.isLink(name) ? Optional.empty() : group.find(name).filter(StoredObject::isGroup);
      if (names.size() >= NAMES_IN_MESSAGE) {
        names.set(NAMES_IN_MESSAGE - 1, "...");
      } else if (inner.isPresent()) {
        listDatasets(inner.get(), prefix + name + "/", names);
      } else {
        names.add(prefix + name);
      }
    }
    return names;
  }

  private Optional<StoredObject> find(String name) {
    return guarded(name, () -> file.root().find(name));
  }

  private InputException fault(String name, String what) {
    return new InputException(path + ": dataset '" + name + "' " + what);
  }
}
