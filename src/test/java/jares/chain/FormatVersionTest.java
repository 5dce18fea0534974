package jares.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jares.base.Log;
import jares.config.Config;
import jares.io.hdf5.Hdf5Reader;
import jares.model.Problem;
import jares.model.parameter.Parameter;
import jares.parallel.Team;
import jares.sampler.Sampler;
import jares.sampler.Samplers;
import jares.store.ChainTable;
import jares.store.RunFiles;
import jares.store.RunFolder;
import jares.store.StoredMoments;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A folder of each {@code format_version} must open and resume in every later release. So mend the
 * program, and never these folders. Each was made, in {@code src/test/resources/jares/chain}, by
 *
 * <pre>
 * jares run tiny.ini --out NAME --force --samples 6 --set mcmc.field_every=5 \
 *   --set system.savePeriodicity=99
 * </pre>
 *
 * and but for {@code format-1} with {@code --set model.likelihood=counts}. That one is older than
 * release 1.0, whose windows, and so whose mock, differ from its own by a little. {@code
 * format-3-quadrupole} has {@code --set model.redshift_space=true} too, and {@code
 * format-3-patches} has {@code sky_patches = 1} and {@code radial_shells = 40} for catalog_0.
 */
class FormatVersionTest {
  @TempDir Path folder;

  @Test
  void theCurrentFormatHasItsFolder() {
    assertThat(TinyChain.RESOURCES.resolve("format-" + RunFiles.FORMAT_VERSION)).isDirectory();
  }

  @ParameterizedTest
  @CsvSource({
    "format-1, 1",
    "release-1.0, 1",
    "format-2, 2",
    "format-3, 3",
    "format-3-quadrupole, 3",
    "format-3-patches, 3",
    "format-4, 4"
  })
  void itOpensAndResumes(String name, int version) throws IOException {
    RunFolder old = RunFolder.open(TinyChain.RESOURCES.resolve(name));
    int columns = Files.readAllLines(old.files().columnNames()).size();
    double[] nmean = old.readTable().values("nmean_1", 0);
    try (Hdf5Reader last = Hdf5Reader.open(old.files().sample(5));
        Hdf5Reader restart = Hdf5Reader.open(old.files().restart())) {
      assertThat(restart.integer("scalars/format_version")).isEqualTo(version);
      assertThat(nmean).hasSize(6).endsWith(last.doubles("scalars/galaxy_nmean_1"));
    }
    assertThat(old.readTruth().orElseThrow().catalogues().get(1).bias()).isEqualTo(1.5);

    TinyChain chain = new TinyChain(old.config(), old.files(), List.of()).copyTo(folder);
    assertThat(chain.run(Runs.upTo(8), 2).steps()).as("none is retraced").isEqualTo(2);
    assertThat(chain.run(Runs.upTo(9), 1).steps()).as("nor from its new checkpoint").isOne();

    assertThat(chain.read().readTable().values("nmean_1", 0)).hasSize(9).startsWith(nmean);
    assertThat(chain.read().readMultipoles().bands(1, 0)).isNotEmpty();
    assertThat(Files.readAllLines(chain.files().table()))
        .allMatch(line -> line.split(" ").length == 2 + columns);
    try (StoredMoments moments = chain.read().openMoments().orElseThrow()) {
      assertThat(moments.samples()).isEqualTo(5);
    }
  }

  @ParameterizedTest
  @CsvSource({"format-1", "release-1.0", "format-2", "format-3", "format-3-patches", "format-4"})
  void itsCheckpointRestoresItsLastSample(String name) {
    RunFolder old = RunFolder.open(TinyChain.RESOURCES.resolve(name));
    Team team = Team.solo(1);
    Problem problem = Posterior.stored(old, old.model(), team, Log.SILENT).problem();
    Sampler sampler = Samplers.start(problem, Log.SILENT);
    new ChainState(old.config(), sampler, old.files(), old.provenance().fingerprint(), team)
        .restore(Long.MAX_VALUE, Log.SILENT);

    ChainTable table = old.readTable();
    for (Parameter parameter : old.model().parameters()) {
      assertThat(sampler.parameters().get(parameter))
          .as(parameter.name())
          .isEqualTo(table.values(parameter, 5)[0]);
    }
    // This takes the field too, and the survey as it is stored. The field is now rounded to floats.
    assertThat(sampler.minusLogLikelihood())
        .isCloseTo(table.minusLogLikelihood(5)[0], within(1e-4));
  }

  /** As after a kill: the folder's older checkpoint is that of its start. */
  @ParameterizedTest
  @CsvSource({"release-1.0", "format-3", "format-3-quadrupole"})
  void samplesAfterAnOlderReleasesCheckpointAreKept(String name) throws IOException {
    RunFolder old = RunFolder.open(TinyChain.RESOURCES.resolve(name));
    TinyChain chain = new TinyChain(old.config(), old.files(), List.of()).copyTo(folder);
    Files.delete(chain.files().checkpoint());

    AtomicInteger asked = new AtomicInteger();
    assertThat(chain.run(Runs.stoppingWhen(() -> asked.incrementAndGet() > 3), 1).finished())
        .isFalse();
    chain.run(Runs.upTo(8), 2);

    assertThat(Files.readAllLines(chain.files().table()))
        .hasSize(8)
        .containsSequence(Files.readAllLines(old.files().table()));
    assertThat(chain.files().sample(5)).hasSameBinaryContentAs(old.files().sample(5));
    try (StoredMoments moments = chain.read().openMoments().orElseThrow()) {
      assertThat(moments.samples()).isEqualTo(4);
    }
  }

  /** Made in its own folder by {@code jares run survey.ini --out chain --samples 6}. */
  @Test
  void aChainWithRandomsResumesFromWhatItGridded() {
    Path survey = TinyChain.RESOURCES.resolve("format-2-randoms");
    Config config = Config.read(survey.resolve("survey.ini"), List.of(), Log.SILENT);
    TinyChain old = new TinyChain(config, new RunFiles(survey.resolve("chain")), List.of());
    TinyChain chain = old.copyTo(folder);

    assertThat(chain.run(Runs.upTo(8), 2).steps()).isEqualTo(2);

    assertThat(chain.read().readTable().values("nmean_0", 0))
        .hasSize(8)
        .startsWith(old.read().readTable().values("nmean_0", 0));
  }
}
