package jares.survey.check;

import jares.plot.ColourScale;
import jares.plot.Figure;
import jares.plot.Palette;
import jares.plot.Range;
import jares.plot.SkyPlot;
import jares.plot.XyPlot;
import jares.sky.Direction;
import jares.sky.Frame;
import jares.survey.window.SurveySky;
import java.awt.Color;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Draws each catalogue's galaxies over its mask, and their distances against its selection. */
public final class SurveyFigures {
  /** More dots than this would hide the mask. */
  private static final int MOST_DOTS = 6000;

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
      if (census.passedCuts() > 0) {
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
    Frame frame = sky.mask().view();
    List<Direction> all = census.sample().directions();
    SkyPlot plot =
        new SkyPlot(
            sky.catalogue()
                + (all.isEmpty() ? ": the mask" : ": galaxies, orange where masked (grey)"),
            frame == Frame.EQUATORIAL ? "RA and Dec" : frame.label() + " longitude and latitude",
            (longitude, latitude) -> {
              double completeness =
                  completeness(
                      sky,
                      Direction.ofDegrees(Math.toDegrees(longitude), Math.toDegrees(latitude)));
              return completeness > 0 ? completeness : Double.NaN;
            },
            new ColourScale(
                "completeness", Palette.SEQUENTIAL, new Range(0, Math.max(1, sky.peak()))));
    int stride = all.size() / MOST_DOTS + 1;
    List<Direction> shown =
        IntStream.range(0, all.size() / stride).mapToObj(i -> all.get(i * stride)).toList();
    dots(
        plot, shown.stream().filter(galaxy -> completeness(sky, galaxy) > 0).toList(), Color.BLACK);
    dots(
        plot,
        shown.stream().filter(galaxy -> completeness(sky, galaxy) == 0).toList(),
        Palette.series(1));
    return plot;
  }

  private static double completeness(SurveySky sky, Direction direction) {
    return sky.completeness(direction.x(), direction.y(), direction.z());
  }

  private static void dots(SkyPlot plot, List<Direction> galaxies, Color colour) {
    plot.points(
        galaxies.stream()
            .mapToDouble(galaxy -> Math.toRadians(galaxy.longitudeDegrees()))
            .toArray(),
        galaxies.stream().mapToDouble(galaxy -> Math.toRadians(galaxy.latitudeDegrees())).toArray(),
        colour);
  }

  private static XyPlot distances(RadialFit profile) {
    return new XyPlot(
            "Galaxies that pass the cuts", "comoving distance [Mpc/h]", "galaxies per Mpc/h")
        .line("radial selection", profile.distances(), profile.expected(), Palette.series(0))
        .points("galaxies", profile.distances(), profile.observed(), Color.BLACK);
  }
}
