package jares.survey.load;

import static jares.survey.load.Surveys.cube;
import static jares.survey.load.Surveys.voxel;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import jares.base.Log;
import jares.base.Text;
import jares.config.Config;
import jares.io.text.TestFiles;
import jares.parallel.ThreadRanks;
import jares.sky.Ordering;
import jares.survey.ObservedPlane;
import jares.survey.Survey;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** In this cosmology z = 0.02 is at 59.69 Mpc/h, where the distance modulus is 33.92. */
class GalaxyGridTest {
  @TempDir Path folder;

  @Test
  void badRedshiftsAndGalaxiesOutsideTheBoxAreCountedAndNeverWrapped() {
    Surveys survey =
        new Surveys(folder)
            .galaxies("ra,dec,z\n10,10,0.02\n20,0,0\n30,0,-0.01\n40,0,NaN\n0,5,0.09\n180,5,0.09\n");
    assertThat(cube(survey.load().survey(), ObservedPlane::count))
        .isEqualTo(Map.of(voxel(10, 8, 8), 1.0));
    assertThat(survey.said())
        .contains(
            "6 rows read",
            "3 dropped: zero, negative or NaN redshift",
            "3 galaxies pass",
            "2 dropped: outside the box",
            "1 galaxies kept");
    assertThat(survey.warnings).hasSize(2);
  }

  @Test
  void aSurveyAcrossRaZeroAndGalaxiesAtThePolesLandWhereTheyAre() {
    Surveys survey =
        new Surveys(folder)
            .set(
                "system.N=15",
                "maskdata=box(350, 10, -90, 90)",
                "mask_floor=0",
                "window_floor=0",
                "edge_floor=0",
                "accept=repeated_rows")
            .galaxies(
                "ra,dec,z\n359.9,0,0.02\n0.1,0,0.02\n-0.1,0,0.02\n360,0,0.02\n0,90,0.02\n0,-90,0.02\n20,0,0.02\n");
    assertThat(cube(survey.load().survey(), ObservedPlane::count))
        .isEqualTo(
            Map.of(
                (9 * 15 + 7) * 15 + 7,
                4.0,
                (7 * 15 + 7) * 15 + 9,
                1.0,
                (7 * 15 + 7) * 15 + 5,
                1.0));
    assertThat(survey.said()).contains("1 dropped: in masked pixels");
  }

  @Test
  void theBoxHoldsItsLowerFaceAndNotItsUpperOne() {
    String table = "ra,dec,z\n45,0,0.02\n45,-30,0.02\n45,30,0.02\n";
    Surveys survey =
        new Surveys(folder).galaxies(table).set("system.corner0=12.5", "system.corner1=12.5");
    assertThat(cube(survey.set("system.corner2=12.5").load().survey(), ObservedPlane::count))
        .containsOnlyKeys(voxel(1, 1, 0), voxel(1, 1, 1));
    assertThat(cube(survey.set("system.corner2=-387.5").load().survey(), ObservedPlane::count))
        .containsOnlyKeys(voxel(1, 1, 14));
  }

  @Test
  void eachCutCountsItsOwnLosses() {
    Surveys survey =
        new Surveys(folder)
            .set("zmin=0.01", "zmax=0.05", "select=good == 1", "accept=repeated_rows")
            .set(
                "galaxy_bright_apparent_magnitude_cut=10",
                "galaxy_faint_apparent_magnitude_cut=14",
                "galaxy_bright_absolute_magnitude_cut=-23")
            .galaxies(
                """
                ra,dec,z,mag,good
                10,10,0.02,14,1
                10,10,0.01,12,1
                10,10,0.02,12,0
                10,10,0.05,12,1
                10,10,0.02,10,1
                10,10,0.02,14.01,1
                10,10,0.02,,1
                10,10,0.02,10.9,1
                10,10,0.02,10.95,1
                """);
    assertThat(survey.load().summaries().get(0).countSum()).isEqualTo(3);
    assertThat(survey.said())
        .contains(
            "1 dropped: fail select",
            "1 dropped: outside zmin",
            "1 dropped: no magnitude",
            "2 dropped: outside the apparent",
            "1 dropped: outside the absolute");
    assertThatThrownBy(survey.set("zmin=0.03", "zmax=0.04")::load)
        .hasMessageContainingAll("none of the 8", "zmin to zmax");
  }

