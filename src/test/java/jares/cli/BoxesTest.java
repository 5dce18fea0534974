package jares.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two distant patches of sky, on opposite sides of the observer. */
@Tag("slow")
class BoxesTest {
  private static final String RECIPE =
      """
      [system]
      voxel_size = 40
      orientation = fitted
      k_edges = linear(0, 0.06, 4)
      [cosmology]
      omega_m = 0.3111
      omega_b = 0.04897
      h100 = 0.6766
      sigma8 = 0.8102
      n_s = 0.9665
      [catalog_0]
      dataformat = NONE
      maskdata = %s
      mask_floor = 0
      radial_selection = uniform
      zmin = 0.4
      zmax = 0.6
      density = 1e-4
      bias = %s
      refbias = true
      """;

  @TempDir static Path mocks;
  @TempDir Path out;

  @BeforeAll
  static void makeTheGalaxies() throws IOException {
    mock("north", "box(25, 55, 25, 50)", 1.3, 1);
    mock("south", "box(200, 240, -50, -25)", 2, 2);
  }

  /** Each check of the fit has a false-alarm rate of about 10^-3. */
  @Test
  void theyGetABoxEachAndOneFit() throws IOException {
    assertThat(analyse(3, "--samples=20", "--set=catalog_1.bias=2.2")).contains("they get 2 boxes");
    assertThat(out.resolve("survey.ini")).doesNotExist();
    assertThat(out.resolve("box_2/survey.ini"))
        .content()
        .contains("[catalog_0]", "bias = 2.2", "number = 1", "south");
    assertThat(analyse(2, "--one-box")).contains("would divide otherwise");
    assertThat(analyse(0, "--set=catalog_1.bias=2.2"))
        .contains("as it stands", "whose parameters end in _1");

    Map<String, double[]> joint = parameters(out.resolve("fit"));
    assertThat(joint).containsKeys("sigma_v_0", "sigma_v_1", "k2_term_1");
    double weights = 0;
    double sum = 0;
    for (int box = 0; box < 2; box++) {
      Path own = out.resolve("box_" + (box + 1));
      Commands.run(0, "fit", own, "--kmax=0.06");
      Map<String, double[]> alone = parameters(own.resolve("fit"));
      double[] bias = Objects.requireNonNull(alone.get("b_sigma8_" + box));
      assertThat(Objects.requireNonNull(joint.get("b_sigma8_" + box))[0])
          .isCloseTo(bias[0], within(3.3 * bias[1]));
      double[] growth = Objects.requireNonNull(alone.get("f_sigma8"));
      weights += 1 / (growth[1] * growth[1]);
      sum += growth[0] / (growth[1] * growth[1]);
    }
    // The two posteriors are nearly normal, so their product is the weighted mean.
    double sd = 1 / Math.sqrt(weights);
    assertThat(joint.get("f_sigma8"))
        .containsExactly(new double[] {sum / weights, sd}, within(0.15 * sd));
    assertThat(out.resolve("fit/likelihood.h5")).doesNotExist();
    assertThat(out.resolve("fit/likelihood_2.h5")).exists();
    Commands.run(0, "report", out);
    assertThat(out.resolve("report/index.html"))
        .content()
        .contains("fitted together", "The box is turned");

    Commands.run(
        0,
        "run",
        out.resolve("box_1/survey.ini"),
        "--out",
        out.resolve("again"),
        "--samples=1",
        "--set=model.power_prior_modes=3");
    assertThat(Commands.run(2, "fit", out.resolve("box_1"), out.resolve("again")))
        .contains("overlap or touch");
  }

  @Test
  void theyCanBeKeptInOneBox() {
    assertThat(analyse(0, "--one-box", "--setup-only")).doesNotContain("boxes");
    assertThat(analyse(0, "--setup-only")).contains("as it stands").doesNotContain("boxes");
    assertThat(out.resolve("box_1")).doesNotExist();
  }

  private static void mock(String name, String mask, double bias, int seed) throws IOException {
    Path ini = Files.writeString(mocks.resolve(name + ".ini"), RECIPE.formatted(mask, bias));
    Commands.run(
        0,
        "mock",
        ini,
        "--out",
        mocks.resolve(name),
        "--zeldovich",
        "--refine=2",
        "--randoms=6",
        "--set=system.seed=" + seed);
  }

  private String analyse(int status, String... more) {
    List<Object> line = new ArrayList<>();
    Stream.of("north", "south")
        .forEach(name -> line.add(mocks.resolve(name + "/mock_catalog_0.csv")));
    Stream.of("north", "south")
        .forEach(name -> line.add("--randoms=" + mocks.resolve(name + "/mock_randoms_0.csv")));
    line.addAll(List.of("--kmax=0.06", "--voxel-size=40", "--threads=1", "--out", out));
    line.addAll(List.of(more));
    return Commands.run(status, "analyse", line.toArray());
  }

  /** The mean and the sd of each. */
  private static Map<String, double[]> parameters(Path fit) throws IOException {
    return Files.readAllLines(fit.resolve("parameters.tsv")).stream()
        .skip(1)
        .map(line -> line.split("\t"))
        .collect(
            Collectors.toMap(
                cells -> cells[0],
                cells ->
                    new double[] {Double.parseDouble(cells[1]), Double.parseDouble(cells[2])}));
  }
}
