package jares.sky.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jares.SharedData;
import jares.io.formats.NumericTable;
import jares.sky.Direction;
import jares.sky.Frame;
import jares.sky.Healpix;
import jares.sky.Ordering;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PublicMapsTest {
  @ParameterizedTest
  @CsvSource({"11_5, true, 0, 3453", "12_5, false, 2, 20596"})
  void galaxiesFallInMaskedPixelsOnlyInTheWrongFrame(
      String limit, boolean bright, long rightly, long wrongly) {
    NumericTable table = NumericTable.read(SharedData.file("data/2mpp/2MPP.txt"), 7);
    SkyMap mask = open("2mpp/completeness_" + limit + ".fits.gz", Frame.EQUATORIAL);
    SkyMap galactic = mask.alternatives().get(0);
    assertThat(galactic.description().frame().value()).isEqualTo(Frame.GALACTIC);
    assertThat(masked(table, bright, mask)).isEqualTo(rightly);
    assertThat(masked(table, bright, galactic)).isEqualTo(wrongly);
  }

  @Test
  void theDustMapHasItsRangeAndMedianAndPeaksInThePlane() {
    SkyMap dust = open("dust/dust_ebv_SFD_healpix_lowres.fits", Frame.GALACTIC);
    Healpix grid = new Healpix(64, Ordering.NESTED);
    double[] sorted =
        IntStream.range(0, grid.pixels())
            .mapToDouble(p -> dust.at(grid.centre(p)))
            .sorted()
            .toArray();
    assertThat(sorted[0]).isCloseTo(0.0037, within(5e-5));
    assertThat(sorted[sorted.length / 2]).isCloseTo(0.0702, within(5e-5));
    assertThat(dust.viewedIn(Frame.EQUATORIAL).at(Direction.ofDegrees(266.4, -28.9)))
        .isGreaterThan(10);
  }

  private static long masked(NumericTable galaxies, boolean bright, SkyMap mask) {
    double[] ra = galaxies.column(1);
    double[] dec = galaxies.column(2);
    double[] magnitude = galaxies.column(4);
    return IntStream.range(0, ra.length)
        .filter(i -> (magnitude[i] <= 11.5) == bright)
        .filter(
            i -> mask.at(Direction.ofDegrees(Math.toDegrees(ra[i]), Math.toDegrees(dec[i]))) == 0)
        .count();
  }

  private static SkyMap open(String name, Frame frame) {
    return SkyMap.open(SkySpec.of(SharedData.file("data/" + name).toString()), frame, Path::of);
  }
}
