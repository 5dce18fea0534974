package jares.chain;

import static org.assertj.core.api.Assertions.assertThat;

import jares.analysis.Pooling;
import jares.analysis.StoredChain;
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
import java.util.function.ToDoubleBiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A chain's table is replaced by noise, in which some columns wander. */
class SlowCauseTest {
  @TempDir Path folder;

  /** The second column follows the first, times a factor. */
  @ParameterizedTest
  @CsvSource({
    "P_3, P_4, -1, , bin_width",
    "P_3, P_4, 0, , Fit the box",
    "P_3, P_4, -1, model.power_prior_modes=0, power_prior_modes",
    "P_3, P_4, 0, mcmc.sampler=gibbs, sampler = fast",
    "bias_1, P_4, 0, , refbias = true to the largest",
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

  /** Their correlation is -0.4, but each has about ten effective samples. */
  @Test
  void twoSlowNeighboursAreNotBlamedForWhatChanceGives() throws IOException {
    writeTable(
        TinyChain.in(folder),
        1000,
        (name, i) ->
            switch (name) {
              case "P_3" -> 6 * Math.sin(i / 50.0);
              case "P_4" -> 6 * Math.sin(i / 50.0 + 2);
              default -> 0;
            },
        0);
    assertThat(reasons()).contains("Fit the box");
  }

  @Test
  void aLikelihoodThatStillFallsMeansTheBurnIn() throws IOException {
    assertThat(reasons(TinyChain.in(folder), "P_3", "P_4", 0, 100)).contains("--burn-in");
  }

  /** The first and the fourth verdict, which are 200 and 675 samples after the burn-in. */
  @ParameterizedTest
  @CsvSource({"200, false", "675, true"})
  void aRunningChainNamesNoCauseTooEarly(int kept, boolean named) throws IOException {
    TinyChain chain = TinyChain.in(folder);
    writeTable(
        chain,
        chain.config().mcmc().firstKept() + kept,
        (name, i) -> name.equals("P_3") ? i : 0,
        0);
    List<String> said = new ArrayList<>();

    Milestone.after(
        List.of(StoredChain.read(chain.read(), "", OptionalInt.empty())),
        (level, message) -> said.add(message));

    assertThat(said).singleElement().asString().contains("Not converged", "P_3");
    assertThat(said.get(0).contains("likely cause")).isEqualTo(named);
  }

  private String reasons(
      TinyChain chain, String slow, String follower, double factor, double excess)
      throws IOException {
    writeTable(
        chain,
        1000,
        (name, i) ->
            (name.equals(slow) ? 2 : name.equals(follower) ? factor : 0) * 3 * Math.sin(i / 50.0),
        excess);
    return reasons();
  }

  private String reasons() {
    return String.join(
        " ",
        Verdict.of(Pooling.of(List.of(folder), OptionalInt.empty(), Log.SILENT).get(0)).reasons());
  }

  private static void writeTable(
      TinyChain chain, int samples, ToDoubleBiFunction<String, Integer> wander, double excess)
      throws IOException {
    List<Parameter> parameters = chain.runTo(1).read().model().parameters();
    Random random = new Random(3);
    List<String> rows = new ArrayList<>();
    for (int i = 0; i < samples; i++) {
      StringBuilder row =
          new StringBuilder("1 " + (random.nextGaussian() + excess * Math.exp(-i / 50.0)));
      for (Parameter parameter : parameters) {
        row.append(' ').append(wander.applyAsDouble(parameter.name(), i) + random.nextGaussian());
      }
      rows.add(row.toString());
    }
    Files.write(chain.files().table(), rows);
  }
}
