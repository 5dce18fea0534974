package jares.report;

import jares.analysis.FieldSlices;
import jares.analysis.PooledPosterior;
import jares.analysis.Slice;
import jares.analysis.Truth;
import jares.grid.Axis;
import jares.grid.Box;
import jares.io.hdf5.Hdf5Reader;
import jares.plot.ColourScale;
import jares.plot.HeatMap;
import jares.plot.HeatMap.Side;
import jares.plot.Palette;
import jares.plot.Panel;
import jares.plot.Range;
import jares.report.page.Page;
import jares.report.page.Page.PanelGrid;
import jares.report.page.ResultTable;
import jares.store.SampleDatasets;
import jares.store.StoredRestart;
import jares.survey.CubeNames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.descriptive.Quantile;

/** Slices of the density field: three through the survey, and one through each landmark. */
final class FieldSection {
  private static final int CENTRAL = 3;

  /**
   * A landmark in this box.
   *
   * @param shown the voxel of the view that holds it
   * @param voxel that of the box which is shown there
   */
  private record Place(
      Landmark landmark, double[] position, Slice slice, int[] shown, int[] voxel) {}

  private final PooledPosterior posterior;
  private final Box box;
  private final Box view;
  private final List<Place> places = new ArrayList<>();

  private FieldSection(PooledPosterior posterior) {
    this.posterior = posterior;
    this.box = posterior.config().box();
    this.view = Slice.viewOf(box);
  }

  static void addTo(Page page, List<PooledPosterior> posteriors, List<Landmark> landmarks) {
    page.heading("Density field");
    for (PooledPosterior posterior : posteriors) {
      FieldSection section = new FieldSection(posterior);
      landmarks.forEach(landmark -> section.locate(page, landmark));
      section.addTo(page);
    }
  }

  private void locate(Page page, Landmark landmark) {
    double[] position = landmark.position(posterior.config().system().frame());
    Optional<int[]> shown = view.voxelAt(position);
    Optional<int[]> voxel =
        shown.flatMap(at -> box.voxelAt(view.centreInFrame(at[0], at[1] * view.n2() + at[2])));
    if (voxel.isEmpty()) {
      page.note(posterior.own(landmark.name() + " is outside the box."));
    } else {
      int[] at = shown.orElseThrow();
      places.add(new Place(landmark, position, new Slice(view, 2, at[2]), at, voxel.get()));
    }
  }

  private void addTo(Page page) {
    List<Slice> slices =
        Stream.concat(
                Slice.throughSurvey(view, posterior).stream(), places.stream().map(Place::slice))
            .toList();
    Optional<FieldSlices> found = FieldSlices.of(posterior, slices);
    if (found.isEmpty()) {
      page.note(
          posterior.own(
              "The field's moments will be saved with the first checkpoint after the burn-in."));
      return;
    }
    FieldSlices field = found.get();
    List<Slice> central = slices.subList(0, CENTRAL);
    Optional<double[][][]> truth = posterior.truth().map(known -> trueField(known, central));
    ColourScale mean = contrastScale("mean of δ", truth.orElse(field.mean()));
    ColourScale variance =
        new ColourScale(
            "variance of δ", Palette.SEQUENTIAL, new Range(0, extreme(field.variance())));
    List<Panel> panels = new ArrayList<>(maps("Mean", central, field.mean(), mean));
    panels.addAll(maps("Variance", central, field.variance(), variance));
    truth.ifPresent(
        layers -> panels.addAll(maps("Truth", central, layers, contrastScale("δ", layers))));
    page.figure(
        posterior.file("field"),
        PanelGrid.SLICES,
        panels,
        posterior.own(
            "The density contrast δ in slices one voxel thick, over the %d samples in field_moments.h5, which holds the whole cubes. The observer is at the origin of %s axes.%s",
            field.samples(),
            posterior.config().system().frame().label(),
            box.isTurned() ? " The box is turned against those, and grey is outside it." : ""));
    if (!places.isEmpty()) {
      addLandmarks(page, field, mean);
    }
  }

  private void addLandmarks(Page page, FieldSlices field, ColourScale scale) {
    ResultTable table = new ResultTable("name", "x", "y", "z", "mean", "sd", "observed");
    List<Panel> panels = new ArrayList<>();
    for (int p = 0; p < places.size(); p++) {
      Place place = places.get(p);
      double[] at = place.position();
      double[][] mean = field.mean()[CENTRAL + p];
      double variance = field.variance()[CENTRAL + p][place.shown()[0]][place.shown()[1]];
      boolean observed = isObserved(place.voxel());
      table.add(
          place.landmark().name(),
          at[0],
          at[1],
          at[2],
          mean[place.shown()[0]][place.shown()[1]],
          Math.sqrt(variance),
          observed);
      if (!observed) {
        page.note(
            posterior.own(
                place.landmark().name()
                    + " lies where no catalogue observes, so its contrast there comes from the prior and the voxels around it."));
      }
      panels.add(map(place.landmark().name(), place.slice(), mean, scale).mark(at[0], at[1]));
    }
    page.figure(
        posterior.file("landmarks"),
        PanelGrid.SLICES,
        panels,
        posterior.own("The mean field in the slice through each landmark, which is ringed."));
    page.show(table);
    page.export(
        posterior.file("landmarks"),
        table,
        "positions in Mpc/h, the mean and sd of δ in their voxels, and whether a catalogue observes those");
  }

  private boolean isObserved(int[] voxel) {
    try (StoredRestart restart = StoredRestart.open(posterior.folder().files())) {
      return posterior.config().catalogues().stream()
          .anyMatch(
              own ->
                  restart.plane(new CubeNames(own.index()).window(), voxel[0])[voxel[1]][voxel[2]]
                      > 0);
    }
  }

  private double[][][] trueField(Truth truth, List<Slice> slices) {
    try (Hdf5Reader file = Hdf5Reader.open(truth.file())) {
      return Slice.cut(file.cube(SampleDatasets.FIELD, box.n0(), box.n1(), box.n2()), box, slices);
    }
  }

  private static ColourScale contrastScale(String label, double[][][] layers) {
    return new ColourScale(label, Palette.DIVERGING, new Range(0, extreme(layers)).aroundZero());
  }

  /** A size that few voxels exceed, so that one cluster does not take the whole colour scale. */
  private static double extreme(double[][][] layers) {
    double[] sizes =
        Arrays.stream(layers)
            .flatMap(Arrays::stream)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .map(Math::abs)
            .toArray();
    return Range.of(new double[] {0, Quantile.withDefaults().evaluate(sizes, 0.998)}).high();
  }

  private List<HeatMap> maps(
      String what, List<Slice> slices, double[][][] layers, ColourScale scale) {
    return IntStream.range(0, slices.size())
        .mapToObj(s -> map(what, slices.get(s), layers[s], scale))
        .toList();
  }

  private HeatMap map(String what, Slice slice, double[][] layer, ColourScale scale) {
    double at = view.axes().get(slice.normal()).centre(slice.index());
    String title =
        posterior.own(
            "%s, %d Mpc/h along the %s axis", what, Math.round(at), Slice.axisName(slice.normal()));
    return new HeatMap(title, side(slice.across()), side(slice.up()), layer, scale).toScale();
  }

  private Side side(int number) {
    Axis axis = view.axes().get(number);
    double start = axis.corner() - axis.spacing() / 2;
    return Side.numeric(
        Slice.axisName(number) + " [Mpc/h]", new Range(start, start + axis.length()));
  }
}
