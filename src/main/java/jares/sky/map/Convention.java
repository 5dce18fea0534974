package jares.sky.map;

import org.jspecify.annotations.Nullable;

/**
 * A map's frame or ordering, and where it came from.
 *
 * @param overruled what the header says, where the user set something else
 */
public record Convention<T extends Enum<T>>(T value, Origin origin, @Nullable T overruled) {
  /** Who decided. */
  public enum Origin {
    HEADER,
    USER,
    DEFINITION,
    CUSTOM,
    ASSUMED
  }

  static <T extends Enum<T>> Convention<T> byUser(T value) {
    return new Convention<>(value, Origin.USER, null);
  }

  /** The user's word, else the header's; null if there is neither. */
  static <T extends Enum<T>> @Nullable Convention<T> choose(@Nullable T user, @Nullable T header) {
    if (user != null) {
      return new Convention<>(user, Origin.USER, user.equals(header) ? null : header);
    }
    return header == null ? null : new Convention<>(header, Origin.HEADER, null);
  }

  /** For instance "GALACTIC (from the header)". */
  String summary() {
    return value
        + switch (origin) {
          case HEADER -> " (from the header)";
          case USER ->
              overruled == null ? " (as set)" : " (as set, but the header says " + overruled + ")";
          case DEFINITION -> " (by definition)";
          case CUSTOM -> " (as is usual for the format)";
          case ASSUMED -> " (assumed: none is stated)";
        };
  }
}
