package jares.report;

import jares.analysis.Estimate;
import jares.analysis.PooledPosterior;
import jares.analysis.fit.CosmologyFit;
import jares.analysis.fit.RedshiftRange;
import jares.analysis.fit.power.FitParameter;
import jares.base.Log;
import jares.cosmology.CosmologicalParameters;
import jares.cosmology.Growth;
import jares.plot.Palette;
import jares.plot.Range;
import jares.plot.XyPlot;
import jares.report.page.Intervals;
import jares.report.page.Page;
import jares.report.page.Page.PanelGrid;
import jares.report.page.ResultTable;
import jares.report.page.TableColumns;
import jares.store.folder.OutputFolder;
import jares.store.folder.Outputs;
import java.awt.Color;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The growth rate against redshift, from a fit in each of several ranges. */
public final class GrowthPage {
  /** Its name in the folder of an analysis. */
  public static final String FOLDER = "growth";

  private static final int CURVE_POINTS = 50;

  /** {@code isSound} says that its chains have converged, and that its fit is good. */
  private record Row(RedshiftRange range, CosmologyFit fit, boolean isSound) {
    Estimate growth() {
      return fit.main().column(FitParameter.F_SIGMA8, 0).estimate();
    }
  }

  private final List<Row> rows = new ArrayList<>();

  /** It passes over a fit that has no growth rate. */
  public void add(RedshiftRange range, List<PooledPosterior> posteriors, CosmologyFit fit) {
    if (fit.main().sampled().stream().anyMatch(column -> column.kind() == FitParameter.F_SIGMA8)) {
      rows.add(new Row(range, fit, new FitSection(posteriors, fit).isSound()));
    }
  }

  /** It writes nothing if no range has a growth rate. */
  public void write(Path folder, Log log) {
    if (rows.isEmpty()) {
      return;
    }
    ResultTable table =
        new TableColumns<>(rows)
            .add("z_min", row -> row.range.low())
            .add("z_max", row -> row.range.high())
            .add("z_eff", row -> row.fit.redshift())
            .add("f_sigma8", row -> row.growth().mean())
            .add("sd", row -> row.growth().sd())
            .add("predicted", row -> row.fit.predicted(FitParameter.F_SIGMA8))
            .add("p", row -> row.fit.main().chance())
            .add("sound", Row::isSound)
            .table();
    OutputFolder.writeIn(
        folder,
        Outputs.GROWTH,
        log,
        () -> {
          Page page = new Page(folder, log);
          page.figure(
              "growth",
              PanelGrid.PLOTS,
              List.of(plot()),
              "Each range's posterior mean and 68% interval, at its effective redshift. A range is sound if its chains have converged and its fit is good. Its own report says what else to heed.");
          page.show(table);
          page.export("growth", table, "that table");
          log.info(
              "The growth rate in each range:%n%s%nGrowth: %s",
              table.aligned(), page.finish("jares: the growth rate against redshift"));
        });
  }

  private XyPlot plot() {
    CosmologicalParameters cosmology = rows.get(0).fit.surveys().get(0).measurement().cosmology();
    Growth growth = new Growth(cosmology);
    Range span = new Range(rows.get(0).range.low(), rows.get(rows.size() - 1).range.high());
    double[] z =
        IntStream.rangeClosed(0, CURVE_POINTS)
            .mapToDouble(i -> span.at((double) i / CURVE_POINTS))
            .toArray();
    XyPlot plot =
        new XyPlot("Growth rate", "z", "f σ8")
            .line(
                "[cosmology] and general relativity",
                z,
                Arrays.stream(z)
                    .map(at -> cosmology.sigma8() * growth.factor(at) * growth.rate(at))
                    .toArray(),
                Palette.series(1));
    rows.stream()
        .collect(Collectors.groupingBy(Row::isSound, TreeMap::new, Collectors.toList()))
        .forEach(
            (isSound, own) ->
                new Intervals(
                        own.stream().mapToDouble(row -> row.fit.redshift()).toArray(),
                        own.stream().map(Row::growth).toList())
                    .mark(
                        plot,
                        isSound ? "measured" : "not sound",
                        Estimate::mean,
                        isSound ? Palette.series(0) : Color.GRAY));
    return plot;
  }
}
