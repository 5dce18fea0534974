package jares.io.hdf5;

import jares.io.binary.Undecodable;
import jares.io.hdf5.format.Hdf5Type;
import jares.io.hdf5.format.StoredObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The columns that a dataset or a group makes. */
record FoundTable(StoredObject place, List<Hdf5Column> columns, long rows) {
  /** Empty if the object is no table. A group may be one only by its links if they count. */
  static Optional<FoundTable> at(StoredObject place, boolean linksCount) {
    if (PandasFrame.isFrame(place)) {
      return Optional.of(PandasFrame.read(place));
    }
    if (place.isGroup()) {
      return ofGroup(place, linksCount);
    }
    if (place.shape().length != 1 || !holdsRows(place.type())) {
      return Optional.empty();
    }
    Optional<StoredObject> frame = place.parent().filter(PandasFrame::isFrame);
    return Optional.of(
        frame.isPresent() && place.name().equals("table")
            ? PandasFrame.read(frame.get())
            : new FoundTable(place, Hdf5Column.membersOf(place), place.shape()[0]));
  }

  private static boolean holdsRows(Hdf5Type type) {
    return type instanceof Hdf5Type.CompoundType compound && !compound.isComplex();
  }

  /**
   * Plain vectors come first, so that a link or a matrix among them does not move their numbers.
   */
  private static Optional<FoundTable> ofGroup(StoredObject group, boolean linksCount) {
    List<Hdf5Column> columns = new ArrayList<>();
    List<Hdf5Column> others = new ArrayList<>();
    for (String name : group.names()) {
      for (Hdf5Column column : columnAt(group, name).stream().toList()) {
        boolean plain =
            !group.isLink(name)
                && column.dataset().shape().length == 1
                && !(column.type() instanceof Hdf5Type.CompoundType);
        (plain ? columns : others).add(column);
      }
    }
    group.names().stream()
        .filter(name -> !group.isLink(name))
        .forEach(
            name -> others.addAll(Hdf5Column.componentsOf(name, group.find(name).orElseThrow())));
    List<Hdf5Column> data = new ArrayList<>(columns);
    data.removeIf(column -> column.name().endsWith(Hdf5Headings.ASTROPY_HEADER));
    if (data.size() < 2 && linksCount) {
      data.addAll(others);
    }
    if (data.size() < 2) {
      return Optional.empty();
    }
    long rows = data.stream().mapToLong(Hdf5Column::rows).max().orElse(0);
    others.removeIf(column -> column.dataset().shape().length == 2 && column.rows() != rows);
    columns.addAll(others);
    return Optional.of(new FoundTable(group, columns, rows));
  }

  private static Optional<Hdf5Column> columnAt(StoredObject group, String name) {
    StoredObject dataset;
    try {
      dataset = group.find(name).orElseThrow();
    } catch (Undecodable e) {
      if (!group.isLink(name)) {
        throw e;
      }
      return Optional.of(Hdf5Column.refused(name, group, String.valueOf(e.getMessage())));
    }
    long[] shape = dataset.shape();
    boolean vector = shape.length == 1 || (shape.length == 2 && (shape[0] == 1 || shape[1] == 1));
    if (!vector || holdsRows(dataset.type())) {
      return Optional.empty();
    }
    return Optional.of(
        name.endsWith(Hdf5Headings.ASTROPY_HEADER)
            ? Hdf5Column.refused(name, dataset, "is astropy's header of another table")
            : new Hdf5Column(
                name, dataset, shape.length == 2 && shape[0] == 1 ? 1 : 0, 0, dataset.type()));
  }
}
