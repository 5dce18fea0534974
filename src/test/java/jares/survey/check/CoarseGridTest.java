package jares.survey.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jares.base.Log;
import jares.config.Config;
import jares.grid.Axis;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class CoarseGridTest {
  @Test
  void theBoxAndTheMeanDensityStay() {
    List<String> settings =
        List.of(
            "system.N=1291",
            "system.Ndata0=1291",
            "system.N2=20",
            "system.corner0=-7",
            "system.corner1=3",
            "system.corner2=0",
            "catalog_0.density=",
            "catalog_0.nmean=2");
    Config fine = Config.read(Path.of("config/demo.ini"), settings, Log.SILENT);
    Config coarse = CoarseGrid.of(fine, config -> config.box().n0() < 100);
    Axis x = coarse.box().x();
    assertThat(x.voxels()).isEqualTo(80);
    assertThat(x.length()).isEqualTo(fine.box().x().length());
    assertThat(x.corner() - x.spacing() / 2).isCloseTo(-7 - 31.25 / 2, within(1e-9));
    assertThat(coarse.box().z()).isEqualTo(fine.box().z());
    assertThat(coarse.catalogues().get(0).nmean().orElseThrow() / coarse.box().voxelVolume())
        .isCloseTo(2 / fine.box().voxelVolume(), within(1e-15));
  }
}
