package jares.chain;

import jares.analysis.StoredChain;
import jares.base.InputException;
import jares.base.Log;
import jares.chain.Plan.Action;
import jares.chain.RunOptions.Ending;
import jares.chain.RunOptions.Mode;
import jares.config.Config;
import jares.io.hdf5.Hdf5Reader;
import jares.model.Model;
import jares.store.ChainTable;
import jares.store.FolderCleaner;
import jares.store.RunFiles;
import jares.store.RunFolder;
import jares.store.StoredMoments;
import jares.store.StoredRestart;
import jares.store.checkpoint.CheckpointHeader;
import jares.store.folder.ChainOwnership;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;

/** Decides from the command and the folder whether to start, continue or refuse. It only reads. */
record Planner(Config config, Function<Config, Model> modelOf, RunFiles files, RunOptions options) {

  private static final String SEED = "system.seed";

  Plan decide() {
    if (!options.force() && holdsOurChain(files)) {
      if (options.mode() == Mode.INIT) {
        throw new InputException(
            files.folder()
                + " holds a chain. Continue it with RESUME or run, replace it with --force, or give another --out");
      }
      Plan plan = continuation(RunFolder.open(files.folder(), modelOf));
      new ChainOwnership(files).requireContinuable();
      return plan;
    }
    FolderCleaner cleaner = new FolderCleaner(files);
    cleaner.requireInputsApart(config);
    Optional<Path> foreign = cleaner.signOfChain();
    if (foreign.isPresent() && !options.force()) {
      throw new InputException(
          foreign.get()
              + " is part of a chain that jares cannot continue in place. "
              + (options.mode().resumes()
                  ? "To start from the C++ ARES's last state, run this command in that folder with --out NEW"
                  : "Give another --out; or, if jares wrote it, replace it with --force"));
    }
    new ChainOwnership(files).requireReplaceable(config);
    String source = options.mode().resumes() ? aresRestart().toString() : "";
    Action action = source.isEmpty() ? Action.START : Action.IMPORT;

    return new Plan(action, 0, source);
  }

  private static boolean holdsOurChain(RunFiles files) {
    try {
      return isOurs(files.restart());
    } catch (InputException e) {
      throw new InputException(e.getMessage() + ". Restore it, or start afresh with --force", e);
    }
  }

  private static boolean isOurs(Path restart) {
    if (!Files.exists(restart)) {
      return false;
    }
    try (Hdf5Reader file = Hdf5Reader.open(restart)) {
      return StoredRestart.isOurs(file);
    }
  }

  private Path aresRestart() {
    String name = options.mode() == Mode.SPECIAL_RESUME ? "restart.h5" : "restart.h5_0";
    return Stream.of(files.folder().resolve(name), Path.of(name))
        .filter(path -> Files.exists(path) && !isOurs(path))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    files.folder()
                        + " holds no chain to resume. Start one with INIT or run, or name its folder with --out"));
  }

  private Plan continuation(RunFolder folder) {

    boolean seedMayDiffer =
        options.mode() == Mode.RESUME_RESEED
            || Stream.of(files.checkpoint(), files.previousCheckpoint())
                .flatMap(path -> CheckpointHeader.peek(path).stream())
                .anyMatch(header -> header.seed() == config.system().seed());
    List<String> changes =
        folder
            .provenance()
            .changesIn(config.onGridOf(folder.config()), seedMayDiffer ? List.of(SEED) : List.of());
    if (!changes.isEmpty()) {
      boolean onlySeed = changes.size() == 1 && changes.get(0).startsWith(SEED + " ");
      throw new InputException(
          "the chain in "
              + files.folder()
              + " cannot continue with other settings:\n  "
              + String.join("\n  ", changes)
              + "\nUndo that, give another --out, or start afresh with --force"
              + (onlySeed ? ". RESUME_RESEED continues with a new seed" : ""));
    }
    long length =
        CheckpointHeader.peek(files.checkpoint()).map(CheckpointHeader::iteration).orElse(-1L);
    boolean finished =
        options.mode() == Mode.RUN
            && isComplete(folder, length)
            && (length >= options.asked(config) || hasConverged(folder));
    Action action = finished ? Action.FINISHED : Action.CONTINUE;
    return new Plan(action, length, "");
  }

  private boolean hasConverged(RunFolder folder) {
    return options.ending() == Ending.AT_CONVERGENCE
        && Milestone.after(List.of(StoredChain.read(folder, "", OptionalInt.empty())), Log.SILENT)
            .converged();
  }

  /** Whether the table and the moments are those of the checkpoint, with nothing after them. */
  private boolean isComplete(RunFolder folder, long length) {
    ChainTable table = ChainTable.read(files, folder.model());
    long averaged = Math.max(0, length - folder.config().mcmc().firstKept());
    return table.samples() == length
        && table.bytes(table.samples()) == files.table().toFile().length()
        && Files.exists(files.columnNames())
        && !Files.exists(files.sample(length))
        && averagedSamples(folder) == averaged;
  }

  private static long averagedSamples(RunFolder folder) {
    try (StoredMoments moments = folder.openMoments().orElse(null)) {
      return moments == null ? 0 : moments.samples();
    } catch (InputException damaged) {
      return -1;
    }
  }
}
