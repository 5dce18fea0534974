package jares.survey.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jares.base.Log;
import jares.config.Config;
import jares.grid.Axis;
import jares.grid.KBins;
import jares.io.text.TestFiles;
import jares.parallel.Team;
import jares.parallel.ThreadRanks;
import jares.survey.ObservedPlane;
import jares.survey.Survey;
import jares.survey.outline.GridFit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The seeds are fixed. Each statistical bound is four sd or more from its expectation. */
@Tag("slow")
class RandomsWindowTest {
  private static final Published GALAXIES = Published.even(20_000, 1);
  private static final Published RANDOMS = Published.even(200_000, 2);

  @TempDir Path folder;

  @Test
  void theWindowIsThatOfTheMaskAndTheSelection() {
    Survey exact =
        new Surveys(folder)
            .set(
                "maskdata=box(0, 360, 0, 90)",
                "zmin=" + Published.NEAR,
                "zmax=" + Published.FAR,
                "mask_floor=0",
                "window_floor=0.01")
            .load()
            .survey();
    Map<Integer, Double> window = Surveys.cube(load(GALAXIES, RANDOMS), ObservedPlane::window);
    DoubleSummaryStatistics errors =
        Surveys.cube(exact, ObservedPlane::window).entrySet().stream()
            .mapToDouble(
                voxel -> Math.pow(window.getOrDefault(voxel.getKey(), 0.0) - voxel.getValue(), 2))
            .summaryStatistics();
    assertThat(errors.getCount()).isGreaterThan(900);
    assertThat(Math.sqrt(errors.getAverage())).as("counting alone gives 0.055").isLessThan(0.035);
  }

  /** Unclustered counts scatter by the shot noise alone, whatever the depth and the weights do. */
  @Test
  void theNoiseIsThatOfTheCountsInEachPartOfAnUnevenSurvey() {
    Predicate<double[]> seen = row -> row[0] < 180 || row[2] < 0.05;
    Random random = new Random(3);
    Published galaxies =
        GALAXIES
            .where(seen)
            .where(row -> row[1] < 30 || random.nextInt(3) == 0)
            .with(3, row -> row[1] < 30 ? 1 : 3);
    Survey survey = load(galaxies, RANDOMS.part(0, 60_000).where(seen));
    double nmean = total(survey, ObservedPlane::count) / total(survey, ObservedPlane::window);
    Map<Integer, Double> window = Surveys.cube(survey, ObservedPlane::window);
    Map<Integer, Double> noise = Surveys.cube(survey, ObservedPlane::noise);
    Map<Integer, Double> net = Surveys.cube(survey, ObservedPlane::netCount);
    Map<Boolean, DoubleSummaryStatistics> byNoise =
        window.keySet().stream()
            .collect(
                Collectors.partitioningBy(
                    voxel -> noise.get(voxel) > 2.3,
                    Collectors.summarizingDouble(
                        voxel -> {
                          double rate = nmean * window.get(voxel);
                          return Math.pow(net.getOrDefault(voxel, 0.0) - rate, 2)
                              / (rate * noise.get(voxel));
                        })));
    assertThat(byNoise.values())
        .allSatisfy(
            squares -> {
              assertThat(squares.getCount()).isGreaterThan(300);
              assertThat(squares.getAverage())
                  .isCloseTo(1, within(4 * Math.sqrt(2.5 / squares.getCount())));
            });
    // The kernel's ripples near the edges average out over a block of voxels.
    assertThat(meanOver(noise, 11, 9, 8)).as("1 and a third").isCloseTo(1.33, within(0.15));
    assertThat(meanOver(noise, 7, 7, 12)).as("3 and a third").isCloseTo(3.33, within(0.3));
  }

  private static double meanOver(Map<Integer, Double> cube, int x, int y, int z) {
    return IntStream.range(0, 8)
        .mapToDouble(n -> cube.get(Surveys.voxel(x + n / 4, y + n / 2 % 2, z + n % 2)))
        .average()
        .orElseThrow();
  }

  @Test
  void filesFormatsRanksAndThreadsChangeNoBit() throws IOException {
    Published randoms = RANDOMS.part(0, 90_000).with(3, row -> 1 + row[1] / 77);
    randoms.part(0, 30_001).fits(folder.resolve("part_0.ran"));
    Files.writeString(folder.resolve("part_1.ran"), randoms.part(30_001, 50_000).csv());
    Files.write(
        folder.resolve("part_2.ran"),
        TestFiles.gzip(
            Files.readAllBytes(randoms.part(50_000, 90_000).fits(folder.resolve("plain")))));
    Config config =
        GALAXIES
            .against("part_*.ran", folder)
            .set("edge_floor=0.3")
            .templates("dust_like")
            .config();
    List<Function<ObservedPlane, double[]>> arrays =
        List.of(
            ObservedPlane::window,
            ObservedPlane::excess,
            plane -> plane.templates()[0],
            ObservedPlane::noise);
    Survey alone = SurveyLoader.load(config, Team.solo(1), size -> {}, Log.SILENT).survey();
    for (int ranks : new int[] {2, 5}) {
      List<Survey> slabs =
          ThreadRanks.run(
              ranks, 2, team -> SurveyLoader.load(config, team, size -> {}, Log.SILENT).survey());
      for (Function<ObservedPlane, double[]> array : arrays) {
        Map<Integer, Double> joined = new TreeMap<>();
        slabs.forEach(slab -> joined.putAll(Surveys.cube(slab, array)));
        assertThat(joined).isNotEmpty().isEqualTo(Surveys.cube(alone, array));
      }
    }
    Surveys oneFile =
        GALAXIES.against(randoms.fits(folder.resolve("all.fits")), folder).set("edge_floor=0.3");
    assertThat(Surveys.cube(oneFile.load().survey(), ObservedPlane::count))
        .isEqualTo(Surveys.cube(alone, ObservedPlane::count));
  }

