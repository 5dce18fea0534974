package jares.survey.window;

import jares.base.InputException;
import jares.base.Text;
import jares.config.catalogue.ForegroundSettings;
import jares.sky.Direction;
import jares.sky.map.SkyMap;

/** A foreground map, and its place in one catalogue's template list. */
public record SkyTemplate(int entry, ForegroundSettings settings, SkyMap map) {
  /** The scaled value towards a vector; NaN where the map has none. */
  public double at(double x, double y, double z) {
    return settings.scale() * map.at(x, y, z);
  }

  /** The error for a direction in which a catalogue observes and this map has no value. */
  public InputException unseen(String catalogue, double x, double y, double z) {
    double length = Math.sqrt(x * x + y * y + z * z);
    Direction direction = new Direction(x / length, y / length, z / length);
    return new InputException(
        Text.format(
            "[%s] %s is UNSEEN or NaN inside the footprint of [%s], for instance at %s longitude %.2f, latitude %.2f. Fill those pixels or take them out of the mask, and see that the map's frame and ordering are right",
            settings.name(),
            settings.map().text(),
            catalogue,
            map.view().label(),
            direction.longitudeDegrees(),
            direction.latitudeDegrees()));
  }
}
