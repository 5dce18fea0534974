package jares.analysis;

import jares.base.Text;
import jares.diagnostics.Mixing;
import jares.model.parameter.Parameter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Whether a posterior's summaries can be trusted, and why.
 *
 * @param weakest empty if it cannot be judged; the last reason then says why
 */
public record Verdict(boolean converged, List<String> reasons, Optional<Weakest> weakest) {
  /**
   * The parameters that decide it.
   *
   * @param wanted the effective samples that each must have, in the bulk and in the tails
   * @param shortfall that over what the slowest has
   */
  public record Weakest(
      Parameter slowest, Parameter largestRHat, double wanted, double shortfall) {}

  public static Verdict of(PooledPosterior posterior) {
    List<String> reasons = new ArrayList<>();
    posterior.runs().forEach(run -> reasons.add(describe(run)));
    List<Parameter> all = posterior.judged();
    if (posterior.kept() == 0 || all.isEmpty()) {
      reasons.add(
          all.isEmpty()
              ? "Every parameter is held fixed, so there is nothing to judge by."
              : "There is nothing to summarise yet.");
      return new Verdict(false, reasons, Optional.empty());
    }
    Optional<String> falseMode = FalseMode.of(posterior);
    if (falseMode.isPresent()) {
      reasons.add(falseMode.get());
      return new Verdict(false, reasons, Optional.empty());
    }
    List<Parameter> stuck =
        all.stream().filter(c -> !posterior.estimate(c).mixing().isDefined()).toList();
    if (!stuck.isEmpty()) {
      reasons.add(
          "These never moved, or are not finite: "
              + stuck.stream().map(Parameter::name).toList()
              + ".");
      return new Verdict(false, reasons, Optional.empty());
    }
    ToDoubleFunction<Parameter> effective = p -> posterior.estimate(p).mixing().fewestSamples();
    ToDoubleFunction<Parameter> rHat = p -> posterior.estimate(p).mixing().rHat();
    Parameter slowest = Collections.min(all, Comparator.comparingDouble(effective));
    Parameter worst = Collections.max(all, Comparator.comparingDouble(rHat));
    double wanted = Mixing.wantedSamples(posterior.pooled().size());
    Weakest weakest =
        new Weakest(slowest, worst, wanted, wanted / effective.applyAsDouble(slowest));
    boolean enough = judgeLength(posterior, weakest, reasons);
    boolean agree = judgeAgreement(posterior, worst, reasons);
    if (!(enough && agree)) {
      SlowCause.of(posterior, weakest).ifPresent(reasons::add);
    }
    if (all.size() < posterior.sampled().size()) {
      reasons.add(
          "The band powers past the Nyquist wave number are not judged, since no result uses them.");
    }
    if (posterior.pooled().size() == 1) {
      reasons.add(
          "With one chain, R-hat compares its two halves. Chains with other seeds would make a stronger test.");
    }
    return new Verdict(enough && agree, reasons, Optional.of(weakest));
  }

  public String headline() {
    return converged ? "Converged" : "Not converged";
  }

  private static String describe(StoredChain run) {
    String start = Text.format("%s has %d samples", run.name(), run.table().samples());
    return run.canBeSummarised()
        ? Text.format("%s, of which the first %d are left out as burn-in.", start, run.firstKept())
        : Text.format(
            "%s and is left out: it needs %d after its burn-in of %d (see --burn-in).",
            start, Mixing.FEWEST_SAMPLES, run.firstKept());
  }

  private static boolean judgeLength(
      PooledPosterior posterior, Weakest weakest, List<String> reasons) {
    List<Parameter> all = posterior.judged();
    long few =
        all.stream()
            .filter(p -> !posterior.estimate(p).mixing().isLongEnough(posterior.pooled().size()))
            .count();
    Mixing mixing = posterior.estimate(weakest.slowest()).mixing();
    String worst =
        Text.format(
            "The slowest, %s, has %.0f in the bulk and %.0f in the tails, with an autocorrelation time of %.0f steps.",
            weakest.slowest().name(),
            Math.floor(mixing.effectiveSamples()),
            Math.floor(mixing.tailSamples()),
            mixing.autocorrelationTime());
    String each =
        posterior.pooled().size() == 1
            ? ""
            : Text.format(" (%.0f for each chain)", Mixing.FEWEST_EFFECTIVE_SAMPLES);
    int shortest = posterior.pooled().stream().mapToInt(StoredChain::kept).min().orElseThrow();
    reasons.add(
        few == 0
            ? Text.format(
                "All %d parameters have %.0f effective samples or more%s. %s",
                all.size(), weakest.wanted(), each, worst)
            : Text.format(
                "Of %d parameters, %d %s under %.0f effective samples%s. %s Run on, to about %.0f samples after the burn-in in each chain, or use --until-converged.",
                all.size(),
                few,
                few == 1 ? "has" : "have",
                weakest.wanted(),
                each,
                worst,
                weakest.shortfall() * shortest));
    return few == 0;
  }

  private static boolean judgeAgreement(
      PooledPosterior posterior, Parameter worst, List<String> reasons) {
    long high =
        posterior.judged().stream().filter(p -> !posterior.estimate(p).mixing().agrees()).count();
    String largest =
        Text.format(
            "The largest is %.3f, for %s.",
            posterior.estimate(worst).mixing().rHat(), worst.name());
    reasons.add(
        high == 0
            ? Text.format(
                "No R-hat is above %.2f, a looser limit than the 1.01 of Vehtari et al. (2021). %s",
                Mixing.LARGEST_R_HAT, largest)
            : Text.format(
                "R-hat is above %.2f for %d of them. %s The chains or their halves disagree: run on, and raise the burn-in if the traces drift.",
                Mixing.LARGEST_R_HAT, high, largest));
    return high == 0;
  }
}
