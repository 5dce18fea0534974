package jares.study.validation;

import jares.analysis.Estimate;
import jares.base.InputException;
import jares.base.Log;
import jares.base.Text;
import jares.config.Config;
import jares.config.catalogue.CatalogueSource;
import jares.io.AtomicFile;
import jares.mock.MockExtras;
import jares.model.parameter.Parameter;
import jares.parallel.Team;
import jares.report.page.ResultTable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.descriptive.StandardDeviation;
import org.hipparchus.stat.regression.SimpleRegression;

/** Whether randoms give the spectrum of the exact window, and weights that of a clean sky. */
public final class RandomsStudy {
  private static final double RANDOMS = 10;
  private static final double LARGEST_SHIFT = 0.35;

  /** In standard errors. With 20 mocks, chance exceeds it once in 130 studies. */
  private static final double LARGEST_TREND = 3;

  private static final double LOWEST_PULL = 0.8;
  private static final double HIGHEST_PULL = 1.25;

  /** How far upper limits may lie outside the range from 1 to the growth of the shot noise. */
  private static final double LIMIT_TOLERANCE = 0.05;

  private static final List<Integer> UNCLUSTERED_RANDOMS = List.of(5, 50);
  private static final double SHALLOW_DEPTH = 0.75;
  private static final String DUST = "0.8";

  private static final String EVEN = "even depth";
  private static final String UNEVEN = "one cap shallower";
  private static final String UNCLUSTERED = "unclustered";
  private static final String WEIGHTED = "dust, weighted";
  private static final String UNTREATED = "dust, untreated";
  private static final String EXACT = ", exact window";

  /** For each mock, the band powers of each analysis. */
  private final List<Map<String, Map<Parameter, Estimate>>> mocks;

  private final double[] truth;
  private final double[] k;
  private final Scorecard card = new Scorecard();

  private RandomsStudy(List<Map<String, Map<Parameter, Estimate>>> mocks, Config config) {
    this.mocks = mocks;
    this.truth = JoinedMock.truth(config);
    this.k = config.bins().meanK();
  }

  /** Runs the study, writes its results into the folder, and returns whether it passed. */
  public static boolean run(Ensemble ensemble, Path folder, Log log) {
    Config config = ensemble.config();
    if (config.catalogues().size() < 2
        || config.foregrounds().isEmpty()
        || !config.catalogues().stream()
            .allMatch(c -> c.source() instanceof CatalogueSource.Galaxies)) {
      throw new InputException(
          "this study needs two or more catalogues with masks, and a foreground, as in validation/randoms.ini");
    }
    RandomsStudy study =
        new RandomsStudy(
            ensemble.run((mock, seeded, team) -> analyse(seeded, folder, team), log), config);
    Stream.of(EVEN, UNEVEN).forEach(study::judgeShifts);
    UNCLUSTERED_RANDOMS.forEach(study::judgeLimits);
    Stream.of(EVEN, WEIGHTED, UNTREATED).forEach(study::judgePulls);
    AtomicFile.writeText(folder.resolve("mocks.tsv"), study.bands().tsv());
    double fewest =
        study.mocks.stream()
            .flatMap(mock -> mock.values().stream())
            .flatMap(bands -> bands.values().stream())
            .mapToDouble(band -> band.mixing().effectiveSamples())
            .min()
            .orElseThrow();
    String setting =
        Text.format(
            "%d mocks of each kind, with %.0f randoms for each galaxy unless stated, and %d samples. No band has fewer than %.0f effective samples. A shift is the mean with randoms less that with the exact window, over the sd.",
            ensemble.mocks(), RANDOMS, config.mcmc().samples(), fewest);
    new Findings(setting, study.card.table()).write(folder, log);
    return study.card.passed();
  }

  private static Map<String, Map<Parameter, Estimate>> analyse(
      Config even, Path folder, Team team) {
    Map<String, Map<Parameter, Estimate>> results = new LinkedHashMap<>();
    double deepest =
        ((CatalogueSource.Galaxies) even.catalogues().get(1).source()).cuts().redshift().high();
    for (String name : List.of(EVEN, UNEVEN)) {
      Config recipe =
          name.equals(EVEN) ? even : even.with("catalog_1.zmax=" + SHALLOW_DEPTH * deepest);
      try (JoinedMock mock =
          new JoinedMock(recipe, List.of(), MockExtras.lognormal(RANDOMS, false), folder, team)) {
        results.put(name, mock.withRandoms("1"));
        results.put(name + EXACT, mock.withExactWindow());
      }
    }
    for (int randoms : UNCLUSTERED_RANDOMS) {
      try (JoinedMock mock =
          new JoinedMock(
              even,
              JoinedMock.inAll(even, "bias=1e-6"),
              MockExtras.lognormal(randoms, false),
              folder,
              team)) {
        results.put(unclustered(randoms), mock.withRandoms("1"));
        results.computeIfAbsent(UNCLUSTERED + EXACT, name -> mock.withExactWindow());
      }
    }
    List<String> dust =
        JoinedMock.inAll(even, "fg_map_negative_list=0", "fg_map_negative_values=" + DUST);
    try (JoinedMock mock =
        new JoinedMock(even, dust, MockExtras.lognormal(RANDOMS, true), folder, team)) {
      results.put(WEIGHTED, mock.withRandoms("weight"));
      results.put(UNTREATED, mock.withRandoms("1"));
    }
    return results;
  }

