package jares.study.cli;

import jares.base.Log;
import jares.cli.ConfigOptions;
import jares.cli.console.Verbosity;
import jares.config.Config;
import jares.mock.Displacement;
import jares.parallel.Team;
import jares.store.folder.OutputFolder;
import jares.store.folder.Outputs;
import jares.study.StudyOutputs;
import jares.study.validation.BossFootprints;
import jares.study.validation.Calibration;
import jares.study.validation.CellStudy;
import jares.study.validation.Ensemble;
import jares.study.validation.FitStudy;
import jares.study.validation.MultipoleStudy;
import jares.study.validation.PaperClaims;
import jares.study.validation.PoissonStudy;
import jares.study.validation.PublishedStudy;
import jares.study.validation.RandomsStudy;
import jares.study.validation.ScoreStudy;
import jares.survey.outline.GridFit;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code jares validate}: the steps of the scripts in {@code validation/}. */
@Command(name = "validate", description = "Measure how well the posterior finds a known truth.")
final class ValidateCommand {
  private static final int FAILED = 1;

  /** Where the results go. */
  static final class Output {
    @Option(
        names = "--out",
        paramLabel = "DIR",
        description = "Where to write (default: the working folder).")
    Path folder = Path.of(".");

    @Mixin private Verbosity verbosity = new Verbosity();

    Log log() {
      return verbosity.log();
    }

    /** Holds the folder during a study, which tells whether it passed. Returns the exit status. */
    int study(Outputs outputs, BooleanSupplier passes) {
      OutputFolder held = OutputFolder.hold(folder, outputs, log());
      try (held) {
        return passes.getAsBoolean() ? 0 : FAILED;
      }
    }

    void write(Outputs outputs, Runnable work) {
      OutputFolder.vet(folder, outputs);
      OutputFolder.writeIn(folder, outputs, log(), work);
    }
  }

  /** The options of a study of many mocks. */
  static final class Mocks {
    @Mixin ConfigOptions configuration = new ConfigOptions();

    @Option(
        names = "--threads",
        paramLabel = "N",
        description = "Mocks at a time (default: one a core).")
    int threads = Runtime.getRuntime().availableProcessors();

    Ensemble ensemble(int count, Log log) {
      return new Ensemble(configuration.readAndFit(Team.solo(1), log), count, threads);
    }
  }

  @Command(description = "Measure rank histograms and coverage over mocks drawn from the model.")
  int calibration(
      @Mixin Mocks mocks,
      @Option(
              names = "--mocks",
              paramLabel = "N",
              defaultValue = "300",
              description = "How many mocks (default: 300).")
          int count,
      @Option(
              names = "--until-converged",
              description = "Stop each chain as `run` does with this option.")
          boolean untilConverged,
      @Mixin Output out) {
    return out.study(
        StudyOutputs.STUDY,
        () ->
            Calibration.run(
                mocks.ensemble(count, out.log()), untilConverged, out.folder, out.log()));
  }

  @Command(description = "Measure pulls on Poisson-lognormal mocks, under both likelihoods.")
  int poisson(
      @Mixin Mocks mocks,
      @Option(
              names = "--mocks",
              paramLabel = "N",
              defaultValue = "20",
              description = "How many mocks (default: 20).")
          int count,
      @Mixin Output out) {
    return out.study(
        StudyOutputs.STUDY,
        () -> PoissonStudy.run(mocks.ensemble(count, out.log()), out.folder, out.log()));
  }

  @Command(description = "Compare randoms with the exact window, and weights with a clean sky.")
  int randoms(
      @Mixin Mocks mocks,
      @Option(
              names = "--mocks",
              paramLabel = "N",
              defaultValue = "20",
              description = "How many mocks of each kind (default: 20).")
          int count,
      @Mixin Output out) {
    return out.study(
        StudyOutputs.STUDY,
        () -> RandomsStudy.run(mocks.ensemble(count, out.log()), out.folder, out.log()));
  }

  @Command(description = "Measure the multipoles of displaced mocks against their whole boxes.")
  int multipoles(
      @Mixin Mocks mocks,
      @Option(
              names = "--mocks",
              paramLabel = "N",
              defaultValue = "30",
              description = "How many mocks of each kind (default: 30).")
          int count,
      @Option(
              names = "--series",
              paramLabel = "NAME",
              split = ",",
              defaultValue = "one,two,rest,dense",
              description = "Any of one, two, rest and dense (default: all).")
          List<MultipoleStudy.MockSeries> series,
      @Option(names = "--non-linear", description = "Make the mocks as `mock --non-linear` does.")
          boolean nonLinear,
      @Mixin Output out) {
    return out.study(
        StudyOutputs.STUDY,
        () ->
            MultipoleStudy.run(
                mocks.ensemble(count, out.log()),
                series,
                nonLinear ? Displacement.NON_LINEAR : Displacement.USUAL,
                out.folder,
                out.log()));
  }

