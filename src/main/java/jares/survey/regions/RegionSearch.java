package jares.survey.regions;

import jares.base.InputException;
import jares.base.Log;
import jares.base.Text;
import jares.base.Vectors;
import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.grid.Grouping;
import jares.sky.Direction;
import jares.survey.Regions;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds a catalogue's regions, and says how far its galaxies follow the window in them. */
public record RegionSearch(Config config, CatalogueSettings catalogue, Log log) {
  /** A difference is notable above so many times its chance size. */
  private static final double NOTABLE = 5;

  /** A gap between two cumulative shares must also be this wide to be notable, or to be refused. */
  private static final double LEAST_GAP = 0.01;

  private static final double GROSS_GAP = 0.1;
  private static final int BINS_ACROSS_THE_SKY = 200;

  /**
   * How the window is to change.
   *
   * @param factors by x and voxel, what the window must be multiplied by
   * @param regions empty if the model cannot leave their densities free
   */
  public record Division(double[][] factors, Optional<Regions> regions) {
    /** Multiplies a plane's values, in place. */
    public void scale(int x, double[] values) {
      Vectors.multiply(factors[x], values, values, values.length);
    }
  }

  /** Empty if the window can stay as it is. There must be galaxies. Collective. */
  public Optional<Division> run(SkyCover cover, Expectation plain) {
    boolean wanted = catalogue.cells().seeksRegions();
    Zones zones =
        wanted ? Zones.read(config, catalogue) : new Zones(new int[Regions.SKY.count()], List.of());
    SkyPieces pieces =
        SkyPieces.of(cover.covered(), zones.ofPixel(), wanted ? cover.link() : Math.PI);
    Grouping inPieces = (x, y, z) -> pieces.ofPixel()[Regions.SKY.pixel(x, y, z)];
    Expectation counts = plain.withTrend(catalogue.templateIds().size(), pieces.count(), inPieces);
    ShellRange shells = ShellRange.of(config, catalogue, counts.work(), counts.planes());
    double depth = shells.count() * shells.width() / Math.cbrt(config.box().voxelVolume());
    int[] ofPixel =
        new PieceMerger(pieces, counts.tally(pieces.count(), inPieces), depth).regionsOfPixels();
    RegionShells tally = new RegionShells(counts, ofPixel, shells);
    boolean differsInDepth =
        (tally.regions() > 1 || catalogue.hasRandoms()) && warnOfDepth(tally, wanted);
    if (!wanted || (tally.regions() == 1 && !differsInDepth)) {
      judgeSky(counts);
      return Optional.empty();
    }
    List<String> descriptions =
        IntStream.range(0, tally.regions())
            .mapToObj(region -> describe(region, tally, ofPixel, cover, zones))
            .toList();
    Regions regions = new Regions(ofPixel, descriptions);
    announce(regions);
    warnOfRatio(tally);
    double[][] factors = tally.factors(cover.covered());
    judgeSky(counts.times(factors));
    return Optional.of(
        new Division(factors, Optional.of(regions).filter(own -> config.admitsShells(catalogue))));
  }

  private void announce(Regions regions) {
    if (regions.count() > 1) {
      log.info(
          "  %d regions, each with its own mean density and n(z) (regions = none joins them):",
          regions.count());
      IntStream.range(0, regions.count())
          .forEach(
              region ->
                  log.info("    region " + region + ": " + regions.descriptions().get(region)));
    }
    if (!config.admitsShells(catalogue)) {
      log.warn(
          catalogue.about(
              "the mean density and n(z) of each region are fitted once and then held, which narrows the errors of the lowest bands. To leave them free, use likelihood = counts, sampler = fast and radial_shells above 0"));
    }
  }

  private String describe(
      int region, RegionShells tally, int[] ofPixel, SkyCover cover, Zones zones) {
    int[] pixels =
        IntStream.range(0, ofPixel.length)
            .filter(pixel -> ofPixel[pixel] == region && cover.covered()[pixel])
            .toArray();
    double[] sum = new double[3];
    for (int pixel : pixels) {
      Direction d = Regions.SKY.centre(pixel);
      Vectors.combine(
          1,
          sum,
          Regions.SKY.solidAngle(pixel),
          new double[] {d.x(), d.y(), d.z()},
          sum,
          sum.length);
    }
    double length = Math.sqrt(Vectors.dot(sum, sum, sum.length));
    Direction middle = new Direction(sum[0] / length, sum[1] / length, sum[2] / length);
    String values =
        zones.names().isEmpty()
            ? ""
            : IntStream.of(pixels)
                .map(pixel -> zones.ofPixel()[pixel])
                .distinct()
                .mapToObj(zones.names()::get)
                .collect(Collectors.joining(" or ", "", ", "));
    return Text.format(
        "%saround %s longitude %.0f, latitude %.0f; %.1f%% of the galaxies, at %.3f times the catalogue's ratio to %s",
        values,
        config.system().frame().label(),
        middle.longitudeDegrees(),
        middle.latitudeDegrees(),
        100 * tally.in(region).galaxies() / tally.all().galaxies(),
        tally.in(region).ratio() / tally.all().ratio(),
        window());
  }

