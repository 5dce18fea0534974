package jares.store;

import jares.io.hdf5.Hdf5Content;
import jares.io.hdf5.Hdf5Reader;
import jares.model.Model;
import jares.model.parameter.ParameterBlock;
import jares.model.parameter.Parameters;
import jares.sampler.OutputField;
import java.util.Map;

/** A sample under the names that the C++ ARES gives it, in sample, restart and mock files. */
public final class SampleDatasets {
  public static final String FIELD = path(OutputField.DENSITY);
  public static final String MINUS_LOG_LIKELIHOOD = "scalars/minus_log_likelihood";

  private SampleDatasets() {}

  public static Hdf5Content add(Hdf5Content content, Parameters sample) {
    return add(content, sample.blocks());
  }

  /** The same for any arrays, by name. */
  public static Hdf5Content add(Hdf5Content content, Map<String, double[]> arrays) {
    arrays.forEach((name, values) -> addUnlessEmpty(content, path(name), values));
    return content;
  }

  /**
   * The sampler's own values. Refuses a file in which a block is missing, or has another length.
   */
  public static Parameters read(Hdf5Reader file, Model model) {
    return Parameters.of(model.blocks(), block -> read(file, block));
  }

  /** The same for one block. */
  public static double[] read(Hdf5Reader file, ParameterBlock block) {
    String raw = path(SampleLayout.rawName(block.name()));
    String name = file.has(raw) ? raw : path(block.name());
    return block.length() == 0 && !file.has(name)
        ? new double[0]
        : file.doubles(name, block.length());
  }

  public static String path(String block) {
    return "scalars/" + block;
  }

  static void addUnlessEmpty(Hdf5Content content, String name, double[] values) {
    if (values.length > 0) {
      content.doubles(name, values);
    }
  }

  static double[] orEmpty(Hdf5Reader file, String name) {
    return file.has(name) ? file.doubles(name) : new double[0];
  }
}
