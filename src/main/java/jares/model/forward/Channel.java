package jares.model.forward;

import jares.fft.ChannelTransform;
import jares.fft.DistributedFft;
import jares.model.parameter.BandGains;
import jares.model.parameter.Parameters;
import java.util.Optional;

/**
 * One linear map from the field's modes to a value in each observed voxel: each mode is multiplied
 * by its band's gain, and then transformed. A catalogue's density contrast is a sum over the
 * channels.
 */
public interface Channel {
  /** The gain in each k bin. */
  double[] gains(Parameters values);

  /** Given the transform of the first channel, which is the plain one. */
  ChannelTransform newTransform(DistributedFft plain);

  /** The gains as parameters, if they are not fixed. */
  default Optional<BandGains> freeGains() {
    return Optional.empty();
  }

  /** A fixed factor on this channel in one catalogue's contrast. */
  default double weight(int catalogue) {
    return 1;
  }

  /** Whether the contrast has this channel times the bias. Free gains set its size instead. */
  default boolean followsBias() {
    return freeGains().isEmpty();
  }

  /** The whole factor on this channel in one catalogue's contrast. */
  default double coefficient(int catalogue, double bias) {
    return weight(catalogue) * (followsBias() ? bias : 1);
  }
}
