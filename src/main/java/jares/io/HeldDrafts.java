package jares.io;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** Files that get their names together, so that a refusal on the way replaces none of the old. */
public final class HeldDrafts implements AutoCloseable {
  private final Map<Path, Draft> drafts = new LinkedHashMap<>();

  public void write(Path target, AtomicFile.Content content) {
    Draft.discardAllOf(target);
    AtomicFile.write(target, content, draft -> drafts.put(target, draft));
  }

  /** Where a file that has been written can be read meanwhile. */
  public Path pathOf(Path target) {
    return Objects.requireNonNull(drafts.get(target)).path();
  }

  public void publishAll() {
    for (Draft draft : drafts.values()) {
      OutputException.guard(draft.target(), () -> AtomicFile.publish(draft));
    }
  }

  /** Removes those that have not got their names. */
  @Override
  public void close() {
    drafts.values().forEach(Draft::discard);
  }
}
