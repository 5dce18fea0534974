package jares.io.parquet;

import jares.io.binary.StatedFrame;
import jares.io.binary.Undecodable;
import jares.io.table.AstropyHeader;
import jares.io.text.Heading;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Parquet has no units or frames. Writers put them in the footer's notes, each in its own way. */
final class ParquetHeadings {
  private ParquetHeadings() {}

  static List<Heading> of(Path file, List<String> names, Map<String, String> notes) {
    List<Heading> said = new ArrayList<>();
    String yaml = notes.get("table_meta_yaml");
    if (yaml != null) {
      AstropyHeader.parse(file, yaml).columns().forEach(column -> said.add(column.heading()));
    }
    String votable = notes.get("IVOA.VOTable-Parquet.content");
    if (votable != null) {
      said.addAll(ofVotable(votable, names));
    }
    String arrow = notes.get("ARROW:schema");
    if (arrow != null) {
      said.addAll(ArrowSchema.headings(arrow));
    }
    Map<String, String> units = firstSaid(said, Heading::unit);
    Map<String, String> frames = firstSaid(said, Heading::frame);
    String frame = StatedFrame.in(card -> notes.getOrDefault(card, ""));
    return names.stream()
        .map(n -> new Heading(n, units.getOrDefault(n, ""), frames.getOrDefault(n, frame)))
        .toList();
  }

  private static Map<String, String> firstSaid(List<Heading> said, Function<Heading, String> part) {
    Map<String, String> byName = new HashMap<>();
    for (Heading heading : said) {
      if (!part.apply(heading).isBlank()) {
        byName.putIfAbsent(heading.name(), part.apply(heading).strip());
      }
    }
    return byName;
  }

  /** A VOTable without data, whose fields are the columns in order, perhaps under other names. */
  private static List<Heading> ofVotable(String xml, List<String> names) {
    record VotableField(String name, String unit, String reference) {}
    List<VotableField> fields = new ArrayList<>();
    Map<String, String> systems = new HashMap<>();
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try {
      XMLStreamReader tag = factory.createXMLStreamReader(new StringReader(xml.strip()));
      while (tag.hasNext()) {
        String element = tag.next() == XMLStreamReader.START_ELEMENT ? tag.getLocalName() : "";
        if (element.equals("FIELD")) {
          fields.add(new VotableField(value(tag, "name"), value(tag, "unit"), value(tag, "ref")));
        } else if (element.equals("COOSYS")) {
          String system = value(tag, "system").replaceFirst("^eq_", "");
          systems.put(value(tag, "ID"), system + " " + value(tag, "equinox"));
        }
      }
    } catch (XMLStreamException e) {
      throw new Undecodable(
          "describes its columns in a VOTable header that cannot be parsed; save it without one");
    }
    String only = systems.size() == 1 ? systems.values().iterator().next() : "";
    List<Heading> headings = new ArrayList<>();
    for (VotableField field : fields) {
      boolean byPlace = fields.size() == names.size() && !names.contains(field.name());
      String name = byPlace ? names.get(headings.size()) : field.name();
      headings.add(new Heading(name, field.unit(), systems.getOrDefault(field.reference(), only)));
    }
    return headings;
  }

  private static String value(XMLStreamReader tag, String attribute) {
    return Objects.requireNonNullElse(tag.getAttributeValue(null, attribute), "");
  }
}
