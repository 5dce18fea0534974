package jares.io.hdf5;

import jares.io.hdf5.format.Hdf5Type;
import jares.io.hdf5.format.StoredObject;
import jares.io.text.Heading;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A column in an HDF5 file: a dataset of its own, or a part of each row of one.
 *
 * @param axis the dataset's axis along which the rows lie
 * @param offset the bytes before the cell in a row
 */
record Hdf5Column(String name, StoredObject dataset, int axis, int offset, Hdf5Type type) {
  /** A column that keeps its name and number, and is refused with this predicate if it is used. */
  static Hdf5Column refused(String name, StoredObject place, String predicate) {
    return new Hdf5Column(name, place, 0, 0, new Hdf5Type.UnreadType(1, predicate));
  }

  /** None unless the dataset is a compound one. */
  static List<Hdf5Column> membersOf(StoredObject dataset) {
    return dataset.type() instanceof Hdf5Type.CompoundType row
        ? row.members().stream()
            .map(
                member -> new Hdf5Column(member.name(), dataset, 0, member.offset(), member.type()))
            .toList()
        : List.of();
  }

  /** None unless the dataset has three numbers in each row, as positions have. */
  static List<Hdf5Column> componentsOf(String name, StoredObject dataset) {
    long[] shape = dataset.shape();
    if (shape.length != 2
        || shape[0] == 1
        || shape[1] != Heading.COMPONENTS.size()
        || !dataset.type().isScalar()) {
      return List.of();
    }
    return IntStream.range(0, Heading.COMPONENTS.size())
        .mapToObj(
            i ->
                new Hdf5Column(
                    name + Heading.COMPONENTS.get(i),
                    dataset,
                    0,
                    i * dataset.type().size(),
                    dataset.type()))
        .toList();
  }

  long rows() {
    long[] shape = dataset.shape();
    return axis < shape.length ? shape[axis] : 0;
  }
}
