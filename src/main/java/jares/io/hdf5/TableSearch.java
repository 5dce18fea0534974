package jares.io.hdf5;

import jares.base.InputException;
import jares.io.binary.Undecodable;
import jares.io.hdf5.format.StoredObject;
import jares.io.table.Table;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Looks for the tables in an HDF5 file. */
final class TableSearch {
  private static final int DEEPEST_GROUP = 8;
  private static final String INDEX_PREFIX = "_i_";

  private final boolean followsLinks;
  private final Map<String, StoredObject> tables = new LinkedHashMap<>();
  private final Set<String> visited = new HashSet<>();
  private String brokenLink = "";

  private TableSearch(StoredObject root, boolean followsLinks) {
    this.followsLinks = followsLinks;
    visit(root, "", 0);
  }

  /** The table at {@code key}, or the file's only one. */
  static FoundTable find(Path file, StoredObject root, @Nullable String key) {
    Optional<FoundTable> named = key == null ? Optional.empty() : at(file, root, key);
    if (named.isPresent()) {
      return named.get();
    }
    // A link is mostly a second name for a table, so links count only if nothing else is found.
    TableSearch search = new TableSearch(root, false);
    if (search.tables.isEmpty()) {
      search = new TableSearch(root, true);
    }
    if (search.tables.isEmpty()) {
      throw new InputException(
          file
              + " holds no table: neither a compound dataset nor a group of one-dimensional ones."
              + search.brokenLink
              + " For cubes of counts use dataformat = GRID");
    }
    if (key != null) {
      throw new InputException(
          file
              + " has no table '"
              + key
              + "'; set datakey to one of "
              + String.join(", ", search.tables.keySet()));
    }
    if (search.tables.size() > 1) {
      throw Table.several(file, search.tables.keySet());
    }
    return FoundTable.at(search.tables.values().iterator().next(), true).orElseThrow();
  }

  private static Optional<FoundTable> at(Path file, StoredObject root, String key) {
    try {
      return root.find(key).flatMap(place -> FoundTable.at(place, true));
    } catch (Undecodable e) {
      throw Undecodable.of(file + ": '" + key + "'", e);
    }
  }

  private void visit(StoredObject place, String path, int depth) {
    if (!visited.add(place.identity())) {
      return;
    }
    boolean frame = PandasFrame.isFrame(place);
    if (frame || FoundTable.at(place, followsLinks).isPresent()) {
      tables.put(path.isEmpty() ? "/" : path, place);
    }
    if (depth > DEEPEST_GROUP) {
      return;
    }
    for (String name : place.names()) {
      boolean hidden = (frame && PandasFrame.isOwnPart(name)) || isIndex(place, name);
      if ((followsLinks || !place.isLink(name)) && !hidden) {
        member(place, name).ifPresent(member -> visit(member, path + "/" + name, depth + 1));
      }
    }
  }

  /** PyTables keeps the index of a table t in a group _i_t beside it. */
  private static boolean isIndex(StoredObject group, String name) {
    return name.startsWith(INDEX_PREFIX)
        && group.names().contains(name.substring(INDEX_PREFIX.length()));
  }

  private Optional<StoredObject> member(StoredObject group, String name) {
    try {
      return group.find(name);
    } catch (Undecodable e) {
      if (!group.isLink(name)) {
        throw e;
      }
      brokenLink = " '" + name + "' " + e.getMessage() + ".";
      return Optional.empty();
    }
  }
}
