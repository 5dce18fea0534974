package jares.base;

/** Where messages for the user go. Ranks other than 0 are given {@link #SILENT}. */
@FunctionalInterface
public interface Log {
  Log SILENT = (level, message) -> {};

  /** From the most to the least urgent. */
  enum Level {
    WARNING,
    INFO,
    DETAIL
  }

  void write(Level level, String message);

  default void warn(String message) {
    write(Level.WARNING, message);
  }

  default void warn(String pattern, Object... values) {
    warn(Text.format(pattern, values));
  }

  default void info(String message) {
    write(Level.INFO, message);
  }

  default void info(String pattern, Object... values) {
    info(Text.format(pattern, values));
  }

  default void detail(String message) {
    write(Level.DETAIL, message);
  }

  default void detail(String pattern, Object... values) {
    detail(Text.format(pattern, values));
  }

  /** Sets all but warnings in by two spaces. */
  default Log indented() {
    return (level, message) -> write(level, level == Level.WARNING ? message : "  " + message);
  }
}
