package jares.cosmology;

import jares.base.InputException;
import jares.base.Text;
import jares.io.table.Columns;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Where a table has k and P, and what turns them into h/Mpc and (Mpc/h)^3. Where the header says
 * nothing they are the first two columns, in those units, as CAMB and CLASS write them.
 */
record SpectrumColumns(int k, int power, double kFactor, double powerFactor) {
  private static final Pattern WAVENUMBER =
      Pattern.compile("(log\\w*|ln_?)?(kh?|k[_/ ].*|k(mid|cen.*|mean|eff)|wave_?numbers?)");
  private static final Pattern POWER =
      Pattern.compile(
          "(?!.*(err|std|sigma|shot))(p|p[k_ (0].*|p(lin|nl|mm?|dd).*|.*power.*|.*_pk|.*lin(ear)?|halofit.*)");
  private static final Pattern OTHER_QUANTITY =
      Pattern.compile(
          ".*(delta.{0,2}2|\u0394|\u03b4|dimensionless|k\\W{0,2}3|transfer).*|(log|ln|lg).*|k\\W?p.*|t(_?k|_tot)?");
  private static final Pattern WITHOUT_H =
      Pattern.compile(
          "(?i)mpc(\\^\\{?|\\*\\*)?3|\\bk\\b\\W{0,4}(is )?(in )?(units of )?\\W{0,2}(1 ?/ ?mpc|mpc\\W{0,3}-1)");

  static SpectrumColumns of(Columns columns, double h) {
    int k = first(columns, WAVENUMBER).orElse(0);
    int power = first(columns, POWER).orElse(k + 1 < columns.count() ? k + 1 : 0);
    for (int column : new int[] {k, power}) {
      if (k == power || OTHER_QUANTITY.matcher(columns.name(column)).matches()) {
        throw new InputException(
            Text.format(
                "%s: the header makes %s neither k nor P(k) itself; give k in h/Mpc and P in (Mpc/h)^3, in columns called k and P",
                columns.file(), columns.describe(column)));
      }
    }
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
                + " speaks of units without h, but its header does not give one to both k and P. Write it as: # k[1/Mpc] P[Mpc^3], or # k[h/Mpc] P[(Mpc/h)^3]");
      }
    }
    return new SpectrumColumns(k, power, 1 / kLength, powerLength * powerLength * powerLength);
  }

  private static OptionalInt first(Columns columns, Pattern name) {
    return IntStream.range(0, columns.count())
        .filter(column -> name.matcher(columns.name(column)).matches())
        .findFirst();
  }
}
