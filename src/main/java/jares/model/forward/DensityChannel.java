package jares.model.forward;

import jares.base.Vectors;
import jares.fft.ChannelTransform;
import jares.fft.DistributedFft;
import jares.model.parameter.Parameters;

/** The first channel of every model: the field itself. */
public record DensityChannel(int bins) implements Channel {
  @Override
  public double[] gains(Parameters values) {
    return Vectors.filled(bins, 1);
  }

  @Override
  public ChannelTransform newTransform(DistributedFft plain) {
    return plain;
  }
}
