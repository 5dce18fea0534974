package jares.sky.map;

import static org.assertj.core.api.Assertions.assertThat;

import jares.sky.Direction;
import jares.sky.Frame;
import jares.sky.Healpix;
import jares.sky.Ordering;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SkyProductTest {
  private static final String NORTH = "polygon 0 ( 1 caps, 0.5 weight):\n0 0 1 1\n";
  private static final Direction POLE = Direction.ofDegrees(0, 90);
  private static final Direction MIDDLE = Direction.ofDegrees(180, 45);

  private final Maps maps;

  SkyProductTest(@TempDir Path folder) {
    maps = new Maps(folder);
    maps.write("window.ply", NORTH);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "window.ply * !stars.ply * galactic_cut(20)",
        "window.ply*!stars.ply*galactic_cut(20)",
        "galactic_cut(20) * ! stars.ply * window.ply",
        "!cap(0, 90, 8) * galactic_cut(20) * window.ply"
      })
  void factorsMultiplyAndVetoesRemove(String text) {
    maps.write("stars.ply", star("1"));
    SkyMap mask = maps.open(text);
    assertThat(mask.at(MIDDLE)).isEqualTo(0.5);
    assertThat(mask.at(POLE)).isZero();
    assertThat(mask.at(Direction.ofDegrees(180, -30))).isZero();
    assertThat(mask.at(Direction.ofDegrees(300, 30))).as("in the Galactic plane").isZero();
    assertThat(maps.warnings).isEmpty();
  }

  @Test
  void aVetosWeightsAreNotGuessedAt() {
    maps.write("stars.ply", star("0"));
    assertThat(maps.open("window.ply * !stars.ply").at(POLE)).isZero();
    maps.open("window.ply * stars.ply");
    assertThat(maps.warnings).singleElement().asString().contains("put ! before");
    maps.write("stars.ply", star("0.25"));
    maps.assertRefused("window.ply * !stars.ply", "!stars.ply[inside]", "!stars.ply[weight]");
    assertThat(maps.open("window.ply * !stars.ply[inside]").at(POLE)).isZero();
    assertThat(maps.open("window.ply * !stars.ply[weight]").at(POLE)).isEqualTo(0.375);
  }

  @Test
  void aMapVetoesItsShareOrWhereverItHasAFlag() {
    double[] lost = {0.25, Double.NaN, 1, 0};
    maps.write(
        "lost", FitsBytes.columns("T", 12, p -> new double[] {lost[p % 4]}, "ORDERING=RING"));
    assertThat(Maps.values(maps.open("!lost"), new Healpix(1, Ordering.RING)))
        .startsWith(0.75, 1, 0, 1);
    SkyMap flags = maps.open("!" + maps.copy("int16.hsp"));
    assertThat(Arrays.stream(Maps.values(flags, new Healpix(8, Ordering.RING))).sum())
        .isEqualTo(768 - 201);
    maps.assertRefused("!" + maps.copy("records.hsp") + "[depth]", "cannot be a veto");
  }

  @Test
  void eachFactorKeepsTheFrameThatItStates() {
    maps.write("numbers", FitsBytes.numbered("ORDERING=RING", "COORDSYS=G"));
    SkyMap mask = maps.open(new SkySpec("numbers * window.ply", Frame.ECLIPTIC, Ordering.NESTED));
    SkyMap numbers = maps.open("numbers");
    SkyMap window = maps.open(new SkySpec("window.ply", Frame.ECLIPTIC, null));
    Random random = new Random(1);
    for (int i = 0; i < 500; i++) {
      Direction d = Direction.ofDegrees(random.nextDouble(360), random.nextDouble(-90, 90));
      assertThat(mask.at(d)).isEqualTo(numbers.at(d) * window.at(d));
    }
  }

  @Test
  void theNameOfAFileThatExistsIsNeverSplit() {
    for (String name : List.of("a*b.ply", "window.ply * 2", "!window.ply")) {
      assertThat(maps.open(maps.write(name, star("0.25"))).at(POLE)).isEqualTo(0.25);
    }
  }

  @Test
  void aMissingFactorIsNamed() {
    maps.assertRefused("window.ply * !gone.ply", "gone.ply");
    maps.assertRefused("window.ply * ", "lacks a factor");
    maps.assertRefused("window.ply * cap(1, 2)", "cap(1, 2)");
  }

  /** A disc of 8.1 degrees about the pole. */
  private static String star(String weight) {
    return "polygon 0 ( 1 caps, " + weight + " weight):\n0 0 1 0.01\n";
  }
}
