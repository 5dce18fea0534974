package jares.study.cli;

import jares.base.InputException;
import jares.base.Log;
import jares.cli.TeamCommand;
import jares.cli.options.Overrides;
import jares.parallel.Team;
import jares.store.folder.FolderLock;
import jares.study.bench.Bench;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code jares bench}. */
@Command(name = "bench", description = "Measure speed, mixing and memory on the paper's mock.")
final class BenchCommand extends TeamCommand {
  private static final int MOST_SAMPLES = 1_000_000;
  private static final int FEWEST_ROWS = 10_000;

  @Parameters(
      paramLabel = "WHAT",
      description =
          "Any of fft, reflection, iteration, independence, mixing, sizes, catalogues, memory, startup, randoms, quadrupole, multipoles, patches and patch_mixing"
              + " (default: the first three, in a few minutes; independence, mixing, multipoles and patch_mixing take over half an hour).")
  private List<Bench.Measurement> kinds =
      List.of(Bench.Measurement.FFT, Bench.Measurement.REFLECTION, Bench.Measurement.ITERATION);

  @Option(
      names = "--size",
      paramLabel = "N",
      split = ",",
      description = "Sides of the grid (default: 256; 32 for mixing).")
  private List<Integer> sizes = new ArrayList<>();

  @Option(
      names = "--samples",
      paramLabel = "N",
      description = "Iterations to time, or the most for a chain that is to converge.")
  private @Nullable Integer samples;

  @Option(
      names = "--rows",
      paramLabel = "N",
      description = "Randoms to grid (default: 20 million, which take 640 MB of disk).")
  private long rows = 20_000_000;

  @Mixin private Overrides overrides = new Overrides();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where to keep chains while they are timed (default: the working folder).")
  private Path out = Path.of(".");

  @Override
  protected int run(Team team, Log log) {
    if (team.communicator().size() > 1) {
      throw new InputException("jares bench runs on one rank; jares scaling measures several");
    }
    if (samples != null && (samples < 1 || samples > MOST_SAMPLES)) {
      throw new InputException("--samples is " + samples + "; give 1 to " + MOST_SAMPLES);
    }
    if (rows < FEWEST_ROWS) {
      throw new InputException("--rows is " + rows + "; give " + FEWEST_ROWS + " or more");
    }
    FolderLock.requireFree(out);
    Bench bench =
        new Bench(
            sizes,
            samples == null ? OptionalInt.empty() : OptionalInt.of(samples),
            rows,
            overrides.settings,
            out,
            log);
    log.info("Java " + Runtime.version() + " on " + System.getProperty("os.arch"));
    kinds.forEach(kind -> bench.run(kind, team));
    return 0;
  }
}
