package jares.io.text;

import jares.base.InputException;
import jares.base.Text;

/** A reader that can say where in its file it stands. */
public interface Located {
  /** The file and the current row or line, as messages name them. */
  String place();

  /** An error to throw about that place. */
  default InputException error(String problem) {
    return new InputException(place() + ": " + problem);
  }

  default InputException error(String pattern, Object... values) {
    return error(Text.format(pattern, values));
  }
}
