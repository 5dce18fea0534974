package jares.sampler.field;

import jares.base.Floats;
import jares.base.Vectors;
import jares.grid.Footprint;
import jares.grid.PlaneSums;
import jares.model.forward.Channel;
import jares.model.likelihood.Precision;
import jares.sampler.floor.DataAboveFloor;
import jares.sampler.state.State;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The data's precision Omega above the floor, over all voxels, as the field's move needs it.
 *
 * @param bounds w, one for each channel, such that diag(w) - Omega is positive in every voxel
 * @param means those of Omega's diagonal over the whole box
 * @param filledShare the share of the box that the first channel's precision fills, in effect
 * @param stiffness the sum of w gamma^2 over the channels, at their typical gains gamma
 */
public record PrecisionSummary(
    double[] bounds, double[] means, double filledShare, double stiffness) {
  /** Keeps diag(w) - Omega positive through rounding. */
  private static final double MARGIN = 1 + 1e-5;

  /** A free gain counts as at least this share of its prior's sd. */
  private static final double LEAST_GAIN = 0.3;

  /**
   * The bounds are Gershgorin's, w_c = max of the sum over d of |Omega_cd| t_d / t_c. Any positive
   * t would do, and the typical gains make the reflections longest. Collective.
   */
  static PrecisionSummary of(State state, DataAboveFloor data) {
    int channels = state.channels();
    Footprint footprint = state.fourier().footprint();
    double[] typical =
        state.problem().field().channels().stream()
            .mapToDouble(channel -> typicalGain(channel, state))
            .toArray();
    double[] ofPlanes = new double[footprint.box().n0() * channels];
    double[] sums =
        PlaneSums.over(
            state.problem().team(),
            footprint.box().n0(),
            channels + 1,
            (worker, x, out) -> {
              int n = footprint.size(x);
              float[][] matrix = state.workspace().planes()[worker];
              data.matrix(x, matrix);
              for (int c = 0; c < channels; c++) {
                out[c] = Floats.sum(matrix[Precision.place(c, c)], n);
                ofPlanes[x * channels + c] = largestRowSum(matrix, c, typical, n) / typical[c];
              }
              out[channels] = Floats.dot(matrix[0], matrix[0], n);
            });
    state.problem().team().communicator().max(ofPlanes);
    double[] bounds = new double[channels];
    for (int at = 0; at < ofPlanes.length; at++) {
      bounds[at % channels] = Math.max(bounds[at % channels], MARGIN * ofPlanes[at]);
    }
    Vectors.scale(1 / (double) footprint.box().voxels(), sums, sums, sums.length);
    return new PrecisionSummary(
        bounds,
        Arrays.copyOf(sums, channels),
        sums[0] * sums[0] / sums[channels],
        IntStream.range(0, channels).mapToDouble(c -> bounds[c] * typical[c] * typical[c]).sum());
  }

  /** It must not depend on the present value of a gain that the move changes. */
  private static double typicalGain(Channel channel, State state) {
    return channel
        .freeGains()
        .map(
            gains -> {
              double[] means =
                  gains.priorMeans(state.parameters(), state.problem().prior().fiducialPower());
              return IntStream.of(gains.inferred())
                  .mapToDouble(m -> Math.max(LEAST_GAIN * gains.priorSd(m), Math.abs(means[m])))
                  .average()
                  .orElseThrow();
            })
        .orElseGet(
            () ->
                Arrays.stream(channel.gains(state.parameters()))
                    .map(Math::abs)
                    .max()
                    .orElseThrow());
  }

  private static double largestRowSum(float[][] matrix, int row, double[] typical, int n) {
    float[] sum = matrix[Precision.elements(typical.length)];
    Arrays.fill(sum, 0, n, 0);
    for (int d = 0; d < typical.length; d++) {
      float[] element = matrix[Precision.place(row, d)];
      float size = (float) typical[d];
      for (int i = 0; i < n; i++) {
        sum[i] += size * Math.abs(element[i]);
      }
    }
    return Floats.largest(sum, n);
  }
}
