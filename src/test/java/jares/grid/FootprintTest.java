package jares.grid;

import static org.assertj.core.api.Assertions.assertThat;

import jares.parallel.ThreadRanks;
import java.util.BitSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FootprintTest {
  /** A block of 6 x 5 x 4 voxels, in which each axis in turn has the shortest ones. */
  @ParameterizedTest
  @CsvSource({"1, 10, 10, 6", "10, 1, 10, 5", "10, 10, 1, 4"})
  void theThicknessOfABlockIsItsShortestSide(double dx, double dy, double dz, double side) {
    Box box = new Box(new Axis(8, 8 * dx, 0), new Axis(7, 7 * dy, 0), new Axis(4, 4 * dz, 0));
    BitSet block = new BitSet();
    block.set(4, 24);
    assertThat(
            ThreadRanks.run(
                3,
                1,
                team -> new Footprint(box, team, x -> x >= 2 ? block : new BitSet()).thickness()))
        .containsOnly(side);
  }
}
