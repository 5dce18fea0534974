package jares.sky.pixel;

import static org.assertj.core.api.Assertions.assertThat;

import jares.sky.Direction;
import jares.sky.Healpix;
import jares.sky.Ordering;
import jares.sky.map.FitsBytes;
import jares.sky.map.Maps;
import jares.sky.map.SkyMap;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MocTest {
  private final Maps maps;

  MocTest(@TempDir Path folder) {
    maps = new Maps(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"nuniq.moc", "range.moc"})
  void theFilesOfMocpyCoverTheirCellsOfEveryOrder(String name) {
    SkyMap moc = maps.open(maps.copy(name));
    assertThat(Maps.values(moc, new Healpix(8, Ordering.NESTED)))
        .isEqualTo(
            IntStream.range(0, 768)
                .mapToDouble(p -> (p >= 100 && p < 300) || p == 700 ? 1 : 0)
                .toArray());
    assertThat(moc.at(Direction.ofDegrees(10, 40))).isOne();
    assertThat(moc.at(Direction.ofDegrees(10, 40.001))).isZero();
  }

  @Test
  void cellsMayOverlapAndComeInAnyOrder() {
    // Pixel 9 of order 1, face 0, and pixel 1 of order 1, which lies in that face.
    SkyMap moc = maps.open(write("ORDERING=NUNIQ", 16 + 9, 4, 16 + 1));
    assertThat(Maps.values(moc, new Healpix(2, Ordering.NESTED)))
        .startsWith(1, 1, 1, 1, 0, 0, 0, 0, 0, 1, 0);
  }

  @Test
  void whatIsNoCoverageOfTheSkyIsNamed() {
    maps.assertRefused(write("MOCDIM=TIME.SPACE", 4), "not supported", "TIME.SPACE");
    maps.assertRefused(write("ORDERING=NUNIQ", 3), "3 is no NUNIQ cell");
    maps.assertRefused(write("ORDERING=RANGE", 8, 4), "4 cannot end a range");
    maps.assertRefused(write("ORDERING=RANGE", 4, 8, 12), "has no end");
  }

  private String write(String card, long... numbers) {
    ByteBuffer data = ByteBuffer.allocate(Long.BYTES * numbers.length);
    data.asLongBuffer().put(numbers);
    return maps.write("m", FitsBytes.table(data.array(), numbers.length, "TFORM1=K", card));
  }
}
