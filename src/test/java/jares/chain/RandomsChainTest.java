package jares.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import jares.base.InputException;
import jares.base.Log;
import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.mock.GalaxyMock;
import jares.mock.MockExtras;
import jares.mock.MockFiles;
import jares.parallel.Team;
import jares.store.RunFiles;
import jares.survey.CatalogueSummary;
import jares.survey.load.SurveyLoader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Chains on the two catalogues of {@code tiny.ini} as a survey would publish them. */
@Tag("slow")
class RandomsChainTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {"system.test_mode=false", "system.test_mode=true", "model.local_noise=false"})
  void aResumeGridsNothingAgainAndChangesNoBit(String key) {
    Config config = published(false).with(key);
    TinyChain whole = chain(config, "whole").runTo(8);
    TinyChain resumed = chain(config, "resumed").runTo(3);
    assertThat(resumed.messages()).anyMatch(line -> line.contains("rows of randoms read"));
    resumed.messages().clear();
    resumed.run(Runs.upTo(8), 3);
    assertThat(resumed.messages())
        .noneMatch(line -> line.contains("rows of randoms") || line.contains("differently"));
    resumed.assertSameAs(whole);
  }

  @Test
  void aResumeKeepsTheFittedBoxAndBins() {
    List<String> open = new ArrayList<>(List.of("system.voxel_size=30", "system.NUM_MODES="));
    Stream.of("N", "L", "corner")
        .forEach(key -> IntStream.range(0, 3).forEach(a -> open.add("system." + key + a + "=")));
    Config config = published(false).with(open.toArray(String[]::new));
    TinyChain resumed = chain(config, "resumed").runTo(3);
    assertThat(resumed.messages()).anyMatch(line -> line.contains("Box fitted"));
    resumed.messages().clear();
    resumed.run(Runs.upTo(6), 2);
    assertThat(resumed.messages()).noneMatch(line -> line.contains("fitted"));
    resumed.assertSameAs(chain(config, "whole").runTo(6));
  }

  @Test
  void changedRandomsAreNoticed() throws IOException {
    Config config = published(false);
    TinyChain chain = chain(config, "chain").runTo(3);
    Files.writeString(
        new MockFiles(folder.resolve("mock")).randoms(1), "1,2,0.02\n", StandardOpenOption.APPEND);
    assertThatThrownBy(() -> chain.runTo(4))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("mock_randoms_1.csv");
  }

  /**
   * The mock's dust takes a sixth of the galaxies, and some 9,000 are left: their sum is good to
   * 1.2%.
   */
  @Test
  void aMocksWeightsUndoItsForegrounds() {
    List<CatalogueSummary> dusty = summaries(published(true));
    List<CatalogueSummary> clean =
        summaries(
            mockOf(
                tiny().with("catalog_0.fg_map_negative_values=0"),
                MockExtras.lognormal(10, false),
                "clean"));
    assertThat(dusty.get(0).countSum() / clean.get(0).countSum()).isCloseTo(1, within(0.05));
    assertThat(
            summaries(published(true).with("catalog_0.weight=1")).get(0).countSum()
                / clean.get(0).countSum())
        .isLessThan(0.93);
  }

  @Test
  void aSurveyWithRandomsCanBeMockedInTurn() {
    Config first = published(false);
    Config second =
        mockOf(first.with("system.mock_seed=5", "catalog_1.bias=0.01"), MockExtras.NONE, "second");
    assertThat(second.catalogues()).allMatch(CatalogueSettings::hasRandoms);
    CatalogueSummary before = summaries(first).get(1);
    CatalogueSummary after = summaries(second).get(1);
    assertThat(after.countSum() / before.countSum()).isCloseTo(1, within(0.08));
    assertThat((double) after.observedVoxels() / before.observedVoxels())
        .isCloseTo(1, within(0.05));
  }

  private Config tiny() {
    return TinyChain.in(folder, "catalog_0.nmean=120").config();
  }

  private Config published(boolean weights) {
    return mockOf(tiny(), MockExtras.lognormal(10, weights), "mock");
  }

  private Config mockOf(Config recipe, MockExtras extras, String name) {
    MockFiles files =
        GalaxyMock.write(recipe, extras, folder.resolve(name), Team.solo(1), Log.SILENT).files();
    return Config.read(files.ini(), List.of(), Log.SILENT);
  }

  private TinyChain chain(Config config, String name) {
    return new TinyChain(config, new RunFiles(folder.resolve(name)), new CopyOnWriteArrayList<>());
  }

  private static List<CatalogueSummary> summaries(Config config) {
    return SurveyLoader.load(config, Team.solo(1), size -> {}, Log.SILENT).summaries();
  }
}
