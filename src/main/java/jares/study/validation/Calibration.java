package jares.study.validation;

import jares.base.InputException;
import jares.base.Log;
import jares.base.Text;
import jares.chain.Column.Kind;
import jares.chain.RunFolder;
import jares.config.Config;
import jares.cosmology.PowerSpectrum;
import jares.grid.KBins;
import jares.io.AtomicFile;
import jares.mock.GaussianMock;
import jares.model.CatalogueParameters;
import jares.model.ConfiguredValues;
import jares.model.Parameters;
import jares.model.PowerPrior;
import jares.parallel.Team;
import jares.random.RandomKey;
import jares.random.Scalars;
import jares.report.ResultTable;
import jares.survey.FiducialPower;
import jares.survey.Survey;
import jares.survey.load.SurveyLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** Whether the posterior is right on data that come from the model, band powers and all. */
public final class Calibration {
  private final ResultTable table = new ResultTable("check", "measured", "wanted", "result");
  private boolean passed = true;

  private Calibration() {}

  /** Runs the study, writes its results into the folder, and returns whether it passed. */
  public static boolean run(Ensemble ensemble, Path folder, Log log) {
    Config config = ensemble.config();
    if (config.model().priorModes() == 0
        || config.blocked().spectrum()
        || !config.system().testMode()) {
      throw new InputException(
          "calibration needs [system] test_mode = true, a spectrum that is sampled, and [model] power_prior_modes above 0");
    }
    AtomicFile.createFolder(folder);
    Survey windows = SurveyLoader.load(config, Team.solo(1), log).survey();
    PowerSpectrum fiducial = FiducialPower.of(config, log);
    List<List<Recovery>> mocks =
        ensemble.run((mock, seeded, team) -> analyse(mock, seeded, windows, fiducial, team), log);
    List<Recovery> all = mocks.stream().flatMap(List::stream).toList();
    Uniformity ranks =
        new Uniformity(
            mocks.stream()
                .map(
                    mock ->
                        Recovery.ofKind(mock, Kind.POWER).stream()
                            .mapToInt(Recovery::rank)
                            .toArray())
                .toArray(int[][]::new));
    AtomicFile.writeText(folder.resolve("mocks.tsv"), Recovery.table(all).tsv());
    RankHistograms.write(
        ranks,
        Recovery.ofKind(mocks.get(0), Kind.POWER).stream().map(r -> r.column().name()).toList(),
        folder,
        log);
    Calibration study = new Calibration();
    study.checkRanks(ranks);
    study.checkCoverage(all);
    new Findings(setting(ensemble, all), study.table).write(folder, log);
    return study.passed;
  }

  private static List<Recovery> analyse(
      int mock, Config config, Survey windows, PowerSpectrum fiducial, Team team) {
    PowerPrior prior =
        PowerPrior.of(
            new KBins(config.box(), config.system().numModes()),
            config.model().priorModes(),
            fiducial);
    UniformRandomProvider random =
        RandomKey.of(config.system().mockSeed()).with("prior").generator();
    double[] power = prior.powerOf(prior.fiducial());
    for (int bin : prior.inferred()) {
      power[bin] *= prior.modes() / Scalars.chiSquared(random, prior.modes());
    }
    List<CatalogueParameters> catalogues =
        IntStream.range(0, config.catalogues().size())
            .mapToObj(c -> ConfiguredValues.parameters(config, windows, c, team))
            .toList();
    Parameters truth = new Parameters(power, catalogues);
    Survey observed = GaussianMock.draw(config, windows, fiducial, truth, team).survey();
    return Recovery.of(mock, truth, MemoryChain.run(config, observed, fiducial, team));
  }

  private static String setting(Ensemble ensemble, List<Recovery> all) {
    Config config = ensemble.config();
    int kept = config.mcmc().samples() - RunFolder.firstKept(config);
    double time =
        Recovery.ofKind(all, Kind.POWER).stream()
            .mapToDouble(r -> r.estimate().mixing().autocorrelationTime())
            .average()
            .orElseThrow();
    return Text.format(
        "%d mocks of %d voxels a side, each with %d samples after the burn-in. The truth is ranked among %d draws, %d steps apart;"
            + " the bands' mean autocorrelation time is %.0f. A correct sampler fails any of the rank tests with a chance of %.0f%% at most.",
        ensemble.mocks(),
        config.box().n0(),
        kept,
        Uniformity.DRAWS,
        kept / Uniformity.DRAWS,
        time,
        100 * Uniformity.FALSE_ALARM_RATE);
  }

  private void checkRanks(Uniformity ranks) {
    double lowest = IntStream.range(0, ranks.bands()).mapToDouble(ranks::bandP).min().orElseThrow();
    checkP(
        "ranks uniform in each of " + ranks.bands() + " bands (chi-squared), lowest p",
        lowest,
        ranks);
    checkP("ranks centred, over all bands (t test), p", ranks.centreP(), ranks);
    checkP("ranks of the right spread, over all bands (t test), p", ranks.widthP(), ranks);
  }

  private void checkP(String name, double p, Uniformity ranks) {
    add(
        name,
        Text.format("%.3g", p),
        Text.format("above %.2g", ranks.lowestP()),
        p > ranks.lowestP());
  }

  private void checkCoverage(List<Recovery> all) {
    for (Kind kind : Kind.values()) {
      List<Recovery> some = Recovery.ofKind(all, kind);
      if (!some.isEmpty()) {
        double coverage = Recovery.coverage(some);
        add(
            Text.format(
                "coverage of %d 68%% intervals: %s",
                some.size(), kind.name().toLowerCase(Locale.ROOT)),
            Text.format("%.1f%% (rms pull %.2f)", 100 * coverage, Recovery.rmsPull(some)),
            "62 to 74%",
            coverage >= 0.62 && coverage <= 0.74);
      }
    }
  }

  private void add(String check, String measured, String wanted, boolean good) {
    table.add(check, measured, wanted, Findings.mark(good));
    passed &= good;
  }
}
