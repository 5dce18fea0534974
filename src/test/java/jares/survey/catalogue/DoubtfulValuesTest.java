package jares.survey.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jares.base.Doubt;
import jares.base.Text;
import jares.io.text.TestFiles;
import jares.sky.Frame;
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

/** Placeholders, rounded values, weights and repeats. */
class DoubtfulValuesTest {
  @TempDir Path folder;

  @Test
  void aFloatOnTheEdgeOfACutIsOnThatEdge() {
    String widened =
        "ra dec z mag\n10 20 "
            + (double) 0.43f
            + " "
            + (double) 17.77f
            + "\n10 21 0.4300001 17.770001\n";
    List<Galaxy> galaxies =
        withMagnitudes(widened, Map.of("zmin", "0.43", "faint", "17.77")).galaxies();
    assertThat(galaxies).extracting(Galaxy::magnitude).containsExactly(17.77, 17.770001);
    assertThat(galaxies).extracting(Galaxy::redshift).containsExactly(0.43, 0.4300001);
    Path single = TestFiles.write(folder, TestFiles.fixture("binary2.vot"));
    assertThat(Catalogues.read(single, Map.of("zmax", "0.1")).galaxies().get(0).redshift())
        .isEqualTo(0.1);
  }

  @ParameterizedTest
  @CsvSource({"-9999", "99.99", "1e20", "-99"})
  void aPlaceholderIsNoMagnitude(String mark) {
    Catalogues read =
        withMagnitudes(
            "ra dec z mag\n10 20 0.1 15\n10 21 0.1 " + mark + "\n", Map.of("faint", "17.77"));
    assertThat(read.galaxies()).extracting(Galaxy::magnitude).containsExactly(15.0, Double.NaN);
    assertThat(read.warnings())
        .singleElement()
        .asString()
        .contains("placeholder", "column 4 (mag)");
  }

  @Test
  void aMagnitudeOfZeroIsDoubtedOnlyIfItIsKept() {
    String text = "ra dec z mag\n10 20 0.1 15\n10 21 0.1 0\n";
    assertThat(
            Catalogues.objection(
                Doubt.PLACEHOLDERS, TestFiles.write(folder, text), true, Map.of("faint", "17")))
        .contains("1 row has 0");
    assertThat(withMagnitudes(text, Map.of("bright", "5")).warnings()).isEmpty();
  }

  @Test
  void placeholdersAmongRedshiftsVelocitiesAndWeights() {
    Catalogues read = read("ra dec z\n10 20 0.1\n10 21 1e20\n10 22 9999\n");
    assertThat(read.galaxies())
        .extracting(Galaxy::redshift)
        .containsExactly(0.1, Double.NaN, Double.NaN);
    assertThat(read.warnings()).singleElement().asString().contains("2 rows have");
    assertThat(read(table("cz", i -> i < 2 ? 9999 : 5000 + i)).warnings()).isEmpty();
    assertThat(objection(Doubt.PLACEHOLDERS, table("cz", i -> i < 30 ? 9999 : 5000 + i)))
        .contains("30 rows have 9999");
    assertThat(objection(Doubt.PLACEHOLDERS, "ra dec z weight\n10 20 0.1 1\n10 21 0.1 999\n"))
        .contains("999");
    assertThatThrownBy(() -> read("ra dec z weight\n10 20 0.1 1e20\n"))
        .hasMessageContaining("placeholder");
  }

  @Test
  void aPlaceholderThatPassesSelectIsRefused() {
    assertThat(
            objection(
                Doubt.PLACEHOLDERS,
                "ra dec z r\n10 20 0.1 15\n10 21 0.1 -9999\n",
                "select",
                "r < 17"))
        .contains("-9999");
  }

  @Test
  void aFitsNullIsComparedAsANumber() {
    Path file = TestFiles.write(folder, TestFiles.fixture("cards.fits"));
    assertThat(Catalogues.read(file, Map.of()).galaxies())
        .extracting(Galaxy::redshift)
        .containsExactly(3000 / 299_792.458, Double.NaN);
  }

  @Test
  void weightsThatAreLeftOutAreRefusedUnlessThatIsSaid() {
    String text = "ra dec z WEIGHT_SYSTOT WEIGHT_CP WEIGHT_FKP\n10 20 0.1 1.5 2 0.3\n";
    assertThatThrownBy(() -> read(text)).hasMessageContaining("WEIGHT_SYSTOT, WEIGHT_CP are");
    assertThatThrownBy(() -> read(text, "columns", "weight=WEIGHT_CP"))
        .hasMessageContaining("WEIGHT_SYSTOT is");
    assertThat(read(text, "columns", "weight=none").warnings()).isEmpty();
    String total = text.replace("WEIGHT_CP", "WEIGHT");
    assertThat(read(total).warnings()).isEmpty();
    assertThat(read(total, "columns", "weight=none").galaxies().get(0).weight()).isOne();
  }

