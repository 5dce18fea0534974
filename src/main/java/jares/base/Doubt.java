package jares.base;

import java.util.Locale;

/** A sign of an input that would give a wrong result. It is refused unless the user accepts it. */
public enum Doubt {
  BOX_SIZE,
  COPIED_DIRECTIONS,
  FKP_WEIGHTS,
  MASK,
  PLACEHOLDERS,
  REPEATED_ROWS,
  SELECT,
  SHARED_OBJECTS;

  /** As the key {@code accept} has it. */
  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
