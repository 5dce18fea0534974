package jares.survey.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jares.io.text.TestFiles;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SharedObjectsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"0.045, 0.045, false", "0.05, 0.045, true", "0.06, 0, true"})
  void cataloguesMustNotShareGalaxies(double firstEnds, double secondStarts, boolean refused) {
    String table = Published.even(3000, 1).csv();
    Surveys survey =
        new Surveys(folder)
            .galaxies(table)
            .set(
                "zmax=" + firstEnds,
                "run.NCAT=2",
                "catalog_1.datafile=" + TestFiles.write(folder, table),
                "catalog_1.maskdata=whole_sky",
                "catalog_1.radial_selection=uniform",
                "catalog_1.zmax=0.06",
                "catalog_1.zmin=" + secondStarts);
    if (refused) {
      assertThatThrownBy(survey::load)
          .hasMessageContainingAll("[catalog_1] shares about", "accept = shared_objects");
      survey.set("catalog_1.accept=shared_objects");
    }
    assertThat(survey.load().summaries()).hasSize(2);
  }
}
