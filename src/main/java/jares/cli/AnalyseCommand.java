package jares.cli;

import jares.analysis.fit.RedshiftRange;
import jares.base.InputException;
import jares.base.Log;
import jares.chain.setup.Boxes;
import jares.chain.setup.SurveyFile;
import jares.chain.setup.SurveyReader;
import jares.cli.console.Threads;
import jares.config.Config;
import jares.io.OutputException;
import jares.parallel.Team;
import jares.parallel.job.EarlyEnd;
import jares.report.GrowthPage;
import jares.store.folder.OutputFolder;
import jares.store.folder.Outputs;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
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

  /** One box of one range of redshift, whose fit and report are in {@code results}. */
  private record Part(Path results, SurveyFile file, BoxAnalysis box) {}

  @Override
  void beforeLaunch() {
    StopSignals.listen();
  }

  @Override
  protected int run(Team team, Log log) {
    Optional<Instant> deadline = given.vet(team, log);

    List<RedshiftRange> ranges = survey.ranges();
    List<SurveyFile> wholes =
        ranges.isEmpty()
            ? List.of(new SurveyFile(out, survey.request()))
            : ranges.stream()
                .map(
                    range ->
                        new SurveyFile(
                            out.resolve(range.folderName()),
                            survey.request(range.low(), range.high())))
                .toList();
    if (setUpOnly && given.force) {
      throw new InputException(
          "--force replaces chains, which --setup-only does not run; leave out one of the two");
    }
    if (team.isRoot() && !setUpOnly) {
      wholes.forEach(whole -> Conclusion.vet(whole.folder()));
      if (!ranges.isEmpty()) {
        OutputFolder.vet(out.resolve(GrowthPage.FOLDER), Outputs.GROWTH);
      }
    }
    if (survey.lacksRedshift()) {
      log.warn(
          "a box does not tell its redshift, so its chains will have no fit until you give --redshift Z, here or to `jares fit`");
    }
    int chains = Objects.requireNonNullElse(given.chains, USUAL_CHAINS);
    List<Part> parts = new ArrayList<>();
    try {
      for (SurveyFile whole : wholes) {
        SurveyReader reader = new SurveyReader(team);
        List<SurveyFile> files = Boxes.of(whole, oneBox, given.force, reader, log);
        for (SurveyFile own : files) {
          parts.add(
              new Part(
                  whole.folder(),
                  own,
                  new BoxAnalysis(
                      own,
                      files.size() == 1 ? reader : new SurveyReader(team),
                      given,
                      chains,
                      log)));
        }
      }
      if (!sample(parts, deadline, team, log)) {
        return EarlyEnd.STATUS;
      }
      return setUpOnly || !team.isRoot() ? 0 : concludeUnlessStopped(team, log);
    } finally {
      parts.forEach(part -> part.box().close());
    }
  }

  /**
   * Sets all boxes up, and runs their chains. Returns false if those were stopped early.
   * Collective.
   */
  private boolean sample(List<Part> parts, Optional<Instant> deadline, Team team, Log log) {
    List<Config> configs =
        parts.stream().map(part -> prepare(part.file(), part.box(), log)).toList();
    if (setUpOnly) {
      parts.forEach(part -> part.box().writeSetUp());
      log.info(
          "Without --setup-only, the same command runs %s as it then stands.",
          parts.stream()
              .map(own -> own.file().folder().resolve(SurveyFile.NAME).toString())
              .collect(Collectors.joining(" and ")));
      return true;
    }
    return IntStream.range(0, parts.size())
        .allMatch(
            i ->
                parts
                    .get(i)
                    .box()
                    .sample(
                        configs.get(i),
                        deadline,
                        team.isRoot() && !verbosity.quiet,
                        () -> clearResults(parts.get(i), log)));
  }

  private void clearResults(Part part, Log log) {
    Conclusion.clear(part.results(), log);
    if (!part.results().equals(out)) {
      OutputFolder.clear(out.resolve(GrowthPage.FOLDER), Outputs.GROWTH, log);
    }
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
    if (survey.ranges().isEmpty()) {
      Conclusion.write(out, survey, log).requireResult();
      return;
    }
    GrowthPage growth = new GrowthPage();
    List<Conclusion> conclusions = new ArrayList<>();
    for (RedshiftRange range : survey.ranges()) {
      log.info("From z = %s to %s:", range.low(), range.high());
      Conclusion conclusion = Conclusion.write(out.resolve(range.folderName()), survey, log);
      conclusion.fit().ifPresent(fit -> growth.add(range, conclusion.posteriors(), fit));
      conclusions.add(conclusion);
    }
    growth.write(out.resolve(GrowthPage.FOLDER), log);
    conclusions.forEach(Conclusion::requireResult);
  }
}
