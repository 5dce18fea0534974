package jares.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import jares.base.Vectors;
import jares.fft.Fourier;
import jares.model.Problem;
import jares.model.forward.FieldModel;
import jares.parallel.Team;
import jares.sampler.state.State;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FieldModelTest {
  /** With A from the modes to a catalogue's contrast, y . A s = A' y . s for any y and s. */
  @ParameterizedTest
  @CsvSource({"6, 4, 8, 0", "5, 7, 3, 1"})
  void theAdjointIsThatOfTheContrast(int n0, int n1, int n2, int catalogue) {
    Problem problem = ToySurvey.of(n0, n1, n2, false).problem(Team.solo(1));
    FieldModel field = problem.field();
    State state = Samplers.initialState(problem);
    Fourier fourier = state.fourier();
    double[][][] s = state.field().modes();
    double[][] observed = fourier.footprint().newValues();
    double[][] pulled = fourier.footprint().newValues();

    field.toFootprint(fourier, state.parameters(), Fourier.copying(s), observed);
    double inVoxels =
        problem.observations()
            .sum(
                c -> c == catalogue ? 1 : 0,
                (plane, scratch, out) -> {
                  double[] y = new Random(plane.x()).doubles(plane.size(), -1, 1).toArray();
                  field.contrast(plane, 1.7, observed, scratch[0]);
                  plane.addGrown(1.7, y, pulled);
                  out[0] = Vectors.dot(y, scratch[0], y.length);
                })[catalogue][0];
    double[] inBins = new double[fourier.bins()];
    fourier
        .fft()
        .writeObserved(
            (worker, x, values) -> System.arraycopy(pulled[x], 0, values, 0, pulled[x].length));
    fourier
        .fft()
        .readModes(
            (worker, slice, rows) ->
                fourier.binned().addProducts(worker, slice, s[slice], rows, inBins, 0));

    assertThat(Math.abs(inVoxels)).isGreaterThan(1e-3);
    assertThat(Arrays.stream(inBins).sum()).isCloseTo(inVoxels, withinPercentage(1e-8));
  }
}
