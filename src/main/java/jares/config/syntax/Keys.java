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
