package jares.survey.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jares.base.InputException;
import jares.base.Log;
import jares.config.Config;
import jares.config.OpenKeys;
import jares.io.text.TestFiles;
import jares.parallel.Team;
import jares.parallel.ThreadRanks;
import jares.survey.check.GridAdvice;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("slow")
class RandomsFaultsTest {
  private static final Published GALAXIES = Published.even(3000, 1);
  private static final Published RANDOMS = Published.even(30_000, 2);

  @TempDir Path folder;

  static Stream<Arguments> mismatches() {
    return Stream.of(
        Arguments.of(
            GALAXIES,
            RANDOMS.with(1, row -> -row[1]),
            "galaxies are in directions that have no randoms"),
        Arguments.of(
            GALAXIES.where(row -> row[0] < 200),
            RANDOMS,
            "randoms are in directions that have no galaxies"),
        Arguments.of(
            GALAXIES,
            RANDOMS.with(2, row -> row[2] - 0.018),
            "galaxies are at redshifts that have no randoms"),
        Arguments.of(
            GALAXIES.where(row -> row[2] < 0.05),
            RANDOMS,
            "randoms are at redshifts that have no galaxies"),
        Arguments.of(RANDOMS, GALAXIES, "If datafile and randoms are swapped"),
        Arguments.of(GALAXIES, GALAXIES, "holds the galaxies themselves"),
        Arguments.of(
            GALAXIES,
            RANDOMS.with(0, row -> Math.toRadians(row[0])).with(1, row -> Math.toRadians(row[1])),
            "unit of angles"),
        Arguments.of(GALAXIES, RANDOMS.with(2, row -> row[2] * 3e5), "redshift"),
        Arguments.of(GALAXIES, RANDOMS.with(3, row -> 0), "with a weight above 0"),
        Arguments.of(
            GALAXIES, RANDOMS.with(3, row -> row[0] > 359 ? -1 : 1), "a weight cannot be negative"),
        Arguments.of(GALAXIES, RANDOMS.part(0, 0), "none of their 0 rows"));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("mismatches")
  void theseStopOnAnyNumberOfRanks(Published galaxies, Published randoms, String cause) {
    Config config = of(galaxies, randoms).config();
    for (int ranks : new int[] {1, 3}) {
      assertThatThrownBy(
              () ->
                  ThreadRanks.run(
                      ranks, 1, team -> SurveyLoader.load(config, team, size -> {}, Log.SILENT)))
          .isInstanceOf(InputException.class)
          .hasMessageContaining(cause);
    }
  }

  static Stream<Arguments> doubts() {
    return Stream.of(
        Arguments.of(RANDOMS.part(0, 6000), "So few randoms add 50%"),
        Arguments.of(
            RANDOMS.where(row -> row[0] < 330), "galaxies are in directions that have no randoms"),
        Arguments.of(
            RANDOMS.where(row -> row[2] < 0.057), "galaxies are at redshifts that have no randoms"),
        Arguments.of(
            RANDOMS.with(3, row -> row[2] < 0.042 ? 4 : 1), "spread differently in redshift"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("doubts")
  void theseAreWarnedOf(Published randoms, String cause) {
    Surveys survey = of(GALAXIES, randoms);
    survey.load();
    assertThat(survey.warnings).anyMatch(warning -> warning.contains(cause));
  }

  static Stream<Arguments> objections() {
    Iterator<double[]> ofGalaxies =
        Stream.generate(GALAXIES::rows).limit(10).flatMap(List::stream).iterator();
    Published copied =
        new Published(
            RANDOMS.rows().stream()
                .map(
                    row -> {
                      double[] own = ofGalaxies.next();
                      return new double[] {(float) own[0], (float) own[1], row[2], 1};
                    })
                .toList());
    Published repeated =
        new Published(
            Stream.concat(RANDOMS.rows().stream(), RANDOMS.part(20_000, 25_000).rows().stream())
                .toList());
    return Stream.of(
        Arguments.of(
            RANDOMS.with(3, row -> row == RANDOMS.rows().get(20_000) ? 999 : 1),
            "one has the weight 999",
            "accept = placeholders"),
        Arguments.of(
            RANDOMS.with(3, row -> 0.3 + 10 * row[2]),
            "as random_weight = 1 does",
            "accept = fkp_weights"),
        Arguments.of(
            copied, "copies of the galaxies' own directions", "accept = copied_directions"),
        Arguments.of(repeated, "their rows repeat, 1.3 times", "accept = repeated_rows"),
        Arguments.of(
            RANDOMS.with(3, row -> row[0] < 180 ? 4 : 1),
            "spread differently on the sky",
            "regions = none"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("objections")
  void theseStopUnlessTheyAreMeant(Published randoms, String cause, String key) {
    theseStopOnAnyNumberOfRanks(GALAXIES, randoms, cause);
    Surveys survey = of(GALAXIES, randoms);
    assertThatThrownBy(survey::load).hasMessageContaining(key);
    survey.set(key.replace(" ", "")).load();
    assertThat(survey.warnings).anyMatch(warning -> warning.contains(cause));
  }

  @Test
  void aMatchingPairDrawsNoWarning() {
    Surveys survey = of(GALAXIES, RANDOMS);
    survey.load();
    assertThat(survey.warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "randoms=LRG_*.ran.fits | no file matches LRG_*.ran.fits",
        "survey=boss | has no column 'WEIGHT_SYSTOT'",
        "random_weight=W | has no column 'W'",
        "weight=WEIGHT ** 2 | weight = WEIGHT ** 2: expected",
        "weight=4 | $4 for the fourth column",
        "zmin=0.1 | Their redshifts run from 0.02",
        "random_select=Z > 1 | 30,000 fail the selection",
        "system.corner0=5000;system.corner1=0;system.corner2=0 | no voxel is observed"
      })
  void aWrongKeyIsNamed(String key, String cause) {
    assertThatThrownBy(() -> of(GALAXIES, RANDOMS).set(key.split(";")).load())
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aCopyOfTheGalaxiesAmongTheFilesIsRefused() {
    GALAXIES.fits(folder.resolve("data.fits"));
    assertThatThrownBy(
            () -> of(GALAXIES, RANDOMS).set("randoms=*.fits", "random_select=Z > 0.03").load())
        .hasMessageContaining("data.fits holds the galaxies themselves");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "weight=$4 | random_weight",
        "columns=weight=4 | random_weight",
        "select=4 > 0 | random_select"
      })
  void aPositionIsNotCarriedOverToOtherColumns(String key, String mend) {
    assertThat(of(GALAXIES, RANDOMS).set(key).load().summaries()).hasSize(1);
    Path other = TestFiles.write(folder, RANDOMS.csv().replace("WEIGHT", "NZ"));
    assertThatThrownBy(() -> GALAXIES.against(other, folder).set(key).load())
        .hasMessageContaining("has other columns than theirs; give " + mend);
  }

  @Test
  void aCopyAmongTheFilesIsRefused() {
    RANDOMS.fits(folder.resolve("copy.fits"));
    assertThatThrownBy(() -> of(GALAXIES, RANDOMS).set("randoms=*.fits").load())
        .hasMessageContaining("start with the same rows");
  }

  @Test
  void aMostlyEmptyBoxAndNarrowBinsAreAdvisedAgainst() {
    Surveys survey = of(GALAXIES, RANDOMS).set("system.N=48", "system.NUM_MODES=100");
    LoadedSurvey loaded = survey.load();
    double share = (double) loaded.size().footprint() / loaded.size().voxels();
    new GridAdvice(
            survey.config(),
            new OpenKeys(OptionalDouble.of(25), false, true),
            loaded.survey(),
            share,
            survey)
        .give(Team.solo(1));
    assertThat(survey.warnings).as("no advice to do what has been done").isEmpty();
    new GridAdvice(survey.config(), survey.config().open(), loaded.survey(), share, survey)
        .give(Team.solo(1));
    assertThat(survey.warnings)
        .satisfiesExactly(
            box -> assertThat(box).contains("voxel_size = 25.0", "N0 = 18, N1 = 18, N2 = 12"),
            bins -> assertThat(bins).contains("NUM_MODES = 12"));
  }

  private Surveys of(Published galaxies, Published randoms) {
    return galaxies.against(randoms.fits(folder.resolve("randoms.fits")), folder);
  }
}
