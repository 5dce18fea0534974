package jares.study.validation;

import jares.analysis.Estimate;
import jares.base.InputException;
import jares.base.Log;
import jares.base.Text;
import jares.config.Config;
import jares.grid.Box;
import jares.io.AtomicFile;
import jares.mock.Displacement;
import jares.model.spectrum.Multipoles;
import jares.report.page.ResultTable;
import jares.study.validation.MultipoleTrial.Found;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.descriptive.StandardDeviation;

/** Whether the multipoles of galaxies that have moved are those of their whole boxes. */
public final class MultipoleStudy {
  private static final double LOWEST_PULL = 0.85;
  private static final double HIGHEST_PULL = 1.2;
  private static final double HIGHEST_BIAS_PULL = 1.3;

  /** How far the mean of a multipole may be from the truth, over the true monopole. */
  private static final double TOLERANCE = 0.05;

  /** In standard errors of the mean over the mocks. */
  private static final double CONSISTENT = 3;

  /** One kind of mock. */
  public enum MockSeries {
    ONE("one catalogue", 1, 1, true),
    TWO("two catalogues", 2, 1, true),
    REST("no velocities", 1, 1, false),
    DENSE("ten times as dense", 1, 10, true);

    private final String label;
    private final int catalogues;
    private final double density;
    private final boolean moving;

    MockSeries(String label, int catalogues, double density, boolean moving) {
      this.label = label;
      this.catalogues = catalogues;
      this.density = density;
      this.moving = moving;
    }

    private Config recipe(Config base) {
      return base.with(
          "run.NCAT=" + catalogues,
          "catalog_0.density=",
          "catalog_0.nmean=" + density * base.catalogues().get(0).nmean().orElseThrow());
    }
  }

  private final Scorecard card = new Scorecard();
  private final ResultTable byBand =
      new ResultTable(
          "mocks",
          "band",
          "k",
          "truth",
          "mean over truth",
          "mean pull",
          "rms pull",
          "scatter over sd",
          "sd over truth",
          "trusted");
  private final ResultTable byMock =
      new ResultTable(
          "mocks",
          "mock",
          "band",
          "k",
          "whole_box",
          "mean",
          "sd",
          "autocorrelation_time",
          "doubts");
  private double fewestSamples = Double.POSITIVE_INFINITY;

  private MultipoleStudy() {}

  /** Runs the study, writes its results into the folder, and returns whether it passed. */
  public static boolean run(
      Ensemble ensemble, List<MockSeries> chosen, Displacement motion, Path folder, Log log) {
    Config config = ensemble.config();
    int needed = chosen.stream().mapToInt(series -> series.catalogues).max().orElseThrow();
    if (config.catalogues().size() < needed
        || config.catalogues().stream().anyMatch(c -> c.nmean().isEmpty())) {
      throw new InputException(
          "these series need %d catalogues with densities, as in validation/multipoles.ini",
          needed);
    }
    MultipoleStudy study = new MultipoleStudy();
    for (MockSeries series : chosen) {
      log.info("Mocks of " + series.label + ":");
      study.judge(
          series,
          ensemble.run(
              (mock, seeded, team) ->
                  MultipoleTrial.of(
                      series.recipe(seeded),
                      series.moving ? motion : motion.atRest(),
                      mock,
                      folder,
                      team),
              log),
          config.box());
    }
    AtomicFile.writeText(folder.resolve("mocks.tsv"), study.byMock.tsv());
    AtomicFile.writeText(folder.resolve("bands.tsv"), study.byBand.tsv());
    new Findings(
            Text.format(
                "%d %s mocks of each kind, with %d samples or more, from k = %.2f to %.3f h/Mpc. The truth is the mean of their whole boxes. No band there has fewer than %.0f effective samples.",
                ensemble.mocks(),
                motion.secondOrder() ? "non-linear" : "Zel'dovich",
                config.mcmc().samples(),
                MultipoleTrial.LOWEST_K,
                MultipoleTrial.SHARE_OF_NYQUIST * config.box().nyquist(),
                study.fewestSamples),
            study.card.table())
        .write(folder, log);
    return study.card.passed();
  }

  private void judge(MockSeries series, List<MultipoleTrial> mocks, Box box) {
    List<Found> layout = mocks.get(0).bands();
    double[] truth =
        IntStream.range(0, layout.size())
            .mapToDouble(
                i ->
                    !series.moving && layout.get(i).band().order() > 0
                        ? 0
                        : meanOf(mocks, i, Found::inBox))
            .toArray();
    IntStream.range(0, layout.size())
        .forEach(
            i ->
                describe(
                    series, mocks.stream().map(mock -> mock.bands().get(i)).toList(), truth[i]));
    for (int order : new int[] {0, 2}) {
      judgeOrder(series, order, mocks, truth, box);
    }
    List<Recovery> biases = mocks.stream().flatMap(mock -> mock.biases().stream()).toList();
    if (!biases.isEmpty()) {
      card.note(
          series.label,
          "mean free bias over linear theory's",
          biases.stream()
              .mapToDouble(own -> own.estimate().mean() / own.truth())
              .average()
              .orElseThrow());
      card.note(
          series.label,
          "its sd over linear theory's",
          biases.stream()
              .mapToDouble(own -> own.estimate().sd() / own.truth())
              .average()
              .orElseThrow());
      double rms = Recovery.rmsPull(biases);
      card.judge(
          series.label,
          "its rms pull",
          rms,
          "at most " + HIGHEST_BIAS_PULL,
          rms <= HIGHEST_BIAS_PULL);
    }
  }

