package jares.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** One data set of an {@link XyPlot}. An empty name keeps it out of the legend. */
record Series(String name, Drawing kind, double[] x, double[] y, Color colour) {
  enum Drawing {
    LINE,
    DASHED,
    DOTTED,
    AREA,
    POINTS
  }

  void addTo(XYChart chart, String key) {
    XYSeries series = chart.addSeries(key, x, y);
    series.setXYSeriesRenderStyle(
        switch (kind) {
          case AREA -> XYSeriesRenderStyle.PolygonArea;
          case POINTS -> XYSeriesRenderStyle.Scatter;
          case LINE, DASHED, DOTTED -> XYSeriesRenderStyle.Line;
        });
    series.setMarker(
        kind == Drawing.POINTS || x.length == 1 ? SeriesMarkers.CIRCLE : SeriesMarkers.NONE);
    series.setMarkerColor(colour);
    series.setLineStyle(stroke());
    series.setLineColor(kind == Drawing.AREA ? Palette.faded(colour, 0) : colour);
    series.setFillColor(colour);
  }

  /** Draws the legend's sample, {@code length} long and with its middle at height {@code y}. */
  void paintKey(Graphics2D canvas, int left, int middle, int length) {
    Graphics2D pen = (Graphics2D) canvas.create();
    pen.setColor(colour);
    pen.setStroke(stroke());
    switch (kind) {
      case AREA -> pen.fillRect(left, middle - 5, length, 10);
      case POINTS -> pen.fill(new Ellipse2D.Double(left + length / 2.0 - 3, middle - 3, 6, 6));
      case LINE, DASHED, DOTTED -> pen.draw(new Line2D.Double(left, middle, left + length, middle));
    }
    pen.dispose();
  }

  private BasicStroke stroke() {
    float[] dashes =
        switch (kind) {
          case DASHED -> new float[] {6, 3};
          case DOTTED -> new float[] {1.5f, 2.5f};
          case LINE, AREA, POINTS -> null;
        };
    return new BasicStroke(1.4f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0);
  }
}
