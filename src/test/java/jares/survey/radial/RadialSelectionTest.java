package jares.survey.radial;

import static jares.survey.radial.Selections.DISTANCES;
import static jares.survey.radial.Selections.NO_CUTS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import jares.base.InputException;
import jares.base.Log;
import jares.config.catalogue.CutRange;
import jares.config.catalogue.Cuts;
import jares.config.catalogue.Radial;
import jares.io.text.TestFiles;
import java.nio.file.Path;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RadialSelectionTest {
  private static final String FILE =
      "# made up\n10 20 4\n1\n0.5 # half\n\n# skipped\n2.5D-1\n0.2\n";

  @TempDir Path folder;

  /** The values are from SciPy's quad; the last has a K+E correction of -2 z. */
  @ParameterizedTest
  @CsvSource({
    "-0.94, 0.5465006539, 0.007702726977, 0.01122919827",
    "-1, 0.5273831627, 0.006737215937, 0.009862396522",
    "-1.3, 0.4349067740, 0.003343684613, 0.004998575561"
  })
  void schechterMatchesQuadrature(double alpha, double at50, double at150, double corrected) {
    Radial radial = new Radial.Schechter(-23.28, alpha, 2000, 500, 1);
    RadialSelection plain = of(radial, magnitudeCuts(Optional.empty()));
    assertThat(plain.at(10)).isEqualTo(1);
    assertThat(plain.at(50)).isCloseTo(at50, withinPercentage(1e-4));
    assertThat(plain.at(150)).isCloseTo(at150, withinPercentage(1e-4));
    // Beyond 188 Mpc/h even the brightest galaxy is too faint.
    assertThat(plain.farthest()).isCloseTo(187.6, within(0.5));

    Optional<Path> table = Optional.of(TestFiles.write(folder, "z ke\n1 -2\n0 0\n"));
    assertThat(of(radial, magnitudeCuts(table)).at(150))
        .isCloseTo(corrected, withinPercentage(1e-4));
    assertThat(
            of(new Radial.Schechter(-23.28, alpha, 2000, 500, 0.1), magnitudeCuts(Optional.empty()))
                .at(5))
        .isCloseTo(at50, withinPercentage(1e-4));
  }

  @Test
  void aCorrectionIsNotExtrapolated() {
    KeCorrection correction = KeCorrection.of(Optional.of(TestFiles.write(folder, "0 0\n.1 1\n")));
    assertThatThrownBy(() -> correction.at(0.2)).hasMessageContaining("needed at z = 0.2");
    assertThatThrownBy(() -> KeCorrection.of(Optional.of(TestFiles.write(folder, "0 0\n0 1\n"))))
        .hasMessageContaining("line 2: redshift 0.0 is in the table twice");
  }

  @Test
  void aFileIsInterpolatedAndEndsSharply() {
    RadialSelection selection = of(new Radial.Tabulated(TestFiles.write(folder, FILE)), NO_CUTS);
    assertThat(
            new double[] {
              selection.at(9.9), selection.at(20), selection.at(50), selection.at(70.1)
            })
        .containsExactly(0, 0.75, 0.25, 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "0 1 3/1/1;has 2 values, but its N promises 3",
        "0 1 2/1/1/1;line 4: there are more",
        "0 1 2/1/0,5;write a decimal point",
        "0 1 2/1/-1;cannot be negative",
        "0 1 2/0/0;is 0 all the way",
        "0.1 1e-4/0.2 2e-4;radial_selection = nz"
      })
  void aFaultyFileIsRefused(String lines, String message) {
    Path file = TestFiles.write(folder, lines.replace('/', '\n'));
    assertThatThrownBy(() -> of(new Radial.Tabulated(file), NO_CUTS))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void analyticKindsFollowTheirFormulae() {
    RadialSelection shell = of(new Radial.Shell(300, 100, 3), NO_CUTS);
    assertThat(shell.at(250)).isCloseTo(Math.exp(-0.125), within(1e-6));
    assertThat(shell.at(500)).isCloseTo(Math.exp(-8), within(1e-6));
    // The distance to z = 1 is 2312.68 Mpc/h in the CCL benchmark.
    RadialSelection uniform = of(new Radial.Uniform(), Selections.between(1, 2));
    assertThat(new double[] {uniform.at(2312.5), uniform.at(2313)}).containsExactly(0, 1);
  }

  @Test
  void piecewiseValuesSitAtBinCentresAndACutDoesNotTaperThem() {
    Cuts cuts =
        new Cuts(
            CutRange.ALL, CutRange.ALL, new CutRange(0, 9), new CutRange(0, 35), Optional.empty());
    DistanceHistogram histogram =
        new DistanceHistogram(new Radial.Piecewise(10, 50, 4), cuts, DISTANCES);
    assertThatThrownBy(histogram::selection).hasMessageContaining("piecewise_dmin");
    histogram.add(11, 8_000 - 1_000);
    histogram.add(29, 0.5 * (27_000 - 8_000));
    histogram.add(31, 0.25 * (42_875 - 27_000));
    histogram.add(9, 1e9);
    RadialSelection s = histogram.selection();
    assertThat(new double[] {s.at(9), s.at(10), s.at(15), s.at(20), s.at(25), s.at(35), s.at(36)})
        .containsExactly(new double[] {0, 1, 1, 0.75, 0.5, 0.25, 0}, within(1e-12));
  }

  @Property(seed = "1", tries = 300)
  void damagedTablesAreReadOrRefused(@ForAll long seed) {
    TestFiles.readDamaged(
        FILE.getBytes(UTF_8),
        seed,
        file -> assertThat(of(new Radial.Tabulated(file), NO_CUTS).at(25)).isFinite());
    TestFiles.readDamaged(
        "z ke\n0 0\n0.5 -1\n1 -2\n".getBytes(UTF_8),
        seed,
        file -> assertThat(KeCorrection.of(Optional.of(file)).at(0.3)).isFinite());
  }

  private static Cuts magnitudeCuts(Optional<Path> correction) {
    return new Cuts(
        new CutRange(0, 11.5),
        new CutRange(-25, -21),
        new CutRange(0, 1e5),
        CutRange.ALL,
        correction);
  }

  private static RadialSelection of(Radial radial, Cuts cuts) {
    return RadialSelections.of(radial, cuts, DISTANCES, Log.SILENT);
  }
}
