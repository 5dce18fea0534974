package jares.model.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jares.grid.Box;
import jares.grid.KBins;
import jares.survey.smooth.SmoothKernel;
import org.junit.jupiter.api.Test;

class VoxelisedSpectrumTest {
  private static final KBins BINS = new KBins(Box.cube(32, 320), 20);

  @Test
  void whiteNoiseStaysWhiteInNearestGridPointCounts() {
    // The aliases restore all that is damped. Those past the third hold up to 6% on each axis.
    double[] seen = VoxelisedSpectrum.parts(k -> 1, BINS, SmoothKernel::ofCell)[0];
    assertThat(seen[1]).isCloseTo(1, within(0.003));
    assertThat(seen[10]).isBetween(0.9, 1.0);
  }

  @Test
  void whiteNoiseInCloudsMatchesJingsEquation20() {
    double[] expected = new double[BINS.count()];
    for (int i = 0; i < 32; i++) {
      for (int j = 0; j < 32; j++) {
        for (int l = 0; l < 32; l++) {
          int bin = BINS.binOf(i, j, l);
          expected[bin] += cloud(i) * cloud(j) * cloud(l) / (double) BINS.modes(bin);
        }
      }
    }
    expected[0] = 0;
    assertThat(VoxelisedSpectrum.parts(k -> 1, BINS, k -> Math.pow(SmoothKernel.ofCell(k), 2))[0])
        .containsExactly(expected, within(0.003));
  }

  @Test
  void aSpectrumWithoutAliasesIsOnlyDamped() {
    KBins narrow = new KBins(BINS.box(), 100); // Bin 4 holds just the six longest waves.
    double k = narrow.box().fundamental();
    double damping = Math.pow(Math.sin(5 * k) / (5 * k), 2);
    assertThat(VoxelisedSpectrum.parts(q -> Math.pow(k / q, 8), narrow, SmoothKernel::ofCell)[0][4])
        .isCloseTo(damping, within(1e-6));
  }

  private static double cloud(int index) {
    return 1 - 2.0 / 3 * Math.pow(Math.sin(Math.PI * index / 32), 2);
  }
}
