package jares.sky.position;

import jares.base.Doubts;
import jares.sky.Equinox;
import java.util.Optional;

/**
 * What the user says of a table's positions.
 *
 * @param usualUnit of plain numbers whose unit nobody states
 * @param onCommandLine whether it was said by options. Those overrule the file's unit; keys do not
 */
public record PositionRules(
    Optional<AngleUnit> unit,
    AngleUnit usualUnit,
    Optional<Equinox> equinox,
    boolean onCommandLine,
    Doubts doubts) {
  /** A key as messages name it. */
  String key(String name) {
    return onCommandLine ? "--" + name.replace('_', '-') : name;
  }

  /** A key with a value, as the user would write it. */
  String setting(String name, String value) {
    return key(name) + (onCommandLine ? " " : " = ") + value;
  }
}
