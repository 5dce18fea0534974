package jares.sky.shape;

import jares.base.InputException;
import jares.io.text.NumberSyntax;
import jares.sky.Direction;
import jares.sky.Frame;
import jares.sky.Longitude;
import jares.sky.Rotation;
import jares.sky.SkyFunction;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Masks and templates that need no file. Angles are degrees; {@code *} multiplies shapes. */
public final class Shapes {
  public static final String KIND = "shape";

  private static final String USAGE =
      "whole_sky, cap(lon, lat, radius), box(lon_min, lon_max, lat_min, lat_max),"
          + " galactic_cut(latitude), dust_like and stars_like, in degrees, joined by *";
  private static final Pattern START =
      Pattern.compile(
          "(?is)\\s*((whole_sky|dust_like|stars_like|galactic_cut)\\s*(\\*.*)?|\\w+\\s*\\([^/]*\\)"
              + "\\s*(\\*.*)?|(cap|box|galactic_cut)\\s*\\([^/)]*)");
  private static final Pattern CALL = Pattern.compile("\\s*(\\w+)\\s*(?:\\(([^()]*)\\))?\\s*");

  /** Nearer than 30 degrees to the Galactic plane, the templates stop rising. */
  private static final double LOWEST_SINE = 0.5;

  private Shapes() {}

  public static boolean isShape(String text) {
    return START.matcher(text).matches();
  }

  /** Whether any part is placed by angles, whose frame the user chooses. */
  public static boolean takesFrame(String text) {
    return text.matches("(?is).*(cap|box).*");
  }

  /** The frame is that of the function, and of the angles in {@code cap} and {@code box}. */
  public static SkyFunction parse(String text, Frame frame) {
    int star = text.indexOf('*');
    if (star < 0) {
      return single(text, frame);
    }
    SkyFunction first = single(text.substring(0, star), frame);
    SkyFunction rest = parse(text.substring(star + 1), frame);
    return (x, y, z) -> first.at(x, y, z) * rest.at(x, y, z);
  }

  private static SkyFunction single(String text, Frame frame) {
    Matcher call = CALL.matcher(text);
    if (!call.matches()) {
      throw error(text, "it cannot be parsed");
    }
    double[] a = arguments(text, call.group(2) == null ? "" : call.group(2).strip());
    return switch (call.group(1).toLowerCase(Locale.ROOT) + "/" + a.length) {
      case "whole_sky/0" -> (x, y, z) -> 1;
      case "cap/3" -> cap(text, a[0], a[1], a[2]);
      case "box/4" -> box(text, a[0], a[1], a[2], a[3]);
      case "galactic_cut/1" -> galactic(frame, latitudeCut(text, a[0]));
      case "dust_like/0" -> galactic(frame, Shapes::dust);
      case "stars_like/0" -> galactic(frame, Shapes::stars);
      default -> throw error(text, "no shape has this name and this many numbers");
    };
  }

  private static double[] arguments(String text, String list) {
    String[] cells = list.isEmpty() ? new String[0] : list.split("\\s*,\\s*|\\s+", -1);
    double[] values = new double[cells.length];
    for (int i = 0; i < cells.length; i++) {
      String cell = cells[i];
      values[i] =
          NumberSyntax.parse(cell).orElseThrow(() -> error(text, NumberSyntax.complaint(cell)));
    }
    return values;
  }

  private static SkyFunction cap(String text, double longitude, double latitude, double radius) {
    if (Math.abs(latitude) > 90 || radius <= 0 || radius > 180) {
      throw error(text, "lat must be from -90 to 90, and radius above 0 and at most 180");
    }
    Direction axis = Direction.ofDegrees(longitude, latitude);
    double edge = radius == 180 ? -2 : StrictMath.cos(Math.toRadians(radius));
    return (x, y, z) -> axis.x() * x + axis.y() * y + axis.z() * z >= edge ? 1 : 0;
  }

  /** Runs east from the first longitude to the second, through 0 if need be. */
  private static SkyFunction box(
      String text, double west, double east, double south, double north) {
    double width = east > west ? east - west : east - west + 360;
    if (south < -90 || south >= north || north > 90 || west == east || width <= 0 || width > 360) {
      throw error(text, "it needs -90 <= lat_min < lat_max <= 90, and a width of up to 360");
    }
    double start = west - 360 * Math.floor(west / 360);
    double low = south == -90 ? -2 : StrictMath.sin(Math.toRadians(south));
    double high = north == 90 ? 2 : StrictMath.sin(Math.toRadians(north));
    return (x, y, z) -> {
      if (z < low || z > high) {
        return 0;
      }
      double offset = 90 * Longitude.quarterTurns(x, y) - start;
      return (offset < 0 ? offset + 360 : offset) <= width ? 1 : 0;
    };
  }

  private static SkyFunction latitudeCut(String text, double latitude) {
    if (latitude < 0 || latitude >= 90) {
      throw error(text, "the latitude must be at least 0 and under 90");
    }
    double edge = StrictMath.sin(Math.toRadians(latitude));
    return (x, y, z) -> Math.abs(z) >= edge ? 1 : 0;
  }

  private static double dust(double x, double y, double z) {
    double longitude = Math.PI / 2 * Longitude.quarterTurns(x, y);
    double height = Math.max(0, Math.abs(z) - LOWEST_SINE);
    return Math.exp(-3 * height) * (1.3 + Math.sin(3 * longitude + 5 * z)) / 2.3;
  }

  private static double stars(double x, double y, double z) {
    double fromAxis = Math.sqrt(x * x + y * y);
    double thinning = (LOWEST_SINE + 0.05) / (Math.max(LOWEST_SINE, Math.abs(z)) + 0.05);
    return thinning * thinning * (1.5 + (fromAxis > 0 ? x / fromAxis : 0)) / 2.5;
  }

  private static SkyFunction galactic(Frame frame, SkyFunction shape) {
    Rotation r = frame.to(Frame.GALACTIC);
    return (x, y, z) -> shape.at(r.x(x, y, z), r.y(x, y, z), r.z(x, y, z));
  }

  private static InputException error(String text, String problem) {
    return new InputException(
        "'" + text.strip() + "' is no valid shape: " + problem + ". The shapes are " + USAGE);
  }
}
