package jares.cosmology;

import jares.base.InputException;
import jares.io.table.Columns;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a table has k and P, and what turns them into h/Mpc and (Mpc/h)^3. Where the header says
 * nothing they are the first two columns, in those units, as CAMB and CLASS write them.
 *
 * @param statesUnits whether the header gives the unit of k
 */
record SpectrumColumns(
    int k, int power, Label label, boolean statesUnits, double kFactor, double powerFactor) {
  /** What the header calls a column. Of several columns, the one that comes first here is read. */
  enum Label {
    LINEAR,
    POWER,
    NO_WIGGLES,
    NON_LINEAR,
    NONE
  }

  static final String GIVE_POWER =
      "Give the matter power spectrum, such as CAMB's matterpower.dat or CLASS's pk.dat, with k in h/Mpc and P in (Mpc/h)^3";
  static final String STATE_UNITS =
      "Write its header as: # k[1/Mpc] P[Mpc^3], or # k[h/Mpc] P[(Mpc/h)^3]";

  private static final Pattern WAVENUMBER =
      Pattern.compile("(log\\w*|ln_?)?(kh?|k[_/ ].*|k(mid|cen.*|mean|eff)|wave_?numbers?)");
  private static final Pattern POWER =
      Pattern.compile(
          "p|p[k_ (0].*|p(l|11|nw|lin.*|no?n?_?l.*|m.*|dd.*|cb.*)|.*power.*|.*_pk|(.*_)?(non.?)?lin(ear)?(_.*)?|nl|halo_?fit.*|hm_?code.*");
  private static final Pattern UNCERTAINTY = Pattern.compile("err|std|sigma|shot");
  private static final Pattern LINEAR = Pattern.compile("lin|^[pk][km_]*(l|11)(?![a-z\\d])");
  private static final Pattern NO_WIGGLES =
      Pattern.compile("nw|now|no.?wig|no.?bao|de.?wig|smooth");
  private static final Pattern NON_LINEAR =
      Pattern.compile("non.?l|(?<!o)nl|halo_?fit|hm_?code|mead|takahashi|loop");

  /** The columns of CAMB's transfer_out.dat, and of CLASS's tk.dat in both of its formats. */
  private static final Pattern TRANSFER =
      Pattern.compile(".*transfer.*|-?t(k|f|[_(].*)?|d_.*|(delta_)?(cdm|baryons?|photons?)");

  private static final Pattern OTHER_QUANTITY =
      Pattern.compile(
          ".*(delta.{0,2}2|\u0394|\u03b4|dimensionless|k\\W{0,2}3|scalar).*|(log|ln|lg).*|k\\W?p.*|r|s|l|ell|xi.*");
  private static final Pattern WITHOUT_H =
      Pattern.compile(
          "(?i)mpc(\\^\\{?|\\*\\*)?3|\\bk\\b\\W{0,4}(is )?(in )?(units of )?\\W{0,2}(1 ?/ ?mpc|mpc\\W{0,3}-1)");

  static SpectrumColumns of(Columns columns, double h) {
    int k = wavenumbers(columns).findFirst().orElse(0);
    int power =
        IntStream.range(0, columns.count())
            .filter(column -> label(columns, column) != Label.NONE)
            .boxed()
            .min(Comparator.comparing(column -> label(columns, column)))
            .orElse(k + 1 < columns.count() ? k + 1 : 0);
    Label label = label(columns, power);
    if (label == Label.LINEAR) { // It may have wave numbers of its own.
      k =
          wavenumbers(columns)
              .filter(column -> says(columns, column, LINEAR) && !says(columns, column, NON_LINEAR))
              .findFirst()
              .orElse(k);
    }
    requireSpectrum(columns, k, power);
    // CAMB calls its column k/h.
    Optional<LengthUnit> ofK =
        columns.name(k).matches("k[_/]?h")
            ? Optional.of(new LengthUnit(1, true))
            : LengthUnit.of(columns, k);
    Optional<LengthUnit> ofPower = LengthUnit.of(columns, power);
    double kLength = ofK.map(unit -> unit.inMpcOverH(h)).orElse(1.0);
    double powerLength = ofPower.map(unit -> unit.inMpcOverH(h)).orElse(1.0);
    if (ofK.isEmpty() || ofPower.isEmpty()) {
      String remarks = String.join(" ", columns.remarks());
      boolean inRemarks =
          WITHOUT_H.matcher(remarks).find()
              && !remarks.matches(
                  "(?is).*(h\\W{0,6}\\d?\\W{0,3}mpc|mpc\\W{0,3}\\d?\\W{0,3}h\\b).*");
      if (inRemarks || kLength != 1 || powerLength != 1) {
        throw new InputException(
            columns.file()
                + " speaks of units without h, but its header does not give one to both k and P. "
                + STATE_UNITS);
      }
    }
    return new SpectrumColumns(
        k, power, label, ofK.isPresent(), 1 / kLength, powerLength * powerLength * powerLength);
  }

  private static void requireSpectrum(Columns columns, int k, int power) {
    if (isCalled(columns, power, TRANSFER)) {
      throw new InputException(
          "%s: the header makes %s a transfer function, and not P(k). %s, in columns called k and P",
          columns.file(), columns.describe(power), GIVE_POWER);
    }
    for (int column : new int[] {k, power}) {
      if (k == power || isCalled(columns, column, OTHER_QUANTITY)) {
        throw new InputException(
            "%s: the header makes %s neither k nor P(k) itself. %s, in columns called k and P",
            columns.file(), columns.describe(column), GIVE_POWER);
      }
    }
  }

  private static Label label(Columns columns, int column) {
    if (!isCalled(columns, column, POWER)
        || says(columns, column, UNCERTAINTY)
        || Stream.of(WAVENUMBER, TRANSFER, OTHER_QUANTITY)
            .anyMatch(other -> isCalled(columns, column, other))) {
      return Label.NONE;
    }
    if (says(columns, column, NON_LINEAR)) {
      return Label.NON_LINEAR;
    }
    if (says(columns, column, NO_WIGGLES)) {
      return Label.NO_WIGGLES;
    }
    return says(columns, column, LINEAR) ? Label.LINEAR : Label.POWER;
  }

  private static IntStream wavenumbers(Columns columns) {
    return IntStream.range(0, columns.count())
        .filter(column -> isCalled(columns, column, WAVENUMBER));
  }

  private static boolean isCalled(Columns columns, int column, Pattern name) {
    return name.matcher(columns.name(column)).matches();
  }

  /** A word in brackets, as in P(linear), has been read as the column's unit. */
  private static boolean says(Columns columns, int column, Pattern word) {
    String unit = columns.headings().get(column).unit().toLowerCase(Locale.ROOT);
    return word.matcher(columns.name(column) + " " + unit).find();
  }
}
