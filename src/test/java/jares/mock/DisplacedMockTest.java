package jares.mock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import jares.base.Log;
import jares.config.Config;
import jares.cosmology.Distances;
import jares.mock.field.Satellites;
import jares.parallel.Team;
import jares.parallel.ThreadRanks;
import jares.survey.FiducialPower;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** In voxels so large that the field is linear, where Kaiser's (1987) formula gives the truth. */
class DisplacedMockTest {
  private static final String INI =
      """
      [system]
      N = 16
      voxel_size = 100
      k_edges = 0.008, 0.022
      seed = 3
      [mcmc]
      number_to_generate = 1
      [cosmology]
      omega_m = 0.3
      omega_b = 0.05
      h100 = 0.7
      sigma8 = 0.8
      n_s = 0.96
      [catalog_0]
      dataformat = NONE
      maskdata = whole_sky
      radial_selection = uniform
      zmax = 0.25
      density = 1e-5
      refbias = true
      """;

  private static final double RATE = 0.513;

  @TempDir Path folder;

  /**
   * All mocks of one seed share their field, so most of the cosmic variance drops out of a ratio.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.6, 1, 2.5})
  void theWholeBoxHasKaisersMultipoles(double bias) {
    Map<String, double[]> matter =
        write("rest", Displacement.USUAL.atRest(), Team.solo(2)).measured();
    Map<String, double[]> moving =
        write(
                "moving",
                new Displacement(3, false, true, 0, Satellites.NONE),
                Team.solo(2),
                "catalog_0.bias=" + bias)
            .measured();
    double power = matter.get("galaxy_P0_0")[2];
    Config config = config();
    assertThat(power / FiducialPower.of(config, Log.SILENT).at(config.bins().meanK(2)))
        .as("700 modes")
        .isCloseTo(1, within(0.22));
    assertThat(moving.get("galaxy_P0_0")[2] / power)
        .isCloseTo(bias * bias + 2 * bias * RATE / 3 + RATE * RATE / 5, withinPercentage(4));
    assertThat(moving.get("galaxy_P2_0")[2] / power)
        .isCloseTo(4 * bias * RATE / 3 + 4 * RATE * RATE / 7, withinPercentage(6));
    assertThat(matter.get("galaxy_P2_0")[2] / power).isCloseTo(0, within(0.01));
  }

  /** The galaxies' mean redshift is 0.186, and f is nearly Omega_m(z)^0.55. */
  @Test
  void onALightConeTheTruthHasTheSurveysGrowthRate() {
    GalaxyMock mock = write("cone", Displacement.USUAL, Team.solo(1), "model.light_cone=true");
    assertThat(3 * (mock.truth().catalogues().get(0).bias() - 1))
        .isCloseTo(Math.pow(1 / (1 + 7 / 3.0 / Math.pow(1.186, 3)), 0.55), within(0.006));
  }

  /**
   * Half of the 15,000 galaxies are in groups, where each has two companions on average. The count
   * of pairs scatters by 3%, and their rms by 1.2%: a false-alarm rate of 10^-4.
   */
  @Test
  void satellitesComeInGroupsWithVirialVelocitiesAndTheTruthHasTheirPower() throws IOException {
    GalaxyMock mock =
        write("groups", new Displacement(3, false, true, 0, new Satellites(0.5, 5)), Team.solo(2));
    GalaxyMock plain =
        write("plain", new Displacement(3, false, true, 0, Satellites.NONE), Team.solo(2));
    // The truth takes even white power to the mean k along the fiducial spectrum.
    assertThat(mock.measured().get("galaxy_P0_0")[2] - plain.measured().get("galaxy_P0_0")[2])
        .isCloseTo(0.5 * 2 / 1e-5, withinPercentage(4));

    Distances distances = new Distances(config().cosmology());
    List<double[]> galaxies =
        Files.readAllLines(mock.files().catalogue(0)).stream()
            .skip(1)
            .map(row -> Stream.of(row.split(",")).mapToDouble(Double::parseDouble).toArray())
            .toList();
    DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
    for (int i = 0; i < galaxies.size(); i++) {
      double[] one = galaxies.get(i);
      double distance = distances.comoving(one[2]);
      // A group's members are written together.
      for (double[] other : galaxies.subList(Math.max(0, i - 12), i)) {
        double across =
            distance
                * Math.toRadians(
                    Math.hypot(
                        one[1] - other[1], (one[0] - other[0]) * Math.cos(Math.toRadians(one[1]))));
        double along = distance - distances.comoving(other[2]);
        if (across < 2.5 && Math.abs(along) < 30) {
          squares.accept(along * along);
        }
      }
    }
    assertThat((double) squares.getCount() / galaxies.size()).isCloseTo(0.5, withinPercentage(13));
    assertThat(Math.sqrt(squares.getAverage() / 2)).isCloseTo(5, withinPercentage(6));
  }

  @Test
  void ranksAndThreadsDoNotChangeAByte() {
    MockFiles alone =
        write("alone", Displacement.NON_LINEAR, Team.solo(1), "model.light_cone=true").files();
    MockFiles shared =
        ThreadRanks.run(
                5,
                2,
                team -> write("shared", Displacement.NON_LINEAR, team, "model.light_cone=true"))
            .get(0)
            .files();
    assertThat(shared.catalogue(0)).hasSameBinaryContentAs(alone.catalogue(0));
    assertThat(shared.truth()).hasSameBinaryContentAs(alone.truth());
  }

  @Test
  void shuffledRandomsKeepTheirAnglesAndTakeTheGalaxiesRedshifts() throws IOException {
    MockExtras plain = MockExtras.lognormal(2, false);
    MockFiles even =
        GalaxyMock.write(config(), plain, folder.resolve("even"), Team.solo(1), Log.SILENT).files();
    MockFiles shuffled =
        ThreadRanks.run(
                2,
                1,
                team ->
                    GalaxyMock.write(
                        config(),
                        new MockExtras(
                            plain.randoms(), plain.weights(), plain.displacement(), true),
                        folder.resolve("shuffled"),
                        team,
                        Log.SILENT))
            .get(0)
            .files();
    Set<String> redshifts = new HashSet<>(column(shuffled.catalogue(0), 2));
    assertThat(column(shuffled.randoms(0), 0)).isEqualTo(column(even.randoms(0), 0));
    assertThat(column(shuffled.randoms(0), 2)).allMatch(redshifts::contains);
    assertThat((double) new HashSet<>(column(shuffled.randoms(0), 2)).size() / redshifts.size())
        .as("1 - exp(-2) of them are picked")
        .isCloseTo(0.865, within(0.03));
  }

  private static List<String> column(Path table, int index) throws IOException {
    return Files.readAllLines(table).stream().map(row -> row.split(",")[index]).toList();
  }

  @Test
  void aBiasThatTheCellsCannotGiveIsRefused() {
    assertThatThrownBy(() -> write("high", Displacement.USUAL, Team.solo(1), "catalog_0.bias=30"))
        .hasMessageContaining("allow a bias of up to");
    assertThat(folder).isEmptyDirectory();
  }

  private GalaxyMock write(String name, Displacement motion, Team team, String... overrides) {
    return GalaxyMock.write(
        config(overrides),
        new MockExtras(0, false, Optional.of(motion), false),
        folder.resolve(name),
        team,
        Log.SILENT);
  }

  private Config config(String... overrides) {
    return Config.parse(INI, "mock.ini", folder, List.of(overrides), Log.SILENT);
  }
}
