package jares.cli;

import jares.analysis.Pooling;
import jares.base.InputException;
import jares.base.Log;
import jares.io.AtomicFile;
import jares.report.Landmark;
import jares.report.Report;
import java.io.IOException;
import java.nio.file.AccessMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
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

  @Option(
      names = "--burn-in",
      paramLabel = "N",
      description = "Samples to leave out of each chain (default: its [mcmc] burn_in).")
  private @Nullable Integer burnIn;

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

  @Override
  public void run() {
    if (nside < 1 || nside > LARGEST_NSIDE || Integer.bitCount(nside) != 1) {
      throw new InputException("--nside " + nside + ": give a power of 2 up to " + LARGEST_NSIDE);
    }
    if (burnIn != null && burnIn < 0) {
      throw new InputException("--burn-in " + burnIn + ": give 0 or more samples");
    }
    Log log = verbosity.log();
    List<Landmark> landmarks = marks.stream().map(Landmark::parse).toList();
    OptionalInt leftOut = burnIn == null ? OptionalInt.empty() : OptionalInt.of(burnIn);
    Report report = new Report(Pooling.of(folders, leftOut, log), landmarks, nside);
    report.write(writable(out == null ? folders.get(0).resolve("report") : out), log);
  }

  /** A chain is often someone else's, or archived. */
  private static Path writable(Path folder) {
    AtomicFile.createFolder(folder);
    try {
      folder.getFileSystem().provider().checkAccess(folder, AccessMode.WRITE);
    } catch (IOException e) {
      throw AtomicFile.unusableFolder(folder, e);
    }
    return folder;
  }
}
