package jares.analysis.fit;

import jares.base.Vectors;
import jares.io.AtomicFile;
import jares.io.hdf5.Hdf5Content;
import jares.io.hdf5.Hdf5Writer;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.hipparchus.linear.RealMatrix;

/**
 * A fit's multipoles and their covariance, in the layout of the library lsstypes, which desilike
 * reads.
 */
public final class LssTypesFiles {
  public static final String SPECTRUM = "spectrum";
  public static final String COVARIANCE = "covariance";

  private final MeasuredBands measurement;
  private final int[] bins;
  private final double shotNoise;
  private final RealMatrix covariance;

  private LssTypesFiles(FittedSurvey survey) {
    measurement = survey.measurement();
    bins = survey.term().bins();
    shotNoise = survey.depth().shotNoise();
    covariance = measurement.covariance(bins);
  }

  public static void write(CosmologyFit fit, Path folder) {
    int count = fit.surveys().size();
    for (int survey = 0; survey < count; survey++) {
      LssTypesFiles files = new LssTypesFiles(fit.surveys().get(survey));
      Hdf5Writer.write(
          folder.resolve(LikelihoodFile.names(SPECTRUM, count).get(survey)),
          files.multipoles(new Hdf5Content(), ""),
          AtomicFile::publish);
      Hdf5Content matrix =
          named("", "covariance_matrix", new Hdf5Content())
              .matrix("value", files.covariance.getData());
      Hdf5Writer.write(
          folder.resolve(LikelihoodFile.names(COVARIANCE, count).get(survey)),
          files.multipoles(matrix, "observable/"),
          AtomicFile::publish);
    }
  }

  private Hdf5Content multipoles(Hdf5Content content, String group) {
    named(group, "mesh2_spectrum_poles", content)
        .text(group + "labels_names", "ells")
        .asScalar(group + "labels_names")
        .text(
            group + "labels_values",
            measurement.orders().stream().map(String::valueOf).toArray(String[]::new));
    for (int order : measurement.orders()) {
      String pole = group + order + "/";
      named(pole, "mesh2_spectrum_pole", content)
          .text(pole + "coords_names", "k")
          .text(pole + "values_names", "value", "num_shotnoise", "norm", "nmodes")
          .longs(pole + "meta/ell", order)
          .asScalar(pole + "meta/ell")
          .doubles(pole + "k", IntStream.of(bins).mapToDouble(measurement::meanK).toArray())
          .matrix(
              pole + "k_edges",
              IntStream.of(bins)
                  .mapToObj(
                      bin ->
                          new double[] {measurement.upperEdge(bin - 1), measurement.upperEdge(bin)})
                  .toArray(double[][]::new))
          .doubles(
              pole + "value",
              IntStream.of(bins).mapToDouble(bin -> measurement.interval(order, bin)[0]).toArray())
          .doubles(pole + "num_shotnoise", Vectors.filled(bins.length, order == 0 ? shotNoise : 0))
          .doubles(pole + "norm", Vectors.filled(bins.length, 1))
          .ints(pole + "nmodes", IntStream.range(0, bins.length).map(this::modes).toArray());
    }
    return content;
  }

  /**
   * As many as would give a periodic box this error. Bands that are joined are weighted by them.
   */
  private int modes(int band) {
    double total = measurement.interval(0, bins[band])[0] + shotNoise;
    return (int) Math.ceil(2 * total * total / covariance.getEntry(band, band));
  }

  private static Hdf5Content named(String group, String type, Hdf5Content content) {
    return content.text(group + "name", type).asScalar(group + "name");
  }
}
