package jares.sky.map;

import static org.assertj.core.api.Assertions.assertThat;

import jares.sky.Healpix;
import jares.sky.Ordering;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A column of pixel numbers places the values, and is never taken for them. */
class PixelIndexTest {
  private static final Healpix GRID = new Healpix(2, Ordering.RING);
  private static final String RING = "ORDERING=RING";
  private static final double[] EIGHTHS =
      IntStream.range(0, 48).mapToDouble(p -> p / 8.0).toArray();

  private final Maps maps;

  PixelIndexTest(@TempDir Path folder) {
    maps = new Maps(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"HPIX", "PIXEL", "ipix", "HPXPIXEL", "healpix_id", "HPIX_2", "PIX_RING"})
  void aNamedColumnPlacesRowsInAnyOrder(String name) {
    maps.write(
        "m",
        FitsBytes.columns(name + " EBV", 48, i -> new double[] {47 - i, (47 - i) / 8.0}, RING));
    assertThat(Maps.values(maps.open("m"), GRID)).isEqualTo(EIGHTHS);
    assertThat(maps.warnings).isEmpty();
    maps.assertRefused("m[1]", "holds pixel numbers, not values");
  }

  @Test
  void aPartialMapNeedsOnlyItsNsideAndOrdering() {
    IntFunction<double[]> row = i -> new double[] {0.5 + i, 2 * i + 1};
    maps.write("m", FitsBytes.columns("FRACGOOD HPIX", 12, row, "NSIDE=2", "NEST=F"));
    assertThat(Maps.values(maps.open("m"), GRID))
        .startsWith(Double.NaN, 0.5, Double.NaN, 1.5)
        .endsWith(Double.NaN);
    // Twelve rows would make a whole map of nside 1.
    maps.assertRefused(
        maps.write("m", FitsBytes.columns("FRACGOOD HPIX", 12, row, RING)), "states no NSIDE");
  }

  @Test
  void aStretchOfPixelsStartsAtFirstpix() {
    IntFunction<double[]> row = i -> new double[] {0.5 + i};
    maps.write("m", FitsBytes.columns("T", 2, row, RING, "NSIDE=2", "FIRSTPIX=1", "LASTPIX=2"));
    assertThat(Maps.values(maps.open("m"), GRID)).startsWith(Double.NaN, 0.5, 1.5, Double.NaN);
  }

  @Test
  void aColumnWithAnotherNameIsKnownByItsContent() {
    maps.write("m", FitsBytes.columns("ID EBV", 48, p -> new double[] {p, p / 8.0}, RING));
    assertThat(Maps.values(maps.open("m"), GRID)).isEqualTo(EIGHTHS);
    assertThat(maps.warnings).singleElement().asString().contains("column ID is taken for pixel");
  }

  @ParameterizedTest
  @CsvSource({"'# hpix ebv', ''", "'# hpix ebv', [ebv]", "'', ''", "'', [2]"})
  void aTextMapFollowsItsPixelNumbers(String header, String column) {
    maps.write("m", header + "\n" + rows(48, i -> 7 * i % 48 + " " + 7 * i % 48 / 8.0));
    assertThat(Maps.values(maps.open(new SkySpec("m" + column, null, Ordering.RING)), GRID))
        .isEqualTo(EIGHTHS);
  }

  @Test
  void aPartialTextMapIsNotTakenForACoarserWholeOne() {
    String rows = rows(12, i -> 3 * i + " 0.5");
    maps.assertRefused(maps.write("m", "# pixel value\n" + rows), "# NSIDE = 64");
    maps.assertRefused(maps.write("m", rows) + "[2]", "looks like pixel numbers");
    maps.write("m", "# NSIDE = 2, ORDERING = RING\n# pixel value\n" + rows);
    assertThat(Maps.values(maps.open("m"), GRID)).startsWith(0.5, Double.NaN, Double.NaN, 0.5);
  }

  private static String rows(int count, IntFunction<String> row) {
    return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
  }
}
