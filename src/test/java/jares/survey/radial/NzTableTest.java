package jares.survey.radial;

import static jares.survey.radial.Selections.DISTANCES;
import static jares.survey.radial.Selections.NO_CUTS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import jares.SharedData;
import jares.base.Log;
import jares.config.catalogue.Cuts;
import jares.config.catalogue.Radial;
import jares.config.catalogue.Radial.Nz.Values;
import jares.io.text.TestFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NzTableTest {
  private static final String DENSITIES = "z nbar\n0.1 1e-4\n0.2 4e-4\n0.3 2e-4\n";

  private final List<String> warnings = new ArrayList<>();
  @TempDir Path folder;

  @Test
  void densitiesAreScaledToTheirPeakWithinTheCuts() {
    Path file = TestFiles.write(folder, DENSITIES);
    RadialSelection all = read(file, 2, null, NO_CUTS);
    assertThat(all.peakDensity().orElseThrow()).isCloseTo(4e-4, within(1e-10));
    assertThat(new double[] {at(all, 0.09), at(all, 0.15), at(all, 0.25), at(all, 0.31)})
        .containsExactly(new double[] {0, 0.625, 0.75, 0}, within(1e-6));
    assertThat(at(read(file, 2, null, Selections.between(0.25, 1)), 0.275))
        .isCloseTo(2.5 / 3, within(1e-6));
    Radial shrunken = new Radial.Nz(file, 1, 2, Optional.empty(), Optional.empty(), 0.1);
    assertThat(RadialSelections.of(shrunken, NO_CUTS, DISTANCES, Log.SILENT).at(70))
        .isCloseTo(all.at(700), within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"COUNTS", "DNDZ"})
  void countsOfAUniformSampleGiveAFlatSelection(Values values) {
    double[] edges = {0.1, 0.15, 0.3, 0.4, 0.5};
    StringBuilder text = new StringBuilder("z_low N\n");
    for (int i = 0; i < 4; i++) {
      double count =
          Math.pow(DISTANCES.comoving(edges[i + 1]), 3) - Math.pow(DISTANCES.comoving(edges[i]), 3);
      double width = values == Values.DNDZ ? edges[i + 1] - edges[i] : 1;
      text.append(edges[i]).append(' ').append(count / width).append('\n');
    }
    RadialSelection flat = read(TestFiles.write(folder, text.toString()), 2, values, NO_CUTS);
    assertThat(new double[] {at(flat, 0.099), at(flat, 0.101), at(flat, 0.25), at(flat, 0.499)})
        .containsExactly(new double[] {0, 1, 1, 1}, within(1e-9));
    assertThat(flat.peakDensity()).isEmpty();
  }

  @Test
  void cmassIsNotScaledToTheSpikeInItsFirstBin() {
    Path file = SharedData.file("data/boss_nz/nbar_DR12v5_CMASS_North_om0p31_Pfkp10000.dat");
    for (Cuts cuts : List.of(NO_CUTS, Selections.between(0.43, 0.7))) {
      RadialSelection selection = read(file, 4, null, cuts);
      assertThat(selection.peakDensity().orElseThrow()).isCloseTo(4.283e-4, within(5e-8));
      assertThat(at(selection, 0.4975)).isCloseTo(1, within(1e-3));
    }
    assertThat(warnings).singleElement().asString().contains("50 times");
    assertThatThrownBy(() -> read(file, 2, null, NO_CUTS)).hasMessageContaining("holds redshifts");
  }

  @ParameterizedTest
  @CsvSource({"ngc, 0.0580802", "sgc, 0.0725237"})
  void aShapeHasNoDensity(String cap, double secondRow) {
    Path file = SharedData.file("data/boss_nz/cmass-dr10v5-" + cap + ".zsel");
    RadialSelection selection = read(file, 2, null, NO_CUTS);
    assertThat(at(selection, 0.1075)).isCloseTo(secondRow, within(1e-4));
    assertThat(selection.peakDensity()).isEmpty();
  }

  @Test
  void bossCountsAtLeftEdgesMustBeDeclared() {
    Path file = SharedData.file("data/boss_nz/BOSS_n_of_z1_res_0.01.txt");
    assertThatThrownBy(() -> read(file, 2, null, NO_CUTS)).hasMessageContaining("radial_values");
    RadialSelection selection = read(file, 2, Values.DNDZ, NO_CUTS);
    assertThat(DISTANCES.redshift(selection.nearest())).isCloseTo(0.2, within(1e-6));
    assertThat(DISTANCES.redshift(selection.farthest())).isCloseTo(0.5, within(1e-6));
    // The first and last rows, 0.983 and 7.944, over the volume element r^2 / E(z).
    assertThat(at(selection, 0.205) / at(selection, 0.495))
        .isCloseTo(0.983 / 7.944 * volumeElement(0.495) / volumeElement(0.205), within(1e-3));
  }

  @Test
  void columnsInTheWrongOrderAreRefused() {
    Path file = TestFiles.write(folder, "nbar,z\n1e-4,0.1\n4e-4,0.2\n");
    assertThatThrownBy(() -> read(file, 2, null, NO_CUTS)).hasMessageContaining("radial_columns");
  }

  @Property(seed = "1", tries = 200)
  void aDamagedTableIsReadOrRefused(@ForAll long seed) {
    TestFiles.readDamaged(
        DENSITIES.getBytes(UTF_8),
        seed,
        file ->
            assertThat(at(read(file, 2, seed % 2 == 0 ? null : Values.COUNTS, NO_CUTS), 0.2))
                .isFinite());
  }

  @ParameterizedTest
  @CsvSource({
    "z p(z), 0.3, is called p z",
    "z n, 0.2, adds up to 1",
    "z N_gal, 200, is called N_gal",
    "z n, 7, reaches 7"
  })
  void countsAreNotTakenForADensityInSilence(String header, double value, String says) {
    Path file =
        TestFiles.write(
            folder,
            IntStream.rangeClosed(1, 5)
                .mapToObj(i -> "0." + i + " " + value + "\n")
                .collect(Collectors.joining("", header + "\n", "")));
    assertThatThrownBy(() -> read(file, 2, null, NO_CUTS))
        .hasMessageContainingAll(says, "radial_values");
    read(file, 2, Values.DENSITY, NO_CUTS);
    assertThat(warnings).singleElement().asString().contains(says, "radial_values");
  }

  @ParameterizedTest
  @CsvSource({"z_low z_high, 0, 1", "z_max z_min, 1, 0", "zcen zlow zhigh, 2, 0"})
  void columnsOfEdgesGiveTheBins(String names, int first, int second) {
    double[][] bins = {{0.1, 0.15, 0.125}, {0.15, 0.3, 0.225}, {0.3, 0.32, 0.31}};
    StringBuilder text = new StringBuilder(names + " N\n");
    for (double[] bin : bins) {
      text.append(bin[first] + " " + bin[second] + (first == 2 ? " " + bin[1] : "") + " ");
      text.append(Math.pow(DISTANCES.comoving(bin[1]), 3) - Math.pow(DISTANCES.comoving(bin[0]), 3))
          .append('\n');
    }
    RadialSelection flat =
        read(TestFiles.write(folder, text.toString()), first == 2 ? 4 : 3, Values.COUNTS, NO_CUTS);
    assertThat(DoubleStream.of(0.099, 0.101, 0.2, 0.319, 0.321).map(z -> at(flat, z)).toArray())
        .containsExactly(new double[] {0, 1, 1, 1, 0}, within(1e-6));
  }

  @Test
  void edgesAndUnitsInTheHeaderAreUsedOrAskedAbout() {
    RadialSelection right =
        read(
            TestFiles.write(folder, DENSITIES.replace("z nbar", "z_high nbar[Mpc^-3]")),
            2,
            null,
            NO_CUTS);
    assertThat(at(right, 0.15)).isCloseTo(1, within(1e-3));
    assertThat(right.peakDensity().orElseThrow())
        .isCloseTo(4e-4 / Math.pow(DISTANCES.h(), 3), within(1e-8));
    assertThatThrownBy(
            () ->
                read(
                    TestFiles.write(folder, "# these are the lower bin edges\n" + DENSITIES),
                    2,
                    null,
                    NO_CUTS))
        .hasMessageContaining("radial_redshifts");
  }

  @ParameterizedTest
  @CsvSource({"n/a", "#DIV/0!", "about 3"})
  void aDamagedFirstRowIsNotPassedOverAsATitle(String cell) {
    Path file = TestFiles.write(folder, "z,nbar\n0," + cell + "\n0.1,1e-4\n0.2,1e-4\n");
    assertThatThrownBy(() -> read(file, 2, null, NO_CUTS)).hasMessageContainingAll("line 2", cell);
  }

  private static double volumeElement(double z) {
    return Math.pow(DISTANCES.comoving(z), 2) / Math.sqrt(0.3 * Math.pow(1 + z, 3) + 0.7);
  }

  private static double at(RadialSelection selection, double redshift) {
    return selection.at(DISTANCES.comoving(redshift));
  }

  private RadialSelection read(Path file, int column, Values values, Cuts cuts) {
    Radial nz = new Radial.Nz(file, 1, column, Optional.ofNullable(values), Optional.empty(), 1);
    return RadialSelections.of(nz, cuts, DISTANCES, (level, message) -> warnings.add(message));
  }
}
