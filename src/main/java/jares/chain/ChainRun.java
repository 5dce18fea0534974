package jares.chain;

import jares.analysis.StoredChain;
import jares.base.ExitCleanup;
import jares.base.ExitCleanup.Unfinished;
import jares.base.Log;
import jares.base.Text;
import jares.chain.ChainSource.LiveChain;
import jares.chain.Plan.Action;
import jares.chain.RunOptions.Ending;
import jares.chain.RunOptions.Mode;
import jares.chain.setup.SurveyReader;
import jares.config.Config;
import jares.config.McmcSettings.SampleFiles;
import jares.io.OutputException;
import jares.model.DerivedValues;
import jares.model.Model;
import jares.model.Problem;
import jares.parallel.Team;
import jares.sampler.Sampler;
import jares.sampler.Samplers;
import jares.store.AresRestart;
import jares.store.ColumnFiles;
import jares.store.FolderCleaner;
import jares.store.FreeSpace;
import jares.store.RunFiles;
import jares.store.RunFolder;
import jares.store.TableWriter;
import jares.store.folder.ChainFolders;
import jares.store.folder.ChainOwnership;
import jares.store.folder.OutputFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Starts or continues the chain in a folder.
 *
 * @param config as the user has given it. A chain that is there keeps its own settings
 */
