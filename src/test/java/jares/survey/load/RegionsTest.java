package jares.survey.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jares.base.Log;
import jares.grid.Box;
import jares.parallel.ThreadRanks;
import jares.survey.ObservedPlane;
import jares.survey.Regions;
import jares.survey.Survey;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Unclustered points in a cap and a ring that do not touch, with fixed seeds. */
class RegionsTest {
  private static final Published GALAXIES =
      far(Published.even(30_000, 1)).where(RegionsTest::isInside);
  private static final Published RANDOMS =
      far(Published.even(150_000, 2)).where(RegionsTest::isInside);

  @TempDir Path folder;

  @Test
  void aRegionWithFewerRandomsGetsItsOwnDensity() {
    Published thinned = RANDOMS.where(row -> row[1] < 30 || row[0] % 1 > 0.2);
    Surveys survey = of(GALAXIES, thinned);
    assertThat(capOverRing(survey)).isCloseTo(1, within(0.01));
    assertThat(survey.said()).contains("2 regions, each with its own mean density and n(z)");
    assertThat(survey.warnings).singleElement().asString().contains("its own mean density");
    assertThat(capOverRing(of(GALAXIES, thinned).set("regions=none")))
        .isCloseTo(1.25, within(0.05));
  }

  @Test
  void photsysSetsApartRegionsThatTouch() {
    Published cap = GALAXIES.where(row -> row[1] > 30);
    String labelled =
        cap.rows().stream()
            .map(row -> row[0] + "," + row[1] + "," + row[2] + (row[1] > 60 ? ",N" : ",S"))
            .collect(Collectors.joining("\n", "RA,DEC,Z,PHOTSYS\n", "\n"));
    Surveys survey = of(cap, RANDOMS.where(row -> row[1] > 30));
    assertThat(survey.load().survey().catalogues().get(0).regions()).isEmpty();
    Regions regions =
        survey.galaxies(labelled).load().survey().catalogues().get(0).regions().orElseThrow();
    assertThat(regions.descriptions()).hasSize(2);
    assertThat(regions.descriptions().get(regions.at(0, 0, 1))).startsWith("PHOTSYS = N");
    assertThat(regions.descriptions().get(regions.at(1, 0, 1))).startsWith("PHOTSYS = S");
  }

  /**
   * Each region's galaxies lie at other distances, and the randoms follow their sum. The step is
   * where two shells meet.
   */
  @Test
  void eachRegionGetsItsOwnRedshiftsOnAnyNumberOfRanks() {
    Published tilted = GALAXIES.where(row -> (row[1] > 30) == (row[2] > 0.447) || row[0] % 1 > 0.5);
    Surveys survey = of(tilted, RANDOMS);
    Survey loaded = survey.load().survey();
    double[] ratios =
        ratios(
            loaded,
            (x, y, z) -> (z * z > (x * x + y * y) / 3) == (x * x + y * y + z * z > 1200 * 1200));
    assertThat(ratios[0] / ratios[1]).as("2 without the regions").isCloseTo(1, within(0.1));
    Map<Integer, Double> pieces = new TreeMap<>();
    ThreadRanks.run(
            3,
            2,
            team ->
                Surveys.cube(
                    SurveyLoader.load(survey.config(), team, size -> {}, Log.SILENT).survey(),
                    ObservedPlane::window))
        .forEach(pieces::putAll);
    assertThat(pieces).isEqualTo(Surveys.cube(loaded, ObservedPlane::window));
  }

  private interface Part {
    boolean holds(double x, double y, double z);
  }

  private static double capOverRing(Surveys survey) {
    double[] ratios = ratios(survey.load().survey(), (x, y, z) -> z * z > (x * x + y * y) / 3);
    return ratios[0] / ratios[1];
  }

  /** The net counts over the window: in the part, and outside it. */
  private static double[] ratios(Survey survey, Part part) {
    Box box = survey.box();
    double[][] sums = new double[2][2];
    for (int x = 0; x < box.n0(); x++) {
      ObservedPlane plane = survey.plane(0, x);
      double[] net = plane.netCount();
      for (int i = 0; i < plane.size(); i++) {
        int voxel = plane.voxel()[i];
        int side =
            part.holds(
                    box.x().centre(x),
                    box.y().centre(voxel / box.n2()),
                    box.z().centre(voxel % box.n2()))
                ? 0
                : 1;
        sums[side][0] += net[i];
        sums[side][1] += plane.window()[i];
      }
    }
    return Stream.of(sums).mapToDouble(sum -> sum[0] / sum[1]).toArray();
  }

  /** So far out, clustering could not explain a difference of 20%. */
  private static Published far(Published near) {
    return near.with(2, row -> 10 * row[2]);
  }

  private static boolean isInside(double[] row) {
    return row[1] < 20 || row[1] > 40;
  }

  private Surveys of(Published galaxies, Published randoms) {
    return galaxies
        .against(randoms.fits(folder.resolve("randoms.fits")), folder)
        .set("system.voxel_size=200");
  }
}
