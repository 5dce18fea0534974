package jares.cli;

import jares.base.InputException;
import jares.base.Log;
import jares.base.Text;
import jares.config.Config;
import jares.cosmology.PowerSpectrum;
import jares.grid.Box;
import jares.grid.KBins;
import jares.io.AtomicFile;
import jares.io.OutputException;
import jares.model.likelihood.Likelihood;
import jares.parallel.Team;
import jares.plot.Fonts;
import jares.sampler.MemoryNeed;
import jares.store.DiskNeed;
import jares.survey.FiducialPower;
import jares.survey.check.SurveyFigures;
import jares.survey.load.LoadedSurvey;
import jares.survey.load.SurveyLoader;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code jares check}: all that a run does before its first sample, with figures and estimates. */
@Command(
    name = "check",
    description =
        "Vet the inputs without sampling: count what each cut drops, plot the galaxies, and estimate memory and disk.")
final class CheckCommand extends TeamCommand {
  /** The disk is sized for this many samples if the INI file has no length. */
  private static final int USUAL_SAMPLES = 1000;

  @Mixin private ConfigOptions configuration = new ConfigOptions();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where to write the figures (default: the working folder).")
  private Path out = Path.of(".");

  @Override
  int run(Team team, Log log) {
    Config config = configuration.read(log);
    PowerSpectrum fiducial = FiducialPower.of(config, log);
    SurveyFigures figures = new SurveyFigures();
    LoadedSurvey survey;
    try {
      survey = SurveyLoader.inspect(config, team, MemoryNeed.guard(config, team), log, figures);
    } finally {
      // The figures matter most when the galaxies do not fit.
      if (team.isRoot() && !figures.isEmpty()) {
        draw(figures, log);
      }
    }
    Likelihood.of(config).advise(config, survey.summaries(), log);
    describeGrid(config, fiducial, log);
    MemoryNeed memory = new MemoryNeed(config, survey.size());
    int ranks = team.communicator().size();
    log.info(
        "Memory: about "
            + Text.bytes(memory.bytes())
            + (ranks == 1
                ? ""
                : ", or "
                    + Text.bytes(memory.bytesOnARank(ranks))
                    + " on each of "
                    + ranks
                    + " ranks"));
    int samples = config.mcmc().length().orElse(USUAL_SAMPLES);
    DiskNeed disk = DiskNeed.of(config, samples);
    log.info(
        Text.format(
            "Disk: about %s for %d samples, of which %s are fields in sample files ([mcmc] field_every)",
            Text.bytes(disk.bytes()), samples, Text.bytes(disk.sampleFields())));
    return 0;
  }

  private static void describeGrid(Config config, PowerSpectrum fiducial, Log log) {
    Box box = config.box();
    KBins bins = new KBins(box, config.system().numModes());
    int[] inferred = IntStream.range(0, bins.count()).filter(bins::isInferred).toArray();
    // A table that is too short for the grid is refused here, as it would be by a run.
    fiducial.at(box.fundamental());
    IntStream.of(inferred).forEach(bin -> fiducial.at(bins.meanK(bin)));
    log.info(
        Text.format(
            "Grid: %d x %d x %d voxels of %.4g x %.4g x %.4g Mpc/h; %d band powers, each %.4g h/Mpc wide (%.2f fundamental modes)",
            box.n0(),
            box.n1(),
            box.n2(),
            box.x().spacing(),
            box.y().spacing(),
            box.z().spacing(),
            inferred.length,
            bins.upperEdge(1),
            bins.upperEdge(1) / box.fundamental()));
  }

  private void draw(SurveyFigures figures, Log log) {
    Optional<String> problem = Fonts.problem();
    if (problem.isPresent()) {
      log.warn(problem.get());
      return;
    }
    try {
      AtomicFile.createFolder(out);
      figures.write(out).forEach(file -> log.info("Figure: " + file));
    } catch (InputException | OutputException e) {
      log.warn("no figures: " + e.getMessage());
    }
  }
}
