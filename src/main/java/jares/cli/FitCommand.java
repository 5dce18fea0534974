package jares.cli;

import jares.analysis.PooledPosterior;
import jares.analysis.Pooling;
import jares.analysis.fit.Assumption;
import jares.analysis.fit.CosmologyFit;
import jares.analysis.fit.Extra;
import jares.analysis.fit.FitSettings;
import jares.analysis.fit.TableBands;
import jares.analysis.fit.power.Theory;
import jares.base.InputException;
import jares.base.Log;
import jares.cli.console.Threads;
import jares.cli.console.Verbosity;
import jares.cli.options.BurnIn;
import jares.cli.options.TableOptions;
import jares.report.FitFiles;
import jares.store.RunFiles;
import jares.store.folder.OutputFolder;
import jares.store.folder.Outputs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code jares fit}. */
@Command(
    name = "fit",
    description =
        "Fit the growth rate, the distances, the biases and more to the multipoles of finished chains, or to those in a table.")
final class FitCommand implements Runnable {
  @Parameters(
      arity = "0..*",
      paramLabel = "DIR",
      description =
          "Run folders. Those of one problem are pooled, and independent surveys are fitted together.")
  private List<Path> folders = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where to write (default: fit/ in the first folder).")
  private @Nullable Path out;

  @Option(
      names = "--theory",
      paramLabel = "NAME",
      description =
          "one-loop, linear, or bao for the oscillations alone (default: one-loop; linear under test_mode).")
  private @Nullable String theory;

  @Option(
      names = "--kmin",
      paramLabel = "K",
      description =
          "Leave out the bands whose mean k is below this, in h/Mpc (default: 0; 0.02 for bao).")
  private @Nullable Double kMin;

  @Option(
      names = "--kmax",
      paramLabel = "K",
      description =
          "Leave out those above this (default: 0.2 for one-loop, 0.1 for linear and 0.3 for bao, or as far as the chains can be trusted).")
  private @Nullable Double kMax;

  @Option(
      names = "--free",
      split = ",",
      paramLabel = "NAME",
      description = "Further parameters: alpha, f_nl, omega_m, or several of them.")
  private List<String> free = new ArrayList<>();

  @Option(
      names = "--f-nl-p",
      paramLabel = "P",
      description =
          "The bias responds to f_nl as b - P (default: ${DEFAULT-VALUE}; DESI takes 1.6 for quasars).")
  private double fNlP = FitSettings.USUAL.fNlP();

  @Option(
      names = "--assume",
      split = ",",
      paramLabel = "FACT",
      description =
          "For f_nl from a chain that does not allow for velocities or foregrounds: real_space, no_foregrounds, or both.")
  private List<String> assumed = new ArrayList<>();

  @Option(
      names = "--redshift",
      paramLabel = "Z",
      description = "In place of the survey's effective redshift, as for a simulation's box.")
  private @Nullable Double redshift;

  @Option(
      names = "--linear-power",
      paramLabel = "FILE",
      description =
          "A table of the linear P(k), emulator or eisenstein_hu (default: the chain's table, or else emulator). Only its shape counts.")
  private @Nullable Path linearPower;

  @Mixin private TableOptions table = new TableOptions();
  @Mixin private BurnIn burnIn = new BurnIn();
  @Mixin private Verbosity verbosity = new Verbosity();

  @Mixin private Threads threads = new Threads();

  @Override
  public void run() {
    threads.run(this::fit);
  }

  private void fit() {
    FitSettings settings =
        new FitSettings(
            Optional.ofNullable(theory).map(Theory::named),
            given(kMin),
            given(kMax),
            Extra.of(free),
            Assumption.of(assumed),
            fNlP,
            given(redshift),
            Optional.ofNullable(linearPower));
    Log log = verbosity.log();
    if (folders.isEmpty() != table.areGiven()) {
      throw new InputException(
          "give either the folders of chains, or --multipoles with --covariance, --redshift, --shot-noise and --out. --set and --mocks go only with the second");
    }
    if (table.areGiven()) {
      TableBands bands = table.read(settings.redshift(), log);
      Path folder =
          vetted(
              Optional.ofNullable(out)
                  .orElseThrow(
                      () ->
                          new InputException("--multipoles needs --out, the folder to write to")));
      FitFiles.write(table.name(), new CosmologyFit(bands, settings), folder, log);
    } else {
      List<PooledPosterior> posteriors = Pooling.of(folders, burnIn.samples(), log);
      Path folder = vetted(out == null ? folders.get(0).resolve(FitFiles.FOLDER) : out);
      FitFiles.write(posteriors, CosmologyFit.of(posteriors, settings), folder, log);
    }
  }

  private static OptionalDouble given(@Nullable Double value) {
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  private static Path vetted(Path folder) {
    if (Files.exists(new RunFiles(folder).restart())) {
      throw new InputException(
          "--out "
              + folder
              + " holds a chain, whose chain.txt the fit's would replace; give another folder");
    }
    OutputFolder.vet(folder, Outputs.FIT);
    return folder;
  }
}
