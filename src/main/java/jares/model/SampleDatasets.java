package jares.model;

import jares.config.catalogue.CatalogueSettings;
import jares.io.hdf5.Hdf5Content;
import jares.io.hdf5.Hdf5Reader;
import java.util.ArrayList;
import java.util.List;

/** A sample under the names that the C++ ARES gives it, in sample, restart and mock files. */
public final class SampleDatasets {
  public static final String FIELD = "scalars/s_field";
  public static final String MINUS_LOG_LIKELIHOOD = "scalars/minus_log_likelihood";

  private static final String POWER = "scalars/powerspectrum";
  private static final String NMEAN = "scalars/galaxy_nmean_";
  private static final String BIAS = "scalars/galaxy_bias_";
  private static final String ALPHA = "scalars/catalog_foreground_coefficient_";

  private SampleDatasets() {}

  public static Hdf5Content add(
      Hdf5Content content, Parameters sample, List<CatalogueSettings> settings) {
    content.doubles(POWER, sample.power());
    for (int c = 0; c < settings.size(); c++) {
      CatalogueParameters catalogue = sample.catalogues().get(c);
      double[] biases = settings.get(c).biases().stream().mapToDouble(b -> b).toArray();
      biases[0] = catalogue.bias();
      content.doubles(NMEAN + c, catalogue.nmean()).doubles(BIAS + c, biases);
      if (catalogue.alpha().length > 0) {
        content.doubles(ALPHA + c, catalogue.alpha());
      }
    }
    return content;
  }

  public static Parameters read(Hdf5Reader file) {
    List<CatalogueParameters> catalogues = new ArrayList<>();
    for (int c = 0; file.has(NMEAN + c); c++) {
      double[] biases = file.doubles(BIAS + c);
      double bias = biases.length > 0 ? biases[0] : Double.NaN;
      double[] alpha = file.has(ALPHA + c) ? file.doubles(ALPHA + c) : new double[0];
      catalogues.add(new CatalogueParameters(file.number(NMEAN + c), bias, alpha));
    }
    return new Parameters(file.doubles(POWER), List.copyOf(catalogues));
  }
}
