package jares.sky.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import jares.base.InputException;
import jares.sky.Direction;
import jares.sky.Frame;
import jares.sky.Healpix;
import jares.sky.Ordering;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShapesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "whole_sky; 1",
        "Cap(40, -20, 60); 0.25",
        "box(330, 60, 0, 90); 0.125",
        "box(-180 180 -30 30); 0.5",
        "galactic_cut(30); 0.5",
        "cap(0, 90, 90) * box(0, 90, -90, 90); 0.125"
      })
  void shapesCoverTheirShareOfTheSky(String shape, double share) {
    assertThat(statistics(shape).getAverage()).isCloseTo(share, within(0.006));
  }

  @Test
  void shapesLieWhereTheyShould() {
    assertThat(open("box(330, 60, 0, 10)").at(Direction.ofDegrees(1, 5))).isOne();
    assertThat(open("box(60, 330, 0, 10)").at(Direction.ofDegrees(1, 5))).isZero();
    Direction galacticCentre = Direction.ofDegrees(266.405, -28.936);
    assertThat(open("galactic_cut(1)").at(galacticCentre)).isZero();
    assertThat(open("stars_like").at(galacticCentre)).isCloseTo(1, within(1e-6));
    SkySpec cap = new SkySpec("cap(0, 0, 1)", Frame.GALACTIC, null);
    assertThat(SkyMap.open(cap, Frame.EQUATORIAL, Path::of).at(galacticCentre)).isOne();
  }

  @ParameterizedTest
  @ValueSource(strings = {"dust_like", "stars_like"})
  void templatesAreBetweenZeroAndOne(String shape) {
    assertThat(statistics(shape).getMin()).isBetween(0.01, 0.1);
    assertThat(statistics(shape).getMax()).isBetween(0.99, 1.0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cap(0, 90)",
        "cap(0, 91, 5)",
        "cap(0, 0, 5",
        "box(0, 9, 20, 10)",
        "disc(1)",
        "cap(a, 0, 1)",
        "galactic_cut",
        "whole_sky *"
      })
  void mistakesListTheShapes(String shape) {
    assertThatThrownBy(() -> open(shape))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("The shapes are");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"cap.fits", "mask (1).fits", "box(1)/m.fits", "dust_like.fits", "box(2).ply"})
  void fileNamesAreNotTakenForShapes(String name) {
    assertThat(SkySpec.of(name).fileName()).contains(name);
  }

  private static DoubleSummaryStatistics statistics(String shape) {
    Healpix grid = new Healpix(64, Ordering.RING);
    SkyMap map = open(shape);
    return IntStream.range(0, grid.pixels())
        .mapToDouble(pixel -> map.at(grid.centre(pixel)))
        .summaryStatistics();
  }

  private static SkyMap open(String shape) {
    return SkyMap.open(SkySpec.of(shape), Frame.EQUATORIAL, Path::of);
  }
}
