package jares.chain.setup;

import jares.base.Log;
import jares.base.Text;
import jares.config.Config;
import jares.config.catalogue.CatalogueSource;
import jares.config.catalogue.Radial;
import jares.survey.catalogue.RandomsReader;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Whether a catalogue's n(z) comes from its own galaxies, as that of shuffled randoms does. */
final class RedshiftOrigin {
  private static final int MOST_RANDOMS = 20_000;

  /**
   * A multiple of any rounding of redshifts that can hide the answer, and too small to move n(z).
   */
  private static final double SHIFT = 1e-3;

  /** What single precision does to a redshift. */
  private static final double TOLERANCE = 1e-7;

  /** Part of the randoms may have the redshifts of galaxies in other regions. */
  private static final double LEAST_EXCESS = 0.05;

  private RedshiftOrigin() {}

  /** Those that pass the cuts, in ascending order. */
  static double[] ofGalaxies(Config config, CatalogueSource.OnTheSky source) {
    try (RandomsReader galaxies =
        RandomsReader.ofGalaxies(
            source.table().orElseThrow(), config.system().frame(), source.cuts().redshift())) {
      return redshifts(galaxies, source, Integer.MAX_VALUE).sorted().toArray();
    }
  }

  /** Why it is taken to, if it is. */
  static Optional<String> whyFromGalaxies(Config config, CatalogueSource source) {
    if (source instanceof CatalogueSource.WithRandoms published) {
      return shuffled(config, published);
    }
    return source instanceof CatalogueSource.Galaxies masked
            && masked.radial() instanceof Radial.Piecewise
        ? Optional.of("The selection comes from the galaxies")
        : Optional.empty();
  }

  private static Optional<String> shuffled(Config config, CatalogueSource.WithRandoms source) {
    double[] galaxies = ofGalaxies(config, source);
    double[] randoms;
    try (RandomsReader reader =
        RandomsReader.open(
            source.randoms(),
            source.randoms().files().get(0),
            config.system().frame(),
            source.cuts().redshift(),
            Log.SILENT)) {
      randoms = redshifts(reader, source, MOST_RANDOMS).toArray();
    }
    double found = shareAmong(galaxies, randoms, 0);
    double chance =
        (shareAmong(galaxies, randoms, SHIFT) + shareAmong(galaxies, randoms, -SHIFT)) / 2;
    if (chance > 1 - 3 * LEAST_EXCESS) {
      return Optional.of(
          "The redshifts are too coarse or too many to tell if the randoms' are the galaxies' own");
    }
    return found - chance
            > LEAST_EXCESS + 4 * Math.sqrt(chance / Math.min(randoms.length, galaxies.length))
        ? Optional.of(
            Text.format("Of the randoms, %.0f%% have a galaxy's very redshift", 100 * found))
        : Optional.empty();
  }

  private static DoubleStream redshifts(
      RandomsReader reader, CatalogueSource.OnTheSky source, int most) {
    DoubleStream.Builder found = DoubleStream.builder();
    for (int count = 0; count < most && reader.next(); ) {
      if (reader.redshift() > 0 && source.cuts().redshift().holds(reader.redshift())) {
        found.add(reader.redshift());
        count++;
      }
    }
    return found.build();
  }

  private static double shareAmong(double[] sorted, double[] redshifts, double shift) {
    return Arrays.stream(redshifts)
        .map(
            z -> {
              int found = Arrays.binarySearch(sorted, (z + shift) * (1 - TOLERANCE));
              int next = found < 0 ? -found - 1 : found;
              return next < sorted.length && sorted[next] <= (z + shift) * (1 + TOLERANCE) ? 1 : 0;
            })
        .average()
        .orElse(0);
  }
}