  private static String unclustered(int randoms) {
    return UNCLUSTERED + ", " + randoms + " randoms";
  }

  private void judgeShifts(String name) {
    double[][] shifts =
        paired(name, name + EXACT, (own, exact) -> (own.mean() - exact.mean()) / own.sd());
    double rms = rms(shifts);
    card.judge(name, "rms shift", rms, "under " + LARGEST_SHIFT, rms < LARGEST_SHIFT);
    double[] at = bandsOf(name).stream().mapToDouble(band -> k[band.element()]).toArray();
    double[] slopes = new double[shifts.length];
    for (int mock = 0; mock < slopes.length; mock++) {
      SimpleRegression line = new SimpleRegression();
      for (int band = 0; band < at.length; band++) {
        line.addData(at[band], shifts[mock][band]);
      }
      slopes[mock] = line.getSlope() * (at[at.length - 1] - at[0]);
    }
    double trend = Mean.of(slopes).getAsDouble();
    double error = StandardDeviation.of(slopes).getAsDouble() / Math.sqrt(slopes.length);
    card.note(name, "mean shift", mean(shifts));
    card.judge(
        name,
        "its change from the lowest k to the highest",
        trend,
        Text.format("0 within %.0f x %.3f", LARGEST_TREND, error),
        Math.abs(trend) < LARGEST_TREND * error);
  }

  /** The randoms' own shot noise must raise an honest limit, by at most its share. */
  private void judgeLimits(int randoms) {
    double ratio =
        Math.exp(
            mean(
                paired(
                    unclustered(randoms),
                    UNCLUSTERED + EXACT,
                    (own, exact) -> Math.log(own.high95() / exact.high95()))));
    double lowest = 1 - LIMIT_TOLERANCE;
    double highest = 1 + 1.0 / randoms + LIMIT_TOLERANCE;
    card.judge(
        unclustered(randoms),
        "upper limits over the exact window's",
        ratio,
        Text.format("%.2f to %.2f", lowest, highest),
        ratio > lowest && ratio < highest);
  }

  private void judgePulls(String name) {
    double[][] pulls =
        mocks.stream()
            .map(
                mock ->
                    bandsOf(name).stream()
                        .mapToDouble(band -> estimate(mock, name, band).pull(truth[band.element()]))
                        .toArray())
            .toArray(double[][]::new);
    double rms = rms(pulls);
    if (name.equals(WEIGHTED)) {
      card.judge(
          name,
          "rms pull",
          rms,
          LOWEST_PULL + " to " + HIGHEST_PULL,
          rms >= LOWEST_PULL && rms <= HIGHEST_PULL);
    } else {
      card.note(name, "rms pull", rms);
    }
    card.note(name, "mean pull", mean(pulls));
    card.note(
        name,
        "that of the lowest band",
        Stream.of(pulls).mapToDouble(mock -> mock[0]).average().orElseThrow());
  }

  private ResultTable bands() {
    ResultTable all =
        new ResultTable(
            "mock",
            "analysis",
            "k",
            "clustered_truth",
            "mean",
            "sd",
            "q97.5",
            "autocorrelation_time");
    for (int mock = 0; mock < mocks.size(); mock++) {
      for (Map.Entry<String, Map<Parameter, Estimate>> analysis : mocks.get(mock).entrySet()) {
        for (Parameter band : analysis.getValue().keySet()) {
          Estimate e = estimate(mocks.get(mock), analysis.getKey(), band);
          all.add(
              mock,
              analysis.getKey(),
              k[band.element()],
              truth[band.element()],
              e.mean(),
              e.sd(),
              e.high95(),
              e.mixing().autocorrelationTime());
        }
      }
    }
    return all;
  }

  /** By mock and band. */
  private double[][] paired(
      String name, String other, ToDoubleBiFunction<Estimate, Estimate> figure) {
    return mocks.stream()
        .map(
            mock ->
                bandsOf(name).stream()
                    .mapToDouble(
                        band ->
                            figure.applyAsDouble(
                                estimate(mock, name, band), estimate(mock, other, band)))
                    .toArray())
        .toArray(double[][]::new);
  }

  private List<Parameter> bandsOf(String name) {
    return List.copyOf(mocks.get(0).getOrDefault(name, Map.of()).keySet());
  }

  private static Estimate estimate(
      Map<String, Map<Parameter, Estimate>> mock, String name, Parameter band) {
    return Objects.requireNonNull(mock.getOrDefault(name, Map.of()).get(band));
  }

  private static double mean(double[][] values) {
    return Stream.of(values).flatMapToDouble(Arrays::stream).average().orElseThrow();
  }

  private static double rms(double[][] values) {
    return Math.sqrt(
        Stream.of(values).flatMapToDouble(Arrays::stream).map(v -> v * v).average().orElseThrow());
  }
}
