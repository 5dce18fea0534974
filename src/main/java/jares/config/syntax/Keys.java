package jares.config.syntax;

import java.util.ArrayList;
import java.util.List;

/** The keys that one record declares, in the order of the manual. */
public final class Keys {
  private final List<Key<?>> all = new ArrayList<>();

  /** Declares a key on which the posterior or the chain depends. */
  public <T> Key<T> add(String name, ValueType<T> type, String fallback, String help) {
    return register(new Key<>(name, type, fallback, help, Key.Bearing.SHAPES_CHAIN));
  }

  /** The same for a key that has no default. */
  public <T> Key<T> add(String name, ValueType<T> type, String help) {
    return add(name, type, "", help);
  }

  public Key<Boolean> flag(String name, boolean fallback, String help) {
    return add(name, ValueType.BOOLEAN, String.valueOf(fallback), help);
  }

  /** Declares a key whose value is free text, and has no default. */
  public Key<String> text(String name, String help) {
    return add(name, ValueType.TEXT, help);
  }

  /** Declares a key that only controls the run, and so may change on a resume. */
  public <T> Key<T> control(String name, ValueType<T> type, String fallback, String help) {
    return register(new Key<>(name, type, fallback, help, Key.Bearing.CONTROL));
  }

  /** Declares a key that stands for others. */
  public <T> Key<T> shorthand(String name, ValueType<T> type, String help) {
    return register(new Key<>(name, type, "", help, Key.Bearing.SHORTHAND));
  }

  public List<Key<?>> all() {
    return List.copyOf(all);
  }

  private <T> Key<T> register(Key<T> key) {
    all.add(key);
    return key;
  }
}
