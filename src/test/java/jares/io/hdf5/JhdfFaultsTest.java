package jares.io.hdf5;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jhdf.HdfFile;
import io.jhdf.exceptions.HdfException;
import jares.io.text.TestFiles;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Why {@code io.hdf5.format} exists. When a release of jhdf fails this test, use its datasets. */
class JhdfFaultsTest {
  @Test
  void itsDatasetsMisreadOrRefuseSoundFiles(@TempDir Path folder) throws IOException {
    try (HdfFile file = new HdfFile(TestFiles.write(folder, Hdf5Fixtures.unpacked("earliest")))) {
      assertThat(values(file, "columns/gzip")).isEqualTo(Hdf5Fixtures.roots());
      assertThatThrownBy(() -> values(file, "columns/lzf_checksum"))
          .isInstanceOf(HdfException.class);
      assertThatThrownBy(() -> values(file, "types/group/long")).isInstanceOf(HdfException.class);
      double[][][] unwritten =
          (double[][][])
              file.getDatasetByPath("filled_cube").getData(new long[3], new int[] {1, 2, 2});
      assertThat(unwritten[0][0]).as("the fill value is 0.5").containsExactly(0, 0);
    }
    try (HdfFile file = new HdfFile(TestFiles.write(folder, Hdf5Fixtures.unpacked("v110")))) {
      assertThat(values(file, "cubes/fixed")).isEqualTo(Hdf5Fixtures.roots());
      assertThat(values(file, "cubes/last")).isNotEqualTo(Hdf5Fixtures.roots());
    }
  }

  private static double[] values(HdfFile file, String name) {
    return (double[]) file.getDatasetByPath(name).getDataFlat();
  }
}
