package jares.study.validation;

import jares.analysis.BandTrust;
import jares.analysis.Estimate;
import jares.base.InputException;
import jares.base.Log;
import jares.base.Text;
import jares.config.Config;
import jares.cosmology.PowerSpectrum;
import jares.diagnostics.Mixing;
import jares.grid.Box;
import jares.io.AtomicFile;
import jares.mock.Displacement;
import jares.mock.GalaxyMock;
import jares.mock.MockExtras;
import jares.model.Model;
import jares.model.spectrum.Multipoles;
import jares.parallel.Team;
import jares.report.page.ResultTable;
import jares.sampler.MemoryNeed;
import jares.study.bench.ScratchFolder;
import jares.survey.FiducialPower;
import jares.survey.load.SurveyLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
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
  private static final double LOWEST_K = 0.03;
  private static final double SHARE_OF_NYQUIST = 0.8;
  private static final double ENOUGH_SAMPLES = 110;
  private static final double LOWEST_PULL = 0.8;
  private static final double HIGHEST_PULL = 1.3;

  /** For orders 0 and 2: how far the mean may be from the truth. */
  private static final double[] TOLERANCE = {0.05, 0.2};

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
  }

  /** One band of one mock. {@code inBox} is that mock's own whole box. */
  private record Found(
      Multipoles.Band band, double k, Estimate estimate, double inBox, List<String> doubts) {}

  private record Analysed(List<Found> bands, List<FreeBias> biases) {}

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
  public static boolean run(Ensemble ensemble, List<MockSeries> chosen, Path folder, Log log) {
    Config config = ensemble.config();
    if (config.catalogues().size() != 2
        || config.catalogues().stream().anyMatch(c -> c.nmean().isEmpty())) {
      throw new InputException(
          "this study needs two catalogues with densities, as in validation/multipoles.ini");
    }
    MultipoleStudy study = new MultipoleStudy();
    for (MockSeries series : chosen) {
      log.info("Mocks of " + series.label + ":");
      study.judge(
          series,
          ensemble.run((mock, seeded, team) -> analyse(series, mock, seeded, folder, team), log),
          config.box());
    }
    AtomicFile.writeText(folder.resolve("mocks.tsv"), study.byMock.tsv());
    AtomicFile.writeText(folder.resolve("bands.tsv"), study.byBand.tsv());
    new Findings(
            Text.format(
                "%d Zel'dovich mocks of each kind, with %d samples or more, from k = %.2f to %.3f h/Mpc. The truth is the mean of their whole boxes. No band there has fewer than %.0f effective samples.",
                ensemble.mocks(),
                config.mcmc().samples(),
                LOWEST_K,
                SHARE_OF_NYQUIST * config.box().nyquist(),
                study.fewestSamples),
            study.card.table())
        .write(folder, log);
    return study.card.passed();
  }

  private static Analysed analyse(
      MockSeries series, int number, Config base, Path parent, Team team) {
    Config recipe =
        base.with(
            "run.NCAT=" + series.catalogues,
            "catalog_0.density=",
            "catalog_0.nmean=" + series.density * base.catalogues().get(0).nmean().orElseThrow());
    Displacement motion = series.moving ? Displacement.USUAL : Displacement.USUAL.atRest();
    try (ScratchFolder folder = ScratchFolder.in(parent, Log.SILENT)) {
      GalaxyMock mock =
          GalaxyMock.write(
              recipe,
              new MockExtras(0, false, Optional.of(motion), false),
              folder.path(),
              team,
              Log.SILENT);
      Config config =
          Config.read(mock.files().ini(), List.of("model.redshift_space=true"), Log.SILENT);
      Model model = Model.of(config);
      PowerSpectrum fiducial = FiducialPower.of(config, Log.SILENT);
      MemoryChain chain =
          MemoryChain.until(
              own -> isConverged(own, config.box()),
              model,
              SurveyLoader.load(config, team, MemoryNeed.guard(config, team), Log.SILENT).survey(),
              fiducial,
              team);
      Multipoles multipoles = chain.derived().multipoles();
      BandTrust trust = new BandTrust(model, multipoles, chain::draws);
      List<Found> bands = new ArrayList<>();
      for (int c = 0; c < series.catalogues; c++) {
        for (int order : new int[] {0, 2}) {
          double[] inBox = Objects.requireNonNull(mock.measured().get(Multipoles.name(order, c)));
          multipoles
              .bands(c, order)
              .forEach(
                  band ->
                      bands.add(
                          new Found(
                              band,
                              model.bins().meanK(band.bin()),
                              Estimate.of(multipoles.draws(band, chain::draws)),
                              inBox[band.bin()],
                              trust.doubts(band))));
        }
      }
      return new Analysed(bands, FreeBias.of(number, mock, chain));
    }
  }

  private static boolean isConverged(MemoryChain chain, Box box) {
    Multipoles multipoles = chain.derived().multipoles();
    return Stream.of(0, 2)
        .flatMap(order -> multipoles.bands(0, order).stream())
        .filter(band -> isJudged(chain.derived().model().bins().meanK(band.bin()), box))
        .allMatch(
            band ->
                Mixing.of(multipoles.draws(band, chain::draws)).effectiveSamples()
                    >= ENOUGH_SAMPLES);
  }

  private static boolean isJudged(double k, Box box) {
    return k >= LOWEST_K && k <= SHARE_OF_NYQUIST * box.nyquist();
  }

  private void judge(MockSeries series, List<Analysed> mocks, Box box) {
    List<Found> layout = mocks.get(0).bands();
    double[] truth =
        IntStream.range(0, layout.size())
            .mapToDouble(
                i ->
                    !series.moving && layout.get(i).band().order() > 0
                        ? 0
                        : mocks.stream()
                            .mapToDouble(mock -> mock.bands().get(i).inBox())
                            .average()
                            .orElseThrow())
            .toArray();
    IntStream.range(0, layout.size())
        .forEach(
            i ->
                describe(
                    series, mocks.stream().map(mock -> mock.bands().get(i)).toList(), truth[i]));
    for (int order : new int[] {0, 2}) {
      judgeOrder(series, order, mocks, truth, box);
    }
    FreeBias.describe(
        series.label, mocks.stream().flatMap(mock -> mock.biases().stream()).toList(), card);
  }

  private void judgeOrder(
      MockSeries series, int order, List<Analysed> mocks, double[] truth, Box box) {
    List<Found> layout = mocks.get(0).bands();
    int[] used =
        IntStream.range(0, layout.size())
            .filter(i -> layout.get(i).band().order() == order && isJudged(layout.get(i).k(), box))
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
      double ratio =
          all(each.apply((found, value) -> found.estimate().mean() / value))
              .average()
              .orElseThrow();
      add(
          series,
          "mean P" + order + " over the truth",
          ratio,
          judged,
          "1 within " + TOLERANCE[order / 2],
          Math.abs(ratio - 1) < TOLERANCE[order / 2]);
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
