package jares.config.syntax;

/**
 * The declaration of one setting.
 *
 * @param fallback the default as a user would write it, or "" if there is none
 * @param shapesChain false for a key that may change when a chain is resumed
 */
public record Key<T>(
    String name, ValueType<T> type, String fallback, String help, boolean shapesChain) {
  /** The same key where other settings give it another default. */
  public Key<T> withFallback(String other) {
    return new Key<>(name, type, other, help, shapesChain);
  }
}
