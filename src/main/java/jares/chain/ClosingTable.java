package jares.chain;

import jares.analysis.Estimate;
import jares.analysis.FloorCaution;
import jares.analysis.PooledPosterior;
import jares.analysis.StoredChain;
import jares.analysis.Truth;
import jares.analysis.Verdict;
import jares.base.Log;
import jares.base.Text;
import jares.diagnostics.Mixing;
import jares.model.parameter.DerivedBlock;
import jares.model.parameter.Parameter;
import jares.model.parameter.Parameters;
import jares.store.RunFolder;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;

/** The table with which a run ends. */
final class ClosingTable {

  private ClosingTable() {}

  static void print(RunFolder folder, Map<String, Double> acceptanceRates, Log log) {
    StoredChain chain = StoredChain.read(folder, "the chain", OptionalInt.empty());
    int samples = chain.table().samples();
    int first = chain.firstKept();
    if (!chain.canBeSummarised()) {
      printAcceptance(acceptanceRates, log);
      log.warn(
          Text.format(
              "the chain is too short to summarise: it has %d samples, and the first %d are burn-in%s."
                  + " Lengthen it with --samples",
              samples, first, chain.kept() == 0 ? ", so there is no field_moments.h5" : ""));
      return;
    }
    PooledPosterior posterior = PooledPosterior.of(chain);
    Optional<Parameters> truth = posterior.truth().map(Truth::parameters);
    log.info(Text.format("Samples %d to %d:", first, samples - 1));
    log.info(
        Text.format("  %-12s %12s %10s %8s %7s", "parameter", "mean", "sd", "ESS", "R-hat")
            + (truth.isPresent() ? Text.format(" %12s", "truth") : ""));
    posterior.parameters().stream()
        .filter(parameter -> !parameter.kind().banded())
        .sorted(Comparator.comparingInt(Parameter::index))
        .forEach(parameter -> log.info(line(parameter, posterior.estimate(parameter), truth)));
    for (DerivedBlock block : folder.readDerived()) {
      for (Parameter derived : block.parameters()) {
        Estimate e = posterior.estimate(block, derived);
        log.info(
            Text.format(
                "Quote %s = %.4g +- %.2g, which includes %s.",
                derived.name(), e.mean(), e.sd(), block.includes()));
      }
    }
    printAcceptance(acceptanceRates, log);
    FloorCaution.of(posterior).ifPresent(log::warn);
    printVerdict(posterior, log);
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

  private static void printVerdict(PooledPosterior posterior, Log log) {
    Verdict verdict = Verdict.of(posterior);
    if (verdict.weakest().isEmpty()) {
      log.warn(
          "the chain cannot be judged. " + verdict.reasons().get(verdict.reasons().size() - 1));
      return;
    }
    Parameter slowest = verdict.weakest().get().slowest();
    Parameter worst = verdict.weakest().get().largestRHat();
    Mixing mixing = posterior.estimate(slowest).mixing();
    double effective = Math.floor(mixing.effectiveSamples());
    log.info(
        Text.format(
            "Slowest parameter: %s%s, with an autocorrelation time of %.1f and %.0f effective samples.",
            slowest.name(),
            slowest.kind().banded() ? Text.format(" (k = %.3g h/Mpc)", posterior.k(slowest)) : "",
            mixing.autocorrelationTime(),
            effective));
    if (!verdict.converged()) {
      log.warn(
          Text.format(
              "the chain is too short to trust: %s has %.0f effective samples (%.0f are wanted), and the"
                  + " largest R-hat, of %s, is %.3f (at most %.2f). Lengthen it with --samples",
              slowest.name(),
              effective,
              Mixing.FEWEST_EFFECTIVE_SAMPLES,
              worst.name(),
              posterior.estimate(worst).mixing().rHat(),
              Mixing.LARGEST_R_HAT));
    }
  }
}
