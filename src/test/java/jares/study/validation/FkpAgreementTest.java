package jares.study.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jares.SharedData;
import jares.analysis.Estimate;
import jares.base.Log;
import jares.base.Vectors;
import jares.config.Config;
import jares.cosmology.PowerSpectrum;
import jares.diagnostics.Mixing;
import jares.io.formats.Tables;
import jares.io.table.Table;
import jares.model.Model;
import jares.model.parameter.BandPowers;
import jares.model.parameter.Parameter;
import jares.parallel.Team;
import jares.study.FitsRows;
import jares.survey.FiducialPower;
import jares.survey.load.SurveyLoader;
import jares.survey.outline.GridFit;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Two real pairs of files, against an estimator that shares no code with the chain. Each draw of
 * the spectrum is convolved with the survey's window, as that estimator's is. The two weight the
 * galaxies differently, so they differ by part of an sd; the seeds are fixed, and other seeds move
 * a band by a tenth of one.
 */
@Tag("slow")
class FkpAgreementTest {
  private static final double SQUARE_DEGREE = Math.pow(Math.PI / 180, 2);

  @TempDir Path folder;

  @Test
  void twoDfLensFromItsParquetFiles() {
    Path galaxies = SharedData.file("data/2dflens/2dflens_kidss_data.pqt");
    Path randoms = SharedData.file("data/2dflens/2dflens_kidss_rand_5x.pqt");
    compare(
        "config/2dflens.ini",
        List.of("system.voxel_size=35", "mcmc.number_to_generate=1600"),
        galaxies,
        randoms,
        1,
        500 * SQUARE_DEGREE,
        10_000);
  }

  @Test
  void theMr19Mock() throws IOException {
    ByteBuffer records =
        ByteBuffer.wrap(
                Files.readAllBytes(
                    SharedData.file("data/mr19_mock/Mr19_randoms_northonly.rdcz.ff")))
            .order(ByteOrder.LITTLE_ENDIAN);
    int rows = records.getInt(8);
    int firstColumn = (20 + 8) + (36 + 8) + (4 + 8) + 4;
    PrimitiveIterator.OfInt next = IntStream.range(0, rows).iterator();
    Path randoms = folder.resolve("randoms.fits");
    FitsRows.write(
        randoms,
        List.of("ra", "dec", "cz"),
        rows,
        row -> {
          int at = firstColumn + 8 * next.nextInt();
          Arrays.setAll(row, column -> records.getDouble(at + column * (8 * rows + 8)));
        });
    compare(
        "validation/mr19.ini",
        List.of("mcmc.number_to_generate=2600"),
        SharedData.file("data/mr19_mock/Mr19_mock_northonly.rdcz.dat"),
        randoms,
        299_792.458,
        7240 * SQUARE_DEGREE,
        3000);
  }

  private static void compare(
      String ini,
      List<String> shorter,
      Path galaxies,
      Path randoms,
      double perRedshift,
      double steradians,
      double typicalPower) {
    Team team = Team.solo(1);
    List<String> keys = new ArrayList<>(shorter);
    keys.addAll(List.of("catalog_0.datafile=" + galaxies, "catalog_0.randoms=" + randoms));
    Config config = GridFit.complete(Config.read(Path.of(ini), keys, Log.SILENT), team, Log.SILENT);
    Model model = Model.of(config);
    PowerSpectrum fiducial = FiducialPower.of(config, Log.SILENT);
    Map<Parameter, double[]> draws =
        MemoryChain.run(
            model,
            SurveyLoader.load(config, team, size -> {}, Log.SILENT).survey(),
            fiducial,
            team);
    double omegaM = config.cosmology().omegaM();
    FkpEstimate fkp =
        new FkpEstimate(
            points(galaxies, perRedshift, omegaM),
            points(randoms, perRedshift, omegaM),
            config.box(),
            model.bins().upperEdge(1),
            steradians,
            typicalPower);
    double biasSquared = Math.pow(config.catalogues().get(0).bias(), 2);
    double[][] convolved =
        new double[fkp.power().length][config.mcmc().samples() - config.mcmc().firstKept()];
    draws.forEach(
        (parameter, chain) -> {
          if (parameter.kind().equals(BandPowers.KIND)) {
            double[] response =
                fkp.response(
                    parameter.element(),
                    k -> fiducial.at(k) / fiducial.at(model.bins().meanK(parameter.element())));
            for (int bin = 0; bin < convolved.length; bin++) {
              Vectors.combine(
                  1,
                  convolved[bin],
                  biasSquared * response[bin],
                  chain,
                  convolved[bin],
                  chain.length);
            }
          }
        });
    double sumOfRatios = 0;
    double sumOfWeights = 0;
    // The lowest band is left out: the estimator forces the mean to 0, which the convolution lacks.
    // So are those past the Nyquist wave number, into which its window brings modes that the grid
    // lacks.
    for (int bin = 2; model.bins().meanK(bin) < config.box().nyquist(); bin++) {
      Estimate band = Estimate.of(convolved[bin]);
      assertThat(band.mixing().effectiveSamples()).isGreaterThan(Mixing.FEWEST_EFFECTIVE_SAMPLES);
      assertThat(band.pull(fkp.power()[bin])).as("band %d", bin).isCloseTo(0, within(1.7));
      double weight = Math.pow(band.mean() / band.sd(), 2);
      sumOfRatios += weight * band.mean() / fkp.power()[bin];
      sumOfWeights += weight;
    }

    assertThat(sumOfRatios / sumOfWeights).isCloseTo(1, within(0.04));
  }

  private static List<double[]> points(Path file, double perRedshift, double omegaM) {
    List<double[]> points = new ArrayList<>();
    try (Table table = Tables.open(file)) {
      while (table.next()) {
        points.add(
            FkpEstimate.position(
                table.number(0), table.number(1), table.number(2) / perRedshift, omegaM));
      }
    }
    return points;
  }
}
