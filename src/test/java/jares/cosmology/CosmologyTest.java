package jares.cosmology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import jares.SharedData;
import jares.base.InputException;
import jares.io.formats.NumericTable;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CosmologyTest {
  private static final CosmologicalParameters FLAT = model(0.3, 0.7, -1, 0);

  @ParameterizedTest
  @CsvSource({"1,.7,-1,0", "2,.7,-.9,0", "3,.7,-.9,.1", "4,.65,-.9,.1", "5,.75,-.9,.1"})
  void distanceAndGrowthMatchTheBenchmarksOfCcl(int column, double omegaQ, double w, double wa) {
    CosmologicalParameters p = model(0.3, omegaQ, w, wa);
    assertMatches("chi_model1-5.txt", column, new Distances(p)::comoving, 1e-5);
    assertMatches("growth_model1-5.txt", column, new Growth(p)::unnormalised, 1e-4);
  }

  @Test
  void spectraMatchTheBenchmarksOfCcl() {
    assertMatches("model1_pk_eh.txt", 1, EisensteinHu.withWiggles(FLAT)::at, 1e-3);
    assertMatches("model1_nowig_pk_eh.txt", 1, EisensteinHu.withoutWiggles(FLAT)::at, 1e-3);
  }

  @Test
  void einsteinDeSitterHasItsClosedForms() {
    Distances distances = new Distances(model(1, 0, -1, 0));
    assertThat(distances.comoving(3)).isCloseTo(2997.92458, within(1e-6));
    assertThat(distances.modulus(3)).isCloseTo(45.39440, within(1e-5));
    assertThat(distances.redshift(6000)).isInfinite();
    assertThat(new Growth(model(1, 0, -1, 0)).factor(3)).isCloseTo(0.25, within(1e-7));
  }

  @Test
  void redshiftInvertsDistanceWithAndWithoutRadiation() {
    var radiation = new CosmologicalParameters(9e-5, 0, 0.3, 0.05, 0.69991, -1, 0, 1, 0.8, 0.7, 0);
    for (Distances distances : new Distances[] {new Distances(FLAT), new Distances(radiation)}) {
      for (double z = 1e-6; z < 1000; z *= 1.37) {
        assertThat(distances.redshift(distances.comoving(z))).isCloseTo(z, within(1e-7 * z));
      }
      assertThat(distances.comoving(-0.01)).isZero();
    }
  }

  @Test
  void theTwoSpectraAgreeWithoutBaryons() {
    var p = new CosmologicalParameters(0, 0, 0.3, 0, 0.7, -1, 0, 0.96, 0.8, 0.7, 0);
    assertThat(EisensteinHu.withWiggles(p).at(0.1) / EisensteinHu.withoutWiggles(p).at(0.1))
        .isCloseTo(1, within(0.03));
  }

  @Test
  void impossibleCosmologiesAreRefused() {
    assertThatThrownBy(() -> new Distances(model(0.05, 2, -1, 0)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no expanding solution");
    assertThatThrownBy(() -> EisensteinHu.withWiggles(model(0.01, 0.99, -1, 0)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("omega_b <= omega_m");
  }

  private static CosmologicalParameters model(double omegaM, double omegaQ, double w, double wa) {
    return new CosmologicalParameters(
        0, 1 - omegaM - omegaQ, omegaM, 0.05, omegaQ, w, wa, 0.96, 0.8, 0.7, 0);
  }

  private static void assertMatches(
      String name, int column, DoubleUnaryOperator function, double tolerance) {
    NumericTable table = NumericTable.read(SharedData.file("data/cosmology/" + name), 2);
    double[] x = table.column(0);
    double[] expected = table.column(column);
    for (int i = 0; i < x.length; i++) {
      assertThat(function.applyAsDouble(x[i]))
          .as("%s at %s", name, x[i])
          .isCloseTo(expected[i], within(tolerance * expected[i]));
    }
  }
}
