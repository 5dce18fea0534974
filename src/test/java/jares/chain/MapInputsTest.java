package jares.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jares.base.InputException;
import jares.base.Text;
import jares.sky.map.Maps;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every file behind a mask or a template is an input of the chain. */
class MapInputsTest {
  private static final String WINDOW = "polygon 0 ( 1 caps, 0.9 weight):\n0 0 1 1.5\n";
  private static final String STARS = "polygon 0 ( 1 caps):\n0 0 1 0.05\n";

  @TempDir Path folder;

  @Test
  void aProductsFilesMayMoveButNotChangeNorChangeTheirRoles() throws IOException {
    Path first = inputs("first");
    TinyChain chain = TinyChain.in(folder.resolve("run"), product(first, "!")).runTo(1);
    assertThat(chain.read().provenance().inputs())
        .isEqualTo(
            Map.of(
                "catalog_1.maskdata",
                    "0308a3773cf6889162e103096c9959b903403bb75cc2f90803a88f7961c1a44e",
                "catalog_1.maskdata.2",
                    "a4c3445e18604de6cb53eeda883f84807a32bb9168cd5832ced924b0e89a3208"));
    assertThat(chain.read().provenance().ini())
        .contains(first + "/window.ply * !" + first + "/stars.ply * galactic_cut(20)");

    Path moved = Files.move(first, folder.resolve("second place"));
    TinyChain later = chain.with(product(moved, "!")).runTo(2);
    refused(chain.with(product(moved, "")), "catalog_1.maskdata was");
    refused(chain.with(product(moved, "!").replace("(20)", "(21)")), "galactic_cut(21)");
    Files.writeString(moved.resolve("stars.ply"), STARS.replace("0.05", "0.06"));
    refused(later, "catalog_1.maskdata.2 (" + moved + "/stars.ply) does not have the content");
  }

  @Test
  void theOtherHemisphereOfADustMapIsAnInputToo() throws IOException {
    Maps maps = new Maps(folder);
    Path north = folder.resolve(maps.copy("dust_ngp.fits"));
    Path south = folder.resolve(maps.copy("dust_sgp.fits"));
    TinyChain chain =
        TinyChain.in(folder.resolve("run"), "foreground_0.fgmap=" + north, "foreground_0.scale=0.1")
            .runTo(1);
    assertThat(chain.read().provenance().inputs())
        .containsOnlyKeys("foreground_0.fgmap", "foreground_0.fgmap.twin");
    chain.runTo(2).read().requireUnchanged("foreground_0.fgmap");

    byte[] changed = Files.readAllBytes(south);
    changed[4003]++;
    Files.write(south, changed);
    refused(chain, "dust_sgp.fits) does not have the content");
    assertThatThrownBy(() -> chain.read().requireUnchanged("foreground_0.fgmap"))
        .hasMessageContaining("dust_sgp.fits has changed");
  }

  @Test
  void aMissingFactorIsNamedBeforeAnythingIsRead() throws IOException {
    Path inputs = inputs("inputs");
    Files.delete(inputs.resolve("stars.ply"));
    refused(TinyChain.in(folder.resolve("run"), product(inputs, "!")), "stars.ply");
    assertThat(folder.resolve("run/restart.h5_0")).doesNotExist();
  }

  private Path inputs(String name) throws IOException {
    Path inputs = Files.createDirectory(folder.resolve(name));
    Files.writeString(inputs.resolve("window.ply"), WINDOW);
    Files.writeString(inputs.resolve("stars.ply"), STARS);
    return inputs;
  }

  private static String product(Path inputs, String veto) {
    return Text.format(
        "catalog_1.maskdata=%s/window.ply*%s%s/stars.ply * galactic_cut(20)", inputs, veto, inputs);
  }

  private static void refused(TinyChain chain, String words) {
    assertThatThrownBy(() -> chain.runTo(3))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(words);
  }
}
