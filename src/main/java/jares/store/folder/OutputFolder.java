package jares.store.folder;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import jares.base.Log;
import jares.io.AtomicFile;
import jares.io.Draft;
import jares.io.OwnFiles;
import java.io.IOException;
import java.nio.file.AccessMode;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A folder that one command holds while it writes there. No other command may change it meanwhile,
 * and whatever is written in it through {@link AtomicFile} can replace only jares's {@link
 * OwnFiles}. Only rank 0 holds folders.
 */
public final class OutputFolder implements AutoCloseable {
  /** Longer than a report or a fit takes. */
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(30);

  private final FolderLock lock;
  private final OwnFiles own;

  private OutputFolder(FolderLock lock, OwnFiles own) {
    this.lock = lock;
    this.own = own;
  }

  /** Refuses what {@link #hold} would, and changes nothing. It goes before any long work. */
  public static void vet(Path path, Outputs outputs) {
    requireWritable(path);
    requireNoConflict(path, outputs);
  }

  /** The same, for output that may be left out if the folder cannot be written in. */
  public static void requireNoConflict(Path path, Outputs outputs) {
    FolderLock.requireFree(path);
    requireOwn(path, outputs);
  }

  /** The same for a map, whose name the user chooses. */
  public static void vetMap(Path file) {
    vet(folderOf(file), Outputs.NONE);
    adoptMap(file, new OwnFiles(folderOf(file)));
  }

  /** Holds the folder only to name the map, so that several can be made there at once. */
  public static void publishMap(Draft map, Log log) throws IOException {
    try (OutputFolder folder = await(folderOf(map.target()), Outputs.NONE, log)) {
      adoptMap(map.target(), folder.own);
      AtomicFile.publish(map);
    }
  }

  /** Refuses a folder that cannot be written in. It need not exist yet. */
  private static void requireWritable(Path path) {
    try {
      if (Files.isDirectory(path)) {
        path.getFileSystem().provider().checkAccess(path, AccessMode.WRITE);
      } else if (Files.exists(path, NOFOLLOW_LINKS)) {
        throw new FileAlreadyExistsException(path.toString());
      }
    } catch (IOException e) {
      throw AtomicFile.unusableFolder(path, e);
    }
  }

  /** Refuses a folder that another command holds, or where a file of the user's is in the way. */
  public static OutputFolder hold(Path path, Outputs outputs, Log log) {
    return hold(path, outputs, name -> false, FolderLock.A_MOMENT, log);
  }

  /** Holds the folder, once it is free, while the work is done. */
  public static <T> T holding(Path path, Outputs outputs, Log log, Supplier<T> work) {
    OutputFolder folder = await(path, outputs, log);
    try (folder) {
      return work.get();
    }
  }

  /** The same for work that has no result. */
  public static void writeIn(Path path, Outputs outputs, Log log, Runnable work) {
    OutputFolder folder = await(path, outputs, log);
    try (folder) {
      work.run();
    }
  }

  /** Removes the outputs that an earlier command wrote, and leaves any other file. */
  public static void clear(Path path, Outputs outputs, Log log) {
    try (OutputFolder folder = await(path, outputs, log)) {
      namesIn(path).stream().filter(outputs::includes).forEach(folder.own::remove);
    }
  }

  /** As {@link #hold}, but it waits for another holder: at the end of long work, that is better. */
  private static OutputFolder await(Path path, Outputs outputs, Log log) {
    if (FolderLock.isHeld(path)) {
      log.info("Waiting for another command to finish with " + path + ".");
    }
    return hold(path, outputs, name -> false, LONGEST_WAIT, log);
  }

  static OutputFolder hold(
      Path path, Outputs outputs, Predicate<String> unlisted, Duration patience, Log log) {
    requireWritable(path);
    FolderLock lock = FolderLock.acquire(path, patience, LocalLocks.MOUNTS, log);
    try {
      OwnFiles own = requireOwn(path, outputs);
      own.guard(unlisted);
      return new OutputFolder(lock, own);
    } catch (RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  @Override
  public void close() {
    try (lock) {
      own.release();
    }
  }

  /** The files in a folder that have the names of these outputs. */
  public static List<Path> outputsIn(Path path, Outputs outputs) {
    return namesIn(path).stream().filter(outputs::includes).map(path::resolve).toList();
  }

  /** Sorted, and none if there is no such folder. */
  static List<String> namesIn(Path folder) {
    String[] names = folder.toAbsolutePath().toFile().list();
    return names == null ? List.of() : Stream.of(names).sorted().toList();
  }

  private static OwnFiles requireOwn(Path path, Outputs outputs) {
    OwnFiles own = new OwnFiles(path);
    UnlistedOutput earlier = new UnlistedOutput(path, outputs, own);
    for (String name : namesIn(path).stream().filter(outputs::includes).toList()) {
      adopt(path.resolve(name), own, () -> earlier.includes(name));
    }
    return own;
  }

  private static void adoptMap(Path file, OwnFiles own) {
    if (Files.exists(file, NOFOLLOW_LINKS)) {
      adopt(file, own, () -> UnlistedOutput.isMap(file));
    }
  }

  /** Refuses a file that is neither listed as it stands, nor of a release that kept no list. */
  private static void adopt(Path file, OwnFiles own, BooleanSupplier isOfEarlierRelease) {
    String name = String.valueOf(file.getFileName());
    if (!own.lists(name) && isOfEarlierRelease.getAsBoolean()) {
      own.adopt(name);
    } else if (!own.isIntact(name)) {
      throw OwnFiles.inTheWay(file);
    }
  }

  private static Path folderOf(Path file) {
    return file.toAbsolutePath().resolveSibling("");
  }
}
