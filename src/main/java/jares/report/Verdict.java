package jares.report;

import jares.base.Text;
import jares.chain.Column;
import jares.diagnostics.Mixing;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Whether a posterior's summaries can be trusted, and why. */
public record Verdict(boolean converged, List<String> reasons) {
  public static Verdict of(PooledPosterior posterior) {
    List<String> reasons = new ArrayList<>();
    posterior.runs().forEach(run -> reasons.add(describe(run)));
    List<Column> all = posterior.sampled(Column.Kind.values());
    if (posterior.kept() == 0 || all.isEmpty()) {
      reasons.add(
          all.isEmpty()
              ? "Every parameter is held fixed, so there is nothing to judge by."
              : "There is nothing to summarise yet.");
      return new Verdict(false, reasons);
    }
    List<Column> stuck =
        all.stream().filter(c -> !posterior.estimate(c).mixing().isDefined()).toList();
    if (!stuck.isEmpty()) {
      reasons.add(
          "These never moved, or are not finite: "
              + stuck.stream().map(Column::name).toList()
              + ".");
      return new Verdict(false, reasons);
    }
    boolean enough = judgeLength(posterior, all, reasons);
    boolean agree = judgeAgreement(posterior, all, reasons);
    if (posterior.pooled().size() == 1) {
      reasons.add(
          "With one chain, R-hat compares its two halves. Chains with other seeds would make a stronger test.");
    }
    return new Verdict(enough && agree, reasons);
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
      PooledPosterior posterior, List<Column> all, List<String> reasons) {
    ToDoubleFunction<Column> effective = c -> posterior.estimate(c).mixing().effectiveSamples();
    Column slowest = all.stream().min(Comparator.comparingDouble(effective)).orElseThrow();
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
      PooledPosterior posterior, List<Column> all, List<String> reasons) {
    ToDoubleFunction<Column> rHat = c -> posterior.estimate(c).mixing().rHat();
    Column worst = all.stream().max(Comparator.comparingDouble(rHat)).orElseThrow();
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
