package jares.study.validation;

import jares.analysis.Estimate;
import jares.analysis.fit.Assumption;
import jares.analysis.fit.CosmologyFit;
import jares.analysis.fit.Extra;
import jares.analysis.fit.FitColumn;
import jares.analysis.fit.FitSettings;
import jares.analysis.fit.RangeFit;
import jares.analysis.fit.power.FitParameter;
import jares.base.InputException;
import jares.base.Log;
import jares.base.Text;
import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.cosmology.Growth;
import jares.io.AtomicFile;
import jares.parallel.Team;
import jares.report.page.ResultTable;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.descriptive.Median;

/** Whether fits find the growth rate, the bias and f_NL of mocks, within their errors. */
public final class FitStudy {
  private static final double LARGEST_MEAN_PULL = 0.5;
  private static final double LOWEST_PULL = 0.8;
  private static final double HIGHEST_PULL = 1.25;
  private static final double LEAST_FALSE_SIGNAL = 2;
  private static final double LARGE_F_NL = 100;

  /** In Mpc/h. The mocks' dispersions are spread evenly up to it. */
  private static final double LARGEST_DISPERSION = 8;

  /** What a Gaussian mock has, and how it is analysed. */
  private enum Primordial {
    NONE("f_NL = 0", 0, false),
    LARGE("f_NL = 100", LARGE_F_NL, false),
    UNTREATED("dust, untreated", 0, true),
    TEMPLATE("dust, with its template", 0, true),
    PATCHES("dust, with patches", 0, true);

    private final String label;
    private final double fNl;
    private final boolean dusty;

    Primordial(String label, double fNl, boolean dusty) {
      this.label = label;
      this.fNl = fNl;
      this.dusty = dusty;
    }
  }

  /** What is kept of one mock's fit. */
  private record Fitted(Map<FitParameter, Estimate> estimates, double chance) {
    static Fitted of(CosmologyFit fit) {
      RangeFit main = fit.main();
      return new Fitted(
          main.sampled().stream().collect(Collectors.toMap(FitColumn::kind, FitColumn::estimate)),
          main.chance());
    }
  }

  private final Scorecard card = new Scorecard();
  private final ResultTable byMock =
      new ResultTable("mocks", "mock", "parameter", "truth", "mean", "sd", "p");

  private FitStudy() {}

  /**
   * Zel'dovich mocks with velocities, randoms and weights. Their velocity dispersions differ, as
   * those of real samples do, since the errors allow for that. Returns whether it passed.
   */
  public static boolean growth(Ensemble ensemble, Path folder, Log log) {
    Config config = ensemble.config();
    List<Fitted> mocks =
        ensemble.run(
            (mock, seeded, team) ->
                Fitted.of(
                    FitTrial.ofGalaxies(
                        seeded,
                        LARGEST_DISPERSION * (mock + 0.5) / ensemble.mocks(),
                        folder,
                        team)),
            log);
    double sigma8 = config.cosmology().sigma8();
    Map<FitParameter, Double> truths =
        new EnumMap<>(
            Map.of(
                FitParameter.F_SIGMA8,
                new Growth(config.cosmology()).rate(0) * sigma8,
                FitParameter.B_SIGMA8,
                config.reference().bias() * sigma8));
    FitStudy study = new FitStudy();
    String label = "Zel'dovich";
    truths.forEach(
        (kind, truth) -> {
          double[] pulls = study.record(label, mocks, kind, truth);
          study.judgeMean(label, kind, pulls);
          double rms = Findings.rms(pulls);
          study.card.judge(
              label,
              "rms pull of " + kind.key(),
              rms,
              LOWEST_PULL + " to " + HIGHEST_PULL,
              rms >= LOWEST_PULL && rms <= HIGHEST_PULL);
        });
    study.card.note(
        label,
        "median p of the fits",
        Median.withDefaults().evaluate(mocks.stream().mapToDouble(Fitted::chance).toArray()));
    return study.finish(
        ensemble.mocks()
            + " Zel'dovich mocks with velocities, randoms and weights, against linear theory.",
        folder,
        log);
  }

