package jares.sampler;

import jares.config.Config;
import jares.fft.ChannelTransform;
import jares.fft.DistributedFft;
import jares.model.Model;
import jares.model.forward.Channel;
import jares.model.parameter.Parameters;
import java.util.ArrayList;
import java.util.List;

/**
 * A third channel that the product has never heard of: each catalogue's bias changes with scale.
 */
final class ToyChannel implements Channel {
  private static final double[] GAINS = {0.3, 0.5, 1.5};
  private static final double[] WEIGHTS = {0.6, -0.4};

  /** The model of a configuration with three k bins and two catalogues, with this channel too. */
  static Model addedTo(Config config) {
    Model plain = Model.of(config);
    List<Channel> channels = new ArrayList<>(plain.channels());
    channels.add(new ToyChannel());
    return new Model(config, plain.bins(), plain.likelihood(), channels, plain.blocks());
  }

  /** What it means, for dense algebra. */
  static double factorOnBias(int catalogue, int bin) {
    return 1 + WEIGHTS[catalogue] * GAINS[bin];
  }

  @Override
  public double[] gains(Parameters values) {
    return GAINS;
  }

  @Override
  public double weight(int catalogue) {
    return WEIGHTS[catalogue];
  }

  @Override
  public ChannelTransform newTransform(DistributedFft plain) {
    return new DistributedFft(plain.footprint(), plain.team(), plain.mayUseVectors());
  }
}
