package jares.study.validation;

import jares.base.InputException;
import jares.base.Log;
import jares.base.Text;
import jares.config.Config;
import jares.cosmology.PowerSpectrum;
import jares.io.AtomicFile;
import jares.mock.GaussianMock;
import jares.model.Model;
import jares.model.Problem;
import jares.model.forward.ForwardModel;
import jares.model.forward.PowerPrior;
import jares.model.parameter.BandPowers;
import jares.model.parameter.CatalogueParameters;
import jares.model.parameter.ParameterKind;
import jares.model.parameter.Parameters;
import jares.model.parameter.Quadrupoles;
import jares.parallel.Team;
import jares.random.RandomKey;
import jares.random.Scalars;
import jares.report.page.ResultTable;
import jares.sampler.MemoryNeed;
import jares.survey.FiducialPower;
import jares.survey.Survey;
import jares.survey.load.SurveyLoader;
import java.nio.file.Path;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/** Whether the posterior is right on data that come from the model, band powers and all. */
public final class Calibration {
  private final ResultTable table = new ResultTable("check", "measured", "wanted", "result");
  private boolean passed = true;

  private Calibration() {}

  /** Runs the study, writes its results into the folder, and returns whether it passed. */
  public static boolean run(Ensemble ensemble, boolean untilConverged, Path folder, Log log) {
    Config config = ensemble.config();
    if (config.model().priorModes() == 0
        || config.blocked().spectrum()
        || !config.system().testMode()) {
      throw new InputException(
          "calibration needs [system] test_mode = true, a spectrum that is sampled, and [model] power_prior_modes above 0");
    }
    AtomicFile.createFolder(folder);
    Team solo = Team.solo(1);
    Survey windows = SurveyLoader.load(config, solo, MemoryNeed.guard(config, solo), log).survey();
    PowerSpectrum fiducial = FiducialPower.of(config, log);
    IntSummaryStatistics lengths = new IntSummaryStatistics();
    List<List<Recovery>> mocks =
        ensemble.run(
            (mock, seeded, team) -> {
              Model model = Model.of(seeded);
              ForwardModel forward = model.forward(windows, fiducial, team);
              Parameters truth = drawTruth(model, forward);
              Survey observed = GaussianMock.draw(model, forward, truth).survey();
              MemoryChain chain =
                  untilConverged
                      ? MemoryChain.untilConverged(
                          Problem.of(model, model.forward(observed, fiducial, team), Log.SILENT),
                          fiducial)
                      : MemoryChain.of(model, observed, fiducial, team);
              synchronized (lengths) {
                lengths.accept(chain.samples().size());
              }
              return Recovery.of(mock, truth, chain.quoted());
            },
            log);
    List<Recovery> all = mocks.stream().flatMap(List::stream).toList();
    Uniformity ranks =
        new Uniformity(
            mocks.stream()
                .map(mock -> banded(mock).mapToInt(Recovery::rank).toArray())
                .toArray(int[][]::new));
    AtomicFile.writeText(folder.resolve("mocks.tsv"), Recovery.table(all).tsv());
    RankHistograms.write(
        ranks, banded(mocks.get(0)).map(r -> r.parameter().name()).toList(), folder, log);
    Calibration study = new Calibration();
    study.checkRanks(ranks);
    study.checkCoverage(all);
    new Findings(setting(ensemble, lengths, all), study.table).write(folder, log);
    return study.passed;
  }

  private static Parameters drawTruth(Model model, ForwardModel forward) {
    Config config = model.config();
    PowerPrior prior = forward.field().prior();
    UniformRandomProvider random =
        RandomKey.of(config.system().mockSeed()).with("prior").generator();
    double[] power = prior.fiducialPower();
    double floor = prior.floor() * config.box().voxelVolume();
    for (int bin : prior.inferred()) {
      power[bin] =
          floor
              + (power[bin] - floor) * (prior.modes() / Scalars.chiSquared(random, prior.modes()));
    }
    Parameters truth = model.configured(forward.facts()).with(BandPowers.NAME, power);
    if (config.model().redshiftSpace()) {
      Quadrupoles gamma = model.quadrupoles();
      double leastBias = CatalogueParameters.leastBias(truth.catalogues());
      truth = truth.with(gamma.parameters(), band -> gamma.draw(random, leastBias));
    }
    return truth;
  }

  /** These are drawn from their priors, so their ranks must be uniform. */
  private static Stream<Recovery> banded(List<Recovery> mock) {
    return mock.stream().filter(recovery -> recovery.parameter().kind().banded());
  }

  private static String setting(
      Ensemble ensemble, IntSummaryStatistics lengths, List<Recovery> all) {
    Config config = ensemble.config();
    int kept = lengths.getMin();
    double time =
        Recovery.ofKind(all, BandPowers.KIND).stream()
            .mapToDouble(r -> r.estimate().mixing().autocorrelationTime())
            .average()
            .orElseThrow();
    return Text.format(
        "%d mocks of %d voxels a side, each with %s samples after the burn-in. The truth is ranked among %d draws, %d or more steps apart;"
            + " the bands' mean autocorrelation time is %.0f. A correct sampler fails any of the rank tests with a chance of %.0f%% at most.",
        ensemble.mocks(),
        config.box().n0(),
        kept == lengths.getMax()
            ? Integer.toString(kept)
            : Text.format(
                "%d to %d (%.0f on average)", kept, lengths.getMax(), lengths.getAverage()),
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
    for (ParameterKind kind : all.stream().map(r -> r.parameter().kind()).distinct().toList()) {
      List<Recovery> some = Recovery.ofKind(all, kind);
      double coverage = Recovery.coverage(some);
      add(
          Text.format("coverage of %d 68%% intervals: %s", some.size(), kind.name()),
          Text.format("%.1f%% (rms pull %.2f)", 100 * coverage, Recovery.rmsPull(some)),
          "62 to 74%",
          coverage >= 0.62 && coverage <= 0.74);
    }
  }

  private void add(String check, String measured, String wanted, boolean good) {
    table.add(check, measured, wanted, Findings.mark(good));
    passed &= good;
  }
}
