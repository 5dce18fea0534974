package jares.io.hdf5;

import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.CompoundDataType;
import jares.base.InputException;
import jares.io.text.Heading;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A column in an HDF5 file: a member of a compound dataset, or a dataset of its own. */
record Hdf5Column(Heading heading, Dataset dataset, boolean singlePrecision) {
  private static final int DEEPEST_GROUP = 8;

  /** The columns of the table at {@code key}, or of the file's only table. */
  static List<Hdf5Column> find(Path file, Group root, @Nullable String key) {
    List<Node> tables = new ArrayList<>();
    collectTables(root, 0, tables);
    List<String> paths = tables.stream().map(node -> trimmed(node.getPath())).toList();
    if (tables.isEmpty()) {
      throw new InputException(
          file
              + " holds no table: neither a compound dataset nor a group of one-dimensional ones."
              + " For cubes of counts use dataformat = GRID");
    }
    int chosen = key != null ? paths.indexOf(trimmed(key)) : tables.size() == 1 ? 0 : -1;
    if (chosen < 0) {
      throw new InputException(
          file
              + (key == null ? " holds several tables" : " has no table '" + key + "'")
              + "; set datakey to one of "
              + String.join(", ", paths));
    }
    return tables.get(chosen) instanceof Group group
        ? datasetsOf(group)
        : membersOf((Dataset) tables.get(chosen));
  }

  long rows() {
    return dataset.getSize() == 0 ? 0 : dataset.getDimensions()[0];
  }

  private static String trimmed(String path) {
    return "/" + path.replaceAll("^/+|/+$", "");
  }

  private static void collectTables(Group group, int depth, List<Node> tables) {
    if (datasetsOf(group).size() > 1) {
      tables.add(group);
    }
    for (Node child : children(group).toList()) {
      if (child instanceof Group inner && depth < DEEPEST_GROUP) {
        collectTables(inner, depth + 1, tables);
      } else if (child instanceof Dataset d && d.isCompound() && d.getDimensions().length == 1) {
        tables.add(child);
      }
    }
  }

  private static List<Hdf5Column> membersOf(Dataset table) {
    return ((CompoundDataType) table.getDataType())
        .getMembers().stream()
            .map(
                member ->
                    new Hdf5Column(
                        new Heading(member.getName(), ""),
                        table,
                        member.getDataType().getJavaType() == float.class))
            .toList();
  }

  private static List<Hdf5Column> datasetsOf(Group group) {
    return children(group)
        .flatMap(node -> node instanceof Dataset d ? Stream.of(d) : Stream.empty())
        .filter(d -> !d.isCompound() && d.getDimensions().length == 1)
        .map(
            d ->
                new Hdf5Column(
                    new Heading(d.getName(), unit(d)), d, d.getJavaType() == float.class))
        .toList();
  }

  private static Stream<Node> children(Group group) {
    return group.getChildren().values().stream().sorted(Comparator.comparing(Node::getName));
  }

  private static String unit(Dataset dataset) {
    for (String name : List.of("unit", "units")) {
      Attribute attribute = dataset.getAttribute(name);
      if (attribute != null && attribute.getData() instanceof String unit) {
        return unit.strip();
      }
    }
    return "";
  }
}
