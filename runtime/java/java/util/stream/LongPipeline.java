package java.util.stream;

import java.util.Arrays;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.PrimitiveIterator;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.BiConsumer;
import java.util.function.LongBinaryOperator;
import java.util.function.LongConsumer;
import java.util.function.LongFunction;
import java.util.function.LongPredicate;
import java.util.function.LongToDoubleFunction;
import java.util.function.LongToIntFunction;
import java.util.function.LongUnaryOperator;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;

/** A stream of longs. */
final class LongPipeline extends Pipeline<Long, LongStream> implements LongStream {
    LongPipeline(Flow flow) { super(flow); }

    LongStream then(Stage<Long, Long> stage) { return new LongPipeline(use().append(stage)); }

    static Sink<Long> sinkOf(LongConsumer action) {
        return new Sink<Long>() {
            public void accept(long element) { action.accept(element); }
        };
    }

    // Intermediate operations.

    public LongStream filter(LongPredicate test) {
        Objects.requireNonNull(test);
        return then(new Stage<Long, Long>(Stage.FILTERS) {
            public void accept(long element) {
                if (test.test(element)) next.accept(element);
            }
        });
    }

    public <R> Stream<R> mapToObj(LongFunction<? extends R> function) {
        Objects.requireNonNull(function);
        return new ObjectPipeline<R>(use().append(new Stage<Long, R>(Stage.MAPS) {
            public void accept(long element) { next.accept(function.apply(element)); }
        }));
    }

    public IntStream mapToInt(LongToIntFunction function) {
        Objects.requireNonNull(function);
        return new IntPipeline(use().append(new Stage<Long, Integer>(Stage.MAPS) {
            public void accept(long element) { next.accept(function.applyAsInt(element)); }
        }));
    }

    public LongStream map(LongUnaryOperator function) {
        Objects.requireNonNull(function);
        return then(new Stage<Long, Long>(Stage.MAPS) {
            public void accept(long element) { next.accept(function.applyAsLong(element)); }
        });
    }

    public DoubleStream mapToDouble(LongToDoubleFunction function) {
        Objects.requireNonNull(function);
        return new DoublePipeline(use().append(new Stage<Long, Double>(Stage.MAPS) {
            public void accept(long element) { next.accept(function.applyAsDouble(element)); }
        }));
    }

    public LongStream flatMap(LongFunction<? extends LongStream> function) {
        Objects.requireNonNull(function);
        return then(new Stage.Flatten<Long, Long>() {
            public void accept(long element) { drain(function.apply(element)); }
        });
    }

    public LongStream mapMulti(LongMapMultiConsumer function) {
        Objects.requireNonNull(function);
        return then(new Stage<Long, Long>(Stage.EXPANDS) {
            public void accept(long element) { function.accept(element, next); }
        });
    }

    public Stream<Long> boxed() {
        return new ObjectPipeline<Long>(use().append(new Stage<Long, Long>(0) {
            public void accept(long element) { next.accept(Long.valueOf(element)); }
        }));
    }

    public DoubleStream asDoubleStream() {
        return new DoublePipeline(use().append(new Stage<Long, Double>(Spliterator.DISTINCT) {
            public void accept(long element) { next.accept((double) element); }
        }));
    }

    public LongStream distinct() { return boxed().distinct().mapToLong(element -> element); }

    public LongStream sorted() { return then(new Stage.Sort<Long>(new Buffer.OfLongs(), null)); }

    public LongStream peek(LongConsumer action) {
        Objects.requireNonNull(action);
        return then(new Stage<Long, Long>(0) {
            public void accept(long element) {
                action.accept(element);
                next.accept(element);
            }
        });
    }

    public LongStream takeWhile(LongPredicate test) {
        Objects.requireNonNull(test);
        return then(new Stage.Prefix<Long>() {
            public void accept(long element) {
                if (isTaking && (isTaking = test.test(element))) next.accept(element);
            }
        });
    }

