package jares.cli;

import jares.analysis.PooledPosterior;
import jares.analysis.Pooling;
import jares.analysis.fit.Assumption;
import jares.analysis.fit.CosmologyFit;
import jares.analysis.fit.FitSettings;
import jares.base.InputException;
import jares.base.Log;
import jares.cli.console.Threads;
import jares.cli.console.Verbosity;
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
    description = "Fit the growth rate, the biases and more to the multipoles of finished chains.")
final class FitCommand implements Runnable {
  @Parameters(
      arity = "1..*",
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
      names = "--kmin",
      paramLabel = "K",
      description = "Leave out the bands whose mean k is below this, in h/Mpc (default: 0).")
  private double kMin;

  @Option(
      names = "--kmax",
      paramLabel = "K",
      description = "Leave out those above this (default: ${DEFAULT-VALUE}).")
  private double kMax = FitSettings.USUAL_K_MAX;

  @Option(
      names = "--free",
      split = ",",
      paramLabel = "NAME",
      description = "Further parameters: f_nl, omega_m, or both.")
  private List<String> free = new ArrayList<>();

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
          "A table of the linear P(k), or eisenstein_hu (default: the chain's fiducial_power). Only its shape counts.")
  private @Nullable Path linearPower;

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
            kMin,
            kMax,
            FitSettings.extrasOf(free),
            Assumption.of(assumed),
            redshift == null ? OptionalDouble.empty() : OptionalDouble.of(redshift),
            Optional.ofNullable(linearPower));
    Log log = verbosity.log();
    List<PooledPosterior> posteriors = Pooling.of(folders, burnIn.samples(), log);

    Path folder = out == null ? folders.get(0).resolve(FitFiles.FOLDER) : out;
    if (Files.exists(new RunFiles(folder).restart())) {
      throw new InputException(
          "--out "
              + folder
              + " holds a chain, whose chain.txt the fit's would replace; give another folder");
    }
    OutputFolder.vet(folder, Outputs.FIT);
    CosmologyFit fit = CosmologyFit.of(posteriors, settings);
    FitFiles.write(posteriors, fit, folder, log);
  }
}
