package jares.survey.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jares.base.Log;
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

  @Test
  void positionsAreConvertedFromTheUnitThatTheFileStates() {
    assertThat(read("x[kpc/h] y[kpc/h] z[kpc/h]\n1000 2000 3000\n-9999 -9999 -9999\n"))
        .containsExactly(SMALL);
    assertThat(read("x[Mpc] y[Mpc] z[Mpc]\n10 20 0\n1 1 nan\n"))
        .containsExactly(new Halo(7, 14, 0, 1));
    assertThatThrownBy(() -> read("x[km] y[km] z[km]\n1 2 3\n")).hasMessageContaining("as 'km'");
    assertThatThrownBy(() -> read("x[Mpc] y z\n1 2 3\n")).hasMessageContaining("same unit");
  }

  @Test
  void aMassRoundedToAFloatStaysOnItsCut() {
    String text = "x y z mass\n1 2 3 1e12\n4 5 6 1e13\n";
    Path file =
        TestFiles.write(
            folder,
            "# %ECSV 1.0\n# ---\n# datatype: [{name: x}, {name: y}, {name: z}, {name: mass, datatype: float32}]\n"
                + text.replace("1e12", "" + (double) 1e12f).replace("1e13", "" + (double) 1e13f));
    assertThat(read(Catalogues.source(file, Map.of()), new CutRange(12, 13), ALL, ALL))
        .containsExactly(SMALL);
  }

  @Test
  void aHeaderThatIsNotUnderstoodIsNotPassedOver() {
    Path file = TestFiles.write(folder, "id px py pz vx vy vz m r s\n1 1 2 3 4 5 6 7 8 9\n");
    assertThatThrownBy(
            () -> read(Catalogues.source(file, Map.of("dataformat", "TXT")), ALL, ALL, ALL))
        .hasMessageContaining("needs a column for the haloes' posx");
  }

  private List<Halo> read(String text) {
    return read(Catalogues.source(TestFiles.write(folder, text), Map.of()), ALL, ALL, ALL);
  }

  private static List<Halo> read(
      TableSource source, CutRange mass, CutRange radius, CutRange spin) {
    List<Halo> haloes = new ArrayList<>();
    RowCounts counts =
        HaloReader.read(source, new HaloCuts(mass, radius, spin), 0.7, Log.SILENT, haloes::add);
    assertThat(counts.read()).isEqualTo(2);
    assertThat(counts.delivered()).isEqualTo(haloes.size());
    return haloes;
  }
}
