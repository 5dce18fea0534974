package jares.chain;

import jares.base.Log;
import jares.base.Text;
import jares.diagnostics.Mixing;
import jares.model.Parameters;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.descriptive.StandardDeviation;

/** The table with which a run ends. */
final class ClosingTable {
  private record Row(Column column, double[] values, Mixing mixing) {}

  private ClosingTable() {}

  static void print(RunFolder folder, Map<String, Double> acceptanceRates, Log log) {
    ChainTable table = folder.readTable();
    int first = RunFolder.firstKept(folder.config());
    int kept = table.samples() - first;
    if (kept < Mixing.FEWEST_SAMPLES) {
      printAcceptance(acceptanceRates, log);
      log.warn(
          Text.format(
              "the chain is too short to summarise: it has %d samples, and the first %d are burn-in%s."
                  + " Lengthen it with --samples",
              table.samples(), first, kept <= 0 ? ", so there is no field_moments.h5" : ""));
      return;
    }
    List<Row> rows = table.columns().stream().map(column -> row(table, column, first)).toList();
    Optional<Parameters> truth = folder.readTruth();
    log.info(Text.format("Samples %d to %d:", first, table.samples() - 1));
    log.info(
        Text.format("  %-12s %12s %10s %8s %7s", "parameter", "mean", "sd", "ESS", "R-hat")
            + (truth.isPresent() ? Text.format(" %12s", "truth") : ""));
    rows.stream()
        .filter(row -> row.column.kind() != Column.Kind.POWER)
        .sorted(Comparator.comparingInt(row -> row.column.index()))
        .forEach(row -> log.info(line(row, truth)));
    for (Column column : table.columns()) {
      BiasRescaling.of(folder, column)
          .ifPresent(bias -> log.info(rescaledLine(bias.name(), bias.values(table, first))));
    }
    printAcceptance(acceptanceRates, log);
    printVerdict(folder, rows.stream().filter(row -> row.mixing.isDefined()).toList(), log);
  }

  private static Row row(ChainTable table, Column column, int first) {
    double[] values = table.values(column, first);
    return new Row(column, values, Mixing.of(values));
  }

  private static String line(Row row, Optional<Parameters> truth) {
    String spread =
        row.mixing.isDefined()
            ? Text.format(
                "%10.3g %8.0f %7.3f",
                StandardDeviation.of(row.values).getAsDouble(),
                Math.floor(row.mixing.effectiveSamples()),
                row.mixing.rHat())
            : Text.format("%10s %8s %7s", "constant", "", "");
    String line =
        Text.format(
            "  %-12s %12.5g %s", row.column.name(), Mean.of(row.values).getAsDouble(), spread);
    return truth
        .map(t -> line + Text.format(" %12.5g", row.column.valueIn(t)))
        .orElse(line.stripTrailing());
  }

  private static String rescaledLine(String name, double[] values) {
    return Text.format(
        "Quote %s = %.4g +- %.2g, which includes the uncertainty of the mean densities.",
        name, Mean.of(values).getAsDouble(), StandardDeviation.of(values).getAsDouble());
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

  private static void printVerdict(RunFolder folder, List<Row> varying, Log log) {
    if (varying.isEmpty()) {
      return;
    }
    Row slowest =
        varying.stream()
            .min(Comparator.comparingDouble(r -> r.mixing.effectiveSamples()))
            .orElseThrow();
    Row worst =
        varying.stream().max(Comparator.comparingDouble(r -> r.mixing.rHat())).orElseThrow();
    Column column = slowest.column;
    double effective = Math.floor(slowest.mixing.effectiveSamples());
    log.info(
        Text.format(
            "Slowest parameter: %s%s, with an autocorrelation time of %.1f and %.0f effective samples.",
            column.name(),
            column.kind() == Column.Kind.POWER
                ? Text.format(" (k = %.3g h/Mpc)", folder.bins().meanK(column.index()))
                : "",
            slowest.mixing.autocorrelationTime(),
            effective));
    if (effective < Mixing.FEWEST_EFFECTIVE_SAMPLES || worst.mixing.rHat() > Mixing.LARGEST_R_HAT) {
      log.warn(
          Text.format(
              "the chain is too short to trust: %s has %.0f effective samples (%.0f are wanted), and the"
                  + " largest R-hat, of %s, is %.3f (at most %.2f). Lengthen it with --samples",
              column.name(),
              effective,
              Mixing.FEWEST_EFFECTIVE_SAMPLES,
              worst.column.name(),
              worst.mixing.rHat(),
              Mixing.LARGEST_R_HAT));
    }
  }
}
