package jares.study.validation;

import jares.analysis.Estimate;
import jares.analysis.PooledPosterior;
import jares.analysis.Pooling;
import jares.analysis.Verdict;
import jares.base.InputException;
import jares.base.Log;
import jares.base.Text;
import jares.diagnostics.Autocorrelation;
import jares.grid.Box;
import jares.io.AtomicFile;
import jares.model.parameter.BandPowers;
import jares.model.parameter.Coefficients;
import jares.model.parameter.Parameter;
import jares.report.page.ResultTable;
import jares.store.ChainTable;
import jares.study.validation.Correlations.Pair;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.statistics.descriptive.Median;

/** Sets each claim of Jasche and Lavaux (2017) beside what two chains on one mock show. */
public final class PaperClaims {
  /** An effect is seen if it is this many posterior standard deviations from 0. */
  private static final double SIGNIFICANT = 3;

  private final PooledPosterior treated;
  private final PooledPosterior untreated;
  private final List<Parameter> bands;
  private final ResultTable table = new ResultTable("claim of the paper", "measured", "agrees");

  private PaperClaims(PooledPosterior treated, PooledPosterior untreated) {
    this.treated = treated;
    this.untreated = untreated;
    this.bands = treated.sampled(BandPowers.KIND);
  }

  public static void write(Path treated, Path untreated, Path folder, Log log) {
    PaperClaims claims = new PaperClaims(read(treated, true, log), read(untreated, false, log));
    if (!claims.treated.folder().config().box().equals(claims.untreated.folder().config().box())
        || !claims.bands.equals(claims.untreated.sampled(BandPowers.KIND))) {
      throw new InputException(treated + " and " + untreated + " differ in their grid or bins");
    }
    claims.coefficients();
    claims.spectra();
    claims.correlations();
    claims.mixing();
    AtomicFile.createFolder(folder);
    new Findings(claims.setting(), claims.table).write(folder, log);
  }

  private static PooledPosterior read(Path folder, boolean withCoefficients, Log log) {
    PooledPosterior posterior = Pooling.of(List.of(folder), OptionalInt.empty(), log).get(0);
    if (posterior.kept() == 0
        || posterior.folder().readTruth().isEmpty()
        || posterior.sampled(BandPowers.KIND).isEmpty()
        || posterior.sampled(Coefficients.KIND).isEmpty() == withCoefficients) {
      throw new InputException(
          folder
              + " must hold a test_mode chain that is past its burn-in and "
              + (withCoefficients ? "samples" : "blocks")
              + " the foreground coefficients");
    }
    return posterior;
  }

  private String setting() {
    Box box = treated.folder().config().box();
    return Text.format(
        "%d voxels a side in %.0f Mpc/h, %d bands. Samples after the burn-in: %d with treatment (%s), %d without (%s).",
        box.n0(),
        box.x().length(),
        bands.size(),
        treated.kept(),
        Verdict.of(treated).headline(),
        untreated.kept(),
        Verdict.of(untreated).headline());
  }

  private void add(String claim, boolean agrees, String measured) {
    table.add(claim, measured, agrees ? "yes" : "no");
  }

  private double[] pulls(List<Parameter> parameters) {
    return parameters.stream()
        .mapToDouble(c -> Math.abs(treated.estimate(c).pull(treated.trueValue(c))))
        .toArray();
  }

  private void coefficients() {
    double[] pulls = pulls(treated.sampled(Coefficients.KIND));
    add(
        "coefficients within 2.3 sigma of the truth",
        largest(pulls) <= 2.3,
        Text.format(
            "largest of %d: %.2f sigma; rms %.2f",
            pulls.length, largest(pulls), Findings.rms(pulls)));
  }

  private void spectra() {
    double nyquist = Math.PI / treated.folder().config().box().x().spacing();
    double largeScale = Math.max(nyquist / 10, treated.k(bands.get(1)));
    double[] large = logExcess(untreated, 0, largeScale);
    double[] small = logExcess(untreated, nyquist / 2, nyquist);
    Estimate beyondOffset =
        Estimate.of(
            IntStream.range(0, large.length).mapToDouble(i -> large[i] - small[i]).toArray());
    Estimate offset = Estimate.of(small);
    double peak =
        bands.stream()
            .mapToDouble(b -> untreated.estimate(b).median() / treated.estimate(b).median())
            .max()
            .orElseThrow();
    add(
        "without treatment, excess power on large scales",
        beyondOffset.pull(0) > SIGNIFICANT,
        Text.format(
            "P / truth = %s for k up to %.3f h/Mpc; one band has %.1f times its treated power",
            ratio(Estimate.of(large)), largeScale, peak));
    add(
        "without treatment, an overall offset",
        Math.abs(offset.pull(0)) > SIGNIFICANT,
        Text.format(
            "P / truth = %s for k from %.2f to %.2f h/Mpc", ratio(offset), nyquist / 2, nyquist));
    Estimate low = Estimate.of(logExcess(treated, 0, largeScale));
    Estimate high = Estimate.of(logExcess(treated, nyquist / 2, nyquist));
    add(
        "with treatment, an unbiased spectrum",
        Math.max(Math.abs(low.pull(0)), Math.abs(high.pull(0))) < SIGNIFICANT,
        Text.format(
            "P / truth = %s and %s in those ranges; the bands' rms pull is %.2f",
            ratio(low), ratio(high), Findings.rms(pulls(bands))));
  }

