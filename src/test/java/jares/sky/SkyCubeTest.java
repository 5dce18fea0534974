package jares.sky;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SkyCubeTest {
  private final SkyCube cube = new SkyCube(3);

  @Test
  void everyPixelHoldsItsOwnPointsAtAnyDistance() {
    SkyCube coarse = new SkyCube(1);
    for (int pixel = 0; pixel < cube.count(); pixel++) {
      for (Direction d : List.of(cube.towards(pixel, 0.01, 0.99), cube.centre(pixel))) {
        assertThat(cube.pixel(7 * d.x(), 7 * d.y(), 7 * d.z())).isEqualTo(pixel);
        assertThat(cube.within(coarse, pixel)).isEqualTo(coarse.pixel(d.x(), d.y(), d.z()));
      }
    }
  }

  @Test
  void cornersEdgesAndTheObserverHaveACell() {
    double[] values = {-1, -0.0, 0, 1};
    for (int i = 0; i < 64; i++) {
      assertThat(cube.pixel(values[i / 16], values[i / 4 % 4], values[i % 4]))
          .isBetween(0, cube.count() - 1);
    }
  }

  @Test
  void thePixelsCoverTheSphere() {
    SkyCube fine = new SkyCube(7);
    assertThat(IntStream.range(0, fine.count()).mapToDouble(fine::solidAngle).sum())
        .isCloseTo(4 * Math.PI, within(1e-3));
  }
}
