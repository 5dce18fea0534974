package jares.io.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Link;
import io.jhdf.api.Node;
import jares.base.InputException;
import jares.io.text.InputFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * An HDF5 file open for reading. Names are paths such as {@code scalars/N0}. Every fault in the
 * file is an {@link InputException}. A file that is replaced while open is read as it was.
 */
public final class Hdf5Reader implements AutoCloseable {
  private static final int NAMES_IN_MESSAGE = 12;

  private final Path path;
  private final FileChannel channel;
  private final HdfFile file;

  private Hdf5Reader(Path path, FileChannel channel) {
    this.path = path;
    this.channel = channel;
    this.file = new HdfFile(channel);
  }

  public static Hdf5Reader open(Path path) {
    try {
      FileChannel channel = FileChannel.open(path);
      try {
        Hdf5Reader reader = new Hdf5Reader(path, channel);
        if (channel.size() >= reader.declaredSize()) {
          return reader;
        }
      } catch (RuntimeException e) {
        channel.close();
        throw new InputException(path + " is not an HDF5 file, or is damaged", e);
      }
      channel.close();
      throw new InputException(path + " is truncated: it is shorter than its HDF5 header says");
    } catch (IOException e) {
      throw InputFiles.failure(path, e);
    }
  }

  /** Whether there is a dataset or a group of this name. */
  public boolean has(String name) {
    return find(name) != null;
  }

  /** The names in a group, sorted. The root group is {@code ""}. */
  public List<String> children(String group) {
    if (find(group) instanceof Group found) {
      return guarded(group, () -> found.getChildren().keySet().stream().sorted().toList());
    }
    throw new InputException(path + " has no group '" + group + "'");
  }

  private int[] shape(String name) {
    Dataset dataset = dataset(name);
    return guarded(name, dataset::getDimensions);
  }

  /** A whole dataset of any numeric type, in C order. Booleans are 0 and 1. */
  public double[] doubles(String name) {
    Dataset dataset = dataset(name);
    return guarded(
        name,
        () -> {
          double[] values = new double[Math.toIntExact(dataset.getSize())];
          if (values.length > 0) {
            NestedArrays.flatten(dataset.getData(), values, 0);
          }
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
    Object data = guarded(name, dataset(name)::getData);
    Object only = data instanceof String[] all && all.length == 1 ? all[0] : data;
    if (only instanceof String text) {
      return text;
    }
    throw fault(name, "is not a single string");
  }

  /** A three-dimensional dataset of any numeric type, valid until this file is closed. */
  public CubeReader cube(String name) {
    int[] shape = shape(name);
    if (shape.length != 3) {
      throw fault(name, "has shape " + Arrays.toString(shape) + ", where a cube is expected");
    }
    return guarded(name, () -> new CubeReader(this, name, dataset(name), channel));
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
    try {
      channel.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** jhdf meets damage with all kinds of exception, none of which names the file. */
  <T> T guarded(String name, Callable<T> reading) {
    try {
      return reading.call();
    } catch (InputException e) {
      throw e;
    } catch (Exception e) {
      String why = e.getMessage() == null ? "the file is damaged" : e.getMessage();
      throw new InputException(path + ": cannot read '" + name + "': " + why, e);
    }
  }

  private long declaredSize() {
    return file.getHdfBackingStorage().getSuperblock().getEndOfFileAddress();
  }

  private Dataset dataset(String name) {
    if (find(name) instanceof Dataset dataset) {
      return dataset;
    }
    List<String> names = new ArrayList<>();
    guarded(name, () -> listDatasets(file, "", names));
    throw new InputException(
        path + " has no dataset '" + name + "'; it has " + (names.isEmpty() ? "none" : names));
  }

  private static List<String> listDatasets(Group group, String prefix, List<String> names) {
    for (Node node : group) {
      if (names.size() >= NAMES_IN_MESSAGE) {
        names.set(NAMES_IN_MESSAGE - 1, "...");
      } else if (node instanceof Group inner) {
        listDatasets(inner, prefix + node.getName() + "/", names);
      } else {
        names.add(prefix + node.getName());
      }
    }
    return names;
  }

  private @Nullable Node find(String name) {
    return guarded(
        name,
        () -> {
          Node node = file;
          for (String part : name.split("/", -1)) {
            if (!part.isEmpty()) {
              node = node instanceof Group group ? group.getChildren().get(part) : null;
              node = node instanceof Link link ? link.getTarget() : node;
            }
          }
          return node;
        });
  }

  private InputException fault(String name, String what) {
    return new InputException(path + ": dataset '" + name + "' " + what);
  }
}
