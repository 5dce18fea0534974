package jares.survey.radial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class WindowFloorTest {
  /** Galaxies that are even in distance, so that the selection falls as 1 / r^2 from 5 Mpc/h on. */
  @Test
  void aFluxLimitedSurveyKeepsItsFarGalaxies() {
    assertThat(floorOf(r -> Math.min(1, 25 / (r * r)))).isBetween(1e-4, 25 / (297.0 * 297));
  }

  @Test
  void anEvenOneHasTheHighestFloor() {
    assertThat(floorOf(r -> 1)).isEqualTo(WindowFloor.HIGHEST);
  }

  private static double floorOf(DoubleUnaryOperator selection) {
    return WindowFloor.suiting(selection, 0, 300);
  }
}
