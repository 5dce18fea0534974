package jares.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import jares.base.Vectors;
import jares.fft.modes.ChannelFft;
import jares.grid.FootprintValues;
import jares.grid.PlaneSums;
import jares.model.Problem;
import jares.model.forward.FieldModel;
import jares.parallel.Team;
import jares.sampler.state.State;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FieldModelTest {
  /** With A from the modes to a catalogue's contrast, y . A s = A' y . s for any y and s. */
  @ParameterizedTest
  @CsvSource({"6, 4, 8, 0, false", "5, 7, 3, 1, false", "6, 6, 8, 1, true"})
  void theAdjointIsThatOfTheContrast(int n0, int n1, int n2, int catalogue, boolean quadrupole) {
    Problem problem =
        ToySurvey.of(n0, n1, n2, false, "model.redshift_space=" + quadrupole).problem(Team.solo(1));
    FieldModel field = problem.field();
    State state = Samplers.initialState(problem, List.of());
    state.refreshField();
    List<FootprintValues> pulled = field.newValues(state.fourier().footprint());
    double[] coefficients = field.coefficients(catalogue, 1.7);
    double inVoxels =
        problem.observations()
            .sum(
                c -> c == catalogue ? 1 : 0,
                (plane, scratch, out) -> {
                  double[] y = new Random(plane.x()).doubles(plane.size(), -1, 1).toArray();
                  field.contrast(plane, 1.7, state.field().values(), scratch[0]);
                  out[0] = Vectors.dot(y, scratch[0], y.length);
                  plane.grow(y);
                  IntStream.range(0, pulled.size())
                      .forEach(c -> plane.addTo(coefficients[c], y, pulled.get(c)));
                })[catalogue][0];
    PlaneSums inBins = state.fourier().newBinSums(1);
    ChannelFft transforms = state.field().transforms();
    transforms.writeObserved(
        (worker, x, values) ->
            IntStream.range(0, values.length).forEach(c -> pulled.get(c).read(x, values[c])));
    transforms.readModes(
        slices -> {
          for (int c = 0; c < slices.length; c++) {
            slices[c].set(field.channels().get(c).gains(state.parameters()), slices[c]);
            slices[c].addProducts(slices[c].of(state.field().modes()), inBins, 0);
          }
        });
    assertThat(Math.abs(inVoxels)).isGreaterThan(1e-3);
    assertThat(Arrays.stream(inBins.total(problem.team())).sum())
        .isCloseTo(inVoxels, withinPercentage(1e-3));
  }
}
