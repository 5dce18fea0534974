package jares.chain;

import jares.analysis.StoredChain;
import jares.base.InputException;
import jares.base.Log;
import jares.base.Stopwatch;
import jares.chain.RunOptions.Ending;
import jares.chain.RunOptions.Mode;
import jares.chain.setup.SurveyReader;
import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.model.Model;
import jares.parallel.Communicator;
import jares.parallel.Team;
import jares.parallel.Workers;
import jares.sampler.MemoryNeed;
import jares.store.RunFiles;
import jares.store.RunFolder;
import jares.store.folder.ChainFolders;
import jares.survey.SurveySize;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Several chains of one problem, in {@code chain_1}, {@code chain_2} and so on. They go in rounds,
 * each of which continues every chain to one length: side by side on a lone rank's threads if they
 * fit in memory, and else in turn.
 */
public final class ChainSet {
  private static final int MOST_CHAINS = 64;

  private final Config config;
  private final Path folder;
  private final RunOptions options;
  private final Team team;
  private final Log log;
  private final ProgressReporter progress;
  private final long[] lengths;
  private final Set<String> warnings = ConcurrentHashMap.newKeySet();
  private final AtomicBoolean halted = new AtomicBoolean();
  private final List<ChainSource> sources = new ArrayList<>();

  /** Whether each chain stays in memory between its rounds. The first does until that is known. */
  private boolean keepsChains = true;

  private long steps;
  private long expected;
  private boolean toFirstTest;
  private double setUpSeconds;

  public ChainSet(Config config, Path folder, int count, RunOptions options, Team team, Log log) {
    requireCount(count);
    if (options.mode() != Mode.RUN) {
      throw new InputException(
          "--chains belongs to `jares run`, which starts or continues them; "
              + options.mode()
              + " takes one chain");
    }
    this.config = config;
    this.folder = folder;
    this.options = options;
    this.team = team;
    this.log = log;
    lengths = new long[count];
    progress = new ProgressReporter(options.display(), log);
  }

  public static void requireCount(int count) {
    if (count < 1 || count > MOST_CHAINS) {
      throw new InputException("--chains " + count + ": give a number from 1 to " + MOST_CHAINS);
    }
  }

  /** Chain i has the seed plus i, and the same data. */
  public static Config ofChain(Config config, int chain) {
    if (chain == 0) {
      return config;
    }
    String seed = "system.seed=" + (config.system().seed() + chain);
    return config.system().testMode()
        ? config.with(seed, "system.mock_seed=" + config.system().mockSeed())
        : config.with(seed);
  }

  /** Returns false if they were stopped early, at checkpoints. Collective. */
  public boolean run() {
    options.asked(config); // A missing length stops every rank before anything is written.
    Optional<ChainFolders> held =
        team.isRoot()
            ? Optional.of(ChainFolders.hold(folder, lengths.length, log))
            : Optional.empty();
    try {
      return runIn(held, new SurveyReader(team), () -> {});
    } finally {
      held.ifPresent(ChainFolders::close);
    }
  }

  /**
   * The same in folders that rank 0 holds already.
   *
   * @param beforeStart runs on rank 0 if the first chain is a new one: once its inputs have proved
   *     sound, and any chains that it replaces have gone
   */
  public boolean runIn(Optional<ChainFolders> held, SurveyReader reader, Runnable beforeStart) {
    long most = options.asked(config);
    boolean converges = options.ending() == Ending.AT_CONVERGENCE;
    held.ifPresent(this::requireOwn);
    team.communicator().barrier();
    // The first is set up alone, so that the inputs are described, and refused, only once.
    Consumer<Model> makeRoom =
        model -> {
          if (converges) {
            Milestone.requireSampled(model);
          }
          if (options.force()) {
            held.orElseThrow().removeChains(config);
          }
          beforeStart.run();
        };
    sources.add(new ChainSource(Optional.empty(), reader));
    advance(1, 0, Optional.of(makeRoom));
    reader.forget();
    if (!halted.get()) {
      if (team.isRoot() && converges) {
        Milestone.requireSampled(RunFolder.open(RunFiles.chainIn(folder, 1)).model());
      }
      team.communicator().barrier();
      advanceAll(
          converges ? Milestone.first(config).atMost(most) : new Milestone(most, most, false),
          converges,
          most,
          () -> held.ifPresent(folders -> folders.link(log)));
    }
    if (halted.get()) {
      log.info("Stopped with checkpoints. The same command, without --force, goes on from there.");
    } else if (team.isRoot()) {
      ClosingTable.print(stored(), Map.of(), options.ending(), log);
    }
    return !halted.get();
  }

  private void requireOwn(ChainFolders folders) {
    folders.requireOwn(config, options.force());
    for (int chain = 1; chain <= lengths.length; chain++) {
      RunLog.requireOwn(config.system(), RunFiles.chainIn(folder, chain));
    }
  }

