package jares.cosmology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TransferEmulatorTest {
  /** That of the AbacusSummit simulations. */
  private static final CosmologicalParameters ABACUS =
      new CosmologicalParameters(
          0, 0, 0.31519, 0.049302, 0.68481, -1, 0, 0.9649, 0.8114, 0.6736, 0.06);

  /** The values are those of CAMB, from a run that the table was not fitted to. */
  @Test
  void itHasCambsSoundHorizonAndShape() {
    assertThat(TransferEmulator.soundHorizon(ABACUS) / ABACUS.h())
        .isCloseTo(147.103, withinPercentage(0.02));
    PowerSpectrum power = SpectrumFormula.EMULATOR.of(ABACUS);
    double[] k = {0.001, 0.02, 0.05, 0.075, 0.1, 0.2, 0.5};
    double[] camb = {3785.2, 23804, 12209, 8863, 5445.9, 1949.8, 313.56};
    IntStream.range(0, k.length)
        .forEach(
            i ->
                assertThat(power.at(k[i]))
                    .as("at %s", k[i])
                    .isCloseTo(camb[i], withinPercentage(0.3)));
  }

  @Test
  void itIsNotUsedOutsideItsRange() {
    assertThat(SpectrumFormula.bestFor(ABACUS)).isEqualTo(SpectrumFormula.EMULATOR);
    assertThat(SpectrumFormula.bestFor(ABACUS.withMatter(0.6)))
        .isEqualTo(SpectrumFormula.EISENSTEIN_HU);
    assertThat(TransferEmulator.soundHorizon(ABACUS.withMatter(0.15))).isNaN();
  }
}
