package jares.sky.map;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jares.base.InputException;
import jares.base.Log;
import jares.sky.Frame;
import jares.sky.Healpix;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/** Writes and opens maps in one folder, viewed as equatorial, and keeps the last one's warnings. */
public final class Maps {
  public final List<String> warnings = new ArrayList<>();
  private final Path folder;

  public Maps(Path folder) {
    this.folder = folder;
  }

  /** One of the maps that {@code make_fixtures.py} wrote, unpacked. */
  public static byte[] fixture(String name) {
    try (InputStream in =
        new GZIPInputStream(Maps.class.getResourceAsStream("/jares/sky/pixel/" + name + ".gz"))) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static double[] values(SkyMap map, Healpix grid) {
    return IntStream.range(0, grid.pixels()).mapToDouble(p -> map.at(grid.centre(p))).toArray();
  }

  /** Returns the name. */
  public String write(String name, byte[] content) {
    try {
      Files.write(folder.resolve(name), content);
      return name;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public String write(String name, String content) {
    return write(name, content.getBytes(StandardCharsets.UTF_8));
  }

  public String copy(String fixture) {
    return write(fixture, fixture(fixture));
  }

  public SkyMap open(String text) {
    return open(SkySpec.of(text));
  }

  public SkyMap open(SkySpec spec) {
    warnings.clear();
    Log log =
        (level, message) -> {
          if (level == Log.Level.WARNING) {
            warnings.add(message);
          }
        };
    return SkyMap.open(spec, SkyFactor.parse(spec.text(), folder::resolve), Frame.EQUATORIAL, log);
  }

  public void assertRefused(String text, String... words) {
    assertThatThrownBy(() -> open(text))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(words);
  }
}
