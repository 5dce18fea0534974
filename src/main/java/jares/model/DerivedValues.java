package jares.model;

import jares.config.catalogue.CatalogueSettings;
import jares.model.parameter.DerivedBlock;
import jares.model.parameter.Parameter;
import jares.model.parameter.Parameters;
import jares.model.spectrum.Multipoles;
import jares.model.spectrum.VoxelWindow;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What is written beside each sample's parameters, and follows from them. */
public record DerivedValues(Model model, Multipoles multipoles, List<DerivedBlock> blocks) {

  /** Collective. */
  public static DerivedValues of(Problem problem, VoxelWindow window) {
    Model model = problem.model();
    Map<String, double[]> stored = problem.stored();
    return new DerivedValues(
        model,
        new Multipoles(model.config(), model.bins(), window, problem.prior().fiducialPower()),
        model
            .likelihood()
            .derived(model.config(), name -> stored.getOrDefault(name, new double[0])));
  }

  /** The value to quote for a parameter in one sample. */
  public double quoted(Parameter parameter, Parameters sample) {
    return DerivedBlock.quoted(blocks, parameter, own -> new double[] {sample.get(own)})[0];
  }

  /** Each catalogue's multipoles in one sample, by the names of their datasets. */
  public Map<String, double[]> multipolesOf(Parameters sample) {
    Map<String, double[]> arrays = new TreeMap<>();
    for (CatalogueSettings catalogue : model.config().catalogues()) {
      int c = catalogue.index();
      multipoles
          .orders()
          .forEach(order -> arrays.put(Multipoles.name(order, c), multipoles.of(c, order, sample)));
    }
    return arrays;
  }
}
