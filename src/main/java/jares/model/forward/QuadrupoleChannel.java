package jares.model.forward;

import jares.fft.ChannelTransform;
import jares.fft.DistributedFft;
import jares.fft.QuadrupoleFft;
import jares.grid.LineOfSight;
import jares.model.parameter.BandGains;
import jares.model.parameter.Parameters;
import jares.model.parameter.Quadrupoles;
import java.util.Optional;

/** Linear redshift-space distortions: each mode times its band's gamma, and times L2(mu). */
public record QuadrupoleChannel(Quadrupoles gammas, LineOfSight sight) implements Channel {
  @Override
  public double[] gains(Parameters values) {
    return values.get(gammas.name());
  }

  @Override
  public ChannelTransform newTransform(DistributedFft plain) {
    return new QuadrupoleFft(plain, sight);
  }

  @Override
  public Optional<BandGains> freeGains() {
    return Optional.of(gammas);
  }
}
