package jares.mock.field;

import static org.assertj.core.api.Assertions.assertThat;

import jares.grid.Axis;
import jares.grid.Box;
import jares.parallel.Team;
import jares.random.RandomKey;
import org.junit.jupiter.api.Test;

class LinearLatticeTest {
  private static final int SIDE = 32;

  private final Axis axis = new Axis(SIDE, SIDE, 0);

  /** It is so smooth that finite differences give its derivatives. */
  private final LinearLattice cells =
      LinearLattice.draw(
          new Box(axis, axis, axis),
          k -> 3000 * Math.exp(-20 * k * k),
          true,
          RandomKey.of(1),
          Team.solo(1));

  /**
   * Bouchet et al. (1995): div psi2 = -3/7 of the sum over i < j of psi_i,i psi_j,j - psi_i,j
   * psi_j,i.
   */
  @Test
  void theSecondOrderHasTheDivergenceOfPerturbationTheory() {
    double squares = 0;
    double errors = 0;
    for (int cell = 0; cell < SIDE * SIDE * SIDE; cell += 7) {
      double divergence = 0;
      double minors = 0;
      for (int i = 0; i < 3; i++) {
        divergence += slope(2, i, i, cell);
        for (int j = 0; j < i; j++) {
          minors +=
              slope(1, i, i, cell) * slope(1, j, j, cell)
                  - slope(1, i, j, cell) * slope(1, j, i, cell);
        }
      }
      squares += divergence * divergence;
      errors += Math.pow(divergence + 3 * minors / 7, 2);
    }
    assertThat(Math.sqrt(errors / squares)).isLessThan(0.05);
  }

  /** That of one order's component along an axis. */
  private double slope(int order, int component, int along, int cell) {
    int stride = (int) Math.pow(SIDE, 2 - along);
    int index = cell / stride % SIDE;
    return (part(order, component, cell + stride * ((index + 1) % SIDE - index))
            - part(order, component, cell + stride * ((index + SIDE - 1) % SIDE - index)))
        / 2;
  }

  /** The velocity has the second order twice. */
  private double part(int order, int component, int cell) {
    double displacement =
        cells.displacement(component, cell / SIDE / SIDE, cell % (SIDE * SIDE), 1);
    double second =
        cells.velocity(component, cell / SIDE / SIDE, cell % (SIDE * SIDE), 1) - displacement;
    return order == 2 ? second : displacement - second;
  }
}
