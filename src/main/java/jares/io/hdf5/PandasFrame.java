package jares.io.hdf5;

import jares.io.binary.Undecodable;
import jares.io.hdf5.format.Hdf5Type;
import jares.io.hdf5.format.StoredArray;
import jares.io.hdf5.format.StoredObject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The group that pandas' {@code to_hdf} writes. Columns of one type lie together in a block. */
final class PandasFrame {
  private static final String MEND = "save it with DataFrame.to_parquet";
  private static final String PICKLED_NONE = "N.";

  /** An item in a pickled list of strings or integers. The pickle is only searched, never run. */
  private static final Pattern PICKLED_NAME = Pattern.compile("(?m)^a?(?:[VI]|S')(.*?)'?$");

  private PandasFrame() {}

  static boolean isFrame(StoredObject place) {
    return place.isGroup() && place.attributeText("pandas_type").startsWith("frame");
  }

  /** Whether a frame's member is its rows or its categories, and no other frame. */
  static boolean isOwnPart(String name) {
    return List.of("table", "meta").contains(name);
  }

  static FoundTable read(StoredObject frame) {
    return frame.attributeText("pandas_type").equals("frame")
        ? fixed(frame)
        : appendable(part(frame, "table"));
  }

  private static FoundTable fixed(StoredObject frame) {
    List<String> order = names(part(frame, "axis0"));
    List<Hdf5Column> columns = new ArrayList<>();
    long rows = 0;
    for (int block = 0; frame.find("block" + block + "_items").isPresent(); block++) {
      List<String> names = names(part(frame, "block" + block + "_items"));
      StoredObject values = part(frame, "block" + block + "_values");
      Hdf5Type type = values.type();
      long[] shape = values.shape();
      boolean plain =
          shape.length == 2
              && shape[1] == names.size()
              && values.attributeText("transposed").equals("1")
              && values.attribute("shape").isEmpty();
      rows = plain ? Math.max(rows, shape[0]) : rows;
      for (int i = 0; i < names.size(); i++) {
        columns.add(
            plain
                ? new Hdf5Column(names.get(i), values, 0, i * type.size(), type)
                : Hdf5Column.refused(
                    names.get(i), frame, "was pickled by pandas, and is not read; " + MEND));
      }
    }
    columns.sort(Comparator.comparing(column -> order.indexOf(column.name())));
    frame.find("axis1").flatMap(PandasFrame::namedIndex).ifPresent(columns::add);
    return new FoundTable(frame, columns, rows);
  }

  /** A column that {@code set_index} has made the index. */
  private static Optional<Hdf5Column> namedIndex(StoredObject index) {
    String name = index.attributeText("name");
    return name.isEmpty() || name.equals(PICKLED_NONE) || index.shape().length != 1
        ? Optional.empty()
        : Optional.of(new Hdf5Column(name, index, 0, 0, index.type()));
  }

  /** With {@code format='table'}. The members keep their numbers, and the blocks' parts follow. */
  private static FoundTable appendable(StoredObject table) {
    List<Hdf5Column> columns = new ArrayList<>();
    List<Hdf5Column> parts = new ArrayList<>();
    for (Hdf5Column member : Hdf5Column.membersOf(table)) {
      boolean coded = table.attributeText(member.name() + "_meta").equals("category");
      columns.add(coded ? category(member) : member);
      if (member.name().startsWith("values_block_")) {
        partsOf(member).forEach(part -> parts.add(coded ? category(part) : part));
      }
    }
    columns.addAll(parts);
    return new FoundTable(table, columns, table.count());
  }

  private static List<Hdf5Column> partsOf(Hdf5Column block) {
    Hdf5Type type = block.type() instanceof Hdf5Type.RepeatedType r ? r.element() : block.type();
    List<Hdf5Column> parts = new ArrayList<>();
    PICKLED_NAME
        .matcher(block.dataset().attributeText(block.name() + "_kind"))
        .results()
        .forEach(
            name -> {
              int offset = block.offset() + parts.size() * type.size();
              parts.add(new Hdf5Column(name.group(1), block.dataset(), 0, offset, type));
            });
    return parts.size() * type.size() == block.type().size() ? parts : List.of();
  }

  private static Hdf5Column category(Hdf5Column codes) {
    return Hdf5Column.refused(
        codes.name(), codes.dataset(), "holds the codes of a pandas category; " + MEND);
  }

  private static List<String> names(StoredObject dataset) {
    if (!dataset.type().isScalar() || dataset.shape().length != 1) {
      throw unread();
    }
    return new StoredArray(dataset).readTexts();
  }

  private static StoredObject part(StoredObject frame, String name) {
    return frame.find(name).orElseThrow(PandasFrame::unread);
  }

  private static Undecodable unread() {
    return new Undecodable(
        "is a pandas DataFrame whose columns have no plain names, which is not read; name each"
            + " with one string, or "
            + MEND);
  }
}
