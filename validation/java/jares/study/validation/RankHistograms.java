package jares.study.validation;

import jares.base.Log;
import jares.base.Text;
import jares.io.AtomicFile;
import jares.plot.Figure;
import jares.plot.Fonts;
import jares.plot.Palette;
import jares.plot.Range;
import jares.plot.XyPlot;
import jares.report.page.ResultTable;
import java.awt.Color;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.statistics.distribution.BinomialDistribution;

/** Each band's histogram of ranks, as a figure and as a table. */
final class RankHistograms {
  private RankHistograms() {}

  static void write(Uniformity ranks, List<String> names, Path folder, Log log) {
    ResultTable table = new ResultTable("parameter", "rank", "mocks");
    Figure figure = new Figure(4, 280, 220);
    Range span = new Range(-0.5, Uniformity.DRAWS + 0.5);
    BinomialDistribution count =
        BinomialDistribution.of(ranks.ranks().length, 1.0 / (Uniformity.DRAWS + 1));
    for (int band = 0; band < ranks.bands(); band++) {
      long[] histogram = ranks.histogram(band);
      for (int rank = 0; rank < histogram.length; rank++) {
        table.add(names.get(band), rank, histogram[rank]);
      }
      XyPlot plot =
          new XyPlot(
              Text.format("%s: p = %.2g", names.get(band), ranks.bandP(band)),
              "rank of the truth",
              "mocks");
      plot.bars(
          "",
          span,
          Arrays.stream(histogram).asDoubleStream().toArray(),
          Palette.faded(Palette.series(0), 0.6));
      for (double tail : new double[] {0.025, 0.975}) {
        double limit = count.inverseCumulativeProbability(tail);
        plot.dashed(
            tail < 0.5 ? "95% of uniform bars" : "",
            new double[] {span.low(), span.high()},
            new double[] {limit, limit},
            Color.BLACK);
      }
      figure.add(plot);
    }
    AtomicFile.writeText(folder.resolve("ranks.tsv"), table.tsv());
    Fonts.problem().ifPresentOrElse(log::warn, () -> figure.write(folder.resolve("ranks.png")));
  }
}