  private void judgeOrder(
      MockSeries series, int order, List<MultipoleTrial> mocks, double[] truth, Box box) {
    List<Found> layout = mocks.get(0).bands();
    int[] used =
        IntStream.range(0, layout.size())
            .filter(
                i ->
                    layout.get(i).band().order() == order
                        && MultipoleTrial.isJudged(layout.get(i).k(), box))
            .toArray();
    Function<ToDoubleBiFunction<Found, Double>, double[][]> each =
        figure ->
            mocks.stream()
                .map(
                    mock ->
                        IntStream.of(used)
                            .mapToDouble(i -> figure.applyAsDouble(mock.bands().get(i), truth[i]))
                            .toArray())
                .toArray(double[][]::new);
    fewestSamples =
        Math.min(
            fewestSamples,
            all(each.apply((found, value) -> found.estimate().mixing().effectiveSamples()))
                .min()
                .orElseThrow());
    double[][] pulls = each.apply((found, value) -> found.estimate().pull(value));
    boolean judged = series != MockSeries.DENSE;
    if (series.moving || order == 0) {
      double error =
          IntStream.of(used)
              .mapToDouble(
                  i ->
                      (meanOf(mocks, i, found -> found.estimate().mean()) - truth[i])
                          / trueMonopole(mocks, layout.get(i).band()))
              .average()
              .orElseThrow();
      add(
          series,
          "mean error of P" + order + ", over P0",
          error,
          judged,
          "0 within " + TOLERANCE,
          Math.abs(error) < TOLERANCE);
    } else {
      judgeAbsence(series, pulls);
    }
    addPulls(series, "rms pull of P" + order, all(pulls), judged);
    if (!judged) {
      addPulls(
          series,
          "that of its trusted bands",
          all(each.apply(
                  (found, value) ->
                      found.doubts().isEmpty() ? found.estimate().pull(value) : Double.NaN))
              .filter(Double::isFinite),
          true);
    }
  }

  private static double meanOf(
      List<MultipoleTrial> mocks, int band, ToDoubleFunction<Found> figure) {
    return mocks.stream()
        .map(mock -> mock.bands().get(band))
        .mapToDouble(figure)
        .average()
        .orElseThrow();
  }

  private static double trueMonopole(List<MultipoleTrial> mocks, Multipoles.Band band) {
    List<Multipoles.Band> bands = mocks.get(0).bands().stream().map(Found::band).toList();
    return meanOf(
        mocks, bands.indexOf(new Multipoles.Band(band.catalogue(), 0, band.bin())), Found::inBox);
  }

  private void judgeAbsence(MockSeries series, double[][] pulls) {
    double[] means = Stream.of(pulls).mapToDouble(mock -> Mean.of(mock).getAsDouble()).toArray();
    double error = StandardDeviation.of(means).getAsDouble() / Math.sqrt(means.length);
    double mean = Mean.of(means).getAsDouble();
    add(
        series,
        "mean P2 over its sd",
        mean,
        true,
        Text.format("0 within %.0f x %.3f", CONSISTENT, error),
        Math.abs(mean) < CONSISTENT * error);
  }

  private void describe(MockSeries series, List<Found> found, double truth) {
    Found first = found.get(0);
    Function<ToDoubleFunction<Estimate>, Double> mean =
        figure -> found.stream().map(Found::estimate).mapToDouble(figure).average().orElseThrow();
    byBand.add(
        series.label,
        first.band().name(),
        first.k(),
        truth,
        mean.apply(Estimate::mean) / truth,
        mean.apply(e -> e.pull(truth)),
        Math.sqrt(mean.apply(e -> Math.pow(e.pull(truth), 2))),
        StandardDeviation.of(found.stream().mapToDouble(own -> own.estimate().mean()).toArray())
                .getAsDouble()
            / mean.apply(Estimate::sd),
        mean.apply(Estimate::sd) / truth,
        (double) found.stream().filter(own -> own.doubts().isEmpty()).count() / found.size());
    for (int mock = 0; mock < found.size(); mock++) {
      Found own = found.get(mock);
      byMock.add(
          series.label,
          mock,
          own.band().name(),
          own.k(),
          own.inBox(),
          own.estimate().mean(),
          own.estimate().sd(),
          own.estimate().mixing().autocorrelationTime(),
          String.join(", ", own.doubts()));
    }
  }

  private void addPulls(MockSeries series, String figure, DoubleStream pulls, boolean judged) {
    double rms = Math.sqrt(pulls.map(pull -> pull * pull).average().orElse(Double.NaN));
    add(
        series,
        figure,
        rms,
        judged,
        LOWEST_PULL + " to " + HIGHEST_PULL,
        rms >= LOWEST_PULL && rms <= HIGHEST_PULL);
  }

  private void add(
      MockSeries series, String figure, double value, boolean judged, String wanted, boolean good) {
    if (judged) {
      card.judge(series.label, figure, value, wanted, good);
    } else {
      card.note(series.label, figure, value);
    }
  }

  private static DoubleStream all(double[][] values) {
    return Stream.of(values).flatMapToDouble(Arrays::stream);
  }
}
