package jares.store.folder;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import jares.base.InputException;
import jares.base.Log;
import jares.io.AtomicFile;
import jares.io.OutputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Keeps a second command out of a folder. The system drops the lock when the process dies. A lock
 * that is closed leaves nothing behind: neither its file, nor an empty folder that was made for it.
 */
public final class FolderLock implements AutoCloseable {
  /** Long enough for a command that holds a folder only to give one file its name. */
  static final Duration A_MOMENT = Duration.ofSeconds(1);

  private static final String NAME = ".jares.lock";
  private static final Duration BETWEEN_TRIES = Duration.ofMillis(50);

  /** Closing any channel to a file drops the process's lock on it, so no second one is opened. */
  private static final Set<Path> HELD_HERE = new HashSet<>();

  private final Path file;
  private final FileChannel channel;
  private final boolean madeFile;

  /** The innermost first. */
  private final List<Path> madeFolders;

  private FolderLock(Path file, List<Path> madeFolders) throws IOException {
    this.file = file;
    this.madeFolders = madeFolders;
    this.madeFile = !Files.exists(file);
    this.channel = FileChannel.open(file, CREATE, WRITE);
  }

  /** Refuses a folder that another command holds. It changes nothing. */
  public static void requireFree(Path folder) {
    retry(folder, A_MOMENT, () -> isHeld(folder) ? Optional.empty() : Optional.of(folder));
  }

  /** Makes the folder if need be, and waits so long for another holder to finish. */
  static FolderLock acquire(Path folder, Duration patience, Path mountTable, Log log) {
    return retry(folder, patience, () -> attempt(folder, mountTable, log));
  }

  private static <T> T retry(Path folder, Duration patience, Supplier<Optional<T>> attempt) {
    for (long tries = patience.dividedBy(BETWEEN_TRIES); tries >= 0; tries--) {
      Optional<T> result = attempt.get();
      if (result.isPresent()) {
        return result.get();
      }
      LockSupport.parkNanos(BETWEEN_TRIES.toNanos());
    }
    throw inUse(folder);
  }

  static boolean isHeld(Path folder) {
    synchronized (HELD_HERE) {
      try {
        Path file = folder.toRealPath().resolve(NAME);
        if (HELD_HERE.contains(file)) {
          return true;
        }
        try (FileChannel channel = FileChannel.open(file, READ)) {
          return channel.tryLock(0, Long.MAX_VALUE, true) == null;
        }
      } catch (IOException noLock) {
        return false;
      }
    }
  }

  @Override
  public void close() {
    synchronized (HELD_HERE) {
      HELD_HERE.remove(file);
      try (channel) {
        if (madeFile && Files.deleteIfExists(file)) {
          // Tells a process that opened the file before it went that its lock would guard nothing.
          channel.write(ByteBuffer.allocate(1));
        }
      } catch (IOException harmless) {
        return; // The lock has ended with its channel, and a file that stays is used again.
      }
      madeFolders.forEach(folder -> folder.toFile().delete()); // Only empty ones go.
    }
  }

  private static Optional<FolderLock> attempt(Path folder, Path mountTable, Log log) {
    synchronized (HELD_HERE) {
      List<Path> missing =
          Stream.iterate(
                  folder.toAbsolutePath(),
                  path -> path != null && !Files.exists(path, NOFOLLOW_LINKS),
                  Path::getParent)
              .toList();
      AtomicFile.createFolder(folder);
      try {
        Path file = folder.toRealPath().resolve(NAME);
        if (HELD_HERE.contains(file)) {
          return Optional.empty();
        }
        FolderLock lock = new FolderLock(file, missing);
        if (!lock.take(folder, mountTable, log) || lock.hasLostItsFile()) {
          lock.channel.close();
          return Optional.empty();
        }
        HELD_HERE.add(file);
        return Optional.of(lock);
      } catch (IOException e) {
        throw AtomicFile.unusableFolder(folder, e);
      }
    }
  }

  private boolean hasLostItsFile() throws IOException {
    return !Files.exists(file) || channel.size() != Files.size(file);
  }

  private boolean take(Path folder, Path mountTable, Log log) {
    try {
      if (channel.tryLock() == null) {
        return false;
      }
      LocalLocks.option(file, mountTable)
          .ifPresent(
              option ->
                  log.warn(
                      "the file system of "
                          + folder
                          + " is mounted with "
                          + option
                          + ", so its locks hold on this node only; take care that no run on another node uses this folder"));
    } catch (IOException e) {
      log.warn(
          "the file system of "
              + folder
              + " has no locks ("
              + OutputException.reason(e)
              + "); take care that no second run uses this folder");
    }
    return true;
  }

  private static InputException inUse(Path folder) {
    return new InputException(
        "another run is writing to "
            + (folder.toString().matches("\\.?") ? "the working folder" : folder)
            + "; wait for it to end, or give another --out");
  }
}