  @Test
  void anEmptyColumnIsNamedAsTheCause() {
    Surveys survey = new Surveys(folder).galaxies("ra,dec,z,weight\n10,10,0.02,\n20,10,0.03,\n");
    assertThatThrownBy(survey::load).hasMessageContaining("all 2 rows lack a position or a weight");
  }

  @Test
  void weightsAddToTheCountsAndScaleTheNoise() {
    LoadedSurvey loaded =
        new Surveys(folder)
            .set("model.local_noise=false")
            .galaxies("ra,dec,z,weight\n10,10,0.02,1\n10,10.1,0.02,3\n0,0,0.09,50\n")
            .load();
    assertThat(cube(loaded.survey(), ObservedPlane::count)).isEqualTo(Map.of(voxel(10, 8, 8), 4.0));
    assertThat(cube(loaded.survey(), ObservedPlane::noise).values())
        .hasSize(4096)
        .allSatisfy(noise -> assertThat(noise).isCloseTo(2.5, within(1e-9)));
    assertThat(loaded.summaries().get(0).nmean()).isCloseTo(4.0 / 4096, within(1e-12));
  }

  @Test
  void cloudInCellSharesALuminosityBetweenNeighbours() {
    Surveys survey =
        new Surveys(folder)
            .set("system.N=15", "system.projection_model=luminosity_cic", "angle_unit=deg");
    Map<Integer, Double> counts =
        cube(
            survey.galaxies("ra,dec,z,mag\n0,0,0.02,11.4225\n").load().survey(),
            ObservedPlane::count);
    // M = -22.5 is 10 units, and 59.69 Mpc/h is 2.3875 voxels.
    assertThat(counts).hasSize(2);
    assertThat(counts.get((9 * 15 + 7) * 15 + 7)).isCloseTo(6.125, within(0.01));
    assertThat(counts.get((10 * 15 + 7) * 15 + 7)).isCloseTo(3.875, within(0.01));
  }

  @Test
  void haloesWrapIntoThePeriodicBox() {
    Path haloes =
        TestFiles.write(
            folder,
            "1 1e13 1 0 10 10 10 0 0 0\n2 1e13 1 0 395 10 210 0 0 0\n3 1e11 1 0 10 10 10 0 0 0\n");
    Surveys survey =
        new Surveys(folder)
            .set("run.SIMULATION=true", "dataformat=TXT", "datafile=" + haloes)
            .set("halo_selection=mass", "halo_low_mass_cut=12", "halo_high_mass_cut=15");
    LoadedSurvey loaded = survey.load();
    assertThat(cube(loaded.survey(), ObservedPlane::count))
        .isEqualTo(Map.of(voxel(8, 8, 8), 1.0, voxel(7, 8, 0), 1.0));
    assertThat(loaded.summaries().get(0).windowSum()).isEqualTo(4096);
    assertThat(survey.warnings).isEmpty();
    assertThatThrownBy(survey.set("system.voxel_size=2.5")::load)
        .hasMessageContainingAll("span 10.000 to 395.00", "Mpc/h", "accept = box_size");
  }

  @Test
  void theLightConeLowersTheGrowthWithDistance() {
    Survey survey =
        new Surveys(folder)
            .set(
                "model.light_cone=true",
                "cosmology.omega_m=1",
                "system.corner0=1756.15",
                "system.corner1=0",
                "system.corner2=0")
            .load()
            .survey();
    // With matter alone, 1756.15 Mpc/h is z = 1 and D is the scale factor.
    assertThat(survey.plane(0, 0).growth()[0]).isCloseTo(0.5, within(1e-4));
  }

