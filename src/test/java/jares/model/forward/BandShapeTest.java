package jares.model.forward;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jares.cosmology.PowerSpectrum;
import jares.grid.Axis;
import jares.grid.Box;
import jares.grid.KBins;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BandShapeTest {
  private static final Box BOX =
      new Box(new Axis(40, 1000, 0), new Axis(36, 900, 0), new Axis(30, 750, 0));
  private static final KBins BINS =
      new KBins(BOX, List.of(0.0, 0.04, 0.07, 0.1), KBins.PastNyquist.ONE_BIN);
  private static final PowerSpectrum SPECTRUM = k -> 100 / (k + 0.02) / (k + 0.02);

  /** With the floor or without, where flat bands are off by up to a half. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.25})
  void eachModeHasNearlyThePowerOfItsOwnWaveNumber(double floor) {
    PowerPrior prior =
        PowerPrior.of(BandShape.of(BINS, SPECTRUM), 2, PowerPrior.inBins(BINS, SPECTRUM))
            .aboveFloor(floor);
    double[] variance = prior.shape().inSubBands(prior.fiducial());
    DoubleSummaryStatistics ratios = new DoubleSummaryStatistics();
    KBins.forEachSize(
        BOX,
        (i, j, l, images) -> {
          if (BINS.binOf(i, j, l) == 2 || BINS.binOf(i, j, l) == 3) {
            double power =
                (variance[prior.shape().subBands().of(i, j, l)] + prior.floor())
                    * BOX.voxelVolume();
            ratios.accept(power / SPECTRUM.at(BINS.magnitude(i, j, l)));
          }
        });
    assertThat(ratios.getMin()).isGreaterThan(0.87);
    assertThat(ratios.getMax()).isLessThan(1.13);
    assertThat(ratios.getAverage()).isCloseTo(1, within(0.01));
  }
}
