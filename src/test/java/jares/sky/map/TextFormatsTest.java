package jares.sky.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jares.base.InputException;
import jares.sky.Direction;
import jares.sky.Frame;
import jares.sky.Healpix;
import jares.sky.Ordering;
import jares.sky.shape.Polygon;
import jares.sky.shape.PolygonMask;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFormatsTest {
  static final String POLYGONS =
      """
      2 polygons
      snapped
      polygon 0 ( 1 caps, 0.5 weight, 0 pixel, 6.283185307 str):
       0 0 1 1
      polygon 7 ( 2 caps, 0.25 weight, 1.570796327 str):
       0 0 1 -0.5
       1 0 0 1
      """;

  @TempDir Path folder;

  @Test
  void theLastPolygonCountsAndANegativeCapIsTheOutside() throws IOException {
    SkyMap mask = open(POLYGONS, "");
    assertThat(mask.at(Direction.ofDegrees(0, 31))).isEqualTo(0.5);
    assertThat(mask.at(Direction.ofDegrees(0, 29))).isEqualTo(0.25);
    assertThat(mask.at(Direction.ofDegrees(0, -80))).isEqualTo(0.25);
    assertThat(mask.at(Direction.ofDegrees(180, -1))).isZero();
  }

  @Test
  void theIndexFindsWhatAFullSearchFinds() {
    Random random = new Random(3);
    List<Polygon> polygons = new ArrayList<>();
    for (int i = 0; i < 2000; i++) {
      double radius = i < 3 ? 2 : 0.1 * random.nextDouble();
      Direction a = anywhere(random);
      Direction b = anywhere(random);
      double[] caps = {a.x(), a.y(), a.z(), Math.cos(radius), b.x(), b.y(), b.z(), -0.5};
      polygons.add(new Polygon(caps, 1, 0));
    }
    PolygonMask mask = new PolygonMask(polygons);
    for (int i = 0; i < 20_000; i++) {
      Direction d = anywhere(random);
      int expected = polygons.size() - 1;
      while (expected >= 0 && !polygons.get(expected).contains(d.x(), d.y(), d.z())) {
        expected--;
      }
      assertThat(mask.indexAt(d.x(), d.y(), d.z())).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2 polygons,3 polygons,announces 3 polygons but holds 2",
    "2 caps,3 caps,truncated after 2",
    "2 caps,1 caps,line 7",
    "1 0 0 1,2 0 0 1,length 2",
    "0.25 weight,x weight,line 5",
    "polygon 0,circle 0,poly2poly"
  })
  void damagedPolygonsAreExplained(String good, String bad, String message) {
    assertRefused(POLYGONS.replace(good, bad), "", message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "polygon 0 ( 1 caps): | 1",
        "polygon 0 ( 1 caps ): | 1",
        "polygon 0 1 | 1",
        "polygon 0 1 0.25 | 0.25",
        "polygon 0 ( 1 cap, 6.28 str): | 1",
        "polygon 0 ( 1 caps, 7 pixel, 6.28 str): | 1",
        "polygon 0 (1 caps,0.25 weight,7 pixel,6.28 str) | 0.25",
        "polygon 0 ( 1 caps, weight 0.25 ): | 0.25",
        "polygon 0 ( 1 caps, 2.5E-01 weight ): # the north | 0.25",
        "polygon 12345678901234 ( 1 caps, .25 weight, 0 pixel): | 0.25"
      })
  void aHeadingNeedsOnlyItsIdAndItsCaps(String heading, double weight) throws IOException {
    SkyMap mask = open(heading + "\n0 0 1 1\n", "");
    assertThat(mask.at(0, 0, 1)).isEqualTo(weight);
    assertThat(mask.at(0, 0, -1)).isZero();
  }

  @Test
  void whatIsSoundButNotReadIsNamed() {
    assertRefused("circle 0 ( 1 caps, 1 weight):\n10 20 5\n", "", "poly2poly");
    assertRefused("0 polygons\n", "", "holds no polygons");
    assertRefused("3/1-4 9\n5/200\n", "", "MOC in ASCII or JSON");
    assertRefused("{\n  \"3\": [\n 1, 2]}", "", "MOC in ASCII or JSON");
    assertRefused("polygon 0 ( 1 caps, 0,5 weight):\n0 0 1 1\n", "", "expected a heading");
  }

  @Test
  void aTextMapMayHaveATitleMissingValuesAndSeveralColumns() throws IOException {
    Healpix grid = new Healpix(1, Ordering.RING);
    SkyMap map = open("Stars\n# note\nnan\n1.5D+01\n-1.6375e30\n" + "2\n".repeat(9), "");
    assertThat(DoubleStream.of(0, 1, 2, 3).map(pixel -> map.at(grid.centre((int) pixel))))
        .containsExactly(Double.NaN, 15.0, Double.NaN, 2.0);
    assertThat(open("1, 7\n".repeat(12), "[2]").at(0, 0, 0)).isEqualTo(7);
  }

  @Test
  void aTextMapMayStartWithManyMissingPixels() throws IOException {
    SkyMap map = open("nan\n".repeat(3071) + "5\n", "");
    assertThat(map.at(0, 0, 1)).isNaN();
    assertThat(map.at(new Healpix(16, Ordering.RING).centre(3071))).isEqualTo(5);
  }

  @Test
  void textThatIsNoMapIsExplained() {
    assertRefused("1\n".repeat(11), "", "11 values");
    assertRefused("1 2\n".repeat(12), "", "pick the column");
    assertRefused("1 2\n".repeat(12), "[3]", "no column 3");
    assertRefused("1\n".repeat(11) + "x\n", "", "line 12");
    assertRefused("1e300\n".repeat(12), "", "rescale");
  }

  private static Direction anywhere(Random random) {
    return Direction.ofDegrees(
        360 * random.nextDouble(), Math.toDegrees(Math.asin(2 * random.nextDouble() - 1)));
  }

  private void assertRefused(String content, String column, String message) {
    assertThatThrownBy(() -> open(content, column))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("input.txt", message);
  }

  private SkyMap open(String content, String column) throws IOException {
    Path file = Files.writeString(folder.resolve("input.txt"), content);
    return SkyMap.open(new SkySpec(file + column, null, Ordering.RING), Frame.EQUATORIAL, Path::of);
  }
}
