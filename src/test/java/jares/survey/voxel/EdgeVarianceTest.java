package jares.survey.voxel;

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
    WindowShape cut = (x, y, z) -> y < edgeAt ? 2 : 0;
    VoxelAverager voxel = new VoxelAverager(box, cut);
    double edge = probe(voxel, new VoxelCorners(box, cut), 5, 3 * box.n2() + 7);
    assertThat(voxel.mean(0)).isCloseTo(2 * share, within(1e-12));
    assertThat(edge / exact(share)).isCloseTo(1, within(0.1));
    assertThat(edges.ofStep(1, 2, 2 * share, 0)).isCloseTo(edge, within(1e-12));
  }

  @Test
  void aGentleSlopeNeedsOnlyTheCornersAndAFlatWindowHasNone() {
    WindowShape slope = (x, y, z) -> 1 + 0.3 * x / SIDE;
    VoxelAverager sloping = new VoxelAverager(box, slope);
    VoxelCorners corners = new VoxelCorners(box, slope);
    double[] uneven =
        IntStream.range(0, EdgeVariance.PARTS)
            .mapToDouble(part -> 0.3 * (part / 16 - 1.5) / 4 / 64)
            .toArray();
    assertThat(probe(sloping, corners, 0, 1))
        .isCloseTo(edges.of(uneven), within(1e-12))
        .isPositive();
    probe(sloping, corners, 1, 1);
    assertThat(sloping.mean(0)).isCloseTo(1.3, within(1e-12));
    WindowShape flat = (x, y, z) -> 0.7;
    assertThat(probe(new VoxelAverager(box, flat), new VoxelCorners(box, flat), 0, 1))
        .isCloseTo(0, within(1e-20));
  }

  private double probe(VoxelAverager averager, VoxelCorners corners, int plane, int voxel) {
    averager.moveTo(plane, voxel);
    return averager.probe(edges, corners.of(plane, voxel));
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
