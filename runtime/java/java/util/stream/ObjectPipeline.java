package java.util.stream;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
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

/** A stream of objects. */
final class ObjectPipeline<T> extends Pipeline<T, Stream<T>> implements Stream<T> {
    ObjectPipeline(Flow flow) { super(flow); }

    Stream<T> then(Stage<T, T> stage) { return new ObjectPipeline<T>(use().append(stage)); }

    static <T> Sink<T> sinkOf(Consumer<? super T> action) {
        return new Sink<T>() {
            public void accept(T element) { action.accept(element); }
        };
    }

    // Intermediate operations.

    public Stream<T> filter(Predicate<? super T> test) {
        Objects.requireNonNull(test);
        return then(new Stage<T, T>(Stage.FILTERS) {
            public void accept(T element) {
                if (test.test(element)) next.accept(element);
            }
        });
    }

    public <R> Stream<R> map(Function<? super T, ? extends R> function) {
        Objects.requireNonNull(function);
        return new ObjectPipeline<R>(use().append(new Stage<T, R>(Stage.MAPS) {
            public void accept(T element) { next.accept(function.apply(element)); }
        }));
    }

    public IntStream mapToInt(ToIntFunction<? super T> function) {
        Objects.requireNonNull(function);
        return new IntPipeline(use().append(new Stage<T, Integer>(Stage.MAPS) {
            public void accept(T element) { next.accept(function.applyAsInt(element)); }
        }));
    }

    public LongStream mapToLong(ToLongFunction<? super T> function) {
        Objects.requireNonNull(function);
        return new LongPipeline(use().append(new Stage<T, Long>(Stage.MAPS) {
            public void accept(T element) { next.accept(function.applyAsLong(element)); }
        }));
    }

    public DoubleStream mapToDouble(ToDoubleFunction<? super T> function) {
        Objects.requireNonNull(function);
        return new DoublePipeline(use().append(new Stage<T, Double>(Stage.MAPS) {
            public void accept(T element) { next.accept(function.applyAsDouble(element)); }
        }));
    }

    public <R> Stream<R> flatMap(Function<? super T, ? extends Stream<? extends R>> function) {
        Objects.requireNonNull(function);
        return new ObjectPipeline<R>(use().append(new Stage.Flatten<T, R>() {
            public void accept(T element) { drain(function.apply(element)); }
        }));
    }

    public <R> Stream<R> mapMulti(BiConsumer<? super T, ? super Consumer<R>> function) {
        Objects.requireNonNull(function);
        return new ObjectPipeline<R>(use().append(new Stage<T, R>(Stage.EXPANDS) {
            public void accept(T element) { function.accept(element, next); }
        }));
    }

    public IntStream flatMapToInt(Function<? super T, ? extends IntStream> function) {
        Objects.requireNonNull(function);
        return new IntPipeline(use().append(new Stage.Flatten<T, Integer>() {
            public void accept(T element) { drain(function.apply(element)); }
        }));
    }

    public IntStream mapMultiToInt(BiConsumer<? super T, ? super IntConsumer> function) {
        Objects.requireNonNull(function);
        return new IntPipeline(use().append(new Stage<T, Integer>(Stage.EXPANDS) {
            public void accept(T element) { function.accept(element, next); }
        }));
    }

    public LongStream flatMapToLong(Function<? super T, ? extends LongStream> function) {
        Objects.requireNonNull(function);
        return new LongPipeline(use().append(new Stage.Flatten<T, Long>() {
            public void accept(T element) { drain(function.apply(element)); }
        }));
    }

    public LongStream mapMultiToLong(BiConsumer<? super T, ? super LongConsumer> function) {
        Objects.requireNonNull(function);
        return new LongPipeline(use().append(new Stage<T, Long>(Stage.EXPANDS) {
            public void accept(T element) { function.accept(element, next); }
        }));
    }

    public DoubleStream flatMapToDouble(Function<? super T, ? extends DoubleStream> function) {
        Objects.requireNonNull(function);
        return new DoublePipeline(use().append(new Stage.Flatten<T, Double>() {
            public void accept(T element) { drain(function.apply(element)); }
        }));
    }

    public DoubleStream mapMultiToDouble(BiConsumer<? super T, ? super DoubleConsumer> function) {
        Objects.requireNonNull(function);
        return new DoublePipeline(use().append(new Stage<T, Double>(Stage.EXPANDS) {
            public void accept(T element) { function.accept(element, next); }
        }));
    }

    public Stream<T> distinct() {
        return then(new Stage<T, T>(Stage.FILTERS) {
            private final HashSet<T> seen = new HashSet<T>();

            int traitsAfter(int traits) { return super.traitsAfter(traits) | Spliterator.DISTINCT; }

            public void accept(T element) {
                if (seen.add(element)) next.accept(element);
            }
        });
    }

    public Stream<T> sorted(Comparator<? super T> order) {
        Stream<T> sorted = then(new Stage.Sort<T>(new Buffer.OfObjects<T>(), order));
        // As in the JDK, a null order is refused only after this stream has been used up.
        Objects.requireNonNull(order);
        return sorted;
    }

    public Stream<T> sorted() { return then(new Stage.Sort<T>(new Buffer.OfObjects<T>(), null)); }

    public Stream<T> peek(Consumer<? super T> action) {
        Objects.requireNonNull(action);
        return then(new Stage<T, T>(0) {
            public void accept(T element) {
                action.accept(element);
                next.accept(element);
            }
        });
    }

