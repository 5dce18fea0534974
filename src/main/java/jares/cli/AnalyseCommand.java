package jares.cli;

import jares.analysis.PooledPosterior;
import jares.analysis.Pooling;
import jares.analysis.fit.CosmologyFit;
import jares.analysis.fit.FitSettings;
import jares.analysis.fit.LikelihoodFile;
import jares.base.InputException;
import jares.base.Log;
import jares.base.NoResultException;
import jares.base.Text;
import jares.chain.ChainSet;
import jares.chain.RunOptions.Ending;
import jares.chain.RunOptions.Mode;
import jares.chain.setup.InputCheck;
import jares.chain.setup.SurveyFile;
import jares.cli.console.Threads;
import jares.config.Config;
import jares.io.OutputException;
import jares.parallel.Team;
import jares.parallel.job.EarlyEnd;
import jares.report.FitFiles;
import jares.report.Report;
import jares.store.folder.ChainFolders;
import jares.store.folder.OutputFolder;
import jares.store.folder.Outputs;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code jares analyse}. */
@Command(
    name = "analyse",
    aliases = "analyze",
    description =
        "From a survey's own files to its growth rate: set up, check, run until converged, fit and report. Run again, it continues.")
final class AnalyseCommand extends TeamCommand {
  private static final int USUAL_CHAINS = 2;
  private static final String CHECK = "check";

  /**
   * For the projection: a chain's usual length, and a sample's seconds for each voxel on one core.
   */
  private static final int USUAL_SAMPLES = 1000;

  private static final double SECONDS_FOR_A_VOXEL = 1e-6;

  @Mixin private SurveyOptions survey = new SurveyOptions();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder of the analysis.")
  private Path out = Path.of("");

  @Option(
      names = "--setup-only",
      description = "Stop once survey.ini is written and the inputs are checked.")
  private boolean setUpOnly;

  @Mixin private ChainOptions given = new ChainOptions();

  @Override
  void beforeLaunch() {
    StopSignals.listen();
  }

  @Override
  protected int run(Team team, Log log) {
    Optional<Instant> deadline = given.vet(team, log);

    SurveyFile file = new SurveyFile(out, survey.request());
    if (setUpOnly && given.force) {
      throw new InputException(
          "--force replaces chains, which --setup-only does not run; leave out one of the two");
    }
    if (!team.isRoot()) {
      return sample(file, Optional.empty(), deadline, team, log) ? 0 : EarlyEnd.STATUS;
    }
    try (ChainFolders held = ChainFolders.hold(out, chains(), log)) {
      OutputFolder.requireNoConflict(out.resolve(CHECK), Outputs.CHECK);
      if (!setUpOnly) {
        OutputFolder.vet(out.resolve(FitFiles.FOLDER), Outputs.FIT);
        OutputFolder.vet(out.resolve(Report.FOLDER), Outputs.REPORT);
      }
      if (!sample(file, Optional.of(held), deadline, team, log)) {
        return EarlyEnd.STATUS;
      }
      return setUpOnly ? 0 : concludeUnlessStopped(team, log);
    }
  }

  private int chains() {
    return Objects.requireNonNullElse(given.chains, USUAL_CHAINS);
  }

  /** Sets up, and runs the chains. Returns false if they were stopped early. Collective. */
  private boolean sample(
      SurveyFile file,
      Optional<ChainFolders> held,
      Optional<Instant> deadline,
      Team team,
      Log log) {
    Set<String> said = ConcurrentHashMap.newKeySet();
    Log noting =
        (level, message) -> {
          said.add(message);
          log.write(level, message);
        };
    // An earlier analysis is left whole until the inputs of the new one have proved sound.
    List<Runnable> waiting = new ArrayList<>();
    Executor changes = file.isFirst() ? Runnable::run : waiting::add;
    boolean begins = !file.hasChains(team) || given.force || setUpOnly;
    Config config = file.prepare(given.force, changes, team, log);
    if (begins) {
      Config fitted = new InputCheck(out.resolve(CHECK), changes).run(config, team, noting);
      project(fitted, chains(), team, log);
    }
    if (setUpOnly) {
      waiting.forEach(Runnable::run);
      log.info(
          "Without --setup-only, the same command runs "
              + out.resolve(SurveyFile.NAME)
              + " as it then stands.");
      return true;
    }
    Runnable replace =
        () -> {
          OutputFolder.clear(out.resolve(FitFiles.FOLDER), Outputs.FIT, log);
          OutputFolder.clear(out.resolve(Report.FOLDER), Outputs.REPORT, log);
          waiting.forEach(Runnable::run);
        };
    Log unsaid =
        (level, message) -> {
          if (!said.contains(message)) {
            log.write(level, message);
          }
        };
    return given.run(
        Mode.RUN,
        Ending.AT_CONVERGENCE,
        deadline,
        team.isRoot() && !verbosity.quiet,
        unsaid,
        (options, shown) ->
            new ChainSet(config, out, chains(), options, team, shown).runIn(held, replace));
  }

  private int concludeUnlessStopped(Team team, Log log) {
    if (!StopSignals.beginFit()) {
      log.info("Stopped before the fit. The same command, without --force, goes on from there.");
      return EarlyEnd.STATUS;
    }
    try {
      Threads.run(team.workers().count(), () -> conclude(log));
      return 0;
    } catch (OutputException e) {
      throw e.withAdvice(
          "The chains are kept; mend that, and the same command, without --force, fits them");
    }
  }

  private void project(Config config, int chains, Team team, Log log) {
    int samples = Math.min(USUAL_SAMPLES, given.samples().orElse(USUAL_SAMPLES));
    int cores = team.communicator().size() * team.workers().count();
    double minutes =
        (double) config.box().voxels() * SECONDS_FOR_A_VOXEL * samples * chains / cores / 60;
    log.info(
        "Time: expect about %s on %d %s, if %d samples in each chain are enough. That is a projection, good to a factor of 3; the progress corrects it.",
        minutes < 1.5
            ? "a minute"
            : minutes < 120
                ? Text.format("%.0f minutes", minutes)
                : Text.format("%.0f hours", minutes / 60),
        cores,
        cores == 1 ? "core" : "cores",
        samples);
  }

  private void conclude(Log log) {
    List<PooledPosterior> posteriors = Pooling.of(List.of(out), OptionalInt.empty(), log);
    PooledPosterior posterior = posteriors.get(0);
    Optional<CosmologyFit> fit = Optional.empty();
    try {
      FitSettings settings =
          survey.applyTo(LikelihoodFile.settingsIn(out.resolve(FitFiles.FOLDER)));
      if (!settings.equals(survey.applyTo(Optional.empty()))) {
        log.info(
            "Where this command gives none, the fit keeps the options that `jares fit` last had.");
      }
      fit = Optional.of(CosmologyFit.of(posterior, settings));
    } catch (InputException e) {
      log.warn("there is no fit: " + e.getMessage());
    }
    fit.ifPresent(found -> FitFiles.write(posterior, found, out.resolve(FitFiles.FOLDER), log));
    Log warnings =
        (level, message) -> log.write(level == Log.Level.INFO ? Log.Level.DETAIL : level, message);
    log.info(
        "Report: "
            + new Report(posteriors, List.of(), Report.DEFAULT_NSIDE, fit)
                .write(out.resolve(Report.FOLDER), warnings));
    ChainOptions.requireConverged(posterior);
    if (fit.isEmpty()) {
      throw new NoResultException(
          "the chains have converged and have a report, but no fit, for the reason above");
    }
  }
}
