package jares.chain;

import static org.assertj.core.api.Assertions.assertThat;

import jares.analysis.Pooling;
import jares.analysis.Verdict;
import jares.base.Log;
import jares.model.parameter.Parameter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A chain's table is replaced by noise, in which some columns wander. */
class SlowCauseTest {
  @TempDir Path folder;

  /** The second column follows the first, times a factor. So few waves hide a weak one. */
  @ParameterizedTest
  @CsvSource({
    "P_3, P_4, -1, , bin_width",
    "P_3, P_4, 0, , Fit the box",
    "P_3, P_4, -0.5, , Fit the box",
    "P_3, P_4, -1, model.power_prior_modes=0, power_prior_modes",
    "P_3, P_4, 0, mcmc.sampler=gibbs, sampler = fast",
    "bias_1, P_4, 0, , refbias = true to the largest",
    "bias_1, P_4, 0, catalog_0.refbias=false, no bias is fixed",
    "nmean_0, alpha_0_0, 1, , [catalog_0] fg_map_negative_list",
    "nmean_0, alpha_0_0, 0, , longest waves"
  })
  void theWarningNamesTheSetting(
      String slow, String follower, double factor, String setting, String advice)
      throws IOException {
    TinyChain chain =
        TinyChain.in(folder, setting == null ? new String[0] : new String[] {setting});
    assertThat(reasons(chain, slow, follower, factor, 0)).contains("likely cause", advice);
  }

  @Test
  void aLikelihoodThatStillFallsMeansTheBurnIn() throws IOException {
    assertThat(reasons(TinyChain.in(folder), "P_3", "P_4", 0, 100)).contains("--burn-in");
  }

  private String reasons(
      TinyChain chain, String slow, String follower, double factor, double excess)
      throws IOException {
    List<Parameter> parameters = chain.runTo(1).read().model().parameters();
    Random random = new Random(3);
    List<String> rows = new ArrayList<>();
    for (int i = 0; i < 1000; i++) {
      double wave = 3 * Math.sin(i / 50.0);
      StringBuilder row =
          new StringBuilder("1 " + (random.nextGaussian() + excess * Math.exp(-i / 50.0)));
      for (Parameter parameter : parameters) {
        double share =
            parameter.name().equals(slow) ? 2 : parameter.name().equals(follower) ? factor : 0;
        row.append(' ').append(share * wave + random.nextGaussian());
      }
      rows.add(row.toString());
    }
    Files.write(chain.files().table(), rows);
    return String.join(
        " ",
        Verdict.of(Pooling.of(List.of(folder), OptionalInt.empty(), Log.SILENT).get(0)).reasons());
  }
}
