package jares.chain;

import jares.analysis.Estimate;
import jares.analysis.FloorCaution;
import jares.analysis.PooledPosterior;
import jares.analysis.SlowCause;
import jares.analysis.StoredChain;
import jares.analysis.Truth;
import jares.analysis.Verdict;
import jares.base.Log;
import jares.base.Text;
import jares.chain.RunOptions.Ending;
import jares.diagnostics.Mixing;
import jares.model.parameter.Parameter;
import jares.model.parameter.Parameters;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The table with which a run ends. */
final class ClosingTable {

  private ClosingTable() {}

  /** For the chains of one run, which are pooled. */
  static void print(
      List<StoredChain> chains, Map<String, Double> acceptanceRates, Ending ending, Log log) {
    StoredChain chain = chains.get(0);
    int samples = chain.table().samples();
    int first = chain.firstKept();
    if (!chain.canBeSummarised()) {
      printAcceptance(acceptanceRates, log);
      log.warn(
          "the chain is too short to summarise: it has %d samples, and the first %d are burn-in%s."
              + " Lengthen it with --samples",
          samples, first, chain.kept() == 0 ? ", so there is no field_moments.h5" : "");
      return;
    }
    PooledPosterior posterior = PooledPosterior.of(chains);
    Optional<Parameters> truth = posterior.truth().map(Truth::parameters);
    log.info(
        "Samples %d to %d%s:",
        first, samples - 1, chains.size() == 1 ? "" : " of " + chains.size() + " chains");
    log.info(
        Text.format("  %-12s %12s %10s %8s %7s", "parameter", "mean", "sd", "ESS", "R-hat")
            + (truth.isPresent() ? Text.format(" %12s", "truth") : ""));
    posterior.parameters().stream()
        .filter(parameter -> !parameter.kind().banded())
        .sorted(Comparator.comparingInt(Parameter::index))
        .forEach(parameter -> log.info(line(parameter, posterior.estimate(parameter), truth)));

    printAcceptance(acceptanceRates, log);
    FloorCaution.of(posterior).ifPresent(log::warn);
    printVerdict(posterior, ending, log);
  }

  private static String line(Parameter parameter, Estimate e, Optional<Parameters> truth) {
    String spread =
        e.mixing().isDefined()
            ? Text.format(
                "%10.3g %8.0f %7.3f",
                e.sd(), Math.floor(e.mixing().effectiveSamples()), e.mixing().rHat())
            : Text.format("%10s %8s %7s", "constant", "", "");
    String line = Text.format("  %-12s %12.5g %s", parameter.name(), e.mean(), spread);
    return truth
        .map(t -> line + Text.format(" %12.5g", t.get(parameter)))
        .orElse(line.stripTrailing());
  }

  private static void printAcceptance(Map<String, Double> rates, Log log) {
    String line =
        rates.entrySet().stream()
            .filter(rate -> !rate.getValue().isNaN())
            .map(rate -> Text.format("%s %.2f", rate.getKey(), rate.getValue()))
            .collect(Collectors.joining(", "));
    if (!line.isEmpty()) {
      log.info("Acceptance: " + line + ".");
    }
    rates.forEach(
        (move, rate) -> {
          if (rate == 0) {
            log.warn("no proposal of the move '" + move + "' was accepted; try a longer warm_up");
          }
        });
  }

  private static void printVerdict(PooledPosterior posterior, Ending ending, Log log) {
    Verdict verdict = Verdict.of(posterior);
    if (verdict.weakest().isEmpty()) {
      log.warn(
          "the chain cannot be judged. " + verdict.reasons().get(verdict.reasons().size() - 1));
      return;
    }
    Verdict.Weakest weakest = verdict.weakest().get();
    Parameter slowest = weakest.slowest();
    Mixing mixing = posterior.estimate(slowest).mixing();
    log.info(
        "Slowest parameter: %s%s, with an autocorrelation time of %.1f and %.0f effective samples (%.0f in the tails).",
        slowest.name(),
        slowest.kind().banded() ? Text.format(" (k = %.3g h/Mpc)", posterior.k(slowest)) : "",
        mixing.autocorrelationTime(),
        Math.floor(mixing.effectiveSamples()),
        Math.floor(mixing.tailSamples()));
    if (verdict.converged()) {
      log.info(verdict.headline() + ".");
      return;
    }
    log.warn(
        "the %s too short to trust: %s has %.0f of the %.0f effective samples that are wanted,"
            + " and the largest R-hat, of %s, is %.3f (at most %.2f). %s%s",
        posterior.pooled().size() == 1 ? "chain is" : "chains are",
        slowest.name(),
        Math.floor(mixing.fewestSamples()),
        weakest.wanted(),
        weakest.largestRHat().name(),
        posterior.estimate(weakest.largestRHat()).mixing().rHat(),
        Mixing.LARGEST_R_HAT,
        ending == Ending.AT_CONVERGENCE
            ? "The limit of --samples came first; raise it"
            : "Run the same command with a larger --samples, or with --until-converged",
        SlowCause.of(posterior, weakest).map(cause -> ". " + cause).orElse(""));
  }
}