    public LongStream dropWhile(LongPredicate test) {
        Objects.requireNonNull(test);
        return then(new Stage<Long, Long>(Stage.FILTERS) {
            private boolean isPast;

            public void accept(long element) {
                if (isPast || (isPast = !test.test(element))) next.accept(element);
            }
        });
    }

    // Terminal operations.

    public void forEach(LongConsumer action) { runAction(action, sinkOf(action)); }

    public void forEachOrdered(LongConsumer action) { forEach(action); }

    public long[] toArray() {
        Buffer.OfLongs all = run(new Buffer.OfLongs());
        return Arrays.copyOf(all.elements, all.size);
    }

    public long reduce(long identity, LongBinaryOperator operator) {
        return run(new Fold(operator, true, identity)).result;
    }

    public OptionalLong reduce(LongBinaryOperator operator) {
        Fold fold = run(new Fold(operator, false, 0));
        return fold.hasResult ? OptionalLong.of(fold.result) : OptionalLong.empty();
    }

    public <R> R collect(Supplier<R> supplier, ObjLongConsumer<R> accumulator, BiConsumer<R, R> combiner) {
        Objects.requireNonNull(supplier);
        Objects.requireNonNull(accumulator);
        Objects.requireNonNull(combiner);
        return gather(supplier, accumulator);
    }

    private <R> R gather(Supplier<R> supplier, ObjLongConsumer<R> accumulator) {
        return run(new Pipeline.Gatherer<Long, R>(supplier) {
            public void accept(long element) { accumulator.accept(container, element); }
        }).container;
    }

    public OptionalLong min() { return reduce((a, b) -> Math.min(a, b)); }

    public OptionalLong max() { return reduce((a, b) -> Math.max(a, b)); }

    public long sum() { return reduce(0, (a, b) -> a + b); }

    public OptionalDouble average() {
        Total all = total();
        return all.count > 0 ? OptionalDouble.of(all.averageOfIntegers()) : OptionalDouble.empty();
    }

    private Total total() {
        Total all = new Total();
        forEach(element -> all.add(element));
        return all;
    }

    public LongSummaryStatistics summaryStatistics() {
        LongSummaryStatistics all = new LongSummaryStatistics();
        forEach(all);
        return all;
    }

    public boolean anyMatch(LongPredicate test) { return search(test, true).isFound; }

    public boolean allMatch(LongPredicate test) { return !search(test, false).isFound; }

    public boolean noneMatch(LongPredicate test) { return !search(test, true).isFound; }

    public OptionalLong findFirst() {
        First first = search(element -> true, true);
        return first.isFound ? OptionalLong.of(first.found) : OptionalLong.empty();
    }

    public OptionalLong findAny() { return findFirst(); }

    private First search(LongPredicate test, boolean wanted) { return run(new First(test, wanted)); }

    public PrimitiveIterator.OfLong iterator() { return Spliterators.iterator(spliterator()); }

    public Spliterator.OfLong spliterator() {
        Flow flow = use();
        if (flow.isBare()) return (Spliterator.OfLong) flow.source();
        return new Puller.OfLongs(flow, new Buffer.OfLongs());
    }

    private static final class Fold extends Sink<Long> {
        private final LongBinaryOperator operator;
        boolean hasResult;
        long result;

        Fold(LongBinaryOperator operator, boolean hasIdentity, long identity) {
            this.operator = Objects.requireNonNull(operator);
            hasResult = hasIdentity;
            result = identity;
        }

        public void accept(long element) {
            result = hasResult ? operator.applyAsLong(result, element) : element;
            hasResult = true;
        }
    }

    /** Finds the first element for which a test gives the wanted answer. */
    private static final class First extends Pipeline.Search<Long> {
        private final LongPredicate test;
        private final boolean wanted;
        long found;

        First(LongPredicate test, boolean wanted) {
            this.test = Objects.requireNonNull(test);
            this.wanted = wanted;
        }

        public void accept(long element) {
            if (isFound || test.test(element) != wanted) return;
            isFound = true;
            found = element;
        }
    }
}