  /** For each sample, the mean of ln(P / truth) over the bands in a range of k. */
  private double[] logExcess(PooledPosterior posterior, double from, double to) {
    List<Parameter> inside =
        bands.stream().filter(b -> posterior.k(b) > from && posterior.k(b) <= to).toList();
    double[] excess = new double[posterior.kept()];
    for (Parameter band : inside) {
      double[] draws = posterior.draws(band);
      Arrays.setAll(
          excess, i -> excess[i] + Math.log(draws[i] / posterior.trueValue(band)) / inside.size());
    }
    return excess;
  }

  private static String ratio(Estimate logarithm) {
    double ratio = Math.exp(logarithm.mean());
    return Text.format("%.3f ± %.3f", ratio, ratio * logarithm.sd());
  }

  private void correlations() {
    List<double[]> powers = bands.stream().map(treated::draws).toList();
    List<Pair> withCoefficients = new ArrayList<>();
    for (Parameter alpha : treated.sampled(Coefficients.KIND)) {
      double[] draws = treated.draws(alpha);
      powers.forEach(power -> withCoefficients.add(new Pair(power, draws)));
    }
    List<Pair> neighbours = new ArrayList<>();
    List<Pair> distant = new ArrayList<>();
    for (int a = 0; a < powers.size(); a++) {
      for (int b = 0; b < a; b++) {
        (a == b + 1 ? neighbours : distant).add(new Pair(powers.get(a), powers.get(b)));
      }
    }
    addCorrelations("spectrum-coefficient correlations up to 10%", withCoefficients);
    addCorrelations("off-diagonal spectrum correlations under 10%: neighbouring bands", neighbours);
    addCorrelations("off-diagonal spectrum correlations under 10%: other bands", distant);
  }

  /** The largest of many noisy values must exceed the claim by 4 errors to contradict it. */
  private void addCorrelations(String claim, List<Pair> pairs) {
    Correlations r = Correlations.of(pairs);
    boolean contradicted = r.rms() > 0.1 || r.largest() > 0.1 + 4 * r.noise();
    table.add(
        claim,
        Text.format(
            "mean %.3f; rms %.3f without the noise; largest %.2f with a noise of %.2f",
            r.mean(), r.rms(), r.largest(), r.noise()),
        contradicted ? "no" : r.largest() <= 0.1 ? "yes" : "within the noise");
  }

  private void mixing() {
    ChainTable chain = treated.folder().readTable();
    double[] arrivals =
        treated.sampled().stream()
            .mapToDouble(c -> arrival(chain.values(c, 0), treated.estimate(c)))
            .toArray();
    table.add(
        "burn-in of 2000 steps",
        Text.format(
            "every parameter has reached its 95%% interval by step %.0f (median %.0f)",
            largest(arrivals), median(arrivals)),
        compare(largest(arrivals), 1000, 4000));
    double[] lengths =
        bands.stream().mapToDouble(b -> correlationLength(treated.draws(b))).toArray();
    double[] times =
        bands.stream()
            .mapToDouble(b -> treated.estimate(b).mixing().autocorrelationTime())
            .toArray();
    table.add(
        "correlation lengths of 100 to a few hundred",
        Text.format(
            "a band's autocorrelation falls under 0.1 in %.0f steps (worst %.0f); autocorrelation time %.0f (worst %.0f)",
            median(lengths), largest(lengths), median(times), largest(times)),
        compare(median(lengths), 100, 500));
  }

  private static String compare(double steps, int low, int high) {
    return steps < low ? "no: shorter" : steps > high ? "no: longer" : "yes";
  }

  private static int arrival(double[] chain, Estimate posterior) {
    return IntStream.range(0, chain.length)
        .filter(i -> chain[i] >= posterior.low95() && chain[i] <= posterior.high95())
        .findFirst()
        .orElse(chain.length);
  }

  private static int correlationLength(double[] draws) {
    double[] rho = Autocorrelation.of(draws);
    return IntStream.range(0, rho.length)
        .filter(lag -> rho[lag] < 0.1)
        .findFirst()
        .orElse(rho.length);
  }

  private static double median(double[] values) {
    return Median.withDefaults().withCopy(true).evaluate(values);
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).max().orElseThrow();
  }
}
