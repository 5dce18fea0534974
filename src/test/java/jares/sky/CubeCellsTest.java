package jares.sky;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CubeCellsTest {
  private final CubeCells cells = new CubeCells(3);

  @Test
  void everyCellHoldsItsOwnPointsAtAnyDistance() {
    CubeCells coarse = new CubeCells(1);
    for (int cell = 0; cell < cells.count(); cell++) {
      for (Direction d : List.of(cells.towards(cell, 0.01, 0.99), cells.centre(cell))) {
        assertThat(cells.cell(7 * d.x(), 7 * d.y(), 7 * d.z())).isEqualTo(cell);
        assertThat(cells.within(coarse, cell)).isEqualTo(coarse.cell(d.x(), d.y(), d.z()));
      }
    }
  }

  @Test
  void cornersEdgesAndTheObserverHaveACell() {
    double[] values = {-1, -0.0, 0, 1};
    for (int i = 0; i < 64; i++) {
      assertThat(cells.cell(values[i / 16], values[i / 4 % 4], values[i % 4]))
          .isBetween(0, cells.count() - 1);
    }
  }

  @Test
  void theCellsCoverTheSphere() {
    CubeCells fine = new CubeCells(7);
    assertThat(IntStream.range(0, fine.count()).mapToDouble(fine::solidAngle).sum())
        .isCloseTo(4 * Math.PI, within(1e-3));
  }
}