  private void advanceAll(Milestone first, boolean converges, long most, Runnable link) {
    double room = room();
    int lanes =
        team.communicator().size() > 1
            ? 1
            : (int) Math.max(1, Math.min(room, Math.min(lengths.length, team.workers().count())));
    keepsChains = room >= lengths.length;
    assignTeams(lanes);
    log.info(
        "Sampling %d chains to %s%d samples each in %s, %s. The progress counts them all.",
        lengths.length,
        converges ? "convergence, or to " : "",
        most,
        folder,
        lanes == 1 ? "in turn" : lanes + " at a time");
    if (team.isRoot() && RunFiles.chainsIn(folder).size() > lengths.length) {
      log.warn(
          folder
              + " holds further chains, which are left as they are; a report on it takes them in");
    }
    link.run();
    long reached = -1;
    try {
      for (Milestone next = first; next.length() > reached && !halted.get(); ) {
        toFirstTest = converges && reached < 0 && next.length() < most;
        round(next, lanes);
        reached = next.length();
        if (converges && !halted.get()) {
          next = Milestone.of(this::stored, team, log).atMost(most);
        }
      }
    } finally {
      sources.stream()
          .filter(source -> lanes > 1)
          .forEach(source -> source.team().workers().close());
      sources.clear();
    }
  }

  /** Chains that run side by side share the threads out. */
  private void assignTeams(int lanes) {
    if (lanes > 1 || !keepsChains) {
      sources.clear();
    }
    for (int chain = sources.size() + 1; chain <= lengths.length; chain++) {
      Team own =
          lanes == 1 ? team : Team.solo((team.workers().count() + (chain - 1) % lanes) / lanes);
      Optional<Path> first =
          chain == 1 ? Optional.empty() : Optional.of(RunFiles.chainIn(folder, 1));
      sources.add(new ChainSource(first, new SurveyReader(own)));
    }
  }

  /** How many chains the heaps hold, if the survey fills its box. Collective. */
  private double room() {
    Config fitted = RunFolder.open(RunFiles.chainIn(folder, 1)).config();
    long voxels = fitted.box().voxels();
    SurveySize size = SurveySize.ofGrid(fitted.box());
    for (CatalogueSettings catalogue : fitted.catalogues()) {
      size = size.plus(voxels, 2 + catalogue.templateIds().size(), voxels);
    }
    Communicator ranks = team.communicator();
    double need = new MemoryNeed(fitted, size).bytesOnARank(ranks.size() / ranks.ranksInProcess());
    return 1 / ranks.max(need / (double) Runtime.getRuntime().maxMemory());
  }

  private void round(Milestone goal, int lanes) {
    expected = goal.expected();
    if (lanes == 1) {
      for (int chain = 1; chain <= lengths.length; chain++) {
        advance(chain, goal.length(), Optional.empty());
      }
      return;
    }
    try (Workers side = new Workers(lanes)) {
      side.forEach(
          1,
          lengths.length + 1,
          (lane, chain) -> {
            try {
              advance(chain, goal.length(), Optional.empty());
            } catch (RuntimeException | Error e) {
              halted.set(true); // The others stop at a checkpoint.
              throw e;
            }
          });
    }
  }

  /** Only the call that sets the first chain up has {@code makeRoom}. */
  private void advance(int chain, long length, Optional<Consumer<Model>> makeRoom) {
    ChainSource source = sources.get(chain - 1);
    Team own = source.team();
    boolean isFirst = makeRoom.isPresent();
    boolean stops = halted.get() || options.stopRequested().getAsBoolean() || hasNoTimeToSetUp();
    if (own.communicator().holdsOnAny(stops)) {
      halted.set(true);
      return;
    }
    RunOptions round =
        new RunOptions(
            Mode.RUN,
            OptionalInt.of(Math.toIntExact(length)),
            isFirst && options.force(),
            options.deadline(),
            () -> halted.get() || options.stopRequested().getAsBoolean(),
            options.setUpEnds(),
            Optional.of(now -> show(chain, now)),
            Ending.WITH_ROUND);
    Log sparing =
        (level, message) -> {
          if (level == Log.Level.WARNING ? warnings.add(message) : isFirst) {
            log.write(level, message);
          }
        };
    Stopwatch watch = new Stopwatch();
    RunResult result =
        new ChainRun(
                ofChain(config, chain),
                Model::of,
                new RunFiles(RunFiles.chainIn(folder, chain)),
                source,
                round,
                own,
                sparing)
            .runHeld(makeRoom.orElse(model -> {}));
    if (!keepsChains) {
      source.release();
    }
    note(chain, result, watch.seconds());
  }

  private synchronized void note(int chain, RunResult result, double seconds) {
    lengths[chain - 1] = result.samples();
    setUpSeconds =
        Math.max(setUpSeconds, seconds - result.samplingSeconds() - result.outputSeconds());
    if (!result.finished()) {
      halted.set(true);
    }
  }

  /** Never before the first sample, so that a row of short jobs still advances. */
  private synchronized boolean hasNoTimeToSetUp() {
    return steps > 0
        && options
            .deadline()
            .filter(end -> Instant.now().plusMillis((long) (2000 * setUpSeconds)).isAfter(end))
            .isPresent();
  }

  private synchronized void show(int chain, Progress now) {
    lengths[chain - 1] = now.done();
    progress.report(
        LongStream.of(lengths).sum(),
        LongStream.of(lengths).map(length -> Math.max(length, expected)).sum(),
        toFirstTest,
        ++steps,
        now.spent());
  }

  private List<StoredChain> stored() {
    return IntStream.rangeClosed(1, lengths.length)
        .mapToObj(chain -> RunFiles.chainIn(folder, chain))
        .map(
            path ->
                StoredChain.read(
                    RunFolder.open(path), String.valueOf(path.getFileName()), OptionalInt.empty()))
        .toList();
  }
}
