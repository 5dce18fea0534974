package jares.report;

import jares.analysis.PooledPosterior;
import jares.base.Text;
import jares.diagnostics.Mixing;
import jares.model.parameter.DerivedBlock;
import jares.model.parameter.Parameter;
import jares.report.page.Page;
import jares.report.page.ParameterRow;
import jares.report.page.ResultTable;
import jares.report.page.TableColumns;
import java.util.List;
import java.util.function.Function;

/** Each parameter's posterior in numbers. */
final class SummarySection {
  private SummarySection() {}

  static void addTo(Page page, List<PooledPosterior> posteriors) {
    page.heading("Parameters");
    page.paragraph(
        "For catalogue C, nmean_C is the galaxies in a voxel whose window is 1, and bias_C their bias on large scales, against the cosmic mean. alpha_C_E is the coefficient of"
            + " entry E in its list of templates: a template F multiplies the galaxies by 1 − alpha F.");
    for (PooledPosterior posterior : posteriors) {
      page.show(unbandedParameters(posterior));
      posterior.folder().readDerived().forEach(block -> addDerived(page, posterior, block));
      page.export(
          posterior.file("parameters"),
          allParameters(posterior),
          "every parameter's moments, quantiles and mixing");
    }
  }

  private static ResultTable unbandedParameters(PooledPosterior posterior) {
    Function<Parameter, Mixing> mixing = own -> posterior.estimate(own).mixing();
    TableColumns<Parameter> columns =
        new TableColumns<>(
                posterior.parameters().stream().filter(own -> !own.kind().banded()).toList())
            .add("parameter", Parameter::name)
            .add("of", Parameter::subject)
            .add("mean", own -> posterior.estimate(own).mean())
            .add("sd", own -> own.fixed() ? "fixed" : shown(posterior.estimate(own).sd(), "%.3g"));
    if (posterior.truth().isPresent()) {
      columns
          .add("truth", own -> shown(posterior.trueValue(own), "%.4g"))
          .add(
              "(mean − truth) / sd",
              own -> shown(posterior.estimate(own).pull(posterior.trueValue(own)), "%+.1f"));
    }
    return columns
        .add(
            "effective samples",
            mixing.andThen(m -> shown(Math.floor(m.effectiveSamples()), "%.0f")))
        .add("in the tails", mixing.andThen(m -> shown(Math.floor(m.tailSamples()), "%.0f")))
        .add("R-hat", mixing.andThen(m -> shown(m.rHat(), "%.3f")))
        .table();
  }

  private static void addDerived(Page page, PooledPosterior posterior, DerivedBlock block) {
    ResultTable table =
        ParameterRow.briefTable(
            block.parameters().stream()
                .map(
                    own -> new ParameterRow(own.name(), posterior.estimate(block, own), Double.NaN))
                .toList());

    page.export(
        posterior.file(block.name()), table, "the free biases again, under their other name");
  }

  private static String shown(double value, String pattern) {
    return Double.isNaN(value) ? "" : Text.format(pattern, value);
  }

  private static ResultTable allParameters(PooledPosterior posterior) {
    return ParameterRow.fullTable(
        posterior.parameters().stream()
            .map(
                own ->
                    new ParameterRow(own.name(), posterior.estimate(own), posterior.trueValue(own)))
            .toList());
  }
}
