package jares.base;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.log4j.Level;

/** Passes messages on, and keeps each warning, so that it can be stored with a run. */
public final class WarningRecorder implements Log {
  private final Log next;
  private final Set<String> warnings = new LinkedHashSet<>();

  public WarningRecorder(Log next) {
    this.next = next;
  }

  @Override
  public synchronized void write(Level level, String message) {
    if (level != Level.WARNING || warnings.add(message)) {
      next.write(level, message);
    }
  }

  /** Each of them once, in the order in which they came. */
  public synchronized List<String> warnings() {
    return List.copyOf(warnings);
  }
}
