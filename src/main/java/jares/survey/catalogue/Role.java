package jares.survey.catalogue;

import jares.io.table.Columns;
import jares.sky.position.Coordinate;
import java.util.Locale;
import java.util.OptionalInt;

/** What a column can mean, and the names under which a header leaves no doubt of it. */
enum Role {
  RA(""),
  DEC(""),
  L(""),
  B(""),
  Z("z redshift"),
  CZ("cz vcmb"),
  MAG("mag magnitude"),
  WEIGHT("weight"),
  POSX("posx x"),
  POSY("posy y"),
  POSZ("posz z"),
  MASS("mgal mass"),
  RADIUS("radius"),
  SPIN("spin");

  /** None for the angles, whose names {@link Coordinate} has. */
  private final String names;

  Role(String names) {
    this.names = names;
  }

  boolean isAngle() {
    return names.isEmpty();
  }

  /** The column that the header gives this role, if any. */
  OptionalInt find(Columns columns) {
    return isAngle() ? Coordinate.valueOf(name()).find(columns) : columns.findAny(names, label());
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
