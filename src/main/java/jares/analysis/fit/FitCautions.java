package jares.analysis.fit;

import jares.analysis.BandTrust;
import jares.analysis.fit.bands.BandDraws;
import jares.analysis.fit.power.FitParameter;
import jares.analysis.fit.power.Theory;
import jares.base.Text;
import jares.config.Config;
import jares.grid.KBins;
import jares.model.parameter.Bias;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.statistics.descriptive.Mean;

/** What a user must know before quoting a fit. */
public final class FitCautions {
  /** The chance of a worse fit, below which the theory is doubted. */
  public static final double POOR_FIT = 0.01;

  /** The share of a posterior's span that counts as next to an end of its prior. */
  private static final double NEAR_END = 0.05;

  /** Between two catalogues that are taken for one tracer. */
  private static final double SAME_BIAS = 0.15;

  /** In sd. */
  private static final double DETECTION = 3;

  private FitCautions() {}

  /** Each is a sentence without its full stop. */
  public static List<String> of(CosmologyFit fit) {
    List<String> cautions = new ArrayList<>();
    RangeFit main = fit.main();
    if (findsNoSignal(fit)) {
      cautions.add(
          fit.theory() == Theory.BAO
              ? "the oscillations were not detected at 3 sd, so the alphas may be those of noise. Quote no distance from them"
              : "no clustering was found: the galaxies' power cannot be told from 0, so the other parameters follow their priors. See that the galaxies are not randoms, and that their positions and redshifts belong together");
    }
    List<BandDraws> chains =
        fit.surveys().stream().flatMap(own -> own.measurement().chains().stream()).toList();
    if (fit.theory() != Theory.BAO && !fit.surveys().get(0).measurement().hasQuadrupole()) {
      cautions.add(
          "the chain has no quadrupole, so b_sigma8 is the monopole's whole amplitude, velocities included: the root of (b^2 + 2 b f / 3 + f^2 / 5) sigma8^2. [model] redshift_space gives b and f apart");
    }

    if (chains.stream().anyMatch(BandDraws::lacksFiducialTable)) {
      cautions.add(
          "the chain's fiducial table cannot be read, so the theory's spectrum stands in for its shape within each band");
    }
    for (int s = 0; s < main.terms().size(); s++) {
      FitTerm term = main.terms().get(s);
      String whose =
          main.terms().size() == 1
              ? ""
              : "for catalogue " + main.number(s, term.measurement().reference()) + ", ";
      term.measurement()
          .chains()
          .flatMap(own -> untrusted(term, own))
          .ifPresent(text -> cautions.add(whose + text));
    }
    if (main.chance() < POOR_FIT) {
      cautions.add(
          Text.format(
              "the theory fits poorly (p = %.2g), so the errors mean little. Lower --kmax if the highest bands stray; if the lowest do, raise --kmin, or treat the foregrounds",
              main.chance()));
    }
    List<FitColumn> columns = main.columns();
    columns.stream()
        .filter(FitCautions::leansOnPrior)
        .forEach(
            column ->
                cautions.add(
                    Text.format(
                        "%s reaches an end of its prior, which goes from %.3g to %.3g, so its interval is partly the prior's",
                        column.name(), column.ends().get(0), column.ends().get(1))));
    for (BandDraws survey : chains) {
      Config config = survey.model().config();
      if (config.model().tracers().any()) {
        cautions.add(
            "the fit takes the reference catalogue's multipoles, to which the others add only on large scales. If all are one population, chains with [model] tracers = linear give smaller errors");
      } else if (fit.theory() != Theory.BAO
          && config.catalogues().stream()
              .anyMatch(
                  own ->
                      new Bias(config, own).isInLikelihood() && !own.equals(config.reference()))) {
        cautions.add(
            "the further catalogues' b_sigma8 follow from their ratio to the reference on all scales of the grid. If that changes with k, they are off by more than their errors; chains with [model] tracers = general allow for that");
      }
    }
    if (fit.settings().frees(Extra.F_NL)
        && IntStream.range(0, main.terms().size())
            .anyMatch(survey -> biasesDiffer(columns, survey))) {
      cautions.add(
          "the catalogues' biases differ, but the chain gives them one shape of spectrum on large scales, which f_nl would not. Fit f_nl to each tracer's own chain");
    }
    fit.surveys().forEach(survey -> survey.linear().caution().ifPresent(cautions::add));
    return cautions.stream().distinct().toList();
  }

  /** Whether a bias, or for their theory the oscillations, cannot be told from none. */
  public static boolean findsNoSignal(CosmologyFit fit) {
    if (fit.theory() == Theory.BAO) {
      return fit.main().significance() < DETECTION;
    }
    return IntStream.range(0, fit.surveys().size())
        .mapToObj(survey -> fit.main().column(FitParameter.B_SIGMA8, survey).estimate())
        .anyMatch(bias -> bias.mean() < DETECTION * bias.sd());
  }

  private static boolean biasesDiffer(List<FitColumn> columns, int survey) {
    DoubleSummaryStatistics biases =
        columns.stream()
            .filter(own -> own.kind() == FitParameter.B_SIGMA8 && own.survey() == survey)
            .mapToDouble(own -> Mean.of(own.draws()).getAsDouble())
            .summaryStatistics();
    return biases.getMax() > (1 + SAME_BIAS) * biases.getMin();
  }

  private static Optional<String> untrusted(FitTerm term, BandDraws chains) {
    BandTrust trust = new BandTrust(chains.model(), chains.multipoles(), chains::of);
    Map<String, SortedSet<Integer>> bins = new TreeMap<>();
    for (int bin : term.bins()) {
      for (int order : term.measurement().orders()) {
        trust
            .doubts(chains.band(order, bin))
            .forEach(doubt -> bins.computeIfAbsent(doubt, absent -> new TreeSet<>()).add(bin));
      }
    }
    KBins grid = chains.model().bins();
    String list =
        bins.entrySet().stream()
            .map(
                entry ->
                    entry.getKey()
                        + " at k = "
                        + entry.getValue().stream()
                            .map(bin -> Text.format("%.3f", grid.meanK(bin)))
                            .collect(Collectors.joining(", ")))
            .collect(Collectors.joining("; "));
    String advice =
        IntStream.of(term.bins()).anyMatch(bin -> trust.isOnFloor(chains.band(0, bin)))
            ? "Some lie on the model's white floor, which they cannot fall below, so b_sigma8 may be too high. Run new chains with a lower [model] white_floor"
            : bins.keySet().equals(Set.of(BandTrust.PRIOR))
                ? "The prior is divided out, so they add little"
                : "See how the answer moves with --kmax";
    return Optional.of(list)
        .filter(text -> !text.isEmpty())
        .map(text -> "some fitted bands are not trusted (" + text + "). " + advice);
  }

  private static boolean leansOnPrior(FitColumn column) {
    FitParameter kind = column.kind();
    if (column.derived() || column.ends().isEmpty() || kind == FitParameter.BETA) {
      return false;
    }
    double[] draws = column.draws();
    DoubleSummaryStatistics span = Arrays.stream(draws).summaryStatistics();
    double margin = NEAR_END * (span.getMax() - span.getMin());
    DoubleFunction<Double> shareNear =
        end ->
            (double) Arrays.stream(draws).filter(value -> Math.abs(value - end) < margin).count()
                / draws.length;
    // Few surveys bound sigma_v, so it is named only if it piles up at the top.
    return kind == FitParameter.SIGMA_V
        ? shareNear.apply(kind.high()) > 2 * NEAR_END
        : column.ends().stream().mapToDouble(shareNear::apply).sum() > NEAR_END / 5;
  }
}
