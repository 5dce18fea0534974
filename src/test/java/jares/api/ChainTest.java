package jares.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jares.base.Log;
import jares.chain.ChainRun;
import jares.chain.Runs;
import jares.config.Config;
import jares.io.hdf5.Hdf5Reader;
import jares.parallel.Team;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChainTest {
  private static final Path INI = Path.of("src/test/resources/jares/chain/small/case.ini");

  @Test
  void givesTheSamplesThatARunWrites(@TempDir Path folder) {
    ChainRun.run(
        Config.read(INI, List.of(), Log.SILENT), folder, Runs.upTo(2), Team.solo(1), Log.SILENT);
    try (Chain chain = Chain.open(INI, List.of(), 2, warning -> {});
        Hdf5Reader file = Hdf5Reader.open(folder.resolve("mcmc_1.h5"));
        Hdf5Reader grid = Hdf5Reader.open(folder.resolve("restart.h5_0"))) {
      chain.next();
      Sample sample = chain.next();
      assertThat(sample.number()).isEqualTo(1);
      assertThat(sample.power()).containsExactly(file.doubles("scalars/powerspectrum"));
      assertThat(sample.nmean(1)).isEqualTo(file.number("scalars/galaxy_nmean_1"));
      assertThat(sample.bias(1)).isEqualTo(file.number("scalars/galaxy_bias_1"));
      assertThat(sample.foregrounds(0))
          .containsExactly(file.doubles("scalars/catalog_foreground_coefficient_0"));
      assertThat(sample.minusLogLikelihood())
          .isEqualTo(file.number("scalars/minus_log_likelihood"));
      assertThat(chain.waveNumbers()).containsExactly(grid.doubles("scalars/k_mean"));
      assertThat(
              Arrays.stream(chain.field())
                  .flatMap(Arrays::stream)
                  .flatMapToDouble(Arrays::stream)
                  .toArray())
          .containsExactly(file.doubles("scalars/s_field"));
    }
  }

  @Test
  void passesOnWarningsAndFaults() {
    List<String> warnings = new ArrayList<>();
    assertThatThrownBy(
            () -> Chain.open(INI, List.of("system.colour=1", "system.N0=none"), 1, warnings::add))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("N0");
    assertThat(warnings).anyMatch(warning -> warning.contains("colour"));
  }
}
