package jares.model.cells;

import static org.assertj.core.api.Assertions.assertThat;

import jares.survey.Regions;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CellOrderTest {
  /**
   * Two catalogues with other regions and other widths, and each pair of cells that holds a point.
   */
  @Test
  void cellsThatShareAVoxelAreWithinTheEnvelope() {
    List<Partition> partitions = List.of(shells(0, 30, 3), shells(1, 47, 2));
    CellOrder order =
        CellOrder.of(
            partitions.stream()
                .map(own -> new CellCensus(own, IntStream.range(0, own.bound(600)).toArray(), 300))
                .toList());
    Random random = new Random(1);
    for (int point = 0; point < 5000; point++) {
      double[] at = random.doubles(3, -300, 300).toArray();
      int[] places =
          IntStream.range(0, 2)
              .map(p -> order.places()[p][partitions.get(p).cellOf(at[0], at[1], at[2])])
              .sorted()
              .toArray();
      assertThat(order.first()[places[1]]).isLessThanOrEqualTo(places[0]);
    }
    assertThat(IntStream.range(0, order.first().length).map(place -> place - order.first()[place]))
        .allMatch(width -> width < 15);
  }

  private static Partition shells(int catalogue, double width, int regions) {
    int[] ofPixel =
        IntStream.range(0, Regions.SKY.count()).map(cell -> cell / 1000 % regions).toArray();
    return new Partition.Shells(
        catalogue, width, Optional.of(new Regions(ofPixel, Collections.nCopies(regions, ""))));
  }
}