  @Test
  void fkpWeightsAreKnownByNameOrByBehaviour() {
    assertThat(
            objection(
                Doubt.FKP_WEIGHTS, "ra dec z w_fkp\n10 20 0.1 0.3\n", "columns", "weight=w_fkp"))
        .contains("FKP");
    assertThat(
            objection(
                Doubt.FKP_WEIGHTS,
                table("z weight", i -> Text.format("%.3f %.3f", 0.1 + i * 1e-3, 0.2 + i * 2e-3))))
        .contains("FKP");
    assertThat(
            read(table(
                    "z weight", i -> Text.format("%.3f %.3f", 0.1 + i * 1e-3, 0.8 + i % 2 * 0.1)))
                .warnings())
        .isEmpty();
  }

  @Test
  void repeatedRowsAreRefused() {
    String text = table("z", i -> 0.1);
    assertThat(read(text).warnings()).isEmpty();
    assertThat(
            objection(
                Doubt.REPEATED_ROWS,
                text + text.lines().skip(191).collect(Collectors.joining("\n"))))
        .contains("10 of 210 rows repeat");
  }

  /** The hash is fixed, so this cannot fail by chance; 10% is five standard errors. */
  @Test
  void repeatsInALongTableAreEstimatedFromASample() {
    RepeatedRows repeats = new RepeatedRows();
    for (int i = 0; i < 1_100_000; i++) {
      repeats.add(i % 1_000_000, 1, 2, 3);
      if (i == 999_999) {
        assertThat(repeats.count()).isZero();
      }
    }
    assertThat(repeats.count()).isBetween(90_000L, 110_000L).isNotEqualTo(100_000);
  }

  @Test
  void manyMissingWeightsGetAWarning() {
    assertThat(read(table("z weight", i -> i < 2 ? "0.1 NaN" : "0.1 1.5")).warnings()).isEmpty();
    assertThat(read(table("z weight", i -> i < 30 ? "0.1 NaN" : "0.1 1.5")).warnings())
        .singleElement()
        .asString()
        .contains("30 of 200 rows have no weight");
  }

  @Test
  void aSelectionOnThePlaceMustBeTheWindowsToo() {
    String text = table("z gal_b ok", i -> (0.1 + i * 0.001) + " " + i + " " + i % 2);
    assertThat(objection(Doubt.SELECT, text, "select", "z < 0.2"))
        .contains("100 galaxies", "zmin and zmax");
    assertThat(objection(Doubt.SELECT, text, "select", "ok == 1, abs(gal_b) > 20"))
        .contains("10 galaxies", "maskdata");
    for (String followed : List.of("ok == 1", "z < 0.2", "ra != 0")) {
      assertThat(
              Catalogues.read(
                      TestFiles.write(folder, text), Map.of("select", followed, "zmax", "0.2"))
                  .warnings())
          .isEmpty();
    }
  }

  @Test
  void aMockMustSayWhichOfItsColumnsIsTheRedshift() {
    Path both = TestFiles.write(folder, "ra dec z z_rsd\n10 20 0.1 0.11\n");
    assertThat(Catalogues.read(both, Map.of()).galaxies().get(0).redshift()).isEqualTo(0.1);
    assertThatThrownBy(() -> Catalogues.read(both, Map.of("redshift_space", "")))
        .hasMessageContaining("columns = z=z_rsd");
    assertThat(
            Catalogues.read(both, Map.of("redshift_space", "", "columns", "z=z_rsd"))
                .galaxies()
                .get(0)
                .redshift())
        .isEqualTo(0.11);
    assertThatThrownBy(() -> read("RA DEC Z_OBS X Y Z\n10 20 0.1 1 2 3\n"))
        .hasMessageContaining("z=Z_OBS");
    assertThatThrownBy(() -> read("RA DEC X Y Z\n10 20 100 200 300\n"))
        .hasMessageContaining("Cartesian");
  }

  private String objection(Doubt doubt, String text, String... setting) {
    return Catalogues.objection(doubt, TestFiles.write(folder, text), false, keys(setting));
  }

  private static Map<String, String> keys(String... setting) {
    return setting.length == 0 ? Map.of() : Map.of(setting[0], setting[1]);
  }

  private static String table(String names, IntFunction<Object> cells) {
    return IntStream.range(0, 200)
        .mapToObj(i -> Text.format("%.1f 20.5 %s\n", 1.5 * i, cells.apply(i)))
        .collect(Collectors.joining("", "ra dec " + names + "\n", ""));
  }

  private Catalogues withMagnitudes(String text, Map<String, String> keys) {
    return Catalogues.read(TestFiles.write(folder, text), Frame.EQUATORIAL, true, keys);
  }

  private Catalogues read(String text, String... setting) {
    return Catalogues.read(TestFiles.write(folder, text), keys(setting));
  }
}
