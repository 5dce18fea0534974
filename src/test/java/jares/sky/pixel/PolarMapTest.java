package jares.sky.pixel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jares.io.text.TestFiles;
import jares.sky.Direction;
import jares.sky.Frame;
import jares.sky.Healpix;
import jares.sky.Ordering;
import jares.sky.map.FitsBytes;
import jares.sky.map.Maps;
import jares.sky.map.SkyMap;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The images were placed on the sky by astropy's WCS, and hold 4 + x + 2 y + z. */
class PolarMapTest {
  private static final String NORTH = "dust_ngp.fits";
  private static final String SOUTH = "dust_sgp.fits";

  private final Maps maps;

  PolarMapTest(@TempDir Path folder) {
    maps = new Maps(folder);
  }

  @ParameterizedTest
  @CsvSource({
    "dust_ngp.fits, BUNIT",
    "dust_sgp.fits, BUNIT",
    "dust_ngp.fits, LAM_SCAL",
    "dust_ngp.fits, CTYPE1"
  })
  void eitherNameGivesTheWholeSkyByEitherSetOfCards(String named, String lacking) {
    for (String name : List.of(NORTH, SOUTH)) {
      maps.write(name, FitsBytes.withCard(Maps.fixture(name), lacking, ""));
    }
    SkyMap dust = maps.open(named).viewedIn(Frame.GALACTIC);
    Healpix grid = new Healpix(16, Ordering.RING);
    for (int pixel = 0; pixel < grid.pixels(); pixel++) {
      Direction d = grid.centre(pixel);
      // The equator touches the image's edge, beyond the last pixels' centres.
      assertThat(dust.at(d))
          .isCloseTo(4 + d.x() + 2 * d.y() + d.z(), within(Math.abs(d.z()) < 0.05 ? 0.06 : 0.005));
    }
    assertThat(maps.warnings).isEmpty();
  }

  @Test
  void oneHemisphereHasNoValueInTheOtherUntilItsTwinIsThere() {
    assertThat(maps.open(maps.copy(NORTH)).viewedIn(Frame.GALACTIC).at(0, 0, -1)).isNaN();
    assertThat(maps.warnings)
        .singleElement()
        .asString()
        .contains("northern Galactic hemisphere alone");
    maps.write(SOUTH + ".gz", TestFiles.gzip(Maps.fixture(SOUTH)));
    assertThat(maps.open(NORTH).viewedIn(Frame.GALACTIC).at(0, 0, -1)).isCloseTo(3, within(0.005));
  }

  @Test
  void aTwinMustBeTheOtherHalfOfTheSameMap() {
    maps.copy(NORTH);
    maps.write(SOUTH, Maps.fixture(NORTH));
    maps.assertRefused(NORTH, "not two halves", SOUTH);
    maps.write(SOUTH, FitsBytes.withCard(Maps.fixture(SOUTH), "BUNIT", "BUNIT=MJy/sr"));
    maps.assertRefused(NORTH, "not two halves", "BUNIT");
  }
}