  @Command(description = "Find the expected error of each band's multipoles, with no chain.")
  void score(
      @Mixin ConfigOptions configuration,
      @Option(
              names = "--draws",
              paramLabel = "N",
              defaultValue = "8",
              description = "How many fields (default: 8).")
          int draws,
      @Option(
              names = "--small-scales",
              paramLabel = "RATIO",
              split = ",",
              defaultValue = "0.5,1,1.5",
              description =
                  "The true power over the fiducial one at the Nyquist wave number (default: 0.5,1,1.5).")
          List<Double> excesses,
      @Option(
              names = "--edge-noise",
              paramLabel = "FACTOR",
              split = ",",
              defaultValue = "1",
              description = "Factors to try on the noise at the survey's edges (default: 1).")
          List<Double> edgeFactors,
      @Mixin Output out) {
    Team team = Team.solo(1);
    Config config = configuration.readAndFit(team, out.log());
    out.write(
        StudyOutputs.STUDY,
        () -> ScoreStudy.run(config, draws, excesses, edgeFactors, team, out.folder, out.log()));
  }

  @Command(description = "Measure what patches do to dust, and shells to shuffled redshifts.")
  int patches(
      @Mixin Mocks mocks,
      @Option(
              names = "--shells",
              paramLabel = "INI",
              required = true,
              description = "The survey whose randoms have shuffled redshifts.")
          Path narrow,
      @Option(
              names = "--mocks",
              paramLabel = "N",
              defaultValue = "20",
              description = "How many mocks of each kind (default: 20).")
          int count,
      @Mixin Output out) {
    return out.study(
        StudyOutputs.PATCH_STUDY,
        () ->
            CellStudy.run(
                mocks.ensemble(count, out.log()),
                GridFit.complete(
                    Config.read(narrow, List.of(), out.log()), Team.solo(1), out.log()),
                out.folder,
                out.log()));
  }

  @Command(description = "Measure the pulls of fitted cosmological parameters.")
  int fit(
      @Mixin Mocks mocks,
      @Option(
              names = "--mocks",
              paramLabel = "N",
              defaultValue = "30",
              description = "How many mocks of each kind (default: 30).")
          int count,
      @Option(
              names = "--primordial",
              description =
                  "Fit f_nl to Gaussian mocks, in place of the growth rate to Zel'dovich ones.")
          boolean primordial,
      @Mixin Output out) {
    Ensemble ensemble = mocks.ensemble(count, out.log());

    return out.study(
        StudyOutputs.STUDY,
        () ->
            primordial
                ? FitStudy.primordial(ensemble, out.folder, out.log())
                : FitStudy.growth(ensemble, out.folder, out.log()));
  }

  @Command(
      description = "Fit the published multipoles of the Abacus boxes, of BOSS and of its mocks.")
  int published(
      @Parameters(paramLabel = "DATA", description = "The public files.") Path data,
      @Parameters(
              paramLabel = "MOCK",
              arity = "1..*",
              description = "The multipoles of BOSS's mocks.")
          List<Path> mocks,
      @Option(
              names = "--mocks",
              paramLabel = "N",
              defaultValue = "200",
              description = "How many of them to fit (default: 200).")
          int count,
      @Mixin Output out) {
    return out.study(
        StudyOutputs.STUDY, () -> PublishedStudy.run(data, mocks, count, out.folder, out.log()));
  }

  @Command(description = "Set the claims of Jasche & Lavaux (2017) beside two chains on one mock.")
  void paper(
      @Parameters(paramLabel = "TREATED", description = "A chain that samples the coefficients.")
          Path treated,
      @Parameters(paramLabel = "UNTREATED", description = "One that holds them at 0.")
          Path untreated,
      @Mixin Output out) {
    out.write(
        StudyOutputs.STUDY, () -> PaperClaims.write(treated, untreated, out.folder, out.log()));
  }

  @Command(description = "Make BOSS-like masks for the paper's experiment.")
  void footprints(
      @Parameters(paramLabel = "STARS", description = "SDSS star counts: NESTED, equatorial.")
          Path stars,
      @Parameters(paramLabel = "DUST", description = "E(B-V): Galactic.") Path dust,
      @Mixin Output out) {
    out.write(
        StudyOutputs.FOOTPRINTS, () -> BossFootprints.write(stars, dust, out.folder, out.log()));
  }
}
