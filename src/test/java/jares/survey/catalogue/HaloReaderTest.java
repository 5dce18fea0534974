package jares.survey.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jares.config.catalogue.CutRange;
import jares.config.catalogue.HaloCuts;
import jares.config.catalogue.TableSource;
import jares.io.text.TestFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HaloReaderTest {
  private static final Halo SMALL = new Halo(1, 2, 3, 1);
  private static final Halo LARGE = new Halo(4, 5, 6, 3);
  private static final CutRange ALL = CutRange.ALL;

  @TempDir Path folder;

  @Test
  void theOriginalLayoutsAreCutOnHalfOpenRanges() {
    Path text =
        TestFiles.write(folder, "1 1e12 .2 .03 1 2 3 0 0 0 1\n2 1e14 1 .05 4 5 6 0 0 0 3\n");
    Path hdf5 = TestFiles.write(folder, TestFiles.fixture("compound.h5"));
    for (Path file : List.of(text, hdf5)) {
      TableSource source = Catalogues.source(file, Map.of("datakey", "haloes"));
      assertThat(read(source, ALL, ALL, ALL)).containsExactly(SMALL, LARGE);
      assertThat(read(source, new CutRange(12, 14), ALL, ALL)).containsExactly(SMALL);
      assertThat(read(source, ALL, new CutRange(1, 2), ALL)).containsExactly(LARGE);
      assertThat(read(source, ALL, new CutRange(1, 2), new CutRange(0, 0.04))).isEmpty();
    }
  }

  @Test
  void aPlainTableNeedsOnlyTheColumnsThatAreCut() {
    TableSource source =
        Catalogues.source(TestFiles.write(folder, "z,y,x\n3,2,1\n,1,1\n"), Map.of());
    assertThat(read(source, ALL, ALL, ALL)).containsExactly(SMALL);
    assertThatThrownBy(() -> read(source, new CutRange(12, 14), ALL, ALL))
        .hasMessageContaining("needs a column for the haloes' mass");
  }

  private static List<Halo> read(
      TableSource source, CutRange mass, CutRange radius, CutRange spin) {
    List<Halo> haloes = new ArrayList<>();
    RowCounts counts = HaloReader.read(source, new HaloCuts(mass, radius, spin), haloes::add);
    assertThat(counts.read()).isEqualTo(2);
    assertThat(counts.delivered()).isEqualTo(haloes.size());
    return haloes;
  }
}
