package jares.plot;

import jares.sky.Direction;
import jares.sky.Frame;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The whole sky in Mollweide's projection. A panel of 520 by 270 suits it. */
public final class SkyPlot implements Panel {
  private record Points(List<Direction> directions, Color colour) {}

  private static final int PIXELS_PER_POINT = 2;

  private final String title;
  private final Frame coordinates;
  private final ToDoubleFunction<Direction> sky;
  private final ColourScale scale;
  private final List<Points> layers = new ArrayList<>();

  /** Where {@code sky} is NaN, the map is grey. */
  public SkyPlot(
      String title, Frame coordinates, ToDoubleFunction<Direction> sky, ColourScale scale) {
    this.title = title;
    this.coordinates = coordinates;
    this.sky = sky;
    this.scale = scale;
  }

  public SkyPlot points(List<Direction> directions, Color colour) {
    layers.add(new Points(directions, colour));
    return this;
  }

  @Override
  public void paint(Graphics2D canvas, int width, int height) {
    Lettering.drawTitle(canvas, title, width);
    int top = Lettering.TITLE_HEIGHT + 8;
    int up = Math.min(height - top - 40, (width - 42 - ColourScale.WIDTH) / 2);
    Rectangle frame = new Rectangle(42, top, 2 * up, up);
    canvas.drawImage(pixels(up * PIXELS_PER_POINT), frame.x, frame.y, frame.width, up, null);
    for (Points layer : layers) {
      canvas.setColor(layer.colour());
      for (Direction dot : layer.directions()) {
        double longitude = Math.toRadians(Math.IEEEremainder(dot.longitudeDegrees(), 360));
        Point2D at = place(frame, longitude, Math.toRadians(dot.latitudeDegrees()));
        canvas.fill(new Rectangle2D.Double(at.getX() - 0.4, at.getY() - 0.4, 0.8, 0.8));
      }
    }
    paintGraticule(canvas, frame);
    canvas.setColor(Color.BLACK);
    canvas.draw(new Ellipse2D.Double(frame.x, frame.y, frame.width, frame.height));
    String axes =
        coordinates == Frame.EQUATORIAL
            ? "RA and Dec"
            : coordinates.label() + " longitude and latitude";
    Lettering.draw(canvas, axes, Lettering.LABEL, frame.getCenterX(), frame.getMaxY() + 28, 0.5);
    scale.paintBar(canvas, frame.x + frame.width, top, up);
  }

  private BufferedImage pixels(int rows) {
    BufferedImage image = new BufferedImage(2 * rows, rows, BufferedImage.TYPE_INT_ARGB);
    for (int row = 0; row < rows; row++) {
      double y = 1 - (2 * row + 1.0) / rows;
      double latitude = Math.toDegrees(Mollweide.latitude(y));
      for (int column = 0; column < 2 * rows; column++) {
        double x = (column + 0.5) / rows - 1;
        if (x * x + y * y < 1) {
          double value =
              sky.applyAsDouble(
                  Direction.ofDegrees(Math.toDegrees(Mollweide.longitude(x, y)), latitude));
          image.setRGB(column, row, scale.colour(value).getRGB());
        }
      }
    }
    return image;
  }

  /** Each meridian's label is below its crossing of the equator, clear of the map. */
  private static void paintGraticule(Graphics2D canvas, Rectangle frame) {
    Path2D lines = new Path2D.Double();
    for (int degrees = -180; degrees <= 180; degrees += 60) {
      double longitude = Math.toRadians(degrees);
      lines.moveTo(frame.getCenterX(), frame.getMaxY());
      for (int latitude = -88; latitude <= 90; latitude += 2) {
        Point2D at = place(frame, longitude, Math.toRadians(latitude));
        lines.lineTo(at.getX(), at.getY());
      }
      double x = place(frame, longitude, 0).getX();
      Lettering.draw(
          canvas, Math.floorMod(degrees, 360) + "°", Lettering.SMALL, x, frame.getMaxY() + 11, 0.5);
    }
    for (int degrees = -60; degrees <= 60; degrees += 30) {
      Point2D left = place(frame, Math.PI, Math.toRadians(degrees));
      lines.moveTo(left.getX(), left.getY());
      lines.lineTo(2 * frame.getCenterX() - left.getX(), left.getY());
      Lettering.draw(
          canvas, Lettering.number(degrees) + "°", Lettering.SMALL, frame.x - 4, left.getY(), 1);
    }
    Graphics2D pen = (Graphics2D) canvas.create();
    pen.setStroke(new BasicStroke(0.5f));
    pen.setColor(Palette.faded(Color.GRAY, 0.7));
    pen.draw(lines);
    pen.dispose();
  }

  private static Point2D place(Rectangle frame, double longitude, double latitude) {
    Point2D at = Mollweide.project(longitude, latitude);
    return new Point2D.Double(
        frame.getCenterX() + at.getX() * frame.width / 2,
        frame.getCenterY() - at.getY() * frame.height / 2);
  }
}
