package jares.config.catalogue;

import jares.base.Doubt;
import jares.base.Doubts;
import jares.config.catalogue.TableSource.Format;
import jares.config.syntax.Key;
import jares.config.syntax.Keys;
import jares.config.syntax.Section;
import jares.config.syntax.ValueType;
import jares.cosmology.CosmologicalParameters;
import jares.sky.Equinox;
import jares.sky.position.AngleUnit;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The keys of {@code [catalog_C]} that say what kind of catalogue it is, and where. */
public final class SourceKeys {
  public static final Keys KEYS = new Keys();
  private static final Key<String> FILE = KEYS.text("datafile", "The catalogue, gzipped or not.");
  private static final Key<Format> FORMAT =
      KEYS.add(
          "dataformat",
          ValueType.choice(Format.class),
          "auto",
          "With auto the content decides. With grid the file holds cubes; with none there is no file, as for a mock.");
  private static final Key<String> DATA_KEY =
      KEYS.text(
          "datakey", "Which table, in a file that has several; with grid, the cube of counts.");
  private static final Key<String> WINDOW_KEY =
      KEYS.text("windowkey", "With grid, the cube of the window, to which no floor is applied.");
  private static final Key<String> COLUMNS =
      KEYS.text(
          "columns",
          "Which column plays which role, by name or by position from 1, as in ra=RA, dec=DEC, z=3. Roles: ra dec l b z cz mag weight, and posx posy posz for Cartesian positions. An angle in parts is ra=2:3:4, and weight=none leaves the weights out. Without it the header decides.");
  private static final Key<AngleUnit> ANGLE_UNIT =
      KEYS.add(
          "angle_unit",
          ValueType.choice(AngleUnit.class),
          "Without it, what the file says, else rad in the C++ ARES's layouts and deg in all others. With hours, latitudes are in degrees.");
  private static final Key<Equinox> EQUINOX =
      KEYS.add(
          "equinox",
          new ValueType<>(Equinox.EXAMPLES, Equinox::parse, Equinox::label),
          "Of ra and dec. Without it, what the file says, else J2000.");
  private static final Key<String> SELECT =
      KEYS.text("select", "Conditions that a row must meet, as in ZoA == 0, Z < 0.7.");

  private static final Key<List<Doubt>> ACCEPT =
      KEYS.control(
          "accept",
          ValueType.choice(Doubt.class).list(),
          "",
          "Signs of a wrong input that you have looked into, and that then draw a warning and no refusal. Each refusal names its word.");

  private SourceKeys() {}

  /** Reads a catalogue's source; {@code shrink} is the factor on an analytic selection's reach. */
  public static CatalogueSource read(
      Section section, boolean simulation, double shrink, CosmologicalParameters cosmology) {
    Format format = section.get(FORMAT);
    if (format == Format.GRID) {
      return new CatalogueSource.Cubes(
          section.file(FILE), section.get(DATA_KEY), section.get(WINDOW_KEY));
    }
    Optional<TableSource> table =
        format == Format.NONE
            ? Optional.empty()
            : Optional.of(table(section, format, section.file(FILE), cosmology));
    if (simulation) {
      return new CatalogueSource.Halos(table, HaloCuts.read(section));
    }
    if (RandomFiles.areIn(section)) {
      RandomFiles randoms =
          RandomFiles.read(section, table, file -> table(section, format, file, cosmology));
      return new CatalogueSource.WithRandoms(
          table,
          Coverage.besideRandoms(section),
          randoms,
          Cuts.read(section, new Radial.Uniform()));
    }
    Radial radial = RadialKeys.read(section, shrink);
    return new CatalogueSource.Galaxies(
        table, Coverage.read(section), radial, Cuts.read(section, radial));
  }

  private static TableSource table(
      Section section, Format format, Path file, CosmologicalParameters cosmology) {
    return new TableSource(
        file,
        format,
        section.find(DATA_KEY),
        section.find(COLUMNS.withFallback(WeightKeys.presetColumns(section).orElse(""))),
        section.find(ANGLE_UNIT),
        section.find(EQUINOX),
        section.find(SELECT),
        WeightKeys.ofGalaxies(section),
        WeightKeys.totalOfGalaxies(section),
        new Doubts(section.name(), section.find(ACCEPT).orElse(List.of())),
        cosmology);
  }
}
