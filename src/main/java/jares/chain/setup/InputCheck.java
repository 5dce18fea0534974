package jares.chain.setup;

import jares.base.InputException;
import jares.base.Log;
import jares.base.Text;
import jares.config.Config;
import jares.cosmology.PowerSpectrum;
import jares.grid.Box;
import jares.grid.KBins;
import jares.io.OutputException;
import jares.model.Model;
import jares.model.cells.CellCensus;
import jares.model.likelihood.Likelihood;
import jares.parallel.Communicator;
import jares.parallel.Team;
import jares.plot.Fonts;
import jares.sampler.MemoryNeed;
import jares.store.DiskNeed;
import jares.store.FreeSpace;
import jares.store.folder.OutputFolder;
import jares.store.folder.Outputs;
import jares.survey.FiducialPower;
import jares.survey.ObservedPlane;
import jares.survey.SurveySize;
import jares.survey.check.CoarseGrid;
import jares.survey.check.GridAdvice;
import jares.survey.check.SurveyFigures;
import jares.survey.load.LoadedSurvey;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;

/**
 * All that a run does before its first sample, with figures and estimates.
 *
 * @param out where the figures go
 * @param drawing writes them, at once or later
 */
public record InputCheck(Path out, Executor drawing) {
  /** The disk is sized for this many samples if the INI file has no length. */
  private static final int USUAL_SAMPLES = 1000;

  /** Binning visits every mode. */
  private static final long MOST_VOXELS_TO_BIN = 2048L * 2048 * 2048;

  public InputCheck(Path out) {
    this(out, Runnable::run);
  }

  /** Returns the configuration with its box and its bins. Collective. */
  public Config run(Config given, SurveyReader reader, Log log) {
    Team team = reader.team();
    Config config = reader.complete(given, log);
    PowerSpectrum fiducial = FiducialPower.of(config, log);
    Heaps heaps = Heaps.of(team);
    Config gridded =
        heaps.holdGrid(config) || !CoarseGrid.suits(config)
            ? config
            : CoarseGrid.of(config, heaps::holdGrid);
    if (!gridded.box().equals(config.box())) {
      log.warn(
          "the grid is too large for this machine, so the inputs are checked on %d x %d x %d voxels in the same box. Not checked on the real grid: which voxels pass the floors, the galaxies in them, and the templates' ranges",
          gridded.box().n0(), gridded.box().n1(), gridded.box().n2());
    }
    LoadedSurvey survey = inspect(gridded, reader, heaps, log);
    Likelihood.of(config).advise(config, log);
    Config settled = new DataDefaults(gridded, survey, team).settle(log);
    describeGrid(config, fiducial, log);
    CellCensus.of(settled, survey.survey(), team).forEach(cells -> log.info(cells.describe()));
    double share = (double) survey.size().footprint() / (double) survey.size().voxels();
    new GridAdvice(config, given.open(), survey.survey(), share, log).give(team);
    MemoryNeed memory = new MemoryNeed(config, CoarseGrid.scaled(survey.size(), config.box()));
    describeMemory(memory, team.communicator().size(), heaps, log);
    int samples = config.mcmc().length().orElse(USUAL_SAMPLES);
    DiskNeed disk = DiskNeed.of(config, samples);
    log.info(
        "Disk: about %s for each chain of %d samples, of which %s are fields in sample files ([mcmc] field_every). A report and a fit add some 5 MB",
        Text.bytes(disk.bytes()), samples, Text.bytes(disk.sampleFields()));
    FreeSpace.warnIfShort(config, 0, samples, out, log);
    return config;
  }

  private LoadedSurvey inspect(Config config, SurveyReader reader, Heaps heaps, Log log) {
    SurveyFigures figures = new SurveyFigures();
    try {
      SurveyReader.Gridded found =
          reader.inspect(config, size -> heaps.requireData(config, size), log, figures);
      figures = found.figures();
      return found.loaded();
    } finally {
      // The figures matter most when the galaxies do not fit.
      SurveyFigures drawn = figures;
      if (reader.team().isRoot() && !drawn.isEmpty()) {
        drawing.execute(() -> draw(drawn, log));
      }
    }
  }

  private static void describeMemory(MemoryNeed memory, int ranks, Heaps heaps, Log log) {
    log.info(
        "Memory: about %s, of which %s are the chain's arrays and the rest is Java's%s",
        Text.bytes(memory.residentBytes(1)),
        Text.bytes(memory.bytes()),
        ranks == 1
            ? ""
            : Text.format(
                "; or %s in each of %d processes", Text.bytes(memory.residentBytes(ranks)), ranks));
    if (!memory.fits(heaps.processes(), heaps.smallest())) {
      log.warn(
          "a run would not fit here, where the Java heap holds %s. It needs more memory (sbatch --mem, or -Xmx in JARES_JAVA_OPTS) or more machines; check --ranks N prints the share of each of N",
          Text.bytes((double) heaps.smallest()));
    }
  }

  private static void describeGrid(Config config, PowerSpectrum fiducial, Log log) {
    Box box = config.box();
    String grid =
        Text.format(
            "Grid: %d x %d x %d voxels of %.4g x %.4g x %.4g Mpc/h",
            box.n0(), box.n1(), box.n2(), box.x().spacing(), box.y().spacing(), box.z().spacing());
    if (box.voxels() > MOST_VOXELS_TO_BIN) {
      log.info(grid + "; too many to check the bins, and that the fiducial spectrum covers them");
      return;
    }
    KBins bins = config.bins();
    Model.requireUsableGrid(config, bins);
    int[] inferred = IntStream.range(0, bins.count()).filter(bins::isInferred).toArray();
    // A table that is too short for the grid is refused here, as it would be by a run.
    fiducial.at(box.fundamental());
    IntStream.of(inferred).forEach(bin -> fiducial.at(bins.meanK(bin)));
    String widths =
        bins.areEven()
            ? Text.format(
                "each %.4g h/Mpc wide (%.2f fundamental modes)",
                bins.upperEdge(1), bins.upperEdge(1) / box.fundamental())
            : "of the " + (bins.count() - 1) + " bins that k_edges gives";
    log.info("%s; %d band powers, %s", grid, inferred.length, widths);
  }

  private void draw(SurveyFigures figures, Log log) {
    Optional<String> problem = Fonts.problem();
    if (problem.isPresent()) {
      log.warn(problem.get());
      return;
    }
    try {
      OutputFolder.holding(out, Outputs.CHECK, log, () -> figures.write(out))
          .forEach(file -> log.info("Figure: " + file));
    } catch (InputException | OutputException e) {
      log.warn("no figures: " + e.getMessage());
    }
  }

  /** The heaps of this job. All ranks go by the smallest, so that they choose the same grid. */
  private record Heaps(int processes, long smallest) {
    static Heaps of(Team team) {
      Communicator ranks = team.communicator();
      double smallest = -ranks.max(-(double) Runtime.getRuntime().maxMemory());
      return new Heaps(ranks.size() / ranks.ranksInProcess(), (long) smallest);
    }

    boolean holdGrid(Config config) {
      return new MemoryNeed(config, SurveySize.ofGrid(config.box())).fits(processes, smallest);
    }

    /** A check holds the data, and none of the chain's fields. */
    void requireData(Config config, SurveySize size) {
      if (ObservedPlane.bytes(size) / processes > (double) smallest) {
        new MemoryNeed(config, size).require(processes, smallest);
      }
    }
  }
}
