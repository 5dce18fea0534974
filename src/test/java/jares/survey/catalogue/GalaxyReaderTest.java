package jares.survey.catalogue;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import jares.base.InputException;
import jares.io.text.TestFiles;
import jares.sky.Frame;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GalaxyReaderTest {
  private static final String ORIGINAL =
      "0 1.5707963268 0 9 11.5 -20 0.02 2\n1 0 -1.5708 9 12 -21 -0.001 1\n";

  @TempDir Path folder;

  @Test
  void theOriginalTextLayoutIsInRadiansInTheBoxsFrame() {
    for (String header :
        List.of(
            "", "# id phi theta zo m M_abs z w\n", "# these are the galaxies of my own survey\n")) {
      List<Galaxy> galaxies =
          Catalogues.read(write(header + ORIGINAL), Frame.GALACTIC, true, Map.of()).galaxies();
      assertDirection(galaxies.get(0), 0, 1, 0);
      assertDirection(galaxies.get(1), 0, 0, -1);
      assertThat(galaxies).extracting(Galaxy::redshift).containsExactly(0.02, -0.001);
      assertThat(galaxies).extracting(Galaxy::magnitude).containsExactly(11.5, 12.0);
      assertThat(galaxies).extracting(Galaxy::weight).containsExactly(2.0, 1.0);
    }
  }

  @Test
  void theOriginalHdf5LayoutAgreesWithAFitsTableInDegrees() {
    Path hdf5 = TestFiles.write(folder, TestFiles.fixture("compound.h5"));
    Path fits = TestFiles.write(folder, TestFiles.fixture("tables.fits"));
    List<Galaxy> original =
        Catalogues.read(hdf5, Frame.EQUATORIAL, true, Map.of("datakey", "original")).galaxies();
    List<Galaxy> degrees = Catalogues.read(fits, Map.of("datakey", "1")).galaxies();
    for (int i = 0; i < 3; i++) {
      assertDirection(original.get(i), degrees.get(i).x(), degrees.get(i).y(), degrees.get(i).z());
    }
    assertThat(original).extracting(Galaxy::weight).containsExactly(1.0, 2.0, 0.5);
    assertThat(original).extracting(Galaxy::magnitude).containsExactly(11.0, 12.0, 13.0);
    assertThat(original.get(1).redshift()).isEqualTo(0.25);
  }

  @Test
  void galacticAnglesAndVelocitiesAreConverted() {
    // The north celestial pole is at l = 122.93192, b = 27.12825.
    Galaxy galaxy = read("b,l,cz\n27.12825,122.93192,2997.92458\n", Map.of()).galaxies().get(0);
    assertDirection(galaxy, 0, 0, 1);
    assertThat(galaxy.redshift()).isCloseTo(0.01, within(1e-15));
  }

  @Test
  void bothSidesOfZeroLongitudeAndThePoleWork() {
    List<Galaxy> galaxies =
        read("ra dec z\n0 0 .1\n360 0 .1\n-90 0 .1\n270 0 .1\n77 90 .1\n", Map.of()).galaxies();
    assertDirection(galaxies.get(0), 1, 0, 0);
    assertDirection(galaxies.get(1), 1, 0, 0);
    assertDirection(galaxies.get(2), 0, -1, 0);
    assertDirection(galaxies.get(3), 0, -1, 0);
    assertDirection(galaxies.get(4), 0, 0, 1);
  }

  @Test
  void everyRowIsDeliveredOrCounted() {
    Catalogues read =
        read(
            "ra,dec,z,weight,ok\n10,5,0,1,1\n10,5,-0.1,0,1\n10,5,nan,1,1\n,5,.1,1,1\n10,5,.1,,1\n"
                + "10,5,.1,1,0\n10,5,.3,1,1\n",
            Map.of("select", "ok == 1"));
    assertThat(read.counts()).isEqualTo(new RowCounts(7, 1, 2, 0));
    assertThat(read.galaxies())
        .extracting(Galaxy::redshift)
        .containsExactly(0.0, -0.1, Double.NaN, 0.3);
  }

  @Test
  void aFullListOfColumnsMustSayWhatBecomesOfTheWeight() {
    String text = "ra dec z weight\n10 20 0.1 3\n";
    assertThat(read(text, Map.of("columns", "z=3")).galaxies().get(0).weight()).isEqualTo(3);
    assertThatThrownBy(() -> read(text, Map.of("columns", "ra=1,dec=2,z=3")))
        .hasMessageContaining("left unused");
    assertThat(
            read(text, Map.of("columns", "ra=1,dec=2,z=3,weight=none")).galaxies().get(0).weight())
        .isOne();
  }

  @Test
  void wrongUnitsAndColumnsStopWithAdvice() {
    assertRefused("0 150.2 30.1 0 11 -20 0.1\n", Map.of(), "set angle_unit = deg");
    assertRefused("ra dec z\n5.1 -1.2 0.1\n", Map.of(), "set angle_unit = rad");
    assertRefused(
        "ra dec z\n" + "5.1 -1.2 0.1\n".repeat(100), Map.of("angle_unit", "DEG"), "= rad");
    assertRefused("ra[deg] dec z\n1 1 0.1\n", Map.of("angle_unit", "RAD"), "says otherwise");

    assertRefused("ra dec z\n30 150 0.1\n", Map.of(), "swapped");
    assertRefused("ra dec z\n150 30 4500\n150 30 3\n150 30 900\n", Map.of(), "give it as cz=3");
    assertRefused("ra dec cz\n150 30 0.02\n", Map.of(), "give it as z=3");
    assertRefused("ra dec z weight\n150 30 0.1 -1\n", Map.of(), "line 2: the weight");
    assertRefused("150.5 1.2 0.1 4 5 6 7\n", Map.of(), "whole-number id");
    assertRefused("150 30 0.1\n", Map.of(), "columns = ra=2");
    assertRefused("150 30 0.1\n", Map.of("columns", "ra=1, b=2, z=3"), "or l and b");
    assertRefused("150 30 0.1\n", Map.of("columns", "ra=1, dec=1"), "repeats");
    assertRefused("ra dec z\n150 30 0.1\n", Map.of("dataformat", "FITS"), "is text, but");
    assertRefused("ra dec z\n150 30 0.1\n", Map.of("select", "z > 1"), "none of the 1 rows");
  }

  @Test
  void aStatedUnitAdmitsASmallSurvey() {
    assertDirection(
        read("ra dec z\n0 0 .1\n", Map.of("angle_unit", "DEG")).galaxies().get(0), 1, 0, 0);
    assertThat(
            read("ra[deg] dec z\n" + "1 1 .1\n".repeat(100), Map.of("accept", "REPEATED_ROWS"))
                .galaxies())
        .hasSize(100);
    assertDirection(read("ra[rad] dec z\n3.14159265 0 .1\n", Map.of()).galaxies().get(0), -1, 0, 0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "colour size ra dec z ebv",
        "# number, lon, lat, a, b2, c, d",
        "# u v w1 w2 w3 w4 w5 w6",
        "# Column 2 is the right ascension",
        "# 1: id\n# 2: alpha\n# 3: delta"
      })
  void aTableThatSaysAnythingOfItsColumnsIsNotReadByPosition(String header) {
    for (String format : List.of("AUTO", "TXT")) {
      assertRefused(header + "\n" + ORIGINAL, Map.of("dataformat", format), "needs a column for");
    }
  }

  @Test
  void anOldIniWithNamedAnglesKeepsItsRadiansButNotItsPositions() {
    Galaxy galaxy =
        read("# id ra dec zo m M z ebv\n" + ORIGINAL, Map.of("dataformat", "TXT"))
            .galaxies()
            .get(0);
    assertDirection(galaxy, 0, 1, 0);
    assertThat(galaxy.weight()).isOne();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# ra dec z\n# sorted by hand\n90 0 0.1\n0 90 0.2\n",
        "# ra dec z name\n90 0 0.1 NGC 12\n0 90 0.2 G2\n",
        "#   1 NUMBER  Running number\n#   2 ALPHA_J2000  Right ascension [deg]\n#   3 DELTA_J2000  Declination [deg]\n#   4 Z  Redshift\n1 90 0 0.1\n2 0 90 0.2\n",
        "# (1) z (2) dec (3) ra\n0.1 0 90\n0.2 90 0\n",
        "ra,dec,z\nrad,rad,\nfloat,float,float\n1.5707963,0,0.1\n0,1.5707963,0.2\n",
        "ra\tdec\tz\nN\tN\tN\n90\t0\t0.1\n0\t90\t0.2\n",
        "\"ra\" \"dec\" \"z\"\n\"1\" 90 0 0.1\n\"2\" 0 90 0.2\n"
      })
  void headersOfEveryKindAreFound(String text) {
    List<Galaxy> galaxies = read(text, Map.of()).galaxies();
    assertThat(galaxies).extracting(Galaxy::redshift).containsExactly(0.1, 0.2);
    assertDirection(galaxies.get(0), 0, 1, 0);
    assertDirection(galaxies.get(1), 0, 0, 1);
  }

  @Property(seed = "1", tries = 500)
  void aDamagedCatalogueIsReadOrRefused(@ForAll long seed) {
    TestFiles.readDamaged(
        ORIGINAL.repeat(2).getBytes(UTF_8),
        seed,
        file ->
            assertThat(Catalogues.read(file, Frame.GALACTIC, true, Map.of()).galaxies())
                .allMatch(
                    g -> Math.abs(g.x() * g.x() + g.y() * g.y() + g.z() * g.z() - 1) < 1e-12));
  }

  @Property(seed = "2", tries = 500)
  void damagedAnglesAndFramesAreReadOrRefused(@ForAll long seed) {
    byte[] parts =
        "# EQUINOX = 1950\nz,RAh,RAm,RAs,dec[deg]\n.1,10,1,0.5,-00:30:00\n.2,3,4,5,+10:20:30\n"
            .getBytes(UTF_8);
    for (byte[] content :
        List.of(parts, TestFiles.fixture("skycoord.ecsv"), TestFiles.fixture("skycoord.fits"))) {
      TestFiles.readDamaged(
          content,
          seed,
          file ->
              assertThat(Catalogues.read(file, Map.of()).galaxies())
                  .allMatch(g -> Double.isFinite(g.x() + g.y() + g.z())));
    }
  }

  private void assertRefused(String text, Map<String, String> keys, String advice) {
    assertThatThrownBy(() -> read(text, keys))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(advice);
  }

  private static void assertDirection(Galaxy galaxy, double... expected) {
    assertThat(new double[] {galaxy.x(), galaxy.y(), galaxy.z()})
        .containsExactly(expected, within(1e-5));
  }

  private Catalogues read(String text, Map<String, String> keys) {
    return Catalogues.read(write(text), keys);
  }

  private Path write(String text) {
    return TestFiles.write(folder, text);
  }
}
