package jares.io.votable;

import jares.base.InputException;
import jares.io.table.Columns;
import jares.io.table.Table;
import jares.io.table.TextValues;
import jares.io.text.InputFiles;
import jares.io.text.TextReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** One TABLE of a VOTable, whose rows are TABLEDATA, BINARY or BINARY2. */
public final class VoTable implements Table {
  private static final int MOST_FIELDS = 100_000;

  private final Path file;
  private final XmlCursor xml;
  private final @Nullable String key;
  private final Map<String, String> systems = new HashMap<>();

  /** The tables met so far, as messages list them. */
  private final List<String> tables = new ArrayList<>();

  private final List<VoField> fields = new ArrayList<>();
  private final Columns columns;
  private final @Nullable BinaryRows binary;
  private OptionalLong promised = OptionalLong.empty();
  private String[] cells;
  private long row;
  private boolean ended;

  private VoTable(Path file, XmlCursor xml, @Nullable String key) {
    this.file = file;
    this.xml = xml;
    this.key = key;
    if (!xml.nextTag() || !xml.starts("VOTABLE")) {
      throw new InputException(
          file
              + " is XML or HTML, but no VOTable; if a server sent it, look in it for an error message");
    }
    seekData();
    columns = new Columns(file, fields.stream().map(VoField::heading).toList());
    cells = new String[fields.size()];
    String form = xml.nextTag() ? xml.name() : "";
    if (form.startsWith("BINARY") && xml.nextTag() && xml.starts("STREAM")) {
      binary = new BinaryRows(xml, fields, form.equals("BINARY2"));
    } else if (form.equals("TABLEDATA")) {
      binary = null;
    } else {
      throw xml.error(
          "the rows are stored as "
              + form
              + ", which is not read; save the VOTable as TABLEDATA or BINARY2");
    }
  }

  /** Whether a file of text opens with markup. */
  public static boolean isXml(Path file) {
    try (Reader text = new TextReader(file, () -> new InputException(file + " has no end"))) {
      char[] start = new char[1024];
      return new String(start, 0, IOUtils.read(text, start))
          .matches("(?is)\\s*<(\\?xml|!--|!DOCTYPE|html|(\\w+:)?VOTABLE).*");
    } catch (IOException e) {
      throw InputFiles.failure(file, e);
    }
  }

  /** The key is a TABLE's name, its ID or its number from 1; null for the only one with rows. */
  public static Table open(Path file, @Nullable String key) {
    XmlCursor xml = new XmlCursor(file);
    try {
      return new VoTable(file, xml, key);
    } catch (InputException e) {
      xml.close();
      throw e;
    }
  }

  @Override
  public Columns columns() {
    return columns;
  }

  @Override
  public boolean next() {
    if (ended) {
      return false;
    }
    String[] read = binary == null ? nextTextRow() : binary.next();
    if (read == null) {
      ended = true;
      finish();
      return false;
    }
    cells = read;
    row++;
    return true;
  }

  @Override
  public String text(int column) {
    if (!fields.get(column).isScalar()) {
      throw columns.notScalar(column);
    }
    return fields.get(column).plain(cells[column]);
  }

  @Override
  public double number(int column) {
    return fields.get(column).isFlag()
        ? TextValues.flag(this, column, text(column))
        : TextValues.number(this, column, text(column));
  }

  @Override
  public boolean isSinglePrecision(int column) {
    return fields.get(column).type() == VoField.Datatype.FLOAT;
  }

  @Override
  public String place() {
    return file + ", row " + row;
  }

  @Override
  public OptionalLong rows() {
    return promised;
  }

  @Override
  public void close() {
    xml.close();
  }

  /** Stops at the DATA of the wanted table. */
  private void seekData() {
    boolean wanted = false;
    while (xml.nextTag()) {
      refuseFailedQuery();
      if (xml.starts("COOSYS")) {
        systems.put(
            xml.attribute("ID"),
            (xml.attribute("system") + " " + xml.attribute("equinox")).strip());
      } else if (xml.starts("TABLE")) {
        listTable();
        wanted =
            key == null
                || List.of(xml.attribute("name"), xml.attribute("ID"), "" + tables.size())
                    .contains(key);
        promised = Table.promise(xml.attribute("nrows"));
        fields.clear();
      } else if (xml.starts("FIELD")) {
        fields.add(VoField.read(xml, systems));
      } else if (wanted && xml.starts("DATA")) {
        if (fields.isEmpty()) {
          throw xml.error(
              "the TABLE has no FIELD of its own, and a reference to another's is not followed; save it again with astropy or TOPCAT");
        }
        return;
      }
      if (fields.size() + systems.size() + tables.size() > MOST_FIELDS) {
        throw xml.error("a VOTable may have %,d columns and tables at most", MOST_FIELDS);
      }
    }
    throw new InputException(
        key == null || tables.isEmpty()
            ? file + " has no TABLE with rows"
            : file
                + " has no table '"
                + key
                + "' with rows; its tables are "
                + String.join(", ", tables));
  }

  private String @Nullable [] nextTextRow() {
    if (!xml.nextTag() || xml.ends("TABLEDATA")) {
      return null;
    }
    int found = 0;
    boolean isRow = xml.starts("TR");
    while (isRow && xml.nextTag() && xml.starts("TD") && found < cells.length) {
      cells[found++] = xml.text();
    }
    if (found < cells.length || !xml.ends("TR")) {
      throw xml.error(
          "expected a TR with a TD for each of the " + cells.length + " FIELDs, and nothing else");
    }
    return cells;
  }

  /** The rest of the file may say that rows are missing, or hold more of them. */
  private void finish() {
    int own = tables.size();
    boolean others = false;
    while (xml.nextTag()) {
      refuseFailedQuery();
      if (xml.starts("TABLE") && tables.size() < MOST_FIELDS) {
        listTable();
      }
      others |= tables.size() > own && (xml.starts("TR") || xml.starts("STREAM"));
    }
    if (others && key == null) {
      throw Table.several(file, tables);
    }
    requirePromised(row, "nrows");
  }

  private void listTable() {
    tables.add((tables.size() + 1 + " " + xml.nameOrId()).strip());
  }

  private void refuseFailedQuery() {
    if (xml.starts("INFO")
        && xml.attribute("name").equals("QUERY_STATUS")
        && xml.attribute("value").matches("OVERFLOW|ERROR")) {
      throw xml.error(
          "the server says QUERY_STATUS = "
              + xml.attribute("value")
              + ", so rows are missing; ask again, with no limit on the rows");
    }
  }
}