    public Stream<T> takeWhile(Predicate<? super T> test) {
        Objects.requireNonNull(test);
        return then(new Stage.Prefix<T>() {
            public void accept(T element) {
                if (isTaking && (isTaking = test.test(element))) next.accept(element);
            }
        });
    }

    public Stream<T> dropWhile(Predicate<? super T> test) {
        Objects.requireNonNull(test);
        return then(new Stage<T, T>(Stage.FILTERS) {
            private boolean isPast;

            public void accept(T element) {
                if (isPast || (isPast = !test.test(element))) next.accept(element);
            }
        });
    }

    // Terminal operations.

    public void forEach(Consumer<? super T> action) { runAction(action, sinkOf(action)); }

    public void forEachOrdered(Consumer<? super T> action) { forEach(action); }

    public Object[] toArray() {
        Buffer.OfObjects<T> all = run(new Buffer.OfObjects<T>());
        return Arrays.copyOf(all.elements, all.size);
    }

    public <A> A[] toArray(IntFunction<A[]> generator) {
        Flow flow = use();
        Buffer.OfObjects<T> all = new Buffer.OfObjects<T>();
        // If the size is known, the array is asked for before any stage runs.
        long known = flow.exactSize();
        A[] array = known == Flow.UNKNOWN_SIZE ? null : generator.apply((int) known);
        flow.run(all);
        if (array == null) array = generator.apply(all.size);
        if (array.length != all.size) {
            throw new IllegalStateException("Begin size " + all.size + " is not equal to fixed size " + array.length);
        }
        for (int i = 0; i < array.length; i++) array[i] = (A) all.elements[i];
        return array;
    }

    public List<T> toList() { return Collections.unmodifiableList(Arrays.asList((T[]) toArray())); }

    public T reduce(T identity, BinaryOperator<T> operator) {
        return run(new Fold<T>(operator, true, identity)).result;
    }

    public Optional<T> reduce(BinaryOperator<T> operator) {
        Fold<T> fold = run(new Fold<T>(operator, false, null));
        return fold.hasResult ? Optional.of(fold.result) : Optional.empty();
    }

    public <U> U reduce(U identity, BiFunction<U, ? super T, U> accumulator, BinaryOperator<U> combiner) {
        Objects.requireNonNull(accumulator);
        Objects.requireNonNull(combiner);
        Object[] result = {identity};
        forEach(element -> result[0] = accumulator.apply((U) result[0], element));
        return (U) result[0];
    }

    public <R, A> R collect(Collector<? super T, A, R> collector) {
        Supplier<A> supplier = collector.supplier();
        BiConsumer<A, ? super T> accumulator = collector.accumulator();
        A container = gather(supplier, accumulator);
        return SimpleCollector.skipsFinisher(collector) ? (R) container : collector.finisher().apply(container);
    }

    public <R> R collect(Supplier<R> supplier, BiConsumer<R, ? super T> accumulator, BiConsumer<R, R> combiner) {
        Objects.requireNonNull(supplier);
        Objects.requireNonNull(accumulator);
        Objects.requireNonNull(combiner);
        return gather(supplier, accumulator);
    }

    private <R> R gather(Supplier<R> supplier, BiConsumer<R, ? super T> accumulator) {
        return run(new Pipeline.Gatherer<T, R>(supplier) {
            public void accept(T element) { accumulator.accept(container, element); }
        }).container;
    }

    public Optional<T> min(Comparator<? super T> order) { return reduce(BinaryOperator.<T>minBy(order)); }

    public Optional<T> max(Comparator<? super T> order) { return reduce(BinaryOperator.<T>maxBy(order)); }

    public boolean anyMatch(Predicate<? super T> test) { return search(test, true).isFound; }

    public boolean allMatch(Predicate<? super T> test) { return !search(test, false).isFound; }

    public boolean noneMatch(Predicate<? super T> test) { return !search(test, true).isFound; }

    public Optional<T> findFirst() {
        First<T> first = search(element -> true, true);
        return first.isFound ? Optional.of(first.found) : Optional.empty();
    }

    public Optional<T> findAny() { return findFirst(); }

    private First<T> search(Predicate<? super T> test, boolean wanted) { return run(new First<T>(test, wanted)); }

    public Iterator<T> iterator() { return Spliterators.iterator(spliterator()); }

    public Spliterator<T> spliterator() {
        Flow flow = use();
        if (flow.isBare()) return (Spliterator<T>) flow.source();
        return new Puller.OfObjects<T>(flow, new Buffer.OfObjects<T>());
    }

    private static final class Fold<T> extends Sink<T> {
        private final BinaryOperator<T> operator;
        boolean hasResult;
        T result;

        Fold(BinaryOperator<T> operator, boolean hasIdentity, T identity) {
            this.operator = Objects.requireNonNull(operator);
            hasResult = hasIdentity;
            result = identity;
        }

        public void accept(T element) {
            result = hasResult ? operator.apply(result, element) : element;
            hasResult = true;
        }
    }

    /** Finds the first element for which a test gives the wanted answer. */
    private static final class First<T> extends Pipeline.Search<T> {
        private final Predicate<? super T> test;
        private final boolean wanted;
        T found;

        First(Predicate<? super T> test, boolean wanted) {
            this.test = Objects.requireNonNull(test);
            this.wanted = wanted;
        }

        public void accept(T element) {
            if (isFound || test.test(element) != wanted) return;
            isFound = true;
            found = element;
        }
    }
}
