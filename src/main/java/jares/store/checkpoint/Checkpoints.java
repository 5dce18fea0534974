package jares.store.checkpoint;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import jares.base.ExitCleanup;
import jares.base.Log;
import jares.io.AtomicFile;
import jares.io.OutputException;
import jares.parallel.Team;
import jares.store.RunFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The newest checkpoint and the one before it. All methods are collective. */
public final class Checkpoints {
  private final RunFiles files;
  private final CheckpointFile format;
  private final String chain;
  private final Team team;

  /** Whether {@code checkpoint.h5} is fit to become the fallback. */
  private boolean newestIsSound;

  private Optional<CheckpointHeader> passedOver = Optional.empty();

  public Checkpoints(RunFiles files, CheckpointFile format, String chain) {
    this.files = files;
    this.format = format;
    this.chain = chain;
    this.team = format.team();
  }

  /**
   * Loads the newest sound checkpoint. If there is none, the sampler is left at its start.
   *
   * @param rows how many samples are on record; a checkpoint after more is passed over
   */
  public Optional<CheckpointHeader> restore(long rows, Log log) {
    for (Path path : List.of(files.checkpoint(), files.previousCheckpoint())) {
      if (!team.holdsOnRoot(() -> Files.exists(path))) {
        continue;
      }
      Optional<String> fault = format.fault(path, chain);
      if (fault.isPresent()) {
        log.warn(fault.get());
        continue;
      }
      CheckpointHeader header = CheckpointHeader.read(path);
      if (header.iteration() > rows) {
        log.warn(
            files.table()
                + " has only "
                + rows
                + " of the "
                + header.iteration()
                + " samples before "
                + path.getFileName()
                + "; the others are drawn again");
        passedOver = passedOver.or(() -> Optional.of(header));
        continue;
      }
      format.restore(path);
      newestIsSound = path.equals(files.checkpoint());
      if (!newestIsSound) {
        log.warn("falling back to the checkpoint before, at " + header.iteration() + " samples");
      }
      return Optional.of(header);
    }
    log.warn(
        "there is no "
            + (passedOver.isEmpty() ? "sound" : "earlier")
            + " checkpoint, so the chain is retraced from its start");
    return Optional.empty();
  }

  /** The newest sound checkpoint that was too far on for {@link #restore}. Not collective. */
  public Optional<CheckpointHeader> passedOver() {
    return passedOver;
  }

  /** The old files are moved only when the new one is safe, so a full disk harms neither. */
  public void save(long seed) {
    format.write(
        files.nextCheckpoint(), new CheckpointHeader(chain, format.sampler().iteration(), seed));
    if (team.isRoot()) {
      try {
        AtomicFile.syncFolder(files.folder()); // The samples must be on disk before the checkpoint.
        ExitCleanup.unlessExiting(this::rotate);
      } catch (IOException e) {
        throw new OutputException(files.checkpoint(), e);
      }
    }
    newestIsSound = true;
  }

  private Path rotate() throws IOException {
    if (newestIsSound && Files.exists(files.checkpoint())) {
      Files.move(files.checkpoint(), files.previousCheckpoint(), ATOMIC_MOVE);
    }
    return Files.move(files.nextCheckpoint(), files.checkpoint(), ATOMIC_MOVE);
  }
}
