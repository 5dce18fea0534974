package jares.config.syntax;

/**
 * The declaration of one setting.
 *
 * @param fallback the default as a user would write it, or "" if there is none
 * @param role what a change of it does to a chain that is resumed
 */
public record Key<T>(String name, ValueType<T> type, String fallback, String help, Bearing role) {
  /** What a key means for a chain. */
  public enum Bearing {
    /** The posterior or the chain depends on it. */
    SHAPES_CHAIN,
    /** It only gives other keys their values, and those are what a chain keeps. */
    SHORTHAND,
    /** It says how long the chain is, or what is written. */
    CONTROL
  }

  /** False for a key that may change when a chain is resumed. */
  public boolean shapesChain() {
    return role == Bearing.SHAPES_CHAIN;
  }

  /** The same key where other settings give it another default. */
  public Key<T> withFallback(String other) {
    return new Key<>(name, type, other, help, role);
  }
}
