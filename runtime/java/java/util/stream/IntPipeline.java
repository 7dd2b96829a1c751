package java.util.stream;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.PrimitiveIterator;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.BiConsumer;
import java.util.function.IntBinaryOperator;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;

/** A stream of ints. */
final class IntPipeline extends Pipeline<Integer, IntStream> implements IntStream {
    IntPipeline(Flow flow) { super(flow); }

    IntStream then(Stage<Integer, Integer> stage) { return new IntPipeline(use().append(stage)); }

    static Sink<Integer> sinkOf(IntConsumer action) {
        return new Sink<Integer>() {
            public void accept(int element) { action.accept(element); }
        };
    }

    // Intermediate operations.

    public IntStream filter(IntPredicate test) {
        Objects.requireNonNull(test);
        return then(new Stage<Integer, Integer>(Stage.FILTERS) {
            public void accept(int element) {
                if (test.test(element)) next.accept(element);
            }
        });
    }

    public <R> Stream<R> mapToObj(IntFunction<? extends R> function) {
        Objects.requireNonNull(function);
        return new ObjectPipeline<R>(use().append(new Stage<Integer, R>(Stage.MAPS) {
            public void accept(int element) { next.accept(function.apply(element)); }
        }));
    }

    public IntStream map(IntUnaryOperator function) {
        Objects.requireNonNull(function);
        return then(new Stage<Integer, Integer>(Stage.MAPS) {
            public void accept(int element) { next.accept(function.applyAsInt(element)); }
        });
    }

    public LongStream mapToLong(IntToLongFunction function) {
        Objects.requireNonNull(function);
        return new LongPipeline(use().append(new Stage<Integer, Long>(Stage.MAPS) {
            public void accept(int element) { next.accept(function.applyAsLong(element)); }
        }));
    }

    public DoubleStream mapToDouble(IntToDoubleFunction function) {
        Objects.requireNonNull(function);
        return new DoublePipeline(use().append(new Stage<Integer, Double>(Stage.MAPS) {
            public void accept(int element) { next.accept(function.applyAsDouble(element)); }
        }));
    }

    public IntStream flatMap(IntFunction<? extends IntStream> function) {
        Objects.requireNonNull(function);
        return then(new Stage.Flatten<Integer, Integer>() {
            public void accept(int element) { drain(function.apply(element)); }
        });
    }

    public IntStream mapMulti(IntMapMultiConsumer function) {
        Objects.requireNonNull(function);
        return then(new Stage<Integer, Integer>(Stage.EXPANDS) {
            public void accept(int element) { function.accept(element, next); }
        });
    }

    public Stream<Integer> boxed() {
        return new ObjectPipeline<Integer>(use().append(new Stage<Integer, Integer>(0) {
            public void accept(int element) { next.accept(Integer.valueOf(element)); }
        }));
    }

    public LongStream asLongStream() {
        return new LongPipeline(use().append(new Stage<Integer, Long>(0) {
            public void accept(int element) { next.accept((long) element); }
        }));
    }

    public DoubleStream asDoubleStream() {
        return new DoublePipeline(use().append(new Stage<Integer, Double>(0) {
            public void accept(int element) { next.accept((double) element); }
        }));
    }

    public IntStream distinct() { return boxed().distinct().mapToInt(element -> element); }

    public IntStream sorted() { return then(new Stage.Sort<Integer>(new Buffer.OfInts(), null)); }

    public IntStream peek(IntConsumer action) {
        Objects.requireNonNull(action);
        return then(new Stage<Integer, Integer>(0) {
            public void accept(int element) {
                action.accept(element);
                next.accept(element);
            }
        });
    }

    public IntStream takeWhile(IntPredicate test) {
        Objects.requireNonNull(test);
        return then(new Stage.Prefix<Integer>() {
            public void accept(int element) {
                if (isTaking && (isTaking = test.test(element))) next.accept(element);
            }
        });
    }

