package jares.analysis.fit.power;

import jares.base.InputException;
import java.util.Locale;
import java.util.stream.Stream;

/** What a fit takes the galaxies' spectrum to be. */
public enum Theory {
  ONE_LOOP("the one-loop theory", 0, 0.2),
  LINEAR("linear theory", 0, 0.1),
  BAO("the baryon oscillations alone", 0.02, 0.3);

  private final String description;
  private final double usualKMin;
  private final double usualKMax;

  Theory(String description, double usualKMin, double usualKMax) {
    this.description = description;
    this.usualKMin = usualKMin;
    this.usualKMax = usualKMax;
  }

  /** That which {@code --theory} names. */
  public static Theory named(String name) {
    return Stream.of(values())
        .filter(own -> own.key().equalsIgnoreCase(name.replace('_', '-')))
        .findFirst()
        .orElseThrow(() -> new InputException("--theory %s: give one-loop, linear or bao", name));
  }

  /** As users type it. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public String description() {
    return description;
  }

  public double usualKMin() {
    return usualKMin;
  }

  public double usualKMax() {
    return usualKMax;
  }
}
