package jares.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jares.base.Log;
import jares.config.catalogue.CatalogueSource;
import jares.config.catalogue.RandomFiles;
import jares.config.catalogue.TableSource;
import jares.io.table.Arithmetic;
import jares.io.table.Columns;
import jares.io.text.Heading;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RandomFilesTest {
  private static final String INI =
      """
      [system]
      voxel_size = 20
      [cosmology]
      omega_m = 0.3
      omega_b = 0.05
      h100 = 0.7
      sigma8 = 0.8
      n_s = 0.96
      [catalog_0]
      datafile = galaxies.fits
      refbias = true
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "r?.fits | r0.fits;r1.fits;r2.fits",
        "r2.fits r0.fits, r0.fits | r2.fits;r0.fits",
        "r{0,1}.fits, r2.fits | r0.fits;r1.fits;r2.fits",
        "my data/*.fits | a.fits;b.fits",
        "\"my data/b.fits\", \"my data/a.fits\" | b.fits;a.fits",
        "r0.fits, 'my data/a.fits', r1.fits | r0.fits;a.fits;r1.fits",
        "\"my data/no*.fits\" | no*.fits"
      })
  void listsAndPatternsNameTheseFilesAlsoWhenWrittenBack(String value, String names)
      throws IOException {
    Files.createDirectory(folder.resolve("my data"));
    for (String name :
        List.of(
            "r0.fits",
            "r1.fits",
            "r2.fits",
            "my data/a.fits",
            "my data/b.fits",
            "my data/._a.fits")) {
      Files.createFile(folder.resolve(name));
    }
    Config config = parse(INI + "randoms = " + value);
    for (Config each : List.of(config, parse(config.settings().toIni(List.of())))) {
      assertThat(randoms(each).files())
          .map(file -> "" + file.getFileName())
          .containsExactly(names.split(";"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "survey = desi | WEIGHT",
        "survey = boss | 1",
        "survey = desi;weight = WEIGHT / SYS | WEIGHT / SYS",
        "survey = desi;weight = 1;random_weight = 1 | 1",
        "survey = eboss;weight = SYS | WEIGHT_SYSTOT * WEIGHT_CP * WEIGHT_NOZ",
        "survey = boss;weight = SYS | 1",
        "weight = \"SYS\" * \"WEIGHT\" | \"SYS\" * \"WEIGHT\"",
        "weight = SYS * OTHER | none"
      })
  void theRandomsHaveThisWeight(String keys, String weight) {
    Columns columns =
        new Columns(folder, Stream.of("RA", "DEC", "Z", "WEIGHT", "SYS").map(Heading::of).toList());
    TableSource source =
        randoms(parse(INI + "randoms = r.fits\n" + keys.replace(';', '\n')))
            .source(folder, columns);
    assertThat(source.weight().map(Arithmetic::toString).orElse("none")).isEqualTo(weight);
  }

  @ParameterizedTest
  @CsvSource({
    "survey = desi;weight = 1, WEIGHT",
    "survey = desi;weight = SYS, WEIGHT",
    "weight = WEIGHT_COMP * SYS, WEIGHT WEIGHT_COMP",
    "weight = SYS, WEIGHT_SYSTOT"
  })
  void theRandomsDoNotLoseTheSurveysCompleteness(String keys, String names) {
    Columns columns =
        new Columns(
            folder, Stream.of(("RA DEC Z SYS " + names).split(" ")).map(Heading::of).toList());
    RandomFiles randoms = randoms(parse(INI + "randoms = r.fits\n" + keys.replace(';', '\n')));
    assertThatThrownBy(() -> randoms.source(folder, columns))
        .hasMessageContainingAll("completeness", "random_weight");
  }

  private Config parse(String text) {
    return Config.parse(text, "survey.ini", folder, List.of(), Log.SILENT);
  }

  private static RandomFiles randoms(Config config) {
    return ((CatalogueSource.WithRandoms) config.catalogues().get(0).source()).randoms();
  }
}
