package jares.survey.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jares.cosmology.PowerSpectrum;
import jares.grid.Axis;
import jares.grid.Box;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against plane waves summed by quadrature, which need no correlation function. */
class EdgeVarianceTest {
  private static final double SIDE = 20;
  private static final double SCALE = 6;
  private static final PowerSpectrum SPECTRUM = k -> 5000 * Math.exp(-k * k * SCALE * SCALE);

  private final Axis axis = new Axis(64, 64 * SIDE, 0);
  private final Box box = new Box(axis, axis, axis);
  private final EdgeVariance edges = new EdgeVariance(box, SPECTRUM);

  /** Four parts a side, and a Gaussian for each, are good to some 10%. */
  @ParameterizedTest
  @ValueSource(doubles = {0.25, 0.5, 0.75})
  void aVoxelThatIsCutHasTheVarianceOfItsPartLessTheWhole(double share) {
    double edgeAt = 3 * SIDE + (share - 0.5) * SIDE;
    PlaneProbe probe = new PlaneProbe(box, (x, y, z) -> y < edgeAt ? 2 : 0, edges, 5);
    probe.visit(3, 7);
    assertThat(probe.mean()).isCloseTo(2 * share, within(1e-12));
    assertThat(probe.edge() / exact(share)).isCloseTo(1, within(0.1));
    assertThat(edges.ofStep(1, 2, 2 * share, 0)).isCloseTo(probe.edge(), within(1e-12));
  }

  @Test
  void aGentleSlopeNeedsOnlyTheCornersAndAFlatWindowHasNone() {
    PlaneProbe sloping = new PlaneProbe(box, (x, y, z) -> 1 + 0.3 * x / SIDE, edges, 0);
    sloping.visit(1, 1);
    double[] uneven =
        IntStream.range(0, EdgeVariance.PARTS)
            .mapToDouble(part -> 0.3 * (part / 16 - 1.5) / 4 / 64)
            .toArray();
    assertThat(sloping.edge()).isCloseTo(edges.of(uneven), within(1e-12)).isPositive();
    sloping.advance();
    sloping.visit(1, 1);
    assertThat(sloping.mean()).isCloseTo(1.3, within(1e-12));
    PlaneProbe flat = new PlaneProbe(box, (x, y, z) -> 0.7, edges, 0);
    flat.visit(1, 1);
    assertThat(flat.edge()).isCloseTo(0, within(1e-20));
  }

  /** The spectrum is a product over the axes, and so is the integral. */
  private static double exact(double share) {
    double step = 1e-3;
    double across = 0;
    double along = 0;
    for (double k = step / 2; k < 1; k += step) {
      double weight = Math.exp(-k * k * SCALE * SCALE) * step / Math.PI;
      double whole = sinc(k * SIDE / 2);
      double part = sinc(k * share * SIDE / 2);
      across += weight * whole * whole;
      along +=
          weight
              * (whole * whole
                  + part * part
                  - 2 * whole * part * Math.cos(k * (1 - share) * SIDE / 2));
    }
    return 5000 * across * across * along;
  }

  private static double sinc(double x) {
    return Math.sin(x) / x;
  }
}
