package jares.sky.pixel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jares.sky.Direction;
import jares.sky.Healpix;
import jares.sky.NestedGrid;
import jares.sky.Ordering;
import jares.sky.map.FitsBytes;
import jares.sky.map.Maps;
import jares.sky.map.SkyMap;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files are healsparse's own; {@code make_fixtures.py} says what they hold. */
class HealSparseTest {
  private static final Healpix GRID = new Healpix(8, Ordering.NESTED);

  private final Maps maps;

  HealSparseTest(@TempDir Path folder) {
    maps = new Maps(folder);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "float32",
        "float32_plain",
        "float32_sentinel",
        "float64",
        "uint8",
        "int16",
        "int16_plain",
        "uint16",
        "int32",
        "int32_sentinel",
        "uint32",
        "int64",
        "records"
      })
  void everyTypeGivesItsValuesAndNoneElsewhere(String name) {
    assertHolds(maps.copy(name + ".hsp"), p -> p % 50 + 1, Double.NaN);
  }

  @ParameterizedTest
  @ValueSource(strings = {"float32", "uint8", "int16", "uint16", "int32", "int64", "records"})
  void withNoCardTheSentinelIsThatOfTheType(String name) {
    byte[] bare = FitsBytes.withCard(Maps.fixture(name + ".hsp"), "SENTINEL", "");
    assertHolds(maps.write("m", bare), p -> p % 50 + 1, Double.NaN);
  }

  @Test
  void masksAreOneOrZero() {
    assertHolds(maps.copy("bool.hsp"), p -> 1, 0);
    assertHolds(maps.copy("bool_packed.hsp"), p -> 1, 0);
    maps.assertRefused(maps.copy("wide.hsp"), "[any]", "[23]");
    assertHolds("wide.hsp[any]", p -> 1, 0);
    assertHolds("wide.hsp[2]", p -> p == 700 ? 0 : 1, 0);
    assertHolds("wide.hsp[17]", p -> p == 700 ? 1 : 0, 0);
  }

  @Test
  void aRecordsFieldIsValidWhereThePrimaryIs() {
    assertHolds(maps.copy("records.hsp") + "[depth]", p -> p % 50 + 1.5, Double.NaN);
    maps.assertRefused("records.hsp[seeing]", "DEPTH, VISITS");
  }

  @Test
  void pixelNumbersMayPassThoseOfAnInt() {
    SkyMap disc = maps.open(maps.copy("deep.hsp"));
    assertThat(List.of(-62.11, -62.09, -62.0, -61.91, -61.89, 30.0))
        .map(dec -> disc.at(Direction.ofDegrees(310, dec)))
        .containsExactly(0.0, 1.0, 1.0, 1.0, 0.0, 0.0);
  }

  @Test
  void aDeepPixelLiesInsideItsParent() {
    Healpix parents = new Healpix(8192, Ordering.NESTED);
    NestedGrid deep = new NestedGrid(NestedGrid.DEEPEST);
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      Direction d = Direction.ofDegrees(random.nextDouble(360), random.nextDouble(-90, 90));
      assertThat(deep.pixel(d.x(), d.y(), d.z()) >> 32).isEqualTo(parents.pixel(d));
    }
  }

  @Test
  void aCompressionThatIsNotReadIsNamedAndNotCalledDamage() {
    maps.write("m", FitsBytes.withCard(Maps.fixture("int16.hsp"), "ZCMPTYPE", "ZCMPTYPE=PLIO_1"));
    assertThatThrownBy(() -> maps.open("m"))
        .hasMessageContainingAll("PLIO_1", "funpack")
        .hasMessageNotContaining("damaged");
  }

  private void assertHolds(String name, IntToDoubleFunction valid, double elsewhere) {
    assertThat(Maps.values(maps.open(name), GRID))
        .isEqualTo(
            IntStream.range(0, GRID.pixels())
                .mapToDouble(
                    p -> (p >= 100 && p < 300) || p == 700 ? valid.applyAsDouble(p) : elsewhere)
                .toArray());
    assertThat(maps.warnings).isEmpty();
  }
}