public record ChainRun(
    Config config,
    Function<Config, Model> modelOf,
    RunFiles files,
    ChainSource source,
    RunOptions options,
    Team team,
    Log log) {
  /** What the disk should have room for, where the length is not known. */
  private static final int USUAL_SAMPLES = 2000;

  /** Does all that {@code jares run} does. Every rank calls it, and all must see the folder. */
  public static RunResult run(Config config, Path folder, RunOptions options, Team team, Log log) {
    return new ChainRun(config, folder, options, team, log).run();
  }

  /** The same in a folder that the caller holds. */
  public static RunResult runHeld(
      Config config, Path folder, RunOptions options, Team team, Log log) {
    return new ChainRun(config, folder, options, team, log).runHeld(model -> {});
  }

  private ChainRun(Config config, Path folder, RunOptions options, Team team, Log log) {
    this(
        config,
        Model::of,
        new RunFiles(folder),
        new ChainSource(Optional.empty(), new SurveyReader(team)),
        options,
        team,
        log);
  }

  /** As {@link #run(Config, Path, RunOptions, Team, Log)}, for any model. */
  RunResult run() {
    // A missing length stops every rank before anything is written.
    options.asked(config);
    if (!team.isRoot()) {
      return runHeld(model -> {});
    }

    if (!Files.exists(files.restart()) && !RunFiles.chainsIn(files.folder()).isEmpty()) {
      log.warn(
          files.folder()
              + " holds chains of its own in chain_1 and on, which --chains continues; this run starts another");
    }
    ChainFolders.requireOutsideHeldSet(files.folder());
    OutputFolder held = new ChainOwnership(files).hold(log);
    try (held) {
      return runHeld(model -> {});
    }
  }

  /**
   * The same in a folder that the caller holds.
   *
   * @param beforeStart runs on rank 0 once the inputs of a new chain have proved sound, and before
   *     the folder is changed
   */
  RunResult runHeld(Consumer<Model> beforeStart) {
    if (!team.isRoot()) {
      return loggingTo(Log.SILENT).execute(() -> {}, beforeStart);
    }
    RunLog runLog = new RunLog(log, config.system(), files.folder());
    runLog.detail(options.asked(config) + " samples are asked for");
    try {
      return loggingTo(runLog).execute(runLog::open, beforeStart);
    } catch (RuntimeException e) {
      runLog.error(e);
      throw e;
    }
  }

  private ChainRun loggingTo(Log other) {
    return new ChainRun(config, modelOf, files, source, options, team, other);
  }

  private RunResult execute(Runnable planned, Consumer<Model> beforeStart) {
    Plan plan =
        team.isRoot()
            ? new Planner(config, modelOf, files, options).decide().send(team.communicator())
            : Plan.receive(team.communicator());
    if (source.readsInputs(plan.action())) {
      config.settings().requireInputFiles(); // Before the log is opened, so that no trace is left.
    }
    planned.run();
    if (plan.action() == Action.FINISHED) {
      if (options.ending() == Ending.AT_CONVERGENCE) {
        log.info("The chain in %s has %d samples already.", files.folder(), plan.samples());
        team.onRoot(() -> ClosingTable.print(stored(), Map.of(), options.ending(), log));
      } else if (options.ending() == Ending.AT_LENGTH) {
        log.info(
            "The chain in %s has %d samples already; a larger --samples continues it.",
            files.folder(), plan.samples());
      }
      return new RunResult(true, plan.samples(), 0, 0, 0, 0);
    }
    boolean isKept = source.kept().isPresent();
    LiveChain chain = source.kept().orElseGet(() -> setUp(plan.action()));
    ChainSetUp setUp = chain.setUp();
    ChainState state = chain.state();
    DerivedValues derived = chain.derived();
    Problem problem = setUp.posterior().problem();
    Optional<Long> checkpointed;
    if (isKept) {
      checkpointed = Optional.of(state.sampler().iteration());
    } else if (plan.action() == Action.CONTINUE) {
      team.onRoot(new FolderCleaner(files)::removeDrafts);
      checkpointed = state.restore(rowsOnRecord(problem.model()), log);
    } else {
      if (plan.action() == Action.IMPORT) {
        AresRestart.load(Path.of(plan.source()), problem, state.sampler(), log);
      }
      // Also a barrier. A job takes a moment to end, in which it must not remove an old chain.
      if (team.communicator().holdsOnAny(options.stopRequested().getAsBoolean())) {
        return new RunResult(false, 0, 0, 0, 0, 0);
      }
      team.onRoot(() -> beforeStart.accept(problem.model()));
      begin(() -> setUp.writeFirstFiles(files, derived, state));
      checkpointed = Optional.of(0L);
    }
    team.onRoot(() -> ColumnFiles.writeMissing(files, problem.model(), problem.forward().facts()));
    try (SampleWriter samples =
        new SampleWriter(derived, files, state.moments(), checkpointed, state.writers(), log)) {
      source.keep(chain);
      return sample(setUp.config(), state, samples);
    } catch (OutputException e) {
      throw e.withAdvice(options.howToContinue());
    }
  }

  /** Collective. */
  private LiveChain setUp(Action action) {
    ChainSetUp setUp = source.setUp(action, files.folder(), config, modelOf, log);
    Problem problem = setUp.posterior().problem();
    if (options.ending() == Ending.AT_CONVERGENCE) {
      Milestone.requireSampled(problem.model());
    }
    DerivedValues derived = setUp.posterior().derived();
    Sampler sampler = Samplers.start(problem, log);
    String chain = team.communicator().broadcast(setUp.provenance().fingerprint(), 0);
    return new LiveChain(
        setUp, derived, new ChainState(setUp.config(), sampler, files, chain, team));
  }

  /** Without a file for each sample, a torn table limits the checkpoints that are of use. */
  private long rowsOnRecord(Model model) {
    return config.mcmc().sampleFiles() == SampleFiles.ALL
        ? Long.MAX_VALUE
        : team.numberFromRoot(() -> TableWriter.recoverableRows(files, model));
  }

  /** Replaces the folder's chain, once the inputs have proved sound. The restart file marks it. */
  private void begin(Runnable writeFirstFiles) {
    FolderCleaner cleaner = new FolderCleaner(files);
    team.onRoot(cleaner::removeDrafts);
    Unfinished halfMade = team.isRoot() ? cleaner.remover(config) : () -> {};
    ExitCleanup.watch(halfMade);
    try {
      team.onRoot(() -> cleaner.removeChain(config));
      writeFirstFiles.run();
    } catch (RuntimeException | Error e) {
      halfMade.discard();
      throw e;
    } finally {
      ExitCleanup.forget(halfMade);
    }
  }

  private RunResult sample(Config inForce, ChainState state, SampleWriter samples) {
    long found = Math.max(samples.finished(), state.lengthPassedOver());
    long asked = options.asked(config);
    long goal = options.mode().resumes() ? found + asked : Math.max(found, asked);
    boolean converges = options.ending() == Ending.AT_CONVERGENCE;
    FreeSpace.warnIfShort(
        inForce,
        found,
        converges ? Math.min(goal, found + USUAL_SAMPLES) : goal,
        files.folder(),
        log);
    long retraced = found - state.sampler().iteration();
    log.write(
        options.ending() == Ending.WITH_ROUND ? Log.Level.DETAIL : Log.Level.INFO,
        Text.format(
                "Sampling from %d to %s%d samples in %s",
                found, converges ? "convergence, or to " : "", goal, files.folder())
            + (retraced > 0 ? ", after retracing " + retraced + " from the checkpoint." : "."));
    if (state.sampler().followsOtherMoves() && samples.finished() > state.sampler().iteration()) {
      log.info(
          "An older release, or a JVM with other arithmetic, drew the samples after the checkpoint. They are kept, and not compared.");
      samples.keepUnchecked();
    }
    double checkedInSetUp = state.writers().checkSeconds();
    ChainLoop loop = new ChainLoop(state, samples, config.system(), options, team, log);
    boolean finished = options.mode() != Mode.RESUME_RESEED || reseed(state, loop, found);
    finished =
        finished
            && (converges
                ? loop.advanceTo(found) && loop.advanceToConvergence(config, this::stored, goal)
                : loop.advanceTo(goal));
    loop.checkpoint();
    RunResult result = loop.result(finished);
    if (options.ending() != Ending.WITH_ROUND) {
      conclude(result, state, goal, state.writers().checkSeconds() - checkedInSetUp);
    }
    return result;
  }

  private List<StoredChain> stored() {
    return List.of(
        StoredChain.read(
            RunFolder.open(files.folder(), modelOf), "the chain", OptionalInt.empty()));
  }

  private void conclude(RunResult result, ChainState state, long goal, double checkSeconds) {
    log.info(
        "%d iterations: %.1f s of sampling, %.1f s of output, %.1f s of checkpoints.",
        result.steps(),
        result.samplingSeconds(),
        result.outputSeconds(),
        result.checkpointSeconds());
    if (state.writers().sharesFiles()) {
      log.info(
          "Of the output and checkpoints, %.1f s went on syncing shared files and reading them back.",
          checkSeconds);
    }
    if (result.finished()) {
      team.onRoot(
          () ->
              ClosingTable.print(
                  stored(), state.sampler().acceptanceRates(), options.ending(), log));
    } else {
      log.info(
          "Stopped with a checkpoint at %d samples. `jares run` with %s goes on from there.",
          state.sampler().iteration(),
          options.ending() == Ending.AT_CONVERGENCE ? "--until-converged" : "--samples " + goal);
    }
  }

  /** The samples in the folder belong to the old seed, so they are retraced first. */
  private boolean reseed(ChainState state, ChainLoop loop, long found) {
    if (!loop.advanceTo(found)) {
      return false;
    }
    state.reseed(config.system().seed());
    loop.checkpoint();
    log.info("The seed from here on is " + config.system().seed() + ".");
    return true;
  }
}
