package jares.report;

import jares.analysis.PooledPosterior;
import jares.analysis.StoredChain;
import jares.base.Text;
import jares.base.Vectors;
import jares.model.parameter.Parameter;
import jares.model.parameter.ParameterKind;
import jares.plot.Palette;
import jares.plot.Panel;
import jares.plot.Range;
import jares.plot.XyPlot;
import jares.report.page.Labels;
import jares.report.page.Page;
import jares.report.page.Page.PanelGrid;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The course of the likelihood and of the parameters most likely to show trouble. */
final class Traces {
  private static final int MOST_POINTS = 1000;

  private Traces() {}

  static void addTo(Page page, PooledPosterior posterior) {
    List<Panel> panels = new ArrayList<>();
    panels.add(
        trace(
            posterior,
            posterior.own("likelihood"),
            "−ln L",
            run -> run.table().minusLogLikelihood(0)));
    for (ParameterKind kind :
        posterior.parameters().stream().map(Parameter::kind).distinct().toList()) {
      for (Parameter parameter : slowest(posterior, kind, kind.banded() ? 3 : 2)) {
        String title =
            kind.banded()
                ? Text.format("%s, at k = %.3g h/Mpc", parameter.name(), posterior.k(parameter))
                : parameter.name();
        XyPlot plot =
            trace(
                posterior, title, Labels.axis(parameter), run -> run.table().quoted(parameter, 0));
        double truth = posterior.trueValue(parameter);
        int longest =
            posterior.runs().stream().mapToInt(run -> run.table().samples()).max().orElseThrow();
        panels.add(
            plot.horizontal(
                Double.isFinite(truth) ? "truth" : "", new Range(0, longest), truth, Color.BLACK));
      }
    }
    page.figure(
        posterior.file("traces"),
        PanelGrid.TRACES,
        panels,
        posterior.own(
                "Traces of the slowest parameters of each kind, with one colour for each chain. The burn-in is pale.")
            + (posterior.truth().isPresent() ? " The dotted line is the truth." : ""));
  }

  private static List<Parameter> slowest(PooledPosterior posterior, ParameterKind kind, int count) {
    Comparator<Parameter> bySpeed =
        Comparator.comparingDouble(
            c -> posterior.kept() == 0 ? 0 : -posterior.estimate(c).mixing().autocorrelationTime());
    return posterior.sampled(kind).stream().sorted(bySpeed).limit(count).toList();
  }

  private static XyPlot trace(
      PooledPosterior posterior,
      String title,
      String label,
      Function<StoredChain, double[]> series) {
    XyPlot plot = new XyPlot(title, "step", label);
    List<StoredChain> runs = posterior.runs();
    for (int r = 0; r < runs.size(); r++) {
      double[] values = series.apply(runs.get(r));
      int firstKept = runs.get(r).firstKept();
      Color colour = runs.size() == 1 ? Palette.series(posterior.number()) : Palette.series(r);
      addPart(plot, values, 0, Math.min(firstKept + 1, values.length), Palette.faded(colour, 0.35));
      addPart(plot, values, firstKept, values.length, colour);
    }
    return plot;
  }

  private static void addPart(XyPlot plot, double[] values, int from, int to, Color colour) {
    int stride = 1 + values.length / MOST_POINTS;
    int[] steps = IntStream.iterate(from, step -> step < to, step -> step + stride).toArray();
    plot.line(
        "", IntStream.of(steps).asDoubleStream().toArray(), Vectors.pick(values, steps), colour);
  }
}
