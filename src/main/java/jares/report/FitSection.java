package jares.report;

import jares.analysis.Estimate;
import jares.analysis.PooledPosterior;
import jares.analysis.Verdict;
import jares.analysis.fit.CosmologyFit;
import jares.analysis.fit.Extra;
import jares.analysis.fit.FitCautions;
import jares.analysis.fit.FitColumn;
import jares.analysis.fit.FitTerm;
import jares.analysis.fit.FittedSurvey;
import jares.analysis.fit.MeasuredBands;
import jares.analysis.fit.RangeFit;
import jares.analysis.fit.power.FitParameter;
import jares.analysis.fit.power.Theory;
import jares.base.Text;
import jares.plot.Palette;
import jares.plot.TrianglePlot;
import jares.plot.XyPlot;
import jares.report.page.Intervals;
import jares.report.page.Page;
import jares.report.page.Page.PanelGrid;
import jares.report.page.ParameterRow;
import jares.report.page.ResultTable;
import jares.report.page.TableColumns;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.correlation.Covariance;

/**
 * A fit's numbers, its triangle plot, and how it moves with the highest k.
 *
 * @param posteriors those of its surveys; none for a table
 */
record FitSection(List<PooledPosterior> posteriors, CosmologyFit fit) {

  /** Nuisance parameters fill it up to this many. The chain has them all. */
  private static final int MOST_IN_TRIANGLE = 5;

  /** One line that can be quoted. */
  String headline() {
    return Stream.of(
                FitParameter.F_SIGMA8,
                FitParameter.B_SIGMA8,
                FitParameter.F_NL,
                FitParameter.OMEGA_M,
                FitParameter.ALPHA_ISO,
                FitParameter.ALPHA_AP)
            .flatMap(kind -> sampled().stream().filter(column -> column.kind() == kind))
            .map(
                column ->
                    label(column)
                        + " = "
                        + Text.withError(column.estimate().mean(), column.estimate().sd()))
            .collect(Collectors.joining(", "))
        + Text.format(" at z = %.3f", fit.redshift());
  }

  /** What was fitted, and how well. */
  List<String> account() {
    RangeFit main = fit.main();
    List<String> lines = new ArrayList<>();
    IntStream.range(0, fit.surveys().size()).forEach(survey -> lines.add(fitted(survey)));
    fit.settings()
        .redshift()
        .ifPresent(z -> lines.add("The redshift is that given with --redshift."));
    fit.surveys().stream()
        .map(FittedSurvey::linearSource)
        .distinct()
        .forEach(
            source ->
                lines.add(
                    "The fit is of "
                        + fit.theory().description()
                        + ". The linear spectrum is "
                        + source
                        + "."));
    if (fit.settings().extras().contains(Extra.F_NL)) {
      lines.add("The bias responds to f_nl as b - p, with p = " + fit.settings().fNlP() + ".");
    }
    lines.add(
        main.freedom() > 0
            ? Text.format(
                "Goodness of fit: chi^2 = %.1f for %d degrees of freedom (p = %.2g).",
                main.chiSquared(), main.freedom(), main.chance())
            : "There are too few bands to judge the goodness of fit.");
    if (fit.theory() == Theory.BAO) {
      lines.add(Text.format("The oscillations are seen at %.1f sd.", main.significance()));
    }
    if (sampled().stream().anyMatch(column -> column.kind() == FitParameter.F_SIGMA8)) {
      lines.add(
          Text.format(
              "At this redshift [cosmology] and general relativity give f_sigma8 = %.3f.",
              fit.predicted(FitParameter.F_SIGMA8)));
    }
    return lines;
  }

  List<String> cautions() {
    Stream<String> unconverged =
        hasConverged()
            ? Stream.empty()
            : Stream.of("the chains have not converged, so this fit is provisional; run them on");
    return Stream.concat(unconverged, FitCautions.of(fit).stream()).toList();
  }

  boolean isSound() {
    return hasConverged()
        && !(fit.main().chance() < FitCautions.POOR_FIT)
        && !FitCautions.findsNoSignal(fit);
  }

  /** The box that opens a page. */
  void addHeadline(Page page) {
    List<String> cautions = cautions();
    page.verdict(
        isSound(),
        headline(),
        Stream.concat(
                account().stream(), cautions.stream().map(caution -> "Take care: " + caution + "."))
            .toList());
  }

  void addTo(Page page) {
    page.heading("Fit");
    new FitCurves(posteriors, fit).addTo(page);
    page.show(ParameterRow.briefTable(rows()));
    addDistances(page);
    page.figure(
        "triangle",
        PanelGrid.TRIANGLE,
        List.of(
            new TrianglePlot(
                sampled().stream()
                    .sorted(Comparator.comparing(column -> column.kind().isNuisance()))
                    .limit(Math.max(MOST_IN_TRIANGLE, scanned().size()))
                    .map(
                        column ->
                            new TrianglePlot.Margin(label(column), column.draws(), mark(column)))
                    .toList(),
                markName())),
        "The regions hold 68% and 95% of the posterior. Orange lines are "
            + (isMock() ? "the mock's truth." : "the values of [cosmology]."));
    page.figure(
        "kmax_scan",
        PanelGrid.PLOTS,
        scanned().stream().map(this::scanPlot).toList(),
        "Means and 68% intervals of fits that end at other bands. They share most of their data, so they should differ by less than their errors.");
    page.export("kmax_scan", scan(), "those fits, each with its goodness");
  }

