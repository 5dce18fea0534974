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
  /** The parameters that decide it. */
  public record Weakest(Parameter slowest, Parameter largestRHat) {}

  public static Verdict of(PooledPosterior posterior) {
    List<String> reasons = new ArrayList<>();
    posterior.runs().forEach(run -> reasons.add(describe(run)));
    List<Parameter> all = posterior.sampled();
    if (posterior.kept() == 0 || all.isEmpty()) {
      reasons.add(
          all.isEmpty()
              ? "Every parameter is held fixed, so there is nothing to judge by."
              : "There is nothing to summarise yet.");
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
    ToDoubleFunction<Parameter> effective = p -> posterior.estimate(p).mixing().effectiveSamples();
    ToDoubleFunction<Parameter> rHat = p -> posterior.estimate(p).mixing().rHat();
    Parameter slowest = Collections.min(all, Comparator.comparingDouble(effective));
    Parameter worst = Collections.max(all, Comparator.comparingDouble(rHat));
    boolean enough = judgeLength(posterior, slowest, effective, reasons);
    boolean agree = judgeAgreement(all, worst, rHat, reasons);
    if (posterior.pooled().size() == 1) {
      reasons.add(
          "With one chain, R-hat compares its two halves. Chains with other seeds would make a stronger test.");
    }
    return new Verdict(enough && agree, reasons, Optional.of(new Weakest(slowest, worst)));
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
      PooledPosterior posterior,
      Parameter slowest,
      ToDoubleFunction<Parameter> effective,
      List<String> reasons) {
    List<Parameter> all = posterior.sampled();
    long few =
        all.stream()
            .filter(c -> effective.applyAsDouble(c) < Mixing.FEWEST_EFFECTIVE_SAMPLES)
            .count();
    double time = posterior.estimate(slowest).mixing().autocorrelationTime();
    String worst =
        Text.format(
            "The slowest, %s, has %.0f, with an autocorrelation time of %.0f steps.",
            slowest.name(), Math.floor(effective.applyAsDouble(slowest)), time);
    reasons.add(
        few == 0
            ? Text.format(
                "All %d parameters have %.0f effective samples or more. %s",
                all.size(), Mixing.FEWEST_EFFECTIVE_SAMPLES, worst)
            : Text.format(
                "Of %d parameters, %d have under %.0f effective samples. %s Run on, to at least %.0f samples after the burn-in, in chains of equal length.",
                all.size(),
                few,
                Mixing.FEWEST_EFFECTIVE_SAMPLES,
                worst,
                time * Mixing.FEWEST_EFFECTIVE_SAMPLES));
    return few == 0;
  }

  private static boolean judgeAgreement(
      List<Parameter> all,
      Parameter worst,
      ToDoubleFunction<Parameter> rHat,
      List<String> reasons) {
    long high = all.stream().filter(c -> rHat.applyAsDouble(c) > Mixing.LARGEST_R_HAT).count();
    String largest =
        Text.format("The largest is %.3f, for %s.", rHat.applyAsDouble(worst), worst.name());
    reasons.add(
        high == 0
            ? Text.format("No R-hat is above %.2f. %s", Mixing.LARGEST_R_HAT, largest)
            : Text.format(
                "R-hat is above %.2f for %d of them. %s The chains or their halves disagree: run on, and raise the burn-in if the traces drift.",
                Mixing.LARGEST_R_HAT, high, largest));
    return high == 0;
  }
}
