package jares.base;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/**
 * Removes unfinished output when the process exits under its writers. Their threads run on until
 * the very end, so from then on they are kept from making or renaming any file.
 */
public final class ExitCleanup {

  private static final Set<Unfinished> WATCHED = ConcurrentHashMap.newKeySet();
  private static final ReadWriteLock GATE = new ReentrantReadWriteLock();

  private static final AtomicBoolean BEGUN = new AtomicBoolean();

  static {
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(ExitCleanup::atExit, "jares-exit"));
    } catch (IllegalStateException alreadyExiting) {
      atExit();
    }
  }

  /** Output that is of no use unless its writer completes it. */
  @FunctionalInterface
  public interface Unfinished {
    void discard();
  }

  /** A brief change to a folder. */
  @FunctionalInterface
  public interface FolderChange<T> {
    T make() throws IOException;
  }

  private ExitCleanup() {}

  public static void watch(Unfinished output) {
    WATCHED.add(output);
  }

  /** Never returns once the clean-up has begun, as the output may then be gone. */
  public static void forget(Unfinished output) {
    Lock pass = GATE.readLock();
    pass.lock();
    try {
      WATCHED.remove(output);
    } finally {
      pass.unlock();
    }
  }

  /** Makes the whole change before any clean-up, or else never returns. */
  public static <T> T unlessExiting(FolderChange<T> change) throws IOException {
    Lock pass = GATE.readLock();
    pass.lock();
    try {
      return change.make();
    } finally {
      pass.unlock();
    }
  }

  /** Also for a process that is about to end without its shutdown hooks. */
  public static void atExit() {
    if (BEGUN.getAndSet(true)) {
      return;
    }
    Background.joinBriefly(
        List.of(Background.start("jares-cleanup", ExitCleanup::closeGateAndDiscard)));
  }

  private static void closeGateAndDiscard() {
    GATE.writeLock().lock();
    WATCHED.forEach(Unfinished::discard);
  }
}