  @Test
  void aMaskReadInTheWrongFrameOrOrderIsNamedWithTheRightOne() {
    Path mask =
        Surveys.writeMap(folder.resolve("north.fits"), Ordering.NESTED, d -> d.z() > 0.2 ? 1 : 0);
    String north = scattered(500, u -> 0.06 * Math.cbrt(u), 0.3);
    for (String mistake : List.of("mask_frame=galactic", "mask_ordering=ring")) {
      Surveys survey =
          new Surveys(folder)
              .galaxies(north)
              .set("zmax=0.06", "maskdata=" + mask, "mask_floor=0", mistake);
      assertThatThrownBy(survey::load).hasMessageContaining("accept = mask");
      survey.set("accept=mask").load();
      assertThat(survey.warnings)
          .last()
          .asString()
          .contains(
              "masked pixels",
              "mask_frame = equatorial and mask_ordering = NESTED, which masks 0.0%");
    }
    Surveys right = new Surveys(folder).galaxies(north).set("zmax=0.06", "maskdata=" + mask);
    right.load();
    assertThat(right.warnings).isEmpty();
  }

  @Test
  void aSelectionThatDoesNotFitIsNoticedAndAHistogramFits() {
    Surveys survey =
        new Surveys(folder).galaxies(scattered(2000, u -> 0.06 * u, -1)).set("zmax=0.06");
    survey.load();
    assertThat(survey.warnings)
        .singleElement()
        .asString()
        .contains("radial selection does not fit");
    survey.set(
        "radial_selection=piecewise",
        "piecewise_dmin=25",
        "piecewise_dmax=175",
        "piecewise_Nbins=6",
        "zmin=0.0085",
        "window_floor=0");
    Map<Integer, Double> window = cube(survey.load().survey(), ObservedPlane::window);
    assertThat(survey.warnings).hasSize(1);
    // Even counts in distance are a density of 1 / r^2; these voxels are at 65 and 139 Mpc/h.
    assertThat(window.get(voxel(10, 8, 8)) / window.get(voxel(13, 8, 8))).isBetween(3.6, 5.8);
  }

  @Test
  void ranksAndThreadsChangeNoBit() {
    Config config =
        new Surveys(folder)
            .galaxies(scattered(3000, u -> 0.07 * Math.cbrt(u), -1))
            .templates("dust_like")
            .set(
                "system.N0=6",
                "system.L0=400",
                "maskdata=galactic_cut(15)",
                "zmax=0.07",
                "model.light_cone=true")
            .config();
    List<LoadedSurvey> one =
        ThreadRanks.run(1, 1, team -> SurveyLoader.load(config, team, size -> {}, Log.SILENT));
    List<Function<ObservedPlane, double[]>> arrays =
        List.of(
            ObservedPlane::count,
            ObservedPlane::window,
            ObservedPlane::growth,
            plane -> plane.templates()[0]);
    for (int ranks : new int[] {2, 7}) {
      List<LoadedSurvey> many =
          ThreadRanks.run(
              ranks, 2, team -> SurveyLoader.load(config, team, size -> {}, Log.SILENT));
      for (Function<ObservedPlane, double[]> array : arrays) {
        Map<Integer, Double> joined = new HashMap<>();
        many.forEach(part -> joined.putAll(cube(part.survey(), array)));
        assertThat(joined).isNotEmpty().isEqualTo(cube(one.get(0).survey(), array));
      }
      for (LoadedSurvey part : many) {
        assertThat(part.summaries()).isEqualTo(one.get(0).summaries());
      }
    }
  }

  /** Weighted galaxies spread evenly over the sky where the sine of the declination is higher. */
  private static String scattered(int count, DoubleUnaryOperator redshift, double lowestSine) {
    SplittableRandom random = new SplittableRandom(3);
    StringBuilder table = new StringBuilder("ra,dec,z,weight\n");
    for (int i = 0; i < count; i++) {
      double dec = Math.toDegrees(Math.asin(random.nextDouble(lowestSine, 1)));
      table.append(
          Text.format(
              "%s,%s,%s,%s\n",
              random.nextDouble(360),
              dec,
              redshift.applyAsDouble(random.nextDouble()),
              random.nextDouble(0.8, 1.2)));
    }
    return table.toString();
  }
}
