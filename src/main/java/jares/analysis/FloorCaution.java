package jares.analysis;

import jares.base.Text;
import jares.model.forward.PowerPrior;
import jares.model.parameter.BandPowers;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** No band power of a field with a quadrupole can fall below its white floor. */
public final class FloorCaution {
  private FloorCaution() {}

  /** A warning, if the floor is over half of a band that has a quadrupole. */
  public static Optional<String> of(PooledPosterior posterior) {
    double floor =
        PowerPrior.floorOf(
            posterior.folder().config().model().whiteFloor(),
            posterior.bins(),
            posterior.folder().fiducialPower());
    Set<Integer> bins =
        IntStream.of(posterior.bins().wholeShells()).boxed().collect(Collectors.toSet());
    return posterior.sampled(BandPowers.KIND).stream()
        .filter(
            band -> bins.contains(band.index()) && posterior.estimate(band).median() < 2 * floor)
        .findFirst()
        .map(
            band ->
                Text.format(
                    "the galaxies have far less power than the reference bias and the fiducial spectrum say. At k = %.3g h/Mpc the band power is near the model's floor of %.4g (Mpc/h)^3, and cannot fall below it, so it may be too high. Lower [model] white_floor",
                    posterior.k(band), floor));
  }
}