  /** Such a file is cut into pieces, which threads read from their own places. */
  @Test
  void everyRowOfALongFitsFileIsCountedOnce() {
    Published many = Published.even(1_100_000, 4);
    Surveys survey =
        GALAXIES.against(many.fits(folder.resolve("long.fits")), folder).set("zmax=0.05");
    SurveyLoader.load(survey.config(), Team.solo(2), size -> {}, survey);
    assertThat(survey.said())
        .contains(
            " 1100000 rows of randoms read",
            " " + many.where(row -> row[2] < 0.05).rows().size() + " randoms pass the cuts");
  }

  /**
   * The survey ends at z = 0, which leaves a quarter, or three quarters, of the lowest layer of
   * voxels.
   */
  @ParameterizedTest
  @CsvSource({"-206.25, false, false", "-193.75, false, true", "-206.25, true, true"})
  void aSliverIsLeftOutUnlessVoxelsAreUniform(double corner, boolean uniform, boolean kept) {
    String[] box = {
      "system.corner0=-200",
      "system.corner1=-200",
      "system.corner2=" + corner,
      "model.uniform_voxels=" + uniform
    };
    Surveys masked =
        new Surveys(folder)
            .galaxies(GALAXIES.csv())
            .set("maskdata=box(0, 360, 0, 90)", "mask_floor=0");
    for (Surveys survey :
        List.of(masked, GALAXIES.against(RANDOMS.fits(folder.resolve("r.fits")), folder))) {
      assertThat(
              Surveys.cube(survey.set(box).load().survey(), ObservedPlane::window)
                  .containsKey(Surveys.voxel(12, 10, 8)))
          .isEqualTo(kept);
    }
  }

  @Test
  void aTemplateIsAveragedAsUnderAMask() {
    Survey exact =
        new Surveys(folder)
            .galaxies(GALAXIES.csv())
            .set("maskdata=box(0, 360, 0, 90)", "zmin=" + Published.NEAR, "zmax=" + Published.FAR)
            .templates("dust_like")
            .load()
            .survey();
    Map<Integer, Double> dust =
        Surveys.cube(
            GALAXIES
                .against(RANDOMS.fits(folder.resolve("r.fits")), folder)
                .set("edge_floor=0")
                .templates("dust_like")
                .load()
                .survey(),
            plane -> plane.templates()[0]);
    assertThat(
            Surveys.cube(exact, plane -> plane.templates()[0]).entrySet().stream()
                .mapToDouble(voxel -> Math.abs(dust.get(voxel.getKey()) / voxel.getValue() - 1))
                .average()
                .orElseThrow())
        .isLessThan(0.02);
  }

  @Test
  void aMaskCutsBothAndIsOtherwiseIgnored() {
    Predicate<double[]> inside = row -> row[0] < 200;
    Survey masked =
        GALAXIES
            .against(RANDOMS.fits(folder.resolve("all.fits")), folder)
            .set("maskdata=box(0, 200, -90, 90)", "edge_floor=0")
            .load()
            .survey();
    assertThat(Surveys.cube(masked, ObservedPlane::netCount))
        .isEqualTo(
            Surveys.cube(
                load(GALAXIES.where(inside), RANDOMS.where(inside)), ObservedPlane::netCount));
  }

  @ParameterizedTest
  @CsvSource({
    "survey=boss, 6",
    "survey=eboss, 8",
    "survey=desi, 7",
    "weight=WEIGHT / WEIGHT_CP, 3.5",
    "weight=1, 1"
  })
  void theWeightIsThePresetOrTheFormula(String key, double weight) {
    String table =
        "RA,DEC,Z,WEIGHT,WEIGHT_SYSTOT,WEIGHT_CP,WEIGHT_NOZ,WEIGHT_FKP\n10,20,0.03,7,2,2,2,0.1\n";
    Surveys survey = new Surveys(folder).galaxies(table).set(key);
    assertThat(total(survey.load().survey(), ObservedPlane::count)).isEqualTo(weight);
    assertThat(survey.config().model().localNoise()).isTrue();
    assertThat(survey.warnings).noneMatch(warning -> warning.contains("unused"));
  }

  @Test
  void aFittedBoxHoldsTheSurveyWithAGap() {
    Surveys survey =
        GALAXIES
            .against(RANDOMS.fits(folder.resolve("r.fits")), folder)
            .set("system.N=", "system.NUM_MODES=", "system.voxel_size=10");
    Config fitted = GridFit.complete(survey.config(), Team.solo(1), survey);
    SurveyLoader.load(fitted, Team.solo(1), size -> {}, survey);
    // The shell reaches 177.4 Mpc/h; 46 and 28 are the least even numbers, but have other factors.
    assertThat(fitted.box().axes()).extracting(Axis::voxels).containsExactly(48, 48, 30);
    assertThat(survey.said()).contains(" 0 dropped: outside the box");
    double volume = 2 * Math.PI / 3 * (Math.pow(177.4, 3) - Math.pow(59.7, 3));
    assertThat(fitted.system().numModes())
        .isEqualTo(KBins.countFor(fitted.box(), GridFit.resolvedWidth(volume)));
  }

  /** With the slivers, so that every voxel can be compared. */
  private Survey load(Published galaxies, Published randoms) {
    return galaxies
        .against(randoms.fits(folder.resolve("randoms.fits")), folder)
        .set("edge_floor=0")
        .load()
        .survey();
  }

  private static double total(Survey survey, Function<ObservedPlane, double[]> array) {
    return Surveys.cube(survey, array).values().stream().mapToDouble(value -> value).sum();
  }
}
