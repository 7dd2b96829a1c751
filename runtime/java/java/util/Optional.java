package java.util;

import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A value that may be absent. */
public final class Optional<T> {
    private static final Optional<?> EMPTY = new Optional<Object>(null);

    private final T value;

    private Optional(T value) { this.value = value; }

    public static <T> Optional<T> empty() { return (Optional<T>) EMPTY; }

    public static <T> Optional<T> of(T value) { return new Optional<T>(Objects.requireNonNull(value)); }

    public static <T> Optional<T> ofNullable(T value) {
        return value == null ? (Optional<T>) EMPTY : new Optional<T>(value);
    }

    public boolean isPresent() { return value != null; }

    public boolean isEmpty() { return value == null; }

    public T get() { return orElseThrow(); }

    public T orElse(T otherwise) { return value != null ? value : otherwise; }

    public T orElseGet(Supplier<? extends T> otherwise) { return value != null ? value : otherwise.get(); }

    public T orElseThrow() {
        if (value == null) throw new NoSuchElementException("No value present");
        return value;
    }

    public <X extends Throwable> T orElseThrow(Supplier<? extends X> failure) throws X {
        if (value == null) throw failure.get();
        return value;
    }

    public void ifPresent(Consumer<? super T> action) {
        if (value != null) action.accept(value);
    }

    public void ifPresentOrElse(Consumer<? super T> action, Runnable otherwise) {
        if (value != null) action.accept(value);
        else otherwise.run();
    }

    public Optional<T> filter(Predicate<? super T> test) {
        Objects.requireNonNull(test);
        return value == null || test.test(value) ? this : (Optional<T>) EMPTY;
    }

    public <U> Optional<U> map(Function<? super T, ? extends U> function) {
        Objects.requireNonNull(function);
        return value == null ? (Optional<U>) EMPTY : Optional.<U>ofNullable(function.apply(value));
    }

    public <U> Optional<U> flatMap(Function<? super T, ? extends Optional<? extends U>> function) {
        Objects.requireNonNull(function);
        return (Optional<U>) (value == null ? EMPTY : Objects.requireNonNull(function.apply(value)));
    }

    public Optional<T> or(Supplier<? extends Optional<? extends T>> otherwise) {
        Objects.requireNonNull(otherwise);
        return value != null ? this : (Optional<T>) Objects.requireNonNull(otherwise.get());
    }

    public Stream<T> stream() { return Stream.ofNullable(value); }

    public boolean equals(Object other) {
        return other instanceof Optional && Objects.equals(value, ((Optional<?>) other).value);
    }

    public int hashCode() { return Objects.hashCode(value); }

    public String toString() { return value == null ? "Optional.empty" : "Optional[" + value + "]"; }
}
