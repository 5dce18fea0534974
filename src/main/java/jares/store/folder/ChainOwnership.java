package jares.store.folder;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import jares.base.InputException;
import jares.base.Log;
import jares.config.Config;
import jares.io.OwnFiles;
import jares.io.hdf5.Hdf5Reader;
import jares.store.FolderCleaner;
import jares.store.RunFiles;
import jares.store.SampleDatasets;
import jares.store.StoredRestart;
import jares.store.checkpoint.CheckpointHeader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Tells a chain's files from the user's of the same names. Its HDF5 files are too many and too
 * large to list, and its table grows, so those are known by their content.
 */
public record ChainOwnership(RunFiles files) {
  private static final String HDF5_SIGNATURE = "\211HDF\r\n\032\n";

  /** Holds the folder for a chain. */
  public OutputFolder hold(Log log) {
    return OutputFolder.hold(
        files.folder(),
        Outputs.NONE,
        name -> name.matches(".*\\.h5(_0)?"),
        FolderLock.A_MOMENT,
        log);
  }

  /** Refuses whichever of the two below is to come. */
  public void requireOwn(Config config, boolean replacing) {
    if (!replacing && Files.exists(files.restart())) {
      requireContinuable();
    } else {
      requireReplaceable(config);
    }
  }

  /** Refuses a new chain if it would remove or replace an input, or a file of the user's. */
  public void requireReplaceable(Config next) {
    new FolderCleaner(files).requireInputsApart(next);
    requireOurs(new FolderCleaner(files).chainFiles(next));
  }

  /** The same for a chain that goes on. It never writes its first files or samples again. */
  public void requireContinuable() {
    long saved =
        CheckpointHeader.peek(files.checkpoint()).map(CheckpointHeader::iteration).orElse(0L);
    requireOurs(new FolderCleaner(files).changingFiles(saved));
  }

  private void requireOurs(List<Path> candidates) {
    OwnFiles own = new OwnFiles(files.folder());
    boolean besideChain = holdsOurChain();
    for (Path file : candidates) {
      String name = String.valueOf(file.getFileName());
      if (Files.exists(file, NOFOLLOW_LINKS)
          && !own.isIntact(name)
          && !isOfAChain(file, own.lists(name), besideChain)) {
        throw OwnFiles.inTheWay(file);
      }
    }
  }

  private boolean isOfAChain(Path file, boolean listed, boolean besideChain) {
    if (file.equals(files.columnNames()) || file.equals(files.columnRanges())) {
      return besideChain && !listed; // Releases 1.0 and 2.0 kept no list.
    }
    if (file.equals(files.nextCheckpoint()) && besideChain) {
      return true; // A kill may have left it in any state.
    }
    if (file.equals(files.table()) || file.equals(files.damagedTable())) {
      return besideChain && mayBeginWith(file, "1 ");
    }
    try (Hdf5Reader reader = Hdf5Reader.open(file)) {
      return StoredRestart.isOurs(reader)
          || Stream.of(SampleDatasets.MINUS_LOG_LIKELIHOOD, "first_sample").anyMatch(reader::has)
          || CheckpointHeader.peek(file).isPresent();
    } catch (InputException damaged) {
      return besideChain && mayBeginWith(file, HDF5_SIGNATURE);
    }
  }

  /** Either file is enough, since the other may be damaged or not yet written. */
  private boolean holdsOurChain() {
    if (Stream.of(files.checkpoint(), files.previousCheckpoint())
        .anyMatch(file -> CheckpointHeader.peek(file).isPresent())) {
      return true;
    }
    try (Hdf5Reader restart = Hdf5Reader.open(files.restart())) {
      return StoredRestart.isOurs(restart);
    } catch (InputException absentOrDamaged) {
      return false;
    }
  }

  /** A crash may have cut the file short, or left zeros in place of its bytes. */
  private static boolean mayBeginWith(Path file, String start) {
    try (InputStream in = Files.newInputStream(file)) {
      String head = new String(in.readNBytes(start.length()), ISO_8859_1);
      return start.startsWith(head) || head.chars().allMatch(code -> code == 0);
    } catch (IOException unreadable) {
      return false;
    }
  }
}
