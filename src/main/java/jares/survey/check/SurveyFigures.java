package jares.survey.check;

import jares.plot.ColourScale;
import jares.plot.Figure;
import jares.plot.Palette;
import jares.plot.Range;
import jares.plot.SkyPlot;
import jares.plot.XyPlot;
import jares.sky.CubeMap;
import jares.sky.Direction;
import jares.survey.noise.WeightTally;
import jares.survey.radial.WindowFloor;
import jares.survey.window.SurveySky;
import java.awt.Color;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Draws each catalogue's galaxies over its mask, and their distances against its selection; or both
 * against its randoms.
 */
public final class SurveyFigures {
  /** More dots than this would hide the mask. */
  private static final int MOST_DOTS = 6000;

  private static final int REDSHIFT_BINS = 60;

  private final List<GalaxyCensus> catalogues = new ArrayList<>();

  public void add(GalaxyCensus census) {
    catalogues.add(census);
  }

  /** Whether no catalogue had a mask to draw. */
  public boolean isEmpty() {
    return catalogues.isEmpty();
  }

  /** Writes one PNG file for each catalogue into a folder that exists, and returns them. */
  public List<Path> write(Path folder) {
    List<Path> files = new ArrayList<>();
    for (GalaxyCensus census : catalogues) {
      Figure figure = new Figure(2, 640, 340).add(sky(census));
      if (census.randoms().isPresent()) {
        figure.add(redshifts(census.randoms().get()));
      } else if (census.passedCuts() > 0) {
        figure.add(distances(census.profile()));
      }
      Path file = folder.resolve("check_" + census.sky().catalogue() + ".png");
      figure.write(file);
      files.add(file);
    }
    return files;
  }

  private static SkyPlot sky(GalaxyCensus census) {
    SurveySky sky = census.sky();

    List<Direction> all = census.sample().directions();
    Optional<CubeMap> randoms = census.randoms().map(fit -> fit.randoms().sky());
    ToDoubleFunction<Direction> window =
        d ->
            randoms
                .map(map -> map.at(d.x(), d.y(), d.z()))
                .orElseGet(() -> sky.completeness(d.x(), d.y(), d.z()));
    String title =
        randoms.isPresent()
            ? all.isEmpty()
                ? ": the randoms"
                : ": galaxies, orange where there are no randoms (grey)"
            : all.isEmpty() ? ": the mask" : ": galaxies, orange where masked (grey)";
    // A few randoms at the edge are spread thinly over a large cell.
    double faintest =
        randoms.isPresent() ? sky.coverage().windowFloor().orElse(WindowFloor.HIGHEST) : 0;
    SkyPlot plot =
        new SkyPlot(
            sky.catalogue() + title,
            sky.mask().view(),
            d -> window.applyAsDouble(d) > faintest ? window.applyAsDouble(d) : Double.NaN,
            randoms.isPresent()
                ? new ColourScale(
                    "density of randoms, over the typical", Palette.SEQUENTIAL, new Range(0, 1.5))
                : new ColourScale(
                    "completeness", Palette.SEQUENTIAL, new Range(0, Math.max(1, sky.peak()))));
    int stride = all.size() / MOST_DOTS + 1;
    List<Direction> shown =
        IntStream.range(0, all.size() / stride).mapToObj(i -> all.get(i * stride)).toList();
    plot.points(
        shown.stream().filter(galaxy -> window.applyAsDouble(galaxy) > 0).toList(), Color.BLACK);
    return plot.points(
        shown.stream().filter(galaxy -> window.applyAsDouble(galaxy) == 0).toList(),
        Palette.series(1));
  }

  private static XyPlot distances(RadialFit profile) {
    return new XyPlot(
            "Galaxies that pass the cuts", "comoving distance [Mpc/h]", "galaxies per Mpc/h")
        .line("radial selection", profile.distances(), profile.expected(), Palette.series(0))
        .points("galaxies", profile.distances(), profile.observed(), Color.BLACK);
  }

  private static XyPlot redshifts(RandomsFit fit) {
    double[] galaxies = fit.galaxies().inShells();
    double[] randoms = fit.randoms().tally().inShells();
    int[] filled =
        IntStream.range(0, randoms.length).filter(s -> galaxies[s] + randoms[s] > 0).toArray();
    int perBin = (filled[filled.length - 1] - filled[0]) / REDSHIFT_BINS + 1;
    int bins = (filled[filled.length - 1] - filled[0]) / perBin + 1;
    double total = fit.galaxies().total();
    double scale = total > 0 ? total / fit.randoms().tally().total() : 1;
    double[][] curves = new double[3][bins];
    for (int bin = 0; bin < bins; bin++) {
      int first = filled[0] + bin * perBin;
      int end = Math.min(filled[filled.length - 1] + 1, first + perBin);
      double low = fit.distances().redshift(first * WeightTally.SHELL_WIDTH);
      double high = fit.distances().redshift(end * WeightTally.SHELL_WIDTH);
      curves[0][bin] = (low + high) / 2;
      curves[1][bin] = scale * Arrays.stream(randoms, first, end).sum() / (high - low);
      curves[2][bin] = Arrays.stream(galaxies, first, end).sum() / (high - low);
    }
    XyPlot plot =
        new XyPlot("What passes the cuts", "redshift", "weight per unit redshift")
            .line(
                total > 0 ? "randoms, scaled" : "randoms", curves[0], curves[1], Palette.series(0));
    return total > 0 ? plot.points("galaxies", curves[0], curves[2], Color.BLACK) : plot;
  }
}
