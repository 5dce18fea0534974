package jares.cli;

import jares.analysis.PooledPosterior;
import jares.analysis.Pooling;
import jares.analysis.fit.CosmologyFit;
import jares.analysis.fit.FitSettings;
import jares.analysis.fit.LikelihoodFile;
import jares.base.InputException;
import jares.base.Log;
import jares.base.NoResultException;
import jares.chain.setup.Boxes;
import jares.chain.setup.SurveyFile;
import jares.chain.setup.SurveyReader;
import jares.cli.console.Threads;
import jares.config.Config;
import jares.io.OutputException;
import jares.parallel.Team;
import jares.parallel.job.EarlyEnd;
import jares.report.FitFiles;
import jares.report.Report;
import jares.store.folder.OutputFolder;
import jares.store.folder.Outputs;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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

  @Option(
      names = "--one-box",
      description =
          "Keep catalogues that lie far apart in one box, with one spectrum, which is slower.")
  private boolean oneBox;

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
    if (team.isRoot() && !setUpOnly) {
      OutputFolder.vet(out.resolve(FitFiles.FOLDER), Outputs.FIT);
      OutputFolder.vet(out.resolve(Report.FOLDER), Outputs.REPORT);
    }
    SurveyReader reader = new SurveyReader(team);
    List<SurveyFile> files = Boxes.of(file, oneBox, given.force, reader, log);
    int chains = Objects.requireNonNullElse(given.chains, USUAL_CHAINS);
    List<BoxAnalysis> boxes = new ArrayList<>();
    try {
      for (SurveyFile own : files) {
        boxes.add(
            new BoxAnalysis(
                own, files.size() == 1 ? reader : new SurveyReader(team), given, chains, log));
      }
      if (!sample(files, boxes, deadline, team, log)) {
        return EarlyEnd.STATUS;
      }
      return setUpOnly || !team.isRoot() ? 0 : concludeUnlessStopped(team, log);
    } finally {
      boxes.forEach(BoxAnalysis::close);
    }
  }

  /**
   * Sets all boxes up, and runs their chains. Returns false if those were stopped early.
   * Collective.
   */
  private boolean sample(
      List<SurveyFile> files,
      List<BoxAnalysis> boxes,
      Optional<Instant> deadline,
      Team team,
      Log log) {
    List<Config> configs = new ArrayList<>();
    for (int box = 0; box < boxes.size(); box++) {
      configs.add(prepare(files.get(box), boxes.get(box), log));
    }
    if (setUpOnly) {
      boxes.forEach(BoxAnalysis::writeSetUp);
      log.info(
          "Without --setup-only, the same command runs %s as it then stands.",
          files.stream()
              .map(own -> own.folder().resolve(SurveyFile.NAME).toString())
              .collect(Collectors.joining(" and ")));
      return true;
    }
    Runnable clearResults =
        () -> {
          OutputFolder.clear(out.resolve(FitFiles.FOLDER), Outputs.FIT, log);
          OutputFolder.clear(out.resolve(Report.FOLDER), Outputs.REPORT, log);
        };
    return IntStream.range(0, boxes.size())
        .allMatch(
            box ->
                boxes
                    .get(box)
                    .sample(
                        configs.get(box),
                        deadline,
                        team.isRoot() && !verbosity.quiet,
                        clearResults));
  }

  /** A box numbers its catalogues from 0, so its messages say which they are. */
  private Config prepare(SurveyFile file, BoxAnalysis box, Log log) {
    if (file.folder().equals(out)) {
      return box.prepare(setUpOnly);
    }
    List<Path> data = file.request().data();
    String sections =
        IntStream.range(0, data.size())
            .mapToObj(c -> "[catalog_" + c + "] is " + data.get(c))
            .collect(Collectors.joining(", ", "In " + file.folder() + ", ", "."));
    log.info(sections);
    try {
      return box.prepare(setUpOnly);
    } catch (InputException e) {
      throw new InputException(
          e.getMessage()
              + "\n"
              + sections
              + " --set counts the catalogues as the command names them.",
          e);
    }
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

  private void conclude(Log log) {
    List<PooledPosterior> posteriors = Pooling.of(List.of(out), OptionalInt.empty(), log);

    Optional<CosmologyFit> fit = Optional.empty();
    try {
      FitSettings settings =
          survey.applyTo(LikelihoodFile.settingsIn(out.resolve(FitFiles.FOLDER)));
      if (!settings.equals(survey.applyTo(Optional.empty()))) {
        log.info(
            "Where this command gives none, the fit keeps the options that `jares fit` last had.");
      }
      fit = Optional.of(CosmologyFit.of(posteriors, settings));
    } catch (InputException e) {
      log.warn("there is no fit: " + e.getMessage());
    }
    fit.ifPresent(found -> FitFiles.write(posteriors, found, out.resolve(FitFiles.FOLDER), log));
    Log warnings =
        (level, message) -> log.write(level == Log.Level.INFO ? Log.Level.DETAIL : level, message);
    log.info(
        "Report: "
            + new Report(posteriors, List.of(), Report.DEFAULT_NSIDE, fit)
                .write(out.resolve(Report.FOLDER), warnings));
    posteriors.forEach(ChainOptions::requireConverged);
    if (fit.isEmpty()) {
      throw new NoResultException(
          "the chains have converged and have a report, but no fit, for the reason above");
    }
  }
}
