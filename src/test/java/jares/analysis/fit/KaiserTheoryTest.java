package jares.analysis.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import jares.cosmology.CosmologicalParameters;
import jares.cosmology.EisensteinHu;
import jares.cosmology.PowerSpectrum;
import jares.grid.Box;
import jares.grid.KBins;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class KaiserTheoryTest {
  private static final CosmologicalParameters COSMOLOGY =
      new CosmologicalParameters(0, 0, 0.3, 0.05, 0.7, -1, 0, 0.96, 0.8, 0.7);
  private static final double[] K = {0.001, 0.1};
  private static final PowerSpectrum UNIT =
      TheorySpectrum.formula(COSMOLOGY, Optional.empty()).unit();

  private final KaiserTheory theory =
      new KaiserTheory(
          new BandNodes(K, new int[] {0, 1}, new double[] {1, 1}),
          new LinearShape(COSMOLOGY, UNIT, K),
          0.6,
          5000);

  @Test
  void withoutDampingItIsKaisersAndTheConstantHasNoQuadrupole() {
    double[][] found = theory.bands(new double[] {0.45, 1.2, 0, 0, 0.3, 0.2, 0});
    double power = EisensteinHu.withWiggles(COSMOLOGY).at(0.1) / 0.64;
    assertThat(found[0][1])
        .isCloseTo(
            (1.44 + 2 * 1.2 * 0.45 / 3 + 0.45 * 0.45 / 5) * power + 1000, withinPercentage(1e-6));
    assertThat(found[1][1])
        .isCloseTo((4 * 1.2 * 0.45 / 3 + 4 * 0.45 * 0.45 / 7) * power, withinPercentage(1e-6));
  }

  @Test
  void dampingAloneGivesAnArcTangent() {
    double[][] found = theory.bands(new double[] {0, 1, 8, 0, 0.3, 0, 0});
    assertThat(found[0][1]).isCloseTo(Math.atan(0.8) / 0.8 * UNIT.at(0.1), withinPercentage(1e-6));
    assertThat(found[1][1]).isNegative();
  }

  @Test
  void theTermInKSquaredBendsBothOrdersAndSparesTheConstant() {
    double[][] plain = theory.bands(new double[] {0.45, 1.2, 3, 0, 0.3, 0.2, 0});
    double[][] bent = theory.bands(new double[] {0.45, 1.2, 3, 0, 0.3, 0.2, 20});
    assertThat((bent[0][1] - 1000) / (plain[0][1] - 1000)).isCloseTo(0.81873, within(1e-5));
    assertThat(bent[1][1] / plain[1][1]).isCloseTo(0.81873, within(1e-5));
  }

  /** Here b is 2, the transfer function is 0.992, and the growth is 0.779 of the scale factor. */
  @Test
  void theBiasGrowsAsDalalsOnTheLargestScales() {
    double gain =
        3 * 10 * (2 - 1) * 1.686 * 0.3 / (2997.92 * 2997.92 * 1e-6 * 0.992 * 0.779 * 0.6 / 0.8);
    assertThat(
            Math.sqrt(theory.bands(new double[] {0, 1.2, 0, 10, 0.3, 0, 0})[0][0] / UNIT.at(0.001)))
        .isCloseTo((2 + gain) * 0.6, withinPercentage(0.5));
  }

  @Test
  void anotherDensityOfMatterHasItsOwnShape() {
    assertThat(theory.bands(new double[] {0, 1, 0, 0, 0.236, 0, 0})[0][0])
        .isCloseTo(
            EisensteinHu.withWiggles(COSMOLOGY.withMatter(0.236)).at(0.001) / 0.64,
            withinPercentage(0.3));
  }

  @Test
  void nodesAverageOverTheModesOfEachBand() {
    KBins bins =
        new KBins(Box.cube(16, 400), List.of(0.0, 0.04, 0.07, 0.11), KBins.PastNyquist.EVEN);
    BandNodes nodes = BandNodes.of(bins, new int[] {1, 3});
    assertThat(nodes.average(nodes.k()))
        .containsExactly(new double[] {bins.meanK(1), bins.meanK(3)}, within(1e-12));
    assertThat(nodes.k().length).isGreaterThan(6);
    double[] power = Arrays.stream(nodes.k()).map(UNIT::at).toArray();
    assertThat(nodes.atMeanK(UNIT).average(power)[0])
        .isCloseTo(UNIT.at(bins.meanK(1)), withinPercentage(1e-9));
  }
}