  /** Gaussian mocks with f_NL, or with dust. Returns whether it passed. */
  public static boolean primordial(Ensemble ensemble, Path folder, Log log) {
    List<CatalogueSettings> catalogues = ensemble.config().catalogues();
    if (catalogues.size() != 1
        || catalogues.get(0).templateIds().size() != 1
        || catalogues.get(0).cells().nside() == 0
        || !ensemble.config().system().testMode()) {
      throw new InputException(
          "this study needs test_mode, and one catalogue with a template and sky_patches, as in validation/primordial.ini");
    }
    FitStudy study = new FitStudy();
    for (Primordial kind : Primordial.values()) {
      log.info("Mocks of " + kind.label + ":");
      double[] pulls =
          study.record(
              kind.label,
              ensemble.run((mock, seeded, team) -> analyse(kind, seeded, team), log),
              FitParameter.F_NL,
              kind.fNl);
      if (kind == Primordial.UNTREATED) {
        double mean = Mean.of(pulls).getAsDouble();
        study.card.judge(
            kind.label,
            "mean pull of f_nl",
            mean,
            "over " + LEAST_FALSE_SIGNAL,
            mean > LEAST_FALSE_SIGNAL);
      } else {
        study.judgeMean(kind.label, FitParameter.F_NL, pulls);
        study.card.note(kind.label, "rms pull of f_nl", Findings.rms(pulls));
      }
    }
    return study.finish(ensemble.mocks() + " Gaussian mocks of each kind.", folder, log);
  }

  private static Fitted analyse(Primordial kind, Config config, Team team) {
    Config recipe = kind.dusty ? config : config.with("catalog_0.fg_map_negative_values=0");
    Config analysis = kind == Primordial.PATCHES ? recipe : recipe.with("catalog_0.sky_patches=");
    if (kind != Primordial.TEMPLATE) {
      analysis =
          analysis.with("system.total_foreground_blocked=true", "mcmc.init_foreground_scaling=0");
    }
    FitSettings settings =
        new FitSettings(
            Optional.empty(),
            OptionalDouble.empty(),
            OptionalDouble.empty(),
            Set.of(Extra.F_NL),
            Set.of(Assumption.NO_FOREGROUNDS),
            1,
            OptionalDouble.of(0),
            Optional.empty());
    return Fitted.of(
        FitTrial.fit(analysis, FitTrial.gaussian(recipe, kind.fNl, team), settings, team));
  }

  /** Returns the pulls. */
  private double[] record(String label, List<Fitted> mocks, FitParameter kind, double truth) {
    List<Estimate> found =
        mocks.stream().map(mock -> Objects.requireNonNull(mock.estimates().get(kind))).toList();
    for (int mock = 0; mock < found.size(); mock++) {
      byMock.add(
          label,
          mock,
          kind.key(),
          truth,
          found.get(mock).mean(),
          found.get(mock).sd(),
          mocks.get(mock).chance());
    }
    card.note(
        label,
        Text.format("mean %s (truly %.3g)", kind.key(), truth),
        found.stream().mapToDouble(Estimate::mean).average().orElseThrow());
    card.note(
        label,
        "mean sd of " + kind.key(),
        found.stream().mapToDouble(Estimate::sd).average().orElseThrow());
    return found.stream().mapToDouble(estimate -> estimate.pull(truth)).toArray();
  }

  private void judgeMean(String label, FitParameter kind, double[] pulls) {
    double mean = Mean.of(pulls).getAsDouble();
    card.judge(
        label,
        "mean pull of " + kind.key(),
        mean,
        "0 within " + LARGEST_MEAN_PULL,
        Math.abs(mean) <= LARGEST_MEAN_PULL);
  }

  private boolean finish(String setting, Path folder, Log log) {
    AtomicFile.writeText(folder.resolve("mocks.tsv"), byMock.tsv());
    new Findings(setting + " Each chain ran until it had converged.", card.table())
        .write(folder, log);
    return card.passed();
  }
}
