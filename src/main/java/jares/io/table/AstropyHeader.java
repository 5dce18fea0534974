package jares.io.table;

import jares.base.InputException;
import jares.base.Text;
import jares.io.text.Heading;
import jares.io.text.NumberSyntax;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/**
 * The YAML in which astropy describes a table: the header of ECSV (APE 6), also stored in HDF5 and
 * Parquet files. It is only parsed into nodes, so no tag in it makes an object.
 */
public record AstropyHeader(Optional<Node> root) {
  /** Longer headers are refused. */
  public static final int MAX_CHARACTERS = 1 << 22;

  /** A column, with its NumPy type, such as {@code float32}. */
  public record Described(Heading heading, String type, boolean holdsArrays) {}

  public static AstropyHeader parse(Path file, String yaml) {
    LoadSettings settings =
        LoadSettings.builder()
            .setCodePointLimit(MAX_CHARACTERS)
            .setMaxAliasesForCollections(Integer.MAX_VALUE)
            .build();
    try {
      return new AstropyHeader(new Compose(settings).composeString(yaml));
    } catch (YamlEngineException | IllegalArgumentException | StackOverflowError e) {
      throw new InputException(
          file
              + ": the YAML that describes its columns cannot be parsed ("
              + String.valueOf(e.getMessage()).strip().replaceAll("\\s+", " ")
              + ")",
          e);
    }
  }

  /** In the table's order. */
  public List<Described> columns() {
    List<Described> columns = new ArrayList<>();
    for (Node column : items(child(root, "datatype"))) {
      Optional<Node> entry = Optional.of(column);
      String name = scalar(child(entry, "name"));
      columns.add(
          new Described(
              new Heading(name, scalar(child(entry, "unit")), frameOf(name)),
              scalar(child(entry, "datatype")),
              scalar(child(entry, "subtype")).endsWith("]")));
    }
    return columns;
  }

  /** A SkyCoord called c is saved as c.ra and c.dec; a table from FITS keeps its cards as meta. */
  private String frameOf(String column) {
    Optional<Node> meta = child(root, "meta");
    String owner = column.substring(0, Math.max(0, column.lastIndexOf('.')));
    Optional<Node> coordinate = child(child(meta, "__serialized_columns__"), owner);
    String frame = scalar(child(coordinate, "frame"));
    if (frame.isEmpty()) {
      return Heading.frameOfCards(card -> scalar(child(meta, card)));
    }
    double julianDate =
        Stream.of("jd1", "jd2")
            .mapToDouble(
                part -> NumberSyntax.parseOrNaN(scalar(child(child(coordinate, "equinox"), part))))
            .sum();
    return frameAt(frame, julianDate);
  }

  /** A SkyCoord's frame with the year of its equinox, whose date is NaN if it has none. */
  public static String frameAt(String frame, double julianDate) {
    return Double.isNaN(julianDate)
        ? frame
        : Text.format("%s %.1f", frame, 2000 + (julianDate - 2451545) / 365.25);
  }

  /** The value of a key, in any case, in a mapping or in the list of pairs of an ordered one. */
  private static Optional<Node> child(Optional<Node> parent, String key) {
    for (Node part :
        parent.filter(MappingNode.class::isInstance).map(List::of).orElseGet(() -> items(parent))) {
      if (part instanceof MappingNode mapping) {
        for (NodeTuple pair : mapping.getValue()) {
          if (scalar(Optional.of(pair.getKeyNode())).equalsIgnoreCase(key)) {
            return Optional.of(pair.getValueNode());
          }
        }
      }
    }
    return Optional.empty();
  }

  private static List<Node> items(Optional<Node> node) {
    return node.orElse(null) instanceof SequenceNode sequence ? sequence.getValue() : List.of();
  }

  private static String scalar(Optional<Node> node) {
    return node.orElse(null) instanceof ScalarNode scalar ? scalar.getValue() : "";
  }
}
