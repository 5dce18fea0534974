package jares.analysis.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import jares.analysis.fit.bands.BandLikelihood;
import jares.analysis.fit.bands.BandNodes;
import jares.analysis.fit.bands.BandVariables;
import jares.analysis.fit.bands.MultipoleTable;
import jares.analysis.fit.bands.SurveyDepth;
import jares.analysis.fit.power.Doppler;
import jares.analysis.fit.power.FitParameter;
import jares.analysis.fit.power.GalaxyPower;
import jares.analysis.fit.power.GalaxySample;
import jares.analysis.fit.power.Templates;
import jares.analysis.fit.power.Theory;
import jares.analysis.fit.power.TheorySpectrum;
import jares.cosmology.CosmologicalParameters;
import jares.cosmology.Distances;
import jares.cosmology.PowerSpectrum;
import jares.cosmology.SpectrumFormula;
import jares.grid.Box;
import jares.grid.KBins;
import jares.random.RandomKey;
import jares.random.Scalars;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Test;

class GalaxyPowerTest {
  private static final CosmologicalParameters COSMOLOGY =
      new CosmologicalParameters(0, 0, 0.3, 0.05, 0.7, -1, 0, 0.96, 0.8, 0.7, 0.06);
  private static final double[] K = {0.001, 0.1};
  private static final TheorySpectrum LINEAR =
      TheorySpectrum.of(COSMOLOGY, Optional.empty(), Optional.empty(), SpectrumFormula.EMULATOR);
  private static final PowerSpectrum UNIT = LINEAR.unit(COSMOLOGY);
  private static final Templates IN_A_BOX = new Templates(LINEAR, 0.5, 0.1, false, false);

  @Test
  void withoutDampingLinearTheoryIsKaisers() {
    double[][] found =
        linear(IN_A_BOX, 1, Map.of(FitParameter.F_SIGMA8, 0.45, FitParameter.B_SIGMA8, 1.2));
    assertThat(found[0][1])
        .isCloseTo(
            (1.44 + 2 * 1.2 * 0.45 / 3 + 0.45 * 0.45 / 5) * UNIT.at(0.1), withinPercentage(0.01));
    assertThat(found[1][1])
        .isCloseTo(
            (4 * 1.2 * 0.45 / 3 + 4 * 0.45 * 0.45 / 7) * UNIT.at(0.1), withinPercentage(0.01));
  }

  @Test
  void dampingGivesAnArcTangentAndTheTermInKSquaredAnExponential() {
    double[][] found =
        linear(
            IN_A_BOX,
            1,
            Map.of(
                FitParameter.B_SIGMA8, 1.0, FitParameter.SIGMA_V, 8.0, FitParameter.K2_TERM, 20.0));
    assertThat(found[0][1])
        .isCloseTo(0.81873 * Math.atan(0.8) / 0.8 * UNIT.at(0.1), withinPercentage(0.01));
    assertThat(found[1][1]).isNegative();
  }

  /** Here b is 2, the transfer function is 0.992, and the growth is 0.779 of the scale factor. */
  @Test
  void theBiasGrowsAsDalalsOnTheLargestScales() {
    double gain =
        3 * 10 * (2 - 1.6) * 1.686 * 0.3 / (2997.92 * 2997.92 * 1e-6 * 0.992 * 0.779 * 0.6 / 0.8);
    double[][] found =
        linear(IN_A_BOX, 1.6, Map.of(FitParameter.B_SIGMA8, 1.2, FitParameter.F_NL, 10.0));
    assertThat(Math.sqrt(found[0][0] / UNIT.at(0.001)))
        .isCloseTo((2 + gain) * 0.6, withinPercentage(0.5));
  }

