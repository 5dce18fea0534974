package jares.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jares.base.Log;
import jares.config.Config;
import jares.grid.LineOfSight;
import jares.random.RandomKey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code analyse} on ranges of redshift, and on a periodic box. */
@Tag("slow")
class AnalyseKindsTest {
  @TempDir Path folder;

  @Test
  void eachRangeHasItsAnalysisAndItsRow() throws IOException {
    Commands.run(
        0,
        "mock",
        FitCommandTest.SURVEY,
        "--out",
        folder,
        "--randoms=6",
        "--zeldovich",
        "--set=run.NCAT=1");
    Path out = folder.resolve("out");
    Commands.run(
        0,
        "analyse",
        folder.resolve("mock_catalog_0.csv"),
        "--randoms",
        folder.resolve("mock_randoms_0.csv"),
        "--zbins=0.01,0.036,0.048",
        "--voxel-size=25",
        "--chains=1",
        "--out",
        out);
    List<double[]> rows =
        Files.readAllLines(out.resolve("growth/growth.tsv")).stream()
            .skip(1)
            .map(
                line ->
                    Stream.of(line.split("\t")).limit(4).mapToDouble(Double::parseDouble).toArray())
            .toList();
    assertThat(rows).hasSize(2).allMatch(row -> row[0] < row[2] && row[2] < row[1]);
    assertThat(rows.get(1)[3])
        .isCloseTo(
            FitCommandTest.cell(out.resolve("z_0.036_0.048/fit"), "f_sigma8", "mean"),
            within(1e-6));
    assertThat(out.resolve("growth/growth.png")).exists();
  }

  @Test
  void aBoxIsFilledByItsVoxels() throws IOException {
    assertThat(box(0, "--setup-only")).contains("no fit until you give --redshift");
    Config config = Config.read(folder.resolve("out/survey.ini"), List.of(), Log.SILENT);
    assertThat(config.box().n2()).isEqualTo(20);
    assertThat(config.box().z().length()).isCloseTo(500, within(1e-9));
    assertThat(config.model().lineOfSight()).isEqualTo(LineOfSight.Z);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--voxel-size=23 | give one that divides it",
        "--mask=all_sky | observed everywhere",
        "--zmax=0.1 | has no redshifts",
        "--zbins=0.1,0.2 | leave out --zmin"
      })
  void whatABoxCannotHaveIsRefused(String option, String message) throws IOException {
    assertThat(box(2, option)).contains(message);
  }

  private String box(int status, String option) throws IOException {
    UniformRandomProvider random = RandomKey.of(1).generator();
    Path haloes =
        Files.write(
            folder.resolve("haloes.csv"),
            Stream.concat(
                    Stream.of("x,y,z"),
                    Stream.generate(
                            () ->
                                random
                                    .doubles(3, 0, 500)
                                    .mapToObj(String::valueOf)
                                    .collect(Collectors.joining(",")))
                        .limit(3000))
                .toList());
    return Commands.run(
        status, "analyse", haloes, "--box=500", option, "--out", folder.resolve("out"));
  }
}
