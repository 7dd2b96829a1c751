package java.util.stream;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;

/** A sequence of objects that is computed when a terminal operation asks for it. */
public interface Stream<T> extends BaseStream<T, Stream<T>> {
    Stream<T> filter(Predicate<? super T> test);
    <R> Stream<R> map(Function<? super T, ? extends R> function);
    IntStream mapToInt(ToIntFunction<? super T> function);
    LongStream mapToLong(ToLongFunction<? super T> function);
    DoubleStream mapToDouble(ToDoubleFunction<? super T> function);
    <R> Stream<R> flatMap(Function<? super T, ? extends Stream<? extends R>> function);
    <R> Stream<R> mapMulti(BiConsumer<? super T, ? super Consumer<R>> function);
    IntStream flatMapToInt(Function<? super T, ? extends IntStream> function);
    IntStream mapMultiToInt(BiConsumer<? super T, ? super IntConsumer> function);
    LongStream flatMapToLong(Function<? super T, ? extends LongStream> function);
    LongStream mapMultiToLong(BiConsumer<? super T, ? super LongConsumer> function);
    DoubleStream flatMapToDouble(Function<? super T, ? extends DoubleStream> function);
    DoubleStream mapMultiToDouble(BiConsumer<? super T, ? super DoubleConsumer> function);
    Stream<T> distinct();
    Stream<T> sorted(Comparator<? super T> order);
    Stream<T> sorted();
    Stream<T> peek(Consumer<? super T> action);
    Stream<T> limit(long count);
    Stream<T> skip(long count);
    Stream<T> takeWhile(Predicate<? super T> test);
    Stream<T> dropWhile(Predicate<? super T> test);

    long count();
    void forEach(Consumer<? super T> action);
    void forEachOrdered(Consumer<? super T> action);
    Object[] toArray();
    <A> A[] toArray(IntFunction<A[]> generator);
    List<T> toList();
    T reduce(T identity, BinaryOperator<T> operator);
    Optional<T> reduce(BinaryOperator<T> operator);
    <U> U reduce(U identity, BiFunction<U, ? super T, U> accumulator, BinaryOperator<U> combiner);
    <R, A> R collect(Collector<? super T, A, R> collector);
    <R> R collect(Supplier<R> supplier, BiConsumer<R, ? super T> accumulator, BiConsumer<R, R> combiner);
    Optional<T> min(Comparator<? super T> order);
    Optional<T> max(Comparator<? super T> order);
    boolean anyMatch(Predicate<? super T> test);
    boolean allMatch(Predicate<? super T> test);
    boolean noneMatch(Predicate<? super T> test);
    Optional<T> findFirst();
    Optional<T> findAny();

    static <T> Stream<T> empty() { return StreamSupport.stream(Spliterators.<T>emptySpliterator(), false); }

    static <T> Stream<T> of(T element) { return Arrays.stream((T[]) new Object[] {element}); }

    static <T> Stream<T> of(T... elements) { return Arrays.stream(elements); }

    static <T> Stream<T> ofNullable(T element) { return element == null ? Stream.<T>empty() : Stream.<T>of(element); }

    static <T> Stream<T> iterate(T seed, UnaryOperator<T> step) { return iterate(seed, element -> true, step); }

    static <T> Stream<T> iterate(T seed, Predicate<? super T> goesOn, UnaryOperator<T> step) {
        Objects.requireNonNull(goesOn);
        Objects.requireNonNull(step);
        int traits = Spliterator.ORDERED | Spliterator.IMMUTABLE;
        return StreamSupport.stream(new Spliterators.AbstractSpliterator<T>(Long.MAX_VALUE, traits) {
            private T current = seed;
            private boolean hasBegun, hasEnded;

            public boolean tryAdvance(Consumer<? super T> action) {
                Objects.requireNonNull(action);
                if (hasEnded) return false;
                if (hasBegun) current = step.apply(current);
                hasBegun = true;
                hasEnded = !goesOn.test(current);
                if (!hasEnded) action.accept(current);
                return !hasEnded;
            }
        }, false);
    }

    static <T> Stream<T> generate(Supplier<? extends T> supplier) {
        Objects.requireNonNull(supplier);
        return StreamSupport.stream(new Spliterators.AbstractSpliterator<T>(Long.MAX_VALUE, Spliterator.IMMUTABLE) {
            public boolean tryAdvance(Consumer<? super T> action) {
                Objects.requireNonNull(action);
                action.accept(supplier.get());
                return true;
            }
        }, false);
    }

    static <T> Stream<T> concat(Stream<? extends T> a, Stream<? extends T> b) {
        Objects.requireNonNull(b);
        Spliterator<T> front = (Spliterator<T>) a.spliterator(), back = (Spliterator<T>) b.spliterator();
        Stream<T> all =
                StreamSupport.stream(new Concatenation.OfObjects<T>(front, back), a.isParallel() || b.isParallel());
        return all.onClose(Pipeline.both(a::close, b::close));
    }

    static <T> Builder<T> builder() { return new Buffer.OfObjects<T>(); }

    /** Gathers the elements of a stream one at a time. */
    interface Builder<T> extends Consumer<T> {
        Stream<T> build();

        default Builder<T> add(T element) {
            accept(element);
            return this;
        }
    }
}
