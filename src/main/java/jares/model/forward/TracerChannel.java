package jares.model.forward;

import jares.fft.ChannelTransform;
import jares.fft.DistributedFft;
import jares.fft.QuadrupoleFft;
import jares.grid.LineOfSight;
import jares.model.parameter.BandGains;
import jares.model.parameter.Parameters;
import jares.model.tracer.Departures;
import jares.model.tracer.Tracer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * What one tracer sees besides the field or its quadrupole: the same transform, with gains of its
 * own.
 *
 * @param transform makes it, given the plain one
 */
public record TracerChannel(
    Departures departures, Function<DistributedFft, ChannelTransform> transform)
    implements Channel {
  /** That of its bias, and with {@code redshift_space} that of its gamma. */
  public static List<Channel> of(Tracer tracer) {
    LineOfSight sight = tracer.config().model().lineOfSight();
    List<Channel> channels = new ArrayList<>();
    channels.add(
        new TracerChannel(
            tracer.biasDepartures(),
            plain -> new DistributedFft(plain.footprint(), plain.team(), plain.mayUseVectors())));
    tracer
        .gammaDepartures()
        .ifPresent(
            gammas ->
                channels.add(new TracerChannel(gammas, plain -> new QuadrupoleFft(plain, sight))));
    return channels;
  }

  @Override
  public double[] gains(Parameters values) {
    return values.get(departures.name());
  }

  @Override
  public ChannelTransform newTransform(DistributedFft plain) {
    return transform.apply(plain);
  }

  @Override
  public Optional<BandGains> freeGains() {
    return Optional.of(departures);
  }

  @Override
  public double weight(int catalogue) {
    return catalogue == departures.tracer().catalogue() ? 1 : 0;
  }
}
