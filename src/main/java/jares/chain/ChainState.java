package jares.chain;

import jares.base.InputException;
import jares.base.Log;
import jares.base.Stopwatch;
import jares.config.Config;
import jares.grid.Box;
import jares.io.hdf5.WritingTeam;
import jares.parallel.Team;
import jares.sampler.RunningMoments;
import jares.sampler.Sampler;
import jares.store.RunFiles;
import jares.store.StoredMoments;
import jares.store.checkpoint.CheckpointFile;
import jares.store.checkpoint.CheckpointHeader;
import jares.store.checkpoint.Checkpoints;
import java.util.Optional;

/** All that a chain carries from one sample to the next, and its copy on disk. */
final class ChainState {
  /** A field's two running sums, and its two cubes in {@code field_moments.h5}. */
  private static final int CUBES_OF_MOMENTS = 4;

  private final Box box;
  private final WritingTeam writers;
  private final Sampler sampler;
  private final RunningMoments moments;
  private final Checkpoints checkpoints;
  private final RunFiles files;
  private long seed;
  private long savedAt = -1;
  private double lastTransferSeconds;

  ChainState(Config config, Sampler sampler, RunFiles files, String chain, Team team) {
    this.box = config.box();
    this.writers = new WritingTeam(team, config.system().singleWriter());
    this.sampler = sampler;
    this.moments = new RunningMoments(box, sampler.fields(), config.mcmc().firstKept(), team);
    this.checkpoints =
        new Checkpoints(files, new CheckpointFile(box, sampler, moments, writers), chain);
    this.files = files;
    this.seed = config.system().seed();
  }

  Sampler sampler() {
    return sampler;
  }

  WritingTeam writers() {
    return writers;
  }

  RunningMoments moments() {
    return moments;
  }

  /**
   * Goes to the newest sound checkpoint that has at most {@code rows} samples, and returns the
   * chain's length there. Collective.
   */
  Optional<Long> restore(long rows, Log log) {
    Stopwatch watch = new Stopwatch();
    Optional<CheckpointHeader> header = checkpoints.restore(rows, log);
    lastTransferSeconds = watch.seconds();
    seed = header.map(CheckpointHeader::seed).orElse(seed);
    if (checkpoints.passedOver().filter(later -> later.seed() != seed).isPresent()) {
      throw new InputException(
          files.table()
              + " has no sound line "
              + (rows + 1)
              + ", and the chain has been reseeded since its last checkpoint before that. Restore the file, or start afresh with --force");
    }
    return header.map(CheckpointHeader::iteration);
  }

  /** The length that the chain had at a checkpoint that {@link #restore} passed over, or 0. */
  long lengthPassedOver() {
    return checkpoints.passedOver().map(CheckpointHeader::iteration).orElse(0L);
  }

  /** Writes a checkpoint and the moments, unless that has just been done. Collective. */
  boolean save() {
    if (savedAt == sampler.iteration()) {
      return false;
    }
    Stopwatch watch = new Stopwatch();
    checkpoints.save(seed);
    if (moments.samplesAt(sampler.iteration()) > 0) {
      StoredMoments.write(files.moments(), box, moments, sampler.iteration(), writers);
    }
    savedAt = sampler.iteration();
    lastTransferSeconds = watch.seconds();
    return true;
  }

  void reseed(long newSeed) {
    sampler.reseed(newSeed);
    seed = newSeed;
    savedAt = -1;
  }

  /** How long the last save or restore took. */
  double lastTransferSeconds() {
    return lastTransferSeconds;
  }

  /** The size of a save when the chain has this length. */
  int cubesAt(long length) {
    return 1 + (moments.samplesAt(length) > 0 ? CUBES_OF_MOMENTS * moments.ofFields().size() : 0);
  }
}
