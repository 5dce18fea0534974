package jares.survey.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import jares.SharedData;
import jares.base.Doubt;
import jares.sky.Frame;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

/** Published catalogues, unchanged. The sums were computed with NumPy and astropy. */
class PublicCataloguesTest {
  @Test
  void twoMppInTheOriginalLayout() {
    Path file = SharedData.file("data/2mpp/2MPP.txt");
    List<Galaxy> galaxies = Catalogues.read(file, Map.of()).galaxies();
    assertThat(galaxies).hasSize(67_224).filteredOn(g -> g.redshift() < 0).hasSize(1);
    assertThatThrownBy(() -> Catalogues.read(file, Map.of("angle_unit", "DEG")))
        .hasMessageContaining("angle_unit = rad");
  }

  @Test
  void twoMppAsPublishedHasTheSameDirectionsInBothFrames() {
    Path file = SharedData.file("data/2mpp/2m++.txt.gz");
    Catalogues equatorial =
        Catalogues.read(
            file, Frame.EQUATORIAL, true, Map.of("columns", "mag=K2M++", "select", "ZoA == 0"));
    assertThat(equatorial.counts()).isEqualTo(new RowCounts(72_973, 3_813, 0, 0));
    Galaxy first = equatorial.galaxies().get(0);
    assertThat(first.redshift()).isCloseTo(2471 / 299_792.458, within(1e-12));
    assertThat(first.magnitude()).isEqualTo(11.09);

    List<Galaxy> galactic =
        Catalogues.read(file, Map.of("columns", "l=l, b=b, cz=Vcmb", "select", "ZoA == 0"))
            .galaxies();
    assertThat(galactic)
        .zipSatisfy(
            equatorial.galaxies(),
            (a, b) ->
                assertThat(a.x() * b.x() + a.y() * b.y() + a.z() * b.z())
                    .isGreaterThan(Math.cos(Math.toRadians(0.02))));
  }

  @Test
  void twoMrs() {
    Path file = SharedData.file("data/2mrs/2MRS_group_member_catalog.dat");
    String columns = "l=long, b=lat[deg], cz=czHelio, mag=Ks";
    List<Galaxy> galaxies =
        Catalogues.read(file, Frame.GALACTIC, true, Map.of("columns", columns)).galaxies();
    assertThat(galaxies.size()).isEqualTo(44_572);
    assertThat(galaxies.stream().filter(g -> g.redshift() <= 0).count()).isEqualTo(25);
    assertThat(galaxies.stream().mapToDouble(Galaxy::magnitude).max()).hasValue(11.754);
    assertThat(galaxies.stream().mapToDouble(g -> Math.abs(g.z())).min())
        .hasValueCloseTo(Math.sin(Math.toRadians(5.001)), within(1e-12));
    assertThatThrownBy(() -> Catalogues.read(file, Map.of("columns", "l=2, b=3, cz=4")))
        .hasMessageContaining("swapped");
    assertThatThrownBy(() -> Catalogues.read(file, Map.of("columns", "l=3, b=2, z=4")))
        .hasMessageContaining("cz=4");
    assertThatThrownBy(() -> Catalogues.read(file, Map.of())).hasMessageContaining("2 lat, 3 long");
  }

  @Test
  void theWeightOf2dflensIsKnownAsAnFkpWeightByItsValues() {
    Path file = SharedData.file("data/2dflens/2dflens_kidss_data.pqt");
    assertThat(
            Catalogues.objection(Doubt.FKP_WEIGHTS, file, false, Map.of("columns", "weight=wei")))
        .contains("FKP");
  }

  @Test
  void sdss() {
    Path file = SharedData.file("data/sdss/vollim_dr7_cbp_102709.fits");
    List<Galaxy> galaxies = Catalogues.read(file, Map.of()).galaxies();
    assertThat(galaxies).hasSize(120_606);
    assertThat(sum(galaxies, Galaxy::redshift)).isCloseTo(9595.144048, within(1e-3));
    assertThat(sum(galaxies, Galaxy::weight)).isCloseTo(120_606, within(1e-3));
    assertThat(sum(galaxies, Galaxy::z)).isCloseTo(49486.534565, within(1e-3));
    assertThatThrownBy(() -> Catalogues.read(file, Frame.EQUATORIAL, true, Map.of()))
        .hasMessageContaining("needs a column for mag");
  }

  private static double sum(List<Galaxy> galaxies, ToDoubleFunction<Galaxy> value) {
    return galaxies.stream().mapToDouble(value).sum();
  }
}
