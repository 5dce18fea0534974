package jares.analysis.fit.bands;

import jares.analysis.fit.power.Doppler;
import jares.analysis.fit.power.SelectionProfile;
import jares.base.Vectors;
import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.cosmology.Distances;
import jares.grid.Box;
import jares.model.parameter.MeanDensity;
import jares.store.StoredRestart;
import jares.survey.CubeNames;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.statistics.descriptive.Mean;

/**
 * Means over a survey, in which a voxel counts by the information that it has on a band power: (nP
 * / (1 + nP))^2.
 *
 * @param redshift the effective redshift
 * @param shotNoise that of all catalogues together, as the reference's power, in (Mpc/h)^3
 */
public record SurveyDepth(double redshift, double shotNoise, Doppler doppler) {
  /**
   * Gives a catalogue's window in a plane of the grid, [y][z], over the variance of a count for
   * each unit of its mean. Times nmean, that is a number of unweighted galaxies.
   */
  @FunctionalInterface
  public interface WindowPlanes {
    double[][] plane(int catalogue, int x);

    /** Those in a chain's open restart file. */
    static WindowPlanes in(StoredRestart restart) {
      return (catalogue, x) -> {
        double[][] rows = restart.plane(new CubeNames(catalogue).window(), x);
        double[][] noise = restart.noise(catalogue, x);
        for (int y = 0; y < rows.length; y++) {
          for (int z = 0; z < rows[y].length; z++) {
            rows[y][z] = rows[y][z] > 0 ? rows[y][z] / noise[y][z] : 0;
          }
        }
        return rows;
      };
    }
  }

  /**
   * That of some chains' survey.
   *
   * @param power the reference catalogue's monopole in a typical band
   * @param oneEpoch whether to refuse catalogues that lie at different redshifts
   */
  public static SurveyDepth of(
      BandDraws chains, WindowPlanes windows, double power, boolean oneEpoch) {
    Config config = chains.model().config();
    Box box = config.box();
    Distances distances = new Distances(config.cosmology());
    double[] densities =
        config.catalogues().stream().mapToDouble(own -> density(chains, own)).toArray();
    double[] sums = new double[3];
    SelectionProfile profile = new SelectionProfile(box.longestSpacing());
    List<RedshiftSpread> spreads =
        Stream.generate(RedshiftSpread::new).limit(densities.length).toList();
    for (int x = 0; x < box.n0(); x++) {
      double[][] density = new double[box.n1()][box.n2()];
      double[][] redshifts = redshiftsIn(box, x, distances);
      double[][] ofReference = windows.plane(chains.reference(), x);
      for (int c = 0; c < densities.length; c++) {
        double[][] window = c == chains.reference() ? ofReference : windows.plane(c, x);
        for (int y = 0; y < box.n1(); y++) {
          Vectors.combine(1, density[y], densities[c], window[y], density[y], box.n2());
          spreads.get(c).add(redshifts[y], window[y]);
        }
      }
      for (int y = 0; y < box.n1(); y++) {

        for (int z = 0; z < box.n2(); z++) {
          double n = density[y][z];
          if (n > 0) {
            double weight = Math.pow(n * power / (1 + n * power), 2);
            sums[0] += weight;
            sums[1] += weight * redshifts[y][z];
            sums[2] += weight / n;
            profile.add(box.distance(x, y * box.n2() + z), ofReference[y][z], weight);
          }
        }
      }
    }
    if (oneEpoch) {
      RedshiftSpread.requireOverlap(spreads);
    }
    return new SurveyDepth(sums[1] / sums[0], sums[2] / sums[0], profile.doppler());
  }

  private static double[][] redshiftsIn(Box box, int x, Distances distances) {
    double[][] redshifts = new double[box.n1()][box.n2()];
    for (int y = 0; y < box.n1(); y++) {
      int first = y * box.n2();
      Arrays.setAll(redshifts[y], z -> distances.redshift(box.distance(x, first + z)));
    }
    return redshifts;
  }

  /** Where its window is 1, in galaxies of the reference's bias for each (Mpc/h)^3. */
  private static double density(BandDraws chains, CatalogueSettings catalogue) {
    Config config = chains.model().config();
    double nmean =
        Mean.of(chains.of(new MeanDensity(config, catalogue).parameters().get(0))).getAsDouble();
    double bias =
        Mean.of(chains.bias(catalogue.index())).getAsDouble()
            / Mean.of(chains.bias(chains.reference())).getAsDouble();
    return nmean * bias * bias / config.box().voxelVolume();
  }
}
