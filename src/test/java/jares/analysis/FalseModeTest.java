package jares.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jares.analysis.fit.bands.BandDraws;
import jares.base.InputException;
import jares.base.Log;
import jares.chain.ChainRun;
import jares.chain.Posterior;
import jares.chain.Runs;
import jares.config.Config;
import jares.model.Model;
import jares.model.Problem;
import jares.model.parameter.Parameter;
import jares.model.parameter.Parameters;
import jares.model.parameter.Quadrupoles;
import jares.model.spectrum.Multipoles;
import jares.parallel.Team;
import jares.sampler.Sampler;
import jares.sampler.Samplers;
import jares.store.RunFiles;
import jares.store.RunFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A dense box with a distant observer, where b + gamma L2 of either sign would fit the data. */
class FalseModeTest {
  private static final String INI =
      """
      [system]
      N = 12
      voxel_size = 40
      corner0 = -220
      corner1 = -220
      corner2 = 100000
      k_edges = 0, 0.04, 0.055, 0.07
      test_mode = true
      seed = 1
      [run]
      SIMULATION = true
      [model]
      redshift_space = true
      likelihood = counts
      [cosmology]
      omega_m = 0.3
      omega_b = 0.05
      h100 = 0.7
      sigma8 = 0.8
      n_s = 0.96
      [catalog_0]
      dataformat = NONE
      halo_selection = none
      nmean = 100
      bias = 1.5
      refbias = true
      """;

  private static final double FALSE_GAMMA = -4.7;
  private static final int BIN = 2;

  @TempDir Path folder;

  private static Config config(String... overrides) {
    return Config.parse(INI, "box.ini", Path.of(""), List.of(overrides), Log.SILENT);
  }

  /** The true gamma is 0.3, and the band measures it to about 0.2. */
  @Test
  void aCheckpointInTheFalseModeGoesOnInTheTrueOne() {
    Problem problem = Posterior.load(config(), Model::of, Team.solo(1), Log.SILENT).problem();
    Sampler sampler = Samplers.start(problem, Log.SILENT);
    Map<String, double[]> checkpoint = sampler.scalarState();
    checkpoint.put("iteration", new double[] {1000});
    checkpoint.put(Quadrupoles.NAME, new double[] {0, 0.3, FALSE_GAMMA, 0.3, 0});
    sampler.restore(checkpoint, (kz, rows) -> {});
    double sum = 0;
    for (int n = 0; n < 150; n++) {
      sampler.step();
      double gamma = sampler.parameters().get(Quadrupoles.NAME)[BIN];
      assertThat(gamma).isBetween(-1.5, 3.0);
      sum += n < 50 ? 0 : gamma;
    }
    assertThat(sum / 100).isBetween(-0.4, 1.0);
  }

  /** A second catalogue starts at a bias that the usual first gamma would not admit. */
  @Test
  void noSampleOfTheWarmUpIsBeyondTheCutOfAFreeBias() {
    Config config =
        config(
            "run.NCAT=2",
            "catalog_1.dataformat=NONE",
            "catalog_1.halo_selection=none",
            "catalog_1.nmean=30",
            "catalog_1.bias=0.1",
            "catalog_1.refbias=false");
    Problem problem = Posterior.load(config, Model::of, Team.solo(1), Log.SILENT).problem();
    Sampler sampler = Samplers.start(problem, Log.SILENT);
    for (int n = 0; n < 60; n++) {
      Parameters sample = sampler.parameters();
      double bias = sample.catalogues().get(1).bias();
      for (double gamma : sample.get(Quadrupoles.NAME)) {
        assertThat(gamma).isBetween(-bias, 2 * bias);
      }
      sampler.step();
    }
  }

  /** The table is replaced by white noise, which passes every test of mixing. */
  @ParameterizedTest
  @ValueSource(doubles = {0.3, FALSE_GAMMA})
  void aStoredChainInTheFalseModeIsNeitherConvergedNorTrustedNorFitted(double gamma)
      throws IOException {
    ChainRun.run(config(), folder, Runs.upTo(1), Team.solo(1), Log.SILENT);
    RunFiles files = new RunFiles(folder);
    assertThat(Files.readAllLines(files.columnRanges())).contains("gamma_2 -1.5 3.0");
    List<Parameter> columns = RunFolder.open(folder).model().parameters();
    String[] first = Files.readAllLines(files.table()).get(0).split(" ");
    Random random = new Random(3);
    List<String> rows = new ArrayList<>();
    for (int i = 0; i < 1000; i++) {
      String[] row = first.clone();
      for (int c = 0; c < columns.size(); c++) {
        Parameter column = columns.get(c);
        double centre = column.name().equals("gamma_2") ? gamma : Double.parseDouble(first[2 + c]);
        row[2 + c] = "" + centre * (column.fixed() ? 1 : 1 + 0.01 * random.nextGaussian());
      }
      rows.add(String.join(" ", row));
    }
    Files.write(files.table(), rows);

    PooledPosterior posterior = Pooling.of(List.of(folder), OptionalInt.empty(), Log.SILENT).get(0);
    Verdict verdict = Verdict.of(posterior);
    List<String> doubts =
        new BandTrust(
                posterior.folder().model(), posterior.folder().readMultipoles(), posterior::draws)
            .doubts(new Multipoles.Band(0, 0, BIN));
    boolean isFalse = gamma == FALSE_GAMMA;
    assertThat(verdict.converged()).isEqualTo(!isFalse);
    assertThat(doubts.contains(BandTrust.FALSE_MODE)).isEqualTo(isFalse);
    if (isFalse) {
      assertThat(verdict.reasons()).last().asString().contains("gamma_2", "false mode", "--force");
      assertThatThrownBy(() -> BandDraws.of(posterior)).isInstanceOf(InputException.class);
    }
  }
}
