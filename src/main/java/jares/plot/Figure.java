package jares.plot;

import jares.io.AtomicFile;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.RenderedImage;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.apache.commons.io.function.Uncheck;

/** Panels of one size, set in rows. Sizes are in points of a web page; 520 by 380 suits a plot. */
public final class Figure {
  private static final int PIXELS_PER_POINT = 2;

  private final int mostColumns;
  private final int panelWidth;
  private final int panelHeight;
  private final List<Panel> panels = new ArrayList<>();

  public Figure(int mostColumns, int panelWidth, int panelHeight) {
    this.mostColumns = mostColumns;
    this.panelWidth = panelWidth;
    this.panelHeight = panelHeight;
  }

  public Figure add(Panel panel) {
    panels.add(panel);
    return this;
  }

  /** The width in points. */
  public int width() {
    return columns() * panelWidth;
  }

  /** Writes a PNG file. {@link Fonts#problem} must be empty. */
  public void write(Path file) {
    byte[] png = png();
    AtomicFile.write(file, out -> out.write(png));
  }

  public byte[] png() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    writePng(render(), bytes);
    return bytes.toByteArray();
  }

  /** The same as lines and outlines, for print. */
  public String svg() {
    return SvgCanvas.paint(width(), height(), this::paint);
  }

  static void writePng(RenderedImage image, OutputStream out) {
    // Unlike ImageIO's own, this stream needs no temporary folder.
    ImageOutputStream stream = new MemoryCacheImageOutputStream(out);
    Uncheck.run(() -> ImageIO.write(image, "png", stream));
    Uncheck.run(stream::close);
  }

  BufferedImage render() {
    BufferedImage image =
        new BufferedImage(
            width() * PIXELS_PER_POINT, height() * PIXELS_PER_POINT, BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = image.createGraphics();
    canvas.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
    paint(canvas);
    canvas.dispose();
    return image;
  }

  private void paint(Graphics2D canvas) {
    canvas.setColor(Color.WHITE);
    canvas.fillRect(0, 0, width(), height());
    canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    canvas.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    canvas.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_NEAREST_NEIGHBOR);
    for (int i = 0; i < panels.size(); i++) {
      int left = i % columns() * panelWidth;
      int top = i / columns() * panelHeight;
      Graphics2D part = (Graphics2D) canvas.create(left, top, panelWidth, panelHeight);
      panels.get(i).paint(part, panelWidth, panelHeight);
      part.dispose();
    }
  }

  private int height() {
    return (panels.size() + columns() - 1) / columns() * panelHeight;
  }

  private int columns() {
    return Math.min(mostColumns, panels.size());
  }
}