    public IntStream dropWhile(IntPredicate test) {
        Objects.requireNonNull(test);
        return then(new Stage<Integer, Integer>(Stage.FILTERS) {
            private boolean isPast;

            public void accept(int element) {
                if (isPast || (isPast = !test.test(element))) next.accept(element);
            }
        });
    }

    // Terminal operations.

    public void forEach(IntConsumer action) { runAction(action, sinkOf(action)); }

    public void forEachOrdered(IntConsumer action) { forEach(action); }

    public int[] toArray() {
        Buffer.OfInts all = run(new Buffer.OfInts());
        return Arrays.copyOf(all.elements, all.size);
    }

    public int reduce(int identity, IntBinaryOperator operator) {
        return run(new Fold(operator, true, identity)).result;
    }

    public OptionalInt reduce(IntBinaryOperator operator) {
        Fold fold = run(new Fold(operator, false, 0));
        return fold.hasResult ? OptionalInt.of(fold.result) : OptionalInt.empty();
    }

    public <R> R collect(Supplier<R> supplier, ObjIntConsumer<R> accumulator, BiConsumer<R, R> combiner) {
        Objects.requireNonNull(supplier);
        Objects.requireNonNull(accumulator);
        Objects.requireNonNull(combiner);
        return gather(supplier, accumulator);
    }

    private <R> R gather(Supplier<R> supplier, ObjIntConsumer<R> accumulator) {
        return run(new Pipeline.Gatherer<Integer, R>(supplier) {
            public void accept(int element) { accumulator.accept(container, element); }
        }).container;
    }

    public OptionalInt min() { return reduce((a, b) -> Math.min(a, b)); }

    public OptionalInt max() { return reduce((a, b) -> Math.max(a, b)); }

    public int sum() { return reduce(0, (a, b) -> a + b); }

    public OptionalDouble average() {
        Total all = total();
        return all.count > 0 ? OptionalDouble.of(all.averageOfIntegers()) : OptionalDouble.empty();
    }

    private Total total() {
        Total all = new Total();
        forEach(element -> all.add(element));
        return all;
    }

    public IntSummaryStatistics summaryStatistics() {
        IntSummaryStatistics all = new IntSummaryStatistics();
        forEach(all);
        return all;
    }

    public boolean anyMatch(IntPredicate test) { return search(test, true).isFound; }

    public boolean allMatch(IntPredicate test) { return !search(test, false).isFound; }

    public boolean noneMatch(IntPredicate test) { return !search(test, true).isFound; }

    public OptionalInt findFirst() {
        First first = search(element -> true, true);
        return first.isFound ? OptionalInt.of(first.found) : OptionalInt.empty();
    }

    public OptionalInt findAny() { return findFirst(); }

    private First search(IntPredicate test, boolean wanted) { return run(new First(test, wanted)); }

    public PrimitiveIterator.OfInt iterator() { return Spliterators.iterator(spliterator()); }

    public Spliterator.OfInt spliterator() {
        Flow flow = use();
        if (flow.isBare()) return (Spliterator.OfInt) flow.source();
        return new Puller.OfInts(flow, new Buffer.OfInts());
    }

    private static final class Fold extends Sink<Integer> {
        private final IntBinaryOperator operator;
        boolean hasResult;
        int result;

        Fold(IntBinaryOperator operator, boolean hasIdentity, int identity) {
            this.operator = Objects.requireNonNull(operator);
            hasResult = hasIdentity;
            result = identity;
        }

        public void accept(int element) {
            result = hasResult ? operator.applyAsInt(result, element) : element;
            hasResult = true;
        }
    }

    /** Finds the first element for which a test gives the wanted answer. */
    private static final class First extends Pipeline.Search<Integer> {
        private final IntPredicate test;
        private final boolean wanted;
        int found;

        First(IntPredicate test, boolean wanted) {
            this.test = Objects.requireNonNull(test);
            this.wanted = wanted;
        }

        public void accept(int element) {
            if (isFound || test.test(element) != wanted) return;
            isFound = true;
            found = element;
        }
    }
}