  private void warnOfRatio(RegionShells tally) {
    int worst = worst(tally, tally::deviation);
    if (tally.deviation(worst) > NOTABLE) {
      log.warn(
          catalogue.about(
              "region %d has %.2f times as many galaxies against %s as the rest, which clustering does not explain. Each region has been given its own mean density, so this is not taken for power",
              worst,
              tally.in(worst).ratio() / tally.all().minus(tally.in(worst)).ratio(),
              window()));
    }
  }

  /** Whether some region's n(z) is not the window's. */
  private boolean warnOfDepth(RegionShells tally, boolean mended) {
    IntToDoubleFunction gap =
        region -> tally.in(region).ratio() > 0 ? Abundance.widestGap(tally.inShells(region)) : 0;
    IntToDoubleFunction excess =
        region ->
            gap.applyAsDouble(region) > 0
                ? gap.applyAsDouble(region) / tolerated(tally.in(region))
                : 0;
    int worst = worst(tally, excess);
    boolean notable = excess.applyAsDouble(worst) > 1;
    if (notable) {
      log.warn(
          catalogue.about(
              "the galaxies and %s are spread differently in redshift%s: their shares below some redshift differ by %.3f, where clustering explains %.3f. %s. See that they are of the same sample, with the same cuts and matching weights; jares check draws the two",
              window(),
              tally.regions() > 1 ? " in region " + worst : "",
              gap.applyAsDouble(worst),
              tolerated(tally.in(worst)),
              mended
                  ? "So n(z) is taken from the galaxies and left free in shells, and this is not taken for power"
                  : "With regions = none, the largest scales will show that as power"));
    }
    return notable;
  }

  /** What neither regions nor templates account for is a foreground, or randoms that are wrong. */
  private void judgeSky(Expectation counts) {
    if (!catalogue.hasRandoms()) {
      return;
    }
    List<Abundance[]> bins =
        IntStream.range(0, 3)
            .mapToObj(axis -> counts.tally(BINS_ACROSS_THE_SKY, (x, y, z) -> across(axis, x, y, z)))
            .toList();
    double gap = bins.stream().mapToDouble(Abundance::widestGap).max().orElseThrow();
    double tolerated = tolerated(Abundance.total(bins.get(0)));
    if (gap <= tolerated || catalogue.cells().nside() > 0) {
      return;
    }
    String problem =
        catalogue.about(
            "the galaxies and the randoms are spread differently on the sky: their shares on one side of some circle differ by %.3f, where clustering explains %.3f, and the largest scales would show that as power. If regions that touch have their own density of randoms, name the column that tells them apart in the key regions, or give each a catalogue. If it is a foreground, give weights, a template or sky_patches",
            gap, tolerated);
    if (catalogue.cells().seeksRegions() && gap > Math.max(GROSS_GAP, 1.5 * tolerated)) {
      throw new InputException(
          problem + ". With regions = none, the randoms are taken as they are");
    }
    log.warn(problem);
  }

  private static int across(int axis, double x, double y, double z) {
    double cosine = (axis == 0 ? x : axis == 1 ? y : z) / Math.sqrt(x * x + y * y + z * z);
    return Math.min(BINS_ACROSS_THE_SKY - 1, (int) ((cosine + 1) / 2 * BINS_ACROSS_THE_SKY));
  }

  private static double tolerated(Abundance all) {
    return Math.max(LEAST_GAP, NOTABLE * all.chanceOfHalf());
  }

  private static int worst(RegionShells tally, IntToDoubleFunction badness) {
    return IntStream.range(0, tally.regions())
        .boxed()
        .max(Comparator.comparingDouble(badness::applyAsDouble))
        .orElseThrow();
  }

  private String window() {
    return catalogue.hasRandoms() ? "the randoms" : "the window";
  }
}
