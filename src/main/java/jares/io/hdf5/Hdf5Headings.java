package jares.io.hdf5;

import jares.io.binary.StatedFrame;
import jares.io.hdf5.format.Hdf5Type;
import jares.io.hdf5.format.StoredArray;
import jares.io.hdf5.format.StoredAttribute;
import jares.io.hdf5.format.StoredObject;
import jares.io.table.AstropyHeader;
import jares.io.text.Heading;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The units and frames of a table's columns. HDF5 has no rule for them, but there are habits. */
final class Hdf5Headings {
  /** The end of the name of the dataset, beside a table, in which astropy describes it. */
  static final String ASTROPY_HEADER = "__table_column_meta__";

  private static final List<String> UNIT_WORDS = List.of("unit", "units", "tunit", "bunit");

  private final FoundTable table;
  private final Map<String, Heading> described = new HashMap<>();
  private final Map<String, String> listedUnits = new HashMap<>();
  private final List<String> warnings = new ArrayList<>();

  Hdf5Headings(Path file, FoundTable table) {
    this.table = table;
    astropyLines(table.place())
        .map(lines -> AstropyHeader.parse(file, String.join("\n", lines)))
        .ifPresent(
            header ->
                header.columns().forEach(c -> described.put(c.heading().name(), c.heading())));
    for (String word : UNIT_WORDS) {
      Optional<StoredAttribute> units = table.place().attribute(word);
      if (units.isPresent() && !addListed(units.get())) {
        warnings.add(
            file
                + ": the table's attribute "
                + word
                + " = "
                + String.join(", ", units.get().texts())
                + " is not used, since it does not say which column has which unit; give a"
                + " column's unit in an attribute such as ra_unit");
      }
    }
  }

  List<Heading> headings() {
    List<Heading> headings = new ArrayList<>();
    for (Hdf5Column column : table.columns()) {
      Heading astropy = described.getOrDefault(column.name(), new Heading("", ""));
      String unit = astropy.unit().isEmpty() ? unit(column, headings.size()) : astropy.unit();
      String frame =
          astropy.frame().isEmpty()
              ? StatedFrame.in(card -> inherited(column.dataset(), card))
              : astropy.frame();
      headings.add(new Heading(column.name(), unit, frame));
    }
    return headings;
  }

  List<String> warnings() {
    return warnings;
  }

  /** Older versions of astropy wrote the header as an attribute. */
  private static Optional<List<String>> astropyLines(StoredObject place) {
    return place
        .parent()
        .flatMap(group -> group.find(place.name() + "." + ASTROPY_HEADER))
        .map(dataset -> new StoredArray(dataset).readTexts())
        .or(() -> place.attribute(ASTROPY_HEADER).map(StoredAttribute::texts));
  }

  /** Takes a unit for each member of a compound dataset, by name or in order, if there is one. */
  private boolean addListed(StoredAttribute units) {
    if (units.type() instanceof Hdf5Type.CompoundType named && units.count() == 1) {
      named.members().stream()
          .filter(member -> member.type().isText())
          .forEach(m -> listedUnits.put(m.name(), m.type().text(units.bytes(), m.offset())));
      return true;
    }
    List<String> texts = units.texts();
    List<String> each = texts.size() == 1 ? List.of(texts.get(0).split(",", -1)) : texts;
    if (table.place().isGroup() || each.size() != table.columns().size()) {
      return texts.stream().allMatch(String::isBlank);
    }
    for (int i = 0; i < each.size(); i++) {
      listedUnits.put(table.columns().get(i).name(), each.get(i));
    }
    return true;
  }

  private String unit(Hdf5Column column, int index) {
    StoredObject place = table.place();
    List<String> said = new ArrayList<>();
    for (String word : UNIT_WORDS) {
      if (!column.dataset().identity().equals(place.identity())) {
        said.add(column.dataset().attributeText(word));
      }
    }
    for (String word : UNIT_WORDS) {
      Stream.of(column.name() + "_" + word, column.name() + "." + word, word + "_" + column.name())
          .forEach(name -> said.add(place.attributeText(name)));
    }
    if (place.isDataset()) {
      said.add(place.attributeText("TUNIT" + (index + 1)));
      said.add(place.attributeText("FIELD_" + index + "_UNIT"));
      said.add(place.attributeText("FIELD_" + index + "_UNITS"));
    }
    said.add(listedUnits.getOrDefault(column.name(), "").strip());
    return said.stream().filter(unit -> !unit.isEmpty()).findFirst().orElse("");
  }

  /** An attribute of the object, or else of the nearest group above it that has one. */
  private static String inherited(StoredObject object, String name) {
    String own = object.attributeText(name);
    return own.isEmpty() ? object.parent().map(group -> inherited(group, name)).orElse("") : own;
  }
}
