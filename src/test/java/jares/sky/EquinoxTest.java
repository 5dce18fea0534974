package jares.sky;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EquinoxTest {
  /** The places in ICRS are astropy's, which precesses FK5 by the model of 2006. */
  @ParameterizedTest
  @CsvSource({
    "B1950, 10, 40, 10.682800, 40.273827",
    "B1950, 200, -70, 200.909912, -70.260937",
    "B1900, 10, 40, 11.368271, 40.547145",
    "B1900, 200, -70, 201.834880, -70.520248",
    "J1975, 10, 40, 10.340928, 40.136998",
    "J1975, 200, -70, 200.452929, -70.130603"
  })
  void precessionAgreesWithAstropy(
      String date, double ra, double dec, double icrsRa, double icrsDec) {
    Equinox equinox = Equinox.parse(date).orElseThrow();
    Direction found =
        equinox.withoutAberration(Direction.ofDegrees(ra, dec)).rotated(equinox.toJ2000());
    Direction expected = Direction.ofDegrees(icrsRa, icrsDec);
    assertThat(new double[] {found.x(), found.y(), found.z()})
        .containsExactly(
            new double[] {expected.x(), expected.y(), expected.z()},
            within(Math.toRadians(0.1 / 3600)));
  }

  @ParameterizedTest
  @CsvSource({"1950, B1950", "2000.0, J2000", "j1950, J1950", "2015.5, J2015.5"})
  void aYearAloneFollowsTheFitsRule(String text, String label) {
    assertThat(Equinox.parse(text).map(Equinox::label)).hasValue(label);
  }
}