  List<ParameterRow> rows() {
    return fit.main().columns().stream()
        .map(column -> new ParameterRow(column.name(), column.estimate(), trueValue(column)))
        .toList();
  }

  ResultTable scan() {
    TableColumns<RangeFit> columns =
        new TableColumns<>(fit.scan())
            .add("last_k", FitSection::lastK)
            .add(
                "bands",
                range -> range.terms().stream().mapToInt(term -> term.bins().length).sum());
    for (FitColumn column : scanned()) {
      columns.add(column.name(), range -> estimate(range, column).mean());
      columns.add(column.name() + "_sd", range -> estimate(range, column).sd());
    }
    return columns
        .add("chi2", RangeFit::chiSquared)
        .add("dof", RangeFit::freedom)
        .add("p", RangeFit::chance)
        .table();
  }

  private double trueValue(FitColumn column) {
    return posteriors.stream()
        .skip(column.survey())
        .findFirst()
        .flatMap(PooledPosterior::truth)
        .map(truth -> fit.trueValue(column, truth))
        .orElse(Double.NaN);
  }

  private String fitted(int survey) {
    FitTerm term = fit.main().terms().get(survey);
    int[] fitted = term.bins();
    MeasuredBands bins = term.measurement();
    int reference = bins.reference();
    return Text.format(
        "Fitted: the %s of %s%s in %d %s, from k = %.3g to %.3g h/Mpc.",
        bins.hasQuadrupole() ? "monopole and quadrupole" : "monopole",
        posteriors.isEmpty() ? "the table" : "catalog_" + reference,
        posteriors.size() <= 1
            ? ""
            : Text.format(
                " of %s, whose parameters end in _%d,",
                posteriors.get(survey).name(), fit.main().number(survey, reference)),
        fitted.length,
        fitted.length == 1 ? "band" : "bands",
        bins.upperEdge(fitted[0] - 1),
        bins.upperEdge(fitted[fitted.length - 1]));
  }

  private boolean hasConverged() {
    return posteriors.stream().allMatch(own -> Verdict.of(own).converged());
  }

  private boolean isMock() {
    return !posteriors.isEmpty() && posteriors.stream().allMatch(own -> own.truth().isPresent());
  }

  private String label(FitColumn column) {
    return posteriors.size() > 1 && column.number().isPresent()
        ? column.label() + " (" + column.number().getAsInt() + ")"
        : column.label();
  }

  private static Estimate estimate(RangeFit range, FitColumn like) {
    return range.column(like.kind(), like.survey()).estimate();
  }

  private static double lastK(RangeFit range) {
    return range.terms().get(0).lastK();
  }

  private List<FitColumn> sampled() {
    return fit.main().sampled();
  }

  private List<FitColumn> scanned() {
    return sampled().stream().filter(column -> !column.kind().isNuisance()).toList();
  }

  private String markName() {
    return isMock() ? "truth" : "[cosmology]";
  }

  private double mark(FitColumn column) {
    return isMock() ? trueValue(column) : fit.predicted(column.kind());
  }

  /** D_M / r_d and D_H / r_d, with their covariance. */
  private void addDistances(Page page) {
    List<FitColumn> both =
        fit.main().columns().stream()
            .filter(
                column ->
                    column.kind() == FitParameter.DM_OVER_RD
                        || column.kind() == FitParameter.DH_OVER_RD)
            .toList();
    if (!both.isEmpty()) {
      TableColumns<FitColumn> table =
          new TableColumns<>(both)
              .add("distance", FitColumn::name)
              .add("z", any -> fit.redshift())
              .add("mean", own -> own.estimate().mean());
      both.forEach(
          other ->
              table.add(
                  "covariance_with_" + other.name(),
                  own -> new Covariance().covariance(own.draws(), other.draws())));
      page.export(
          "distances", table.table(), "the distances over the sound horizon, and their covariance");
    }
  }

  private XyPlot scanPlot(FitColumn main) {
    double[] k = fit.scan().stream().mapToDouble(FitSection::lastK).toArray();
    XyPlot plot = new XyPlot(main.name(), "k of the last band [h/Mpc]", main.label());
    new Intervals(k, fit.scan().stream().map(range -> estimate(range, main)).toList())
        .mark(plot, "other fits", Estimate::mean, Color.GRAY);
    new Intervals(new double[] {lastK(fit.main())}, List.of(main.estimate()))
        .mark(plot, "quoted", Estimate::mean, Palette.series(0));
    return plot.line(
        Double.isNaN(mark(main)) ? "" : markName(),
        k,
        Arrays.stream(k).map(any -> mark(main)).toArray(),
        Palette.series(1));
  }
}
