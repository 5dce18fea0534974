package jares.survey.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import jares.base.Doubt;
import jares.base.InputException;
import jares.base.Text;
import jares.io.text.TestFiles;
import jares.sky.Direction;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every table here has a galaxy at RA 150.25 and Dec -0.5, or -20.5 at the older equinoxes. */
class PositionsTest {
  private static final Direction PLACE = Direction.ofDegrees(150.25, -0.5);
  private static final Direction PRECESSED = Direction.ofDegrees(150.25, -20.5);

  /** The second of those at B1950, by astropy. */
  private static final String OLD = "149.661188 -20.258989 0.1\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '~',
      value = {
        "ra,dec,z/10:01:00.0,-00:30:00,0.1##",
        "ra,dec,z/10 01 00,-00 30.0,0.1##",
        "ra dec z/10h01m00s -0d30m00s 0.1##",
        "ra dec z/150d15m -0d30m 0.1##",
        "ra,dec,z/150:15:00,-0:30:00,0.1#angle_unit#DEG",
        "ra,dec,z/10:01:00,-0.5,0.1##",
        "z ra dec/0.1 10 01 00.0 -00 30 00.0##",
        "10 01 00.0 -00 30 00.0 0.1#columns#ra=1:2:3, dec=4:5:6, z=7",
        "10,1,0,-,0,30,0,0.1#columns#ra=1:2:3, dec=4:5:6:7, z=8",
        "RAh,RAm,RAs,DE-,DEd,DEm,DEs,z/10,1,0,-,0,30,,0.1##",
        "RAdeg,DEdeg,RAh,RAm,RAs,z/150.25,-0.5,3,4,5,0.1##",
        "ra_deg,ra_min,ra_max,dec,z/150.25,1,2,-0.5,0.1##",
        "RAJ2000,DEJ2000,_RAJ2000,_DEJ2000,z/01 00 00,+01 00 00,150.25,-0.5,0.1##",
        "ra[h] dec z/10.01666667 -0.5 0.1##",
        "ra_hours dec z/10.01666667 -0.5 0.1##",
        "ra dec z/10.01666667 -0.5 0.1#angle_unit#HOURS"
      })
  void anAngleIsTheSameHoweverItIsWritten(String lines, String key, String value) {
    assertAt(
        read(lines.replace('/', '\n'), key == null ? Map.of() : Map.of(key, value)), PLACE, 1e-8);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '~',
      value = {
        "ra,dec,z/10:01:00,-0:30:00,0.1/150.25,-0:30:00,0.1###write all rows alike",
        "ra,dec,z/150.25,-0.5,0.1/10:01:00,-0:30:00,0.1###sexagesimal",
        "ra,dec,z/150:15:00,-0:30:00,0.1###set angle_unit = deg",
        "ra,dec,z/10:01:00,-0:30:00,0.1#angle_unit#DEG#as hours would be",
        "ra,dec,z/10:01:00,-0:30:00,0.1#angle_unit#RAD#is read as radians",
        "10 61 00 -00 30 00 0.1#columns#ra=1:2:3, dec=4:5:6, z=7#its parts are",
        "ra[h] dec z/10 -0.5 0.1#angle_unit#DEG#says otherwise",
        "ra[arcmin] dec z/10 -0.5 0.1###as 'arcmin'",
        "ra[1e-3deg] dec z/10 -0.5 0.1###as '1e-3deg'",
        "RAJ2000 DE1950 z/10 -0.5 0.1###choose a pair",
        "% Positions are B1950/ra dec z/10 -0.5 0.1###set equinox = B1950",
        "% RADESYS = GAPPT/ra dec z/10 -0.5 0.1###GAPPT",
        "% COORDSYS = GALACTIC/x y z/10 -0.5 0.1#columns#ra=1, dec=2#roles l and b"
      })
  void whatCannotBeSettledIsRefused(String lines, String key, String value, String says) {
    assertThatThrownBy(
            () -> read(lines.replace('/', '\n'), key == null ? Map.of() : Map.of(key, value)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(says);
  }

  @Test
  void theFirstPartsOfSexagesimalAnglesAreNotTakenForDegrees() {
    String text = rows(i -> Text.format("%d %d 00.0 +%d 30 00.0 0.1", i % 24, i % 60, i % 20));
    assertThatThrownBy(() -> read(text, Map.of("columns", "ra=1, dec=4, z=7")))
        .hasMessageContaining("ra=2:3:4");
  }

  @Test
  void whatMayBeHoursNeedsAUnit() {
    String text = rows(i -> Text.format("%.2f %.2f 0.1", i * 0.23, i * 0.1));
    assertThatThrownBy(() -> read("ra dec z\n" + text, Map.of()))
        .hasMessageContaining("angle_unit = hours");
    assertThat(read("ra dec z\n" + text, Map.of("angle_unit", "DEG")).warnings()).isEmpty();
    assertThat(read("ra[deg] dec z\n" + text, Map.of()).warnings()).isEmpty();
  }

  @Test
  void aLostMinusOfZeroDegreesGetsAWarning() {
    String text =
        "RAh RAm RAs DEd DEm DEs z\n"
            + rows(i -> Text.format("%d 1 2 %d %d 0 0.1", i % 24, i % 3 - 1, i % 59));
    assertThat(read(text, Map.of()).warnings()).singleElement().asString().contains("no -0");
    assertThat(read(text + "1 1 1 -0 1 1 0.1\n", Map.of()).warnings()).isEmpty();
  }

  @Test
  void manyGalaxiesAtTheOriginAreRefused() {
    String text =
        "ra dec z\n" + rows(i -> i < 9 ? "0 0 0.1" + i : Text.format("%.1f 5.5 0.1", i * 3.1));
    assertThat(
            Catalogues.objection(
                Doubt.PLACEHOLDERS, TestFiles.write(folder, text), false, Map.of()))
        .contains("9 rows have 0");
  }

  @Test
  void anOldEquinoxIsPrecessedWhereverItIsStated() {
    double slack = Math.toRadians(0.05 / 3600);
    for (String head :
        List.of(
            "RA1950 DE1950 z\n", "RA(B1950) Dec(B1950) z\n", "# EQUINOX = 1950.0\nra dec z\n")) {
      assertAt(read(head + OLD, Map.of()), PRECESSED, slack);
    }
    assertAt(read("ra dec z\n" + OLD, Map.of("equinox", "B1950")), PRECESSED, slack);
    for (String name : List.of("cards.fits", "skycoord.fits", "skycoord.ecsv")) {
      assertAt(
          Catalogues.read(TestFiles.write(folder, TestFiles.fixture(name)), Map.of()),
          PRECESSED,
          slack);
    }
  }

  @Test
  void theKeyOverrulesAWrongCardAloud() {
    Catalogues read =
        read("# EQUINOX = 1950\nra dec z\n150.25 -0.5 0.1\n", Map.of("equinox", "J2000"));
    assertAt(read, PLACE, 1e-12);
    assertThat(read.warnings()).singleElement().asString().contains("B1950");
  }

  private static String rows(IntFunction<String> row) {
    return IntStream.range(0, 100).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
  }

  private static void assertAt(Catalogues read, Direction place, double slack) {
    Galaxy galaxy = read.galaxies().get(0);
    assertThat(new double[] {galaxy.x(), galaxy.y(), galaxy.z()})
        .containsExactly(new double[] {place.x(), place.y(), place.z()}, within(slack));
  }

  private Catalogues read(String text, Map<String, String> keys) {
    return Catalogues.read(TestFiles.write(folder, text), keys);
  }
}
