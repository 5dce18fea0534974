package jares.sky.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jares.sky.Frame;
import jares.sky.Healpix;
import jares.sky.Ordering;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a map's file says of itself is used, or named. */
class MapHeaderTest {
  private static final Healpix GRID = new Healpix(2, Ordering.RING);
  private static final String RING = "ORDERING=RING";

  private final Maps maps;

  MapHeaderTest(@TempDir Path folder) {
    maps = new Maps(folder);
  }

  @ParameterizedTest
  @CsvSource({
    "ORDERING=RING COORD=G, GALACTIC, RING",
    "NEST=T COORDSYS=unknown COORD=E, ECLIPTIC, NESTED",
    "NEST=F FRAME=galactic, GALACTIC, RING",
    "NEST=0 RADESYS=ICRS, EQUATORIAL, RING",
    "HPXNEST=1 HPXNSIDE=2 COORDSYS=C EQUINOX=2000.0, EQUATORIAL, NESTED",
    "ORDER=NEST COORDSYS=G RADESYS=FK4 EQUINOX=1950, GALACTIC, NESTED"
  })
  void theFrameAndOrderingMayBeInOtherCards(String cards, Frame frame, Ordering ordering) {
    SkyMap map = maps.open(maps.write("m", FitsBytes.numbered(cards.split(" ", -1))));
    assertThat(map.description().frame().origin()).isEqualTo(Convention.Origin.HEADER);
    assertThat(map.viewedIn(frame).at(new Healpix(2, ordering).centre(17))).isEqualTo(17);
    assertThat(maps.warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "COORDSYS=C EQUINOX=1950.0, EQUINOX = 1950",
    "EPOCH=B1950, EPOCH = B1950",
    "RADECSYS=FK4, RADECSYS = FK4",
    "COORDSYS=C COORD=G, contradicts itself",
    "COORD=S, no known frame",
    "NEST=T, contradicts itself"
  })
  void cardsThatCannotBeFollowedStopTheReadUntilTheUserDecides(String cards, String words) {
    maps.write("m", FitsBytes.numbered((RING + " " + cards).split(" ", -1)));
    maps.assertRefused("m", words, "mask_");
    assertThat(maps.open(new SkySpec("m", Frame.EQUATORIAL, Ordering.RING)).at(GRID.centre(17)))
        .isEqualTo(17);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-999.0", "0", "1E20", "-99.99"})
  void aPixelWithTheValueOfBadDataHasNone(String bad) {
    IntFunction<double[]> row = p -> new double[] {p == 1 ? Double.parseDouble(bad) : 0.5};
    SkyMap map =
        maps.open(maps.write("m", FitsBytes.columns("T", 48, row, RING, "BAD_DATA=" + bad)));
    assertThat(Maps.values(map, GRID)).startsWith(0.5, Double.NaN, 0.5);
    assertThat(maps.warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "-9999, -9999",
    "-99.99, -99.99",
    "1e20, 1E20",
    "9999, 9999",
    "-1e30, -1E30",
    "-32768, -32768"
  })
  void aPlaceholderWithNoCardIsNoValue(double value, String shown) {
    SkyMap map =
        maps.open(
            maps.write(
                "m",
                FitsBytes.columns("T", 48, p -> new double[] {p < 3 ? value : p / 48.0}, RING)));
    assertThat(maps.warnings).singleElement().asString().contains("3 pixels are " + shown + ".");
    assertThat(map.at(0.1, 0.1, 1)).isNaN();
    assertThat(map.at(0.1, -0.1, -1)).isCloseTo(47 / 48.0, within(1e-6));
  }

  @Test
  void aMapWithNoValueAtAllIsPointedOut() {
    maps.open(maps.write("m", FitsBytes.columns("T", 48, p -> new double[] {Double.NaN}, RING)));
    assertThat(maps.warnings).singleElement().asString().contains("no value in any pixel");
  }

  @Test
  void largeValuesAreNoPlaceholders() {
    maps.open(
        maps.write(
            "m", FitsBytes.columns("NH", 48, p -> new double[] {1e20 * (1 - p / 64.0)}, RING)));
    assertThat(maps.warnings).isEmpty();
  }

  @Test
  void aTableWithNoCardsIsAMapOnceItsColumnAndOrderingAreGiven() {
    maps.write("m", FitsBytes.columns("DEPTH FRACTION", 48, p -> new double[] {22.5, p / 64.0}));
    maps.assertRefused("m", "DEPTH, FRACTION", "pick the column");
    maps.assertRefused("m[FRACTION]", "RING or NESTED");
    assertThat(maps.open(new SkySpec("m[FRACTION]", null, Ordering.RING)).at(GRID.centre(16)))
        .isEqualTo(0.25);
  }

  @Test
  void furtherTablesAreNamedAndCanBePicked() {
    maps.write(
        "m",
        FitsBytes.joined(
            FitsBytes.columns("FRAC", 48, p -> new double[] {0.25}, RING, "EXTNAME=G"),
            FitsBytes.columns("FRAC DEPTH", 48, p -> new double[] {0.5, 24}, RING, "EXTNAME=R")));
    for (String unclear : List.of("m", "m[1]", "m[frac]")) {
      maps.assertRefused(unclear, "G (FRAC) and R (FRAC, DEPTH)");
    }
    maps.assertRefused("m[r]", "several maps, in the columns FRAC, DEPTH");
    assertThat(List.of("m[g]", "m[r:frac]", "m[depth]", "m[R:DEPTH]", "m[2:1]"))
        .map(name -> maps.open(name).at(0, 0, 1) + maps.warnings.size())
        .containsExactly(0.25, 0.5, 24.0, 24.0, 0.5);
    maps.assertRefused("m[I:1]", "no table I");
  }

  @Test
  void remarksAboveATextMapAreItsCards() {
    String rows = IntStream.range(0, 48).mapToObj(p -> p % 20 + "\n").collect(Collectors.joining());
    maps.write("m", "# ORDERING = NESTED\n# COORDSYS = G\n# BAD_DATA = 1\n" + rows);
    assertThat(
            Maps.values(maps.open("m").viewedIn(Frame.GALACTIC), new Healpix(2, Ordering.NESTED)))
        .startsWith(0, Double.NaN, 2, 3);
    maps.write("m", "# ordering: ring, degraded from nside=512\n" + rows);
    assertThat(maps.open("m").at(GRID.centre(17))).isEqualTo(17);
    assertThat(maps.warnings).singleElement().asString().contains("NSIDE = 512", "nside 2");
  }
}
