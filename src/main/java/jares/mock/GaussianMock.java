package jares.mock;

import jares.grid.Footprint;
import jares.grid.FootprintValues;
import jares.grid.PlaneVisitor;
import jares.mock.field.GaussianField;
import jares.model.Model;
import jares.model.forward.BandShape;
import jares.model.forward.FieldModel;
import jares.model.forward.ForwardModel;
import jares.model.forward.Observations;
import jares.model.parameter.CatalogueParameters;
import jares.model.parameter.Parameters;
import jares.random.RandomKey;
import jares.survey.GriddedCatalogue;
import jares.survey.ObservedPlane;
import jares.survey.Survey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;

/** Counts drawn from the model that is fitted, on a survey's windows: {@code test_mode}. */
public record GaussianMock(
    Survey survey, Parameters truth, GaussianField field, FieldModel fieldModel) {
  private static final String FLOOR = "floor";

  /** Collective. */
  public static GaussianMock draw(Model model, ForwardModel forward, Parameters truth) {
    Observations observations = forward.observations();
    RandomKey key = RandomKey.of(model.config().system().mockSeed()).with("mock");
    BandShape shape = forward.field().prior().shape();
    GaussianField field =
        new GaussianField(
            shape.subBands(),
            shape.inSubBands(forward.field().variance(truth)),
            key.with("field"),
            observations.team());
    Footprint footprint = observations.footprint();
    List<FootprintValues> observed = forward.field().newValues(footprint);
    forward
        .field()
        .toFootprint(
            forward.field().newTransforms(field.transform(footprint)),
            truth,
            field.modes(),
            observed);
    footprint.forEachPlane(
        (worker, x) -> {
          double[][] rows = new double[footprint.box().n1()][footprint.box().n2()];
          forward.field().addFloor(field.key().with(FLOOR), x, rows);
          observed.get(0).addFrom(x, rows);
        });

    Survey windows = forward.survey();
    List<CatalogueParameters> values = truth.atPivots(model.config().model().tracers());
    ObservedPlane[][] planes = new ObservedPlane[values.size()][windows.slab().planes()];
    observations.forEach(
        (plane, scratch) -> {
          int c = plane.catalogue();
          plane.rate(values.get(c), scratch[0]);
          forward.field().contrast(plane, values.get(c).bias(), observed, scratch[1]);
          NormalizedGaussianSampler normals = key.with(c).with(plane.x()).normals();
          double[] count = new double[plane.size()];
          Arrays.setAll(
              count,
              i -> model.likelihood().draw(scratch[0][i], scratch[1][i], plane.noise(i), normals));
          planes[c][plane.x() - windows.slab().start()] = plane.data().withMock(count);
        });
    List<GriddedCatalogue> catalogues = new ArrayList<>();
    for (int c = 0; c < planes.length; c++) {
      GriddedCatalogue own = windows.catalogues().get(c);
      catalogues.add(
          new GriddedCatalogue(List.of(planes[c]), own.templateIds(), own.ranges(), own.regions()));
    }
    return new GaussianMock(
        new Survey(windows.box(), windows.slab(), catalogues), truth, field, forward.field());
  }

  /** Shows the true field. Collective. */
  public void readField(PlaneVisitor reader) {
    field.read(
        (x, rows) -> {
          fieldModel.addFloor(field.key().with(FLOOR), x, rows);
          reader.visit(x, rows);
        });
  }
}
