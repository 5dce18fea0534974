package jares.model.parameter;

import java.util.List;
import java.util.stream.Collectors;

/**
 * One element of a block, and one column of {@code chain.txt}.
 *
 * @param fixed whether a setting holds it at its start
 * @param subject the data or the map that it describes, for tables
 */
public record Parameter(
    ParameterKind kind,
    List<Integer> subscripts,
    String block,
    int element,
    boolean fixed,
    String subject) {
  /** The first subscript: a k bin or a catalogue. */
  public int index() {
    return subscripts.get(0);
  }

  public String name() {
    return kind.symbol() + "_" + joined("_");
  }

  public String latex() {
    return kind.latex() + "_{" + joined(",") + "}";
  }

  private String joined(String separator) {
    return subscripts.stream().map(String::valueOf).collect(Collectors.joining(separator));
  }
}
