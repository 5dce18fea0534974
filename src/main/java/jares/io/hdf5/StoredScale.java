package jares.io.hdf5;

import jares.io.binary.Undecodable;
import jares.io.hdf5.format.Hdf5Type;
import jares.io.hdf5.format.StoredAttribute;
import jares.io.hdf5.format.StoredObject;
import jares.io.text.NumberSyntax;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What a dataset's values stand for, by the attributes of the CF conventions that netCDF uses:
 * {@code _FillValue}, {@code missing_value}, {@code scale_factor} and {@code add_offset}.
 */
final class StoredScale {
  private final Hdf5Type type;
  private final List<String> missingTexts = new ArrayList<>();
  private final double[] missingNumbers;
  private final double factor;
  private final double offset;

  /** For values of a type, which is the dataset's own or that of one of its members. */
  StoredScale(StoredObject dataset, Hdf5Type type) {
    this.type = type;
    List<Double> missing = new ArrayList<>();
    for (String name : List.of("_FillValue", "missing_value")) {
      missing.addAll(numbers(dataset, name));
      dataset.attribute(name).ifPresent(marks -> missingTexts.addAll(marks.texts()));
    }
    // A mark of 1e20 in double precision has to match the float that was stored for it.
    missingNumbers =
        missing.stream()
            .mapToDouble(mark -> type.isSinglePrecision() ? mark.floatValue() : mark.doubleValue())
            .toArray();
    factor = single(dataset, "scale_factor").orElse(1.0);
    offset = single(dataset, "add_offset").orElse(0.0);
    if (isScaled() && (type.isText() || dataset.type() instanceof Hdf5Type.CompoundType)) {
      throw new Undecodable(
          "has a scale_factor or an add_offset, which is applied only to a dataset of plain"
              + " numbers; save the scaled values, without the attribute");
    }
  }

  boolean isScaled() {
    return factor != 1 || offset != 0;
  }

  /** Whether every value is what it is stored as. */
  boolean isPlain() {
    return !isScaled() && missingNumbers.length == 0;
  }

  /** NaN if it is marked as missing. */
  double number(ByteBuffer bytes, int at) {
    double stored = type.number(bytes, at);
    for (double mark : missingNumbers) {
      if (stored == mark) {
        return Double.NaN;
      }
    }
    return isScaled() ? stored * factor + offset : stored;
  }

  /** Empty if it is marked as missing. */
  String text(ByteBuffer bytes, int at) {
    if (type.isText() || isPlain()) {
      String text = type.text(bytes, at).strip();
      return missingTexts.contains(text) ? "" : text;
    }
    double value = number(bytes, at);
    return Double.isNaN(value) ? "" : isScaled() ? Double.toString(value) : type.text(bytes, at);
  }

  private static Optional<Double> single(StoredObject dataset, String name) {
    List<Double> numbers = numbers(dataset, name);
    if (numbers.size() > 1 || !numbers.stream().allMatch(Double::isFinite)) {
      throw unusable(name);
    }
    return numbers.stream().findFirst();
  }

  private static List<Double> numbers(StoredObject dataset, String name) {
    StoredAttribute attribute = dataset.attribute(name).orElse(null);
    List<Double> numbers = new ArrayList<>();
    for (int i = 0; attribute != null && i < attribute.count(); i++) {
      Hdf5Type stored = attribute.type();
      if (!stored.isScalar()) {
        throw unusable(name);
      }
      int at = i * stored.size();
      numbers.add(
          stored.isText()
              ? NumberSyntax.parseOrNaN(stored.text(attribute.bytes(), at))
              : stored.number(attribute.bytes(), at));
    }
    return numbers;
  }

  private static Undecodable unusable(String name) {
    return new Undecodable(
        "has an attribute " + name + " that is not one number; apply it, and save without it");
  }
}
