package jares.io.formats;

import jares.io.ascii.AsciiTables;
import jares.io.fits.FitsTable;
import jares.io.hdf5.Hdf5Table;
import jares.io.parquet.ParquetTable;
import jares.io.table.MaskedTable;
import jares.io.table.Table;
import jares.io.text.FileKind;
import jares.io.votable.VoTable;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Opens tables. The format, and whether the file is gzipped, are told by the content. */
public final class Tables {
  private Tables() {}

  /** Opens the only table in a file. */
  public static Table open(Path file) {
    return open(file, null);
  }

  /**
   * Opens one of a file's tables.
   *
   * @param key the HDF5 dataset or group, or the name or number of a table in a FITS file, a
   *     VOTable or VizieR's text; null for the only one
   */
  public static Table open(Path file, @Nullable String key) {
    return MaskedTable.of(
        switch (FileKind.of(file)) {
          case FITS -> FitsTable.open(file, key);
          case HDF5 -> Hdf5Table.open(file, key);
          case PARQUET -> ParquetTable.open(file);
          default -> VoTable.isXml(file) ? VoTable.open(file, key) : AsciiTables.open(file, key);
        });
  }
}
