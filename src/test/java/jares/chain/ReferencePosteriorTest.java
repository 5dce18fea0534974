package jares.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jares.SharedData;
import jares.base.Log;
import jares.config.Config;
import jares.diagnostics.Mixing;
import jares.model.Model;
import jares.model.Problem;
import jares.model.parameter.Parameter;
import jares.model.parameter.Parameters;
import jares.parallel.Team;
import jares.sampler.Sampler;
import jares.sampler.Samplers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Whole chains against the moments that an independent NumPy sampler found. With 130 means held to
 * 4 combined errors, a new seed would raise a false alarm about once in a hundred.
 */
@Tag("slow")
class ReferencePosteriorTest {
  private static final Path SMALL = Path.of("src/test/resources/jares/chain/small/case.ini");

  private record Comparison(
      String name, double offset, double error, double sd, double referenceSd) {}

  @ParameterizedTest
  @CsvSource({
    "fast, gaussian, 8000",
    "fast, counts, 8000",
    "gibbs, gaussian, 12000",
    "gibbs, counts, 12000"
  })
  void small(String scheme, String likelihood, int samples) throws IOException {
    assertThat(compare(SMALL, scheme, likelihood, samples))
        .hasSize(18)
        .allSatisfy(
            parameter -> {
              assertThat(parameter.offset()).isCloseTo(0, within(4 * parameter.error()));
              assertThat(parameter.sd() / parameter.referenceSd()).isCloseTo(1, within(0.1));
            });
  }

  /** The reference's window was sampled differently, so half an sd is allowed too. */
  @ParameterizedTest
  @ValueSource(strings = {"gaussian", "counts"})
  void twoMassPlusPlus(String likelihood) throws IOException {
    assertThat(compare(SharedData.file("reference/2mpp/case.ini"), "fast", likelihood, 800))
        .hasSize(29)
        .allSatisfy(
            parameter ->
                assertThat(Math.abs(parameter.offset()))
                    .isLessThan(Math.max(4 * parameter.error(), parameter.referenceSd() / 2)));
  }

  private static List<Comparison> compare(Path ini, String scheme, String likelihood, int samples)
      throws IOException {
    Config config =
        Config.read(
            ini,
            List.of(
                "mcmc.sampler=" + scheme,
                "model.likelihood=" + likelihood,
                "model.local_noise=false",
                "model.uniform_voxels=true",
                "catalog_0.window_floor=0.05"),
            Log.SILENT);
    Problem problem = Posterior.load(config, Model::of, Team.solo(1), Log.SILENT).problem();
    Sampler sampler = Samplers.start(problem, Log.SILENT);
    List<Parameters> chain = new ArrayList<>();
    for (int n = -100; n < samples; n++) {
      sampler.step();
      if (n >= 0) {
        chain.add(sampler.parameters());
      }
    }
    List<Parameter> columns = problem.model().parameters();
    List<String> lines = Files.readAllLines(ini.resolveSibling("posterior_" + likelihood + ".tsv"));
    List<Comparison> comparisons = new ArrayList<>();
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split("\t");
      boolean logarithm = cells[0].startsWith("ln");
      String name = cells[0].substring(logarithm ? 2 : 0);
      Parameter column =
          columns.stream().filter(c -> c.name().equals(name)).findFirst().orElseThrow();
      double[] series =
          chain.stream()
              .mapToDouble(sample -> sample.get(column))
              .map(v -> logarithm ? Math.log(v) : v)
              .toArray();
      double[] reference = Arrays.stream(cells, 1, 4).mapToDouble(Double::parseDouble).toArray();
      comparisons.add(
          new Comparison(
              name,
              StatUtils.mean(series) - reference[0],
              Math.hypot(Mixing.of(series).meanError(), reference[2]),
              Math.sqrt(StatUtils.variance(series)),
              reference[1]));
    }
    return comparisons;
  }
}