  /** At k = 0.001 h/Mpc the spectrum has a slope of 0.93. */
  @Test
  void anotherDensityOfMatterHasItsOwnShapeAndOnTheSkyItsOwnDistances() {
    Map<FitParameter, Double> values =
        Map.of(FitParameter.B_SIGMA8, 1.0, FitParameter.OMEGA_M, 0.226);
    PowerSpectrum own = LINEAR.unit(COSMOLOGY.withMatter(0.226));
    assertThat(linear(IN_A_BOX, 1, values)[0][0]).isCloseTo(own.at(0.001), withinPercentage(0.5));
    double along = Math.sqrt((0.3 * 3.375 + 0.7) / (0.226 * 3.375 + 0.774));
    double across =
        new Distances(COSMOLOGY.withMatter(0.226)).comoving(0.5)
            / new Distances(COSMOLOGY).comoving(0.5);
    double volume = along * across * across;
    double[][] found = linear(new Templates(LINEAR, 0.5, 0.1, false, true), 1, values);
    assertThat(found[0][0])
        .isCloseTo(own.at(0.001 / Math.cbrt(volume)) / volume, withinPercentage(0.5));
    assertThat(found[1][0] / found[0][0])
        .isCloseTo(-2.0 / 3 * 0.93 * Math.log(along / across), within(0.001));
  }

  /**
   * The likelihood is far from normal in the amplitude. The mean's noise is 0.1%, for false alarms
   * of under 10^-4.
   */
  @Test
  void theDrawsOfAnAmplitudeAreWeightedToItsExactPosterior() {
    BandVariables variables =
        new BandVariables(
            new int[] {0}, new double[] {0}, new double[] {12000}, new double[] {-0.9});
    BandLikelihood likelihood =
        new BandLikelihood(variables, new double[] {-1.05}, new double[][] {{6}}, 8);
    SurveyDepth depth = new SurveyDepth(0.5, 5000, Doppler.NONE);
    MeasuredBands unused =
        new TableBands(
            new MultipoleTable(K, new double[2][2], MatrixUtils.createRealIdentityMatrix(4)),
            COSMOLOGY,
            depth,
            8);
    FitTerm term =
        new FitTerm(
            unused,
            likelihood,
            new BandNodes(new double[] {0.1}, new int[1], new double[] {1}),
            IN_A_BOX,
            GalaxyPower.of(
                Theory.LINEAR, new GalaxySample(0.6, 0.75, 5000, Doppler.NONE, false, 1)));
    double[] point = IN_A_BOX.fiducialPoint();
    point[FitParameter.B_SIGMA8.place()] = 1.2;
    UniformRandomProvider random = RandomKey.of(1).generator();
    double drawn =
        Stream.generate(() -> term.draw(point, () -> Scalars.normal(random)))
            .limit(20_000)
            .mapToDouble(draw -> Math.exp(draw.logPosterior() - draw.logProposal()))
            .average()
            .orElseThrow();
    double integral =
        DoubleStream.iterate(-2, a -> a < 2, a -> a + 0.01)
            .map(
                a ->
                    0.01
                        * Math.exp(
                            likelihood.logDensity(
                                    new double[][] {{1.44 * UNIT.at(0.1) + 5000 * a}, {0}})
                                - a * a / 0.18))
            .sum();
    assertThat(drawn * Math.sqrt(2 * Math.PI)).isCloseTo(integral, withinPercentage(0.5));
  }

  @Test
  void nodesAverageOverTheModesOfEachBand() {
    KBins bins =
        new KBins(Box.cube(16, 400), List.of(0.0, 0.04, 0.07, 0.11), KBins.PastNyquist.EVEN);
    BandNodes nodes = BandNodes.of(bins, new int[] {1, 3});
    assertThat(nodes.average(nodes.k()))
        .containsExactly(new double[] {bins.meanK(1), bins.meanK(3)}, within(1e-12));
    assertThat(nodes.k().length).isGreaterThan(4);
    double[] power = Arrays.stream(nodes.k()).map(UNIT::at).toArray();
    assertThat(nodes.atMeanK(UNIT).average(power)[0])
        .isCloseTo(UNIT.at(bins.meanK(1)), withinPercentage(1e-9));
  }

  private static double[][] linear(
      Templates templates, double fNlP, Map<FitParameter, Double> values) {
    double[] point = templates.fiducialPoint();
    values.forEach((kind, value) -> point[kind.place()] = value);
    GalaxyPower power =
        GalaxyPower.of(Theory.LINEAR, new GalaxySample(0.6, 0.75, 5000, Doppler.NONE, true, fNlP));
    return templates
        .predict(point, (template, dilation) -> power.varying(template, dilation, point, K))[0];
  }
}
