package jares.store;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import jares.base.InputException;
import jares.base.Log;
import jares.io.AtomicFile;
import jares.io.OutputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps a second run out of a folder. The system drops the lock when the process dies. */
public final class FolderLock implements AutoCloseable {
  /** Closing any channel to a file drops the process's lock on it, so no second one is opened. */
  private static final Set<Path> HELD_HERE = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;

  private FolderLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /** Makes the folder if need be. */
  public static FolderLock acquire(Path folder, Log log) {
    return acquire(folder, LocalLocks.MOUNTS, log);
  }

  static FolderLock acquire(Path folder, Path mountTable, Log log) {
    FolderLock lock = open(folder);
    try {
      if (lock.channel.tryLock() == null) {
        lock.close();
        throw inUse(folder);
      }
      LocalLocks.option(lock.file, mountTable)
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
    return lock;
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw new OutputException(file, e);
    } finally {
      HELD_HERE.remove(file);
    }
  }

  private static FolderLock open(Path folder) {
    AtomicFile.createFolder(folder);
    try {
      Path file = folder.toRealPath().resolve(".jares.lock");
      if (!HELD_HERE.add(file)) {
        throw inUse(folder);
      }
      try {
        return new FolderLock(file, FileChannel.open(file, CREATE, WRITE));
      } catch (IOException e) {
        HELD_HERE.remove(file);
        throw e;
      }
    } catch (IOException e) {
      throw AtomicFile.unusableFolder(folder, e);
    }
  }

  private static InputException inUse(Path folder) {
    return new InputException(
        "another run is writing to " + folder + "; wait for it to end, or give another --out");
  }
}
