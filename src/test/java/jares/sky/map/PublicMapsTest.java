package jares.sky.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jares.SharedData;
import jares.io.fits.FitsImage;
import jares.io.fits.FitsMap;
import jares.io.formats.NumericTable;
import jares.sky.Direction;
import jares.sky.Frame;
import jares.sky.Healpix;
import jares.sky.Ordering;
import jares.sky.pixel.PixelMap;
import jares.sky.pixel.ValueCensus;
import java.nio.file.Path;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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

  @Test
  void theSparseMaskEqualsItsRingListPixelByPixel() {
    SkyMap sparse = open("formats/test_dr8_mask_hs.fit", Frame.EQUATORIAL);
    SkyMap list = open("formats/test_dr8_mask.fit", Frame.EQUATORIAL);
    PixelMap listed = (PixelMap) list.function();
    assertThat(listed.grid().ordering()).isEqualTo(Ordering.RING);
    assertThat(
            IntStream.range(0, listed.grid().pixels())
                .filter(p -> !Float.isNaN(listed.values().get(p)))
                .mapToObj(listed.grid()::centre))
        .hasSize(4096)
        .allMatch(centre -> sparse.at(centre) == list.at(centre));
  }

  @Test
  void theDepthIsAFieldOfARecordMap() {
    String name = SharedData.file("data/formats/test_dr8_depth_r_hs.fit") + "[limmag]";
    ValueCensus depth = census(SkyMap.open(SkySpec.of(name), Frame.EQUATORIAL, Path::of));
    assertThat(depth.count()).isEqualTo(1503);
    assertThat(depth.sum() / 1503).isCloseTo(21.09232, within(1e-5));
  }

  @Test
  void theCompressedDustLiesWhereItShould() {
    SkyMap dust = open("formats/test_sfd98_subregion.hsp", Frame.GALACTIC);
    assertThat(dust.viewedIn(Frame.EQUATORIAL).at(Direction.ofDegrees(10.2, 4.8))).isPositive();
    assertThat(dust.viewedIn(Frame.EQUATORIAL).at(Direction.ofDegrees(9.5, 4.8))).isNaN();
  }

  @Test
  void theSdssCoverageHasItsShareOfTheSky() {
    ValueCensus cells = census(open("formats/P-SDSS9-r.fits", Frame.EQUATORIAL));
    assertThat(cells.sum() / (double) cells.count()).isCloseTo(0.36243796, within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({
    "204.17470, -29.960283, 0.07743",
    "205.40142, -33.098216, 0.05395",
    "206.61462, -30.441592, 0.05445"
  })
  void thePolarCutOutGivesThePublishedReddening(double ra, double dec, double reddening) {
    SkyMap dust = open("formats/SFD_dust_4096_ngp_cutout.fits", Frame.EQUATORIAL);
    assertThat(dust.at(Direction.ofDegrees(ra, dec))).isCloseTo(reddening, within(1e-5));
    assertThat(dust.at(Direction.ofDegrees(ra, dec + 10))).isNaN();
  }

  @ParameterizedTest
  @ValueSource(strings = {"m13_gzip.fits", "m13_rice.fits"})
  void aTileCompressedImageEqualsThePlainOne(String name) {
    assertThat(image(name)).isEqualTo(image("m13.fits"));
    assertThat(DoubleStream.of(image(name)).sum()).isEqualTo(13_293_397);
  }

  private static double[] image(String name) {
    DoubleStream.Builder values = DoubleStream.builder();
    new FitsImage(FitsMap.of(SharedData.file("data/formats/" + name))).read(values);
    return values.build().toArray();
  }

  private static ValueCensus census(SkyMap map) {
    return MapStatistics.census(map.function()).orElseThrow();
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
