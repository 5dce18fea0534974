package jares.cli;

import jares.analysis.PooledPosterior;
import jares.analysis.Pooling;
import jares.analysis.fit.CosmologyFit;
import jares.analysis.fit.LikelihoodFile;
import jares.base.InputException;
import jares.base.Log;
import jares.cli.console.Threads;
import jares.cli.console.Verbosity;
import jares.cli.options.BurnIn;
import jares.report.FitFiles;
import jares.report.Landmark;
import jares.report.Report;
import jares.store.folder.OutputFolder;
import jares.store.folder.Outputs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code jares report}. */
@Command(
    name = "report",
    description = "Write a page of figures and tables from one or more run folders.")
final class ReportCommand implements Runnable {
  private static final int LARGEST_NSIDE = 1024;

  @Parameters(
      arity = "1..*",
      paramLabel = "DIR",
      description = "Run folders. Chains of one problem are pooled; others are compared.")
  private List<Path> folders = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where to write (default: report/ in the first folder).")
  private @Nullable Path out;

  @Mixin private BurnIn burnIn = new BurnIn();

  @Option(
      names = "--mark",
      paramLabel = "NAME=RA,DEC,DISTANCE",
      description = "Mark a place on a slice of the field; degrees and Mpc/h. May be repeated.")
  private List<String> marks = new ArrayList<>();

  @Option(
      names = "--nside",
      paramLabel = "N",
      description = "Resolution of the sky maps (default: ${DEFAULT-VALUE}).")
  private int nside = Report.DEFAULT_NSIDE;

  @Mixin private Verbosity verbosity = new Verbosity();

  @Mixin private Threads threads = new Threads();

  @Override
  public void run() {
    threads.run(this::report);
  }

  private void report() {
    if (nside < 1 || nside > LARGEST_NSIDE || Integer.bitCount(nside) != 1) {
      throw new InputException("--nside " + nside + ": give a power of 2 up to " + LARGEST_NSIDE);
    }

    Log log = verbosity.log();
    List<Landmark> landmarks = marks.stream().map(Landmark::parse).toList();
    List<PooledPosterior> posteriors = Pooling.of(folders, burnIn.samples(), log);
    Path folder = out == null ? folders.get(0).resolve(Report.FOLDER) : out;
    OutputFolder.vet(folder, Outputs.REPORT);
    Report report = new Report(posteriors, landmarks, nside, refit(posteriors, log));
    report.write(folder, log);
  }

  /** The fit in the first folder is made again, so that it is that of the samples in the report. */
  private Optional<CosmologyFit> refit(List<PooledPosterior> posteriors, Log log) {
    Path earlier = folders.get(0).resolve(FitFiles.FOLDER);
    List<PooledPosterior> fitted =
        LikelihoodFile.isJointIn(earlier) ? posteriors : posteriors.subList(0, 1);
    try {
      return LikelihoodFile.settingsIn(earlier).map(settings -> CosmologyFit.of(fitted, settings));
    } catch (InputException e) {
      log.warn("the fit is left out: " + e.getMessage());
      return Optional.empty();
    }
  }
}
