package jares.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import jares.plot.HeatMap.Side;
import jares.sky.Frame;
import java.awt.Color;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import org.junit.jupiter.api.Test;

class PlotTest {
  private static final ColourScale SCALE = new ColourScale("", Palette.SEQUENTIAL, new Range(0, 1));

  @Test
  void mollweideSolvesItsDefiningEquation() {
    // 2 t + sin 2 t = pi sin(30 degrees) has the root t = 23.8268 degrees.
    double angle = Math.toRadians(23.8268);
    Point2D at = Mollweide.project(Math.PI / 2, Math.toRadians(30));
    assertThat(at.getX()).isCloseTo(-Math.cos(angle) / 2, within(1e-5));
    assertThat(at.getY()).isCloseTo(Math.sin(angle), within(1e-5));
    assertThat(Mollweide.longitude(at.getX(), at.getY())).isCloseTo(Math.PI / 2, within(1e-5));
    assertThat(Mollweide.latitude(at.getY())).isCloseTo(Math.toRadians(30), within(1e-5));
  }

  @Test
  void ticksAreRoundNumbers() {
    assertThat(new Range(-0.25, 0.31).ticks(6))
        .containsExactly(new double[] {-0.2, -0.1, 0, 0.1, 0.2, 0.3}, within(1e-12));
    assertThat(Lettering.number(0.1 + 0.2)).isEqualTo("0.3");
    assertThat(Lettering.number(-2.5e-12)).isEqualTo("−2.5×10⁻¹²");
    assertThat(Lettering.number(1e8)).isEqualTo("10⁸");
  }

  @Test
  void aHeatMapHasXToTheRightAndYUpwards() {
    Side side = Side.numeric("", new Range(0, 1));
    Panel map = new HeatMap("", side, side, new double[][] {{0, 0}, {1, 0}}, SCALE);
    Point2D centre = centreOf(SCALE.colour(1), map);
    assertThat(centre.getX()).isGreaterThan(0.5);
    assertThat(centre.getY()).isGreaterThan(0.5);
  }

  @Test
  void eastIsLeftAndNorthIsUpOnTheSky() {
    Panel sky = new SkyPlot("", Frame.GALACTIC, d -> d.y() > 0 && d.z() > 0 ? 1 : 0, SCALE);
    Point2D centre = centreOf(SCALE.colour(1), sky);
    assertThat(centre.getX()).isLessThan(0.35);
    assertThat(centre.getY()).isLessThan(0.35);
  }

  @Test
  void pointsThatALogarithmicAxisCannotShowAreLeftOut() {
    double[] x = {1, 100, 0, Double.NaN, 3};
    double[] y = {1, 100, 5, 5, -1};
    XyPlot plot = new XyPlot("", "x", "y").logX().logY().points("", x, y, Color.BLUE);
    plot.points("", new double[] {10}, new double[] {10}, Color.RED);
    assertThat(centreOf(Color.BLUE, plot).distance(centreOf(Color.RED, plot))).isLessThan(0.005);
  }

  /**
   * The mean position of a colour's pixels, as shares of the width and of the height from the top.
   */
  private static Point2D centreOf(Color colour, Panel panel) {
    assumeTrue(Fonts.problem().isEmpty(), "there are no fonts");
    BufferedImage image = new Figure(1, 520, 300).add(panel).render();
    double[] sums = new double[3];
    for (int x = 0; x < image.getWidth(); x++) {
      for (int y = 0; y < image.getHeight(); y++) {
        if (image.getRGB(x, y) == colour.getRGB()) {
          sums[0] += x;
          sums[1] += y;
          sums[2]++;
        }
      }
    }
    return new Point2D.Double(
        sums[0] / sums[2] / image.getWidth(), sums[1] / sums[2] / image.getHeight());
  }
}
