package jares.survey.load;

import static jares.survey.load.Surveys.cube;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import jares.base.InputException;
import jares.io.hdf5.Hdf5Content;
import jares.io.hdf5.Hdf5Writer;
import jares.io.hdf5.WritingTeam;
import jares.io.text.TestFiles;
import jares.parallel.Team;
import jares.sky.Ordering;
import jares.survey.FiducialPower;
import jares.survey.ObservedPlane;
import jares.survey.Survey;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SurveyFaultsTest {
  @TempDir Path folder;

  @Test
  void unseenPixelsOfATemplateMatterOnlyInsideTheFootprint() {
    Path whole = Surveys.writeMap(folder.resolve("whole.fits"), Ordering.RING, d -> 2 + d.x());
    Path holed =
        Surveys.writeMap(
            folder.resolve("holed.fits"), Ordering.RING, d -> d.z() < 0 ? Double.NaN : 2 + d.x());
    Surveys north = new Surveys(folder).set("maskdata=cap(0, 90, 70)");
    Map<Integer, Double> expected =
        cube(north.templates("" + whole).load().survey(), plane -> plane.templates()[0]);
    assertThat(cube(north.templates("" + holed).load().survey(), plane -> plane.templates()[0]))
        .isEqualTo(expected);
    assertRefused(
        north.set("maskdata=cap(0, 90, 100)"),
        "holed.fits",
        "UNSEEN",
        "inside the footprint of [catalog_0]",
        "latitude -");
  }

  @Test
  void aConstantTemplateIsDegenerateUnlessItsCoefficientIsFixed() {
    Surveys survey =
        new Surveys(folder).set("maskdata=cap(0, 90, 40)").templates("dust_like", "cap(0, 90, 60)");
    assertRefused(survey, "foreground_1 is degenerate", "constant");
    assertThat(survey.set("system.negative_foreground_0_1_blocked=true").load().summaries())
        .hasSize(1);
  }

  @Test
  void aDuplicatedTemplateIsDegenerateWhateverItsScale() {
    Surveys survey =
        new Surveys(folder).templates("dust_like", "dust_like").set("foreground_1.scale=1e20");
    assertRefused(survey, "foreground_1 is degenerate", "duplicates foreground_0");
    survey.templates("dust_like", "stars_like").load();
    assertThat(survey.warnings).isEmpty();
  }

  @Test
  void aCoefficientThatMakesTheRateNegativeIsRefused() {
    Surveys survey =
        new Surveys(folder)
            .templates("cap(0, 90, 60)")
            .set("fg_map_negative_values=0.3", "foreground_0.scale=4");
    assertRefused(survey, "1 - alpha F is -0.2000", "foreground_0 is 4.000");
  }

  @Test
  void aGridThatCannotFitIsRefusedBeforeAnyFileIsRead() {
    assertRefused(
        new Surveys(folder).set("system.N=8192", "maskdata=absent.fits"),
        "8192 x 8192 x 8192 cannot fit in memory",
        " TB");
  }

  @Test
  void whatIsMissingIsNamed() {
    assertRefused(
        new Surveys(folder).set("maskdata=absent.fits"), "maskdata = absent.fits: no such file");
    assertRefused(new Surveys(folder).set("system.test_mode=false"), "NONE", "test_mode");
    assertRefused(new Surveys(folder).set("nmean="), "density or nmean");
    assertRefused(new Surveys(folder).set("zmin=0.5"), "no voxel is observed");
  }

  @Test
  void cubesAreUsedAsTheyAreAndNanIsRefusedOnlyWhereObserved() {
    Surveys survey = grid(0).templates("dust_like");
    Survey loaded = survey.load().survey();
    assertThat(cube(loaded, ObservedPlane::window)).isEqualTo(Map.of(0, 0.01, 1, 1.0, 2, 0.5));
    assertThat(cube(loaded, ObservedPlane::count)).isEqualTo(Map.of(0, -1.5, 1, 7.0, 2, 2.0));
    assertRefused(grid(0.5), "counts[0, 1, 1] is NaN");
    assertRefused(grid(0).set("system.N0=2"), "window");
  }

  @Test
  void aSkyTemplateOnCubesIsTheVoxelsPlainAverage() {
    // The observer is on the face between the two layers of z.
    Survey survey =
        grid(0).templates("box(0, 360, 0, 90)").set("foreground_0.scale=3").load().survey();
    assertThat(survey.plane(0, 0).templates()[0])
        .containsExactly(new double[] {0, 3, 0}, within(1e-12));
  }

  @Test
  void aSpectrumTableShowsItsSigma8AndTheJeffreysPriorIsWarnedOf() {
    StringBuilder table = new StringBuilder();
    for (double k = 1e-4; k < 100; k *= 1.05) {
      table.append(k).append(' ').append(1 / (k * k)).append('\n');
    }
    Surveys survey =
        new Surveys(folder)
            .set(
                "model.power_prior_modes=0",
                "model.fiducial_power=" + TestFiles.write(folder, table.toString()));
    assertThat(FiducialPower.of(survey.config(), survey).at(0.1)).isCloseTo(100, within(1e-9));
    // For P = 1 / k^2, sigma8^2 is 3 / (80 pi).
    assertThat(survey.said()).contains("sigma8 0.109");
    assertThat(survey.warnings)
        .hasSize(2)
        .anyMatch(w -> w.contains("improper"))
        .anyMatch(w -> w.contains("says 0.8000"));
    assertThatThrownBy(
            () ->
                FiducialPower.of(
                    survey
                        .config()
                        .with(
                            "cosmology.sigma8=1.7",
                            "system.test_mode=false",
                            "catalog_0.dataformat=",
                            "catalog_0.datafile=any.csv"),
                    survey))
        .hasMessageContaining("(2 pi)^3");
  }

  @Test
  void aCatalogueNeedsMoreVoxelsThanItHasFlatPriors() {
    Surveys pair = new Surveys(folder).set("system.N=1", "system.N0=2");
    assertThat(pair.load().summaries().get(0).observedVoxels()).isEqualTo(2);
    assertRefused(pair.set("refbias=false"), "[catalog_0]", "only 2 of the voxels");
    assertThat(pair.set("system.bias_sampler_blocked=true").load().summaries()).hasSize(1);
  }

  @Test
  void aMeanDensityThatIsHeldFarFromTheCountsIsWarnedOf() {
    // The counts add up to 7.5 and the window to 1.51.
    Surveys survey = grid(0).set("system.test_mode=false", "nmean=1");
    survey.load();
    assertThat(survey.said()).contains("4.9669 a voxel");
    survey.set("system.bias_sampler_blocked=true", "nmean=4").load();
    assertThat(survey.warnings).isEmpty();
    survey.set("nmean=1").load();
    assertThat(survey.warnings).singleElement().asString().contains("at 1.000", "give 4.967");
  }

  @Test
  void aFrozenFieldIsWarnedOf() {
    Surveys survey = grid(0).set("system.messenger_signal_blocked=true");
    survey.load();
    assertThat(survey.warnings).singleElement().asString().contains("random field");
  }

  @Test
  void cloudInCellIsWarnedOfOnlyWhereTheLikelihoodTakesItsCounts() {
    Surveys survey =
        new Surveys(folder)
            .galaxies("ra,dec,z,mag\n10,20,0.03,14\n")
            .set("system.N=4", "system.voxel_size=100", "system.projection_model=luminosity_cic");
    survey.set("system.test_mode=true").load();
    assertThat(survey.warnings).isEmpty();
    survey.set("system.test_mode=false").load();
    assertThat(survey.warnings).isEmpty();
    survey.set("model.uniform_voxels=true").load();
    assertThat(survey.warnings).singleElement().asString().contains("shot noise");
  }

  private Surveys grid(double windowAtNan) {
    Path file = folder.resolve("grid.h5");
    Hdf5Writer.write(
        file,
        new Hdf5Content().cube("window", 1, 2, 2).cube("counts", 1, 2, 2),
        new WritingTeam(Team.solo(1), false),
        writer -> {
          writer.plane("window", 0, new double[][] {{0.01, 1}, {0.5, windowAtNan}});
          writer.plane("counts", 0, new double[][] {{-1.5, 7}, {2, Double.NaN}});
        });
    return new Surveys(folder)
        .set(
            "system.N=2",
            "system.N0=1",
            "dataformat=GRID",
            "datafile=" + file,
            "datakey=counts",
            "windowkey=window");
  }

  private static void assertRefused(Surveys survey, String... words) {
    assertThatThrownBy(survey::load)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(words);
  }
}
