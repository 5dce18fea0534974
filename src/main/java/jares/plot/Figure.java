package jares.plot;

import jares.io.AtomicFile;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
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
    // Unlike ImageIO's own, this stream needs no temporary folder.
    ImageOutputStream stream = new MemoryCacheImageOutputStream(bytes);
    Uncheck.run(() -> ImageIO.write(render(), "png", stream));
    Uncheck.run(stream::close);
    return bytes.toByteArray();
  }

  BufferedImage render() {
    int rows = (panels.size() + columns() - 1) / columns();
    BufferedImage image =
        new BufferedImage(
            width() * PIXELS_PER_POINT,
            rows * panelHeight * PIXELS_PER_POINT,
            BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = image.createGraphics();
    canvas.setColor(Color.WHITE);
    canvas.fillRect(0, 0, image.getWidth(), image.getHeight());
    canvas.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
    canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    canvas.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    for (int i = 0; i < panels.size(); i++) {
      int left = i % columns() * panelWidth;
      int top = i / columns() * panelHeight;
      Graphics2D part = (Graphics2D) canvas.create(left, top, panelWidth, panelHeight);
      panels.get(i).paint(part, panelWidth, panelHeight);
      part.dispose();
    }
    canvas.dispose();
    return image;
  }

  private int columns() {
    return Math.min(mostColumns, panels.size());
  }
}
