package jares.study.bench.scaling;

import jares.plot.Figure;
import jares.plot.Palette;
import jares.plot.Range;
import jares.plot.XyPlot;
import java.awt.Color;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Speed-up and efficiency, then the split of the time for each way of adding cores. */
final class ScalingFigure {
  private static final String CORES = "cores (ranks × threads)";

  private ScalingFigure() {}

  /** The first timing is the base, at which every curve starts. */
  static Figure of(List<Timing> timings) {
    Timing base = timings.get(0);
    double[] cores = cores(timings);
    XyPlot speedUp = new XyPlot("Speed-up", CORES, "voxels a second, over the first layout's");
    XyPlot efficiency = new XyPlot("Efficiency", CORES, "speed-up over the ideal");
    speedUp.dashed("ideal", cores, column(timings, t -> t.layout().cores() / cores[0]), Color.GRAY);
    efficiency.dashed("ideal", cores, column(timings, t -> 1), Color.GRAY);
    double best = timings.stream().mapToDouble(t -> t.efficiencyAgainst(base)).max().orElseThrow();
    Figure figure =
        new Figure(2, 520, 380).add(speedUp).add(efficiency.yRange(new Range(0, 1.1 * best)));

    Map<String, List<Timing>> ways =
        timings.stream()
            .skip(1)
            .collect(
                Collectors.groupingBy(ScalingFigure::way, LinkedHashMap::new, Collectors.toList()));
    int index = 0;
    for (Map.Entry<String, List<Timing>> way : ways.entrySet()) {
      List<Timing> curve = Stream.concat(Stream.of(base), way.getValue().stream()).toList();
      Color colour = Palette.series(index++);
      draw(speedUp, way.getKey(), curve, t -> t.speedUpOver(base), colour);
      draw(efficiency, way.getKey(), curve, t -> t.efficiencyAgainst(base), colour);
      figure.add(split(way.getKey(), curve));
    }
    return figure;
  }

  private static XyPlot split(String way, List<Timing> curve) {
    XyPlot plot = new XyPlot("Time split: " + way, CORES, "seconds an iteration");
    int index = 0;
    for (IterationPart part : IterationPart.values()) {
      draw(plot, part.label(), curve, t -> t.seconds(part), Palette.series(index++));
    }
    return plot;
  }

  private static String way(Timing timing) {
    JobLayout layout = timing.layout();
    if (layout.ranks() == 1) {
      return "threads";
    }
    return (layout.threads() == 1 ? "ranks" : "ranks of " + layout.threads() + " threads")
        + switch (layout.carrier()) {
          case MEMORY -> " in one process";
          case TCP -> " over TCP";
          case NATIVE -> " over MPI";
        };
  }

  private static void draw(
      XyPlot plot, String name, List<Timing> curve, ToDoubleFunction<Timing> value, Color colour) {
    plot.line(name, cores(curve), column(curve, value), colour);
    plot.points("", cores(curve), column(curve, value), colour);
  }

  private static double[] cores(List<Timing> timings) {
    return column(timings, timing -> timing.layout().cores());
  }

  private static double[] column(List<Timing> timings, ToDoubleFunction<Timing> value) {
    return timings.stream().mapToDouble(value).toArray();
  }
}
