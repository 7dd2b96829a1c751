package java.util.stream;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.PrimitiveIterator;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.BiConsumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.DoubleToIntFunction;
import java.util.function.DoubleToLongFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Supplier;

/** A stream of doubles. */
final class DoublePipeline extends Pipeline<Double, DoubleStream> implements DoubleStream {
    DoublePipeline(Flow flow) { super(flow); }

    DoubleStream then(Stage<Double, Double> stage) { return new DoublePipeline(use().append(stage)); }

    static Sink<Double> sinkOf(DoubleConsumer action) {
        return new Sink<Double>() {
            public void accept(double element) { action.accept(element); }
        };
    }

    // Intermediate operations.

    public DoubleStream filter(DoublePredicate test) {
        Objects.requireNonNull(test);
        return then(new Stage<Double, Double>(Stage.FILTERS) {
            public void accept(double element) {
                if (test.test(element)) next.accept(element);
            }
        });
    }

    public <R> Stream<R> mapToObj(DoubleFunction<? extends R> function) {
        Objects.requireNonNull(function);
        return new ObjectPipeline<R>(use().append(new Stage<Double, R>(Stage.MAPS) {
            public void accept(double element) { next.accept(function.apply(element)); }
        }));
    }

    public IntStream mapToInt(DoubleToIntFunction function) {
        Objects.requireNonNull(function);
        return new IntPipeline(use().append(new Stage<Double, Integer>(Stage.MAPS) {
            public void accept(double element) { next.accept(function.applyAsInt(element)); }
        }));
    }

    public LongStream mapToLong(DoubleToLongFunction function) {
        Objects.requireNonNull(function);
        return new LongPipeline(use().append(new Stage<Double, Long>(Stage.MAPS) {
            public void accept(double element) { next.accept(function.applyAsLong(element)); }
        }));
    }

    public DoubleStream map(DoubleUnaryOperator function) {
        Objects.requireNonNull(function);
        return then(new Stage<Double, Double>(Stage.MAPS) {
            public void accept(double element) { next.accept(function.applyAsDouble(element)); }
        });
    }

    public DoubleStream flatMap(DoubleFunction<? extends DoubleStream> function) {
        Objects.requireNonNull(function);
        return then(new Stage.Flatten<Double, Double>() {
            public void accept(double element) { drain(function.apply(element)); }
        });
    }

    public DoubleStream mapMulti(DoubleMapMultiConsumer function) {
        Objects.requireNonNull(function);
        return then(new Stage<Double, Double>(Stage.EXPANDS) {
            public void accept(double element) { function.accept(element, next); }
        });
    }

    public Stream<Double> boxed() {
        return new ObjectPipeline<Double>(use().append(new Stage<Double, Double>(0) {
            public void accept(double element) { next.accept(Double.valueOf(element)); }
        }));
    }

    public DoubleStream distinct() { return boxed().distinct().mapToDouble(element -> element); }

    public DoubleStream sorted() { return then(new Stage.Sort<Double>(new Buffer.OfDoubles(), null)); }

    public DoubleStream peek(DoubleConsumer action) {
        Objects.requireNonNull(action);
        return then(new Stage<Double, Double>(0) {
            public void accept(double element) {
                action.accept(element);
                next.accept(element);
            }
        });
    }

    public DoubleStream takeWhile(DoublePredicate test) {
        Objects.requireNonNull(test);
        return then(new Stage.Prefix<Double>() {
            public void accept(double element) {
                if (isTaking && (isTaking = test.test(element))) next.accept(element);
            }
        });
    }

    public DoubleStream dropWhile(DoublePredicate test) {
        Objects.requireNonNull(test);
        return then(new Stage<Double, Double>(Stage.FILTERS) {
            private boolean isPast;

            public void accept(double element) {
                if (isPast || (isPast = !test.test(element))) next.accept(element);
            }
        });
    }

    // Terminal operations.

    public void forEach(DoubleConsumer action) { runAction(action, sinkOf(action)); }

    public void forEachOrdered(DoubleConsumer action) { forEach(action); }

    public double[] toArray() {
        Buffer.OfDoubles all = run(new Buffer.OfDoubles());
        return Arrays.copyOf(all.elements, all.size);
    }

    public double reduce(double identity, DoubleBinaryOperator operator) {
        return run(new Fold(operator, true, identity)).result;
    }

    public OptionalDouble reduce(DoubleBinaryOperator operator) {
        Fold fold = run(new Fold(operator, false, 0));
        return fold.hasResult ? OptionalDouble.of(fold.result) : OptionalDouble.empty();
    }

    public <R> R collect(Supplier<R> supplier, ObjDoubleConsumer<R> accumulator, BiConsumer<R, R> combiner) {
        Objects.requireNonNull(supplier);
        Objects.requireNonNull(accumulator);
        Objects.requireNonNull(combiner);
        return gather(supplier, accumulator);
    }

    private <R> R gather(Supplier<R> supplier, ObjDoubleConsumer<R> accumulator) {
        return run(new Pipeline.Gatherer<Double, R>(supplier) {
            public void accept(double element) { accumulator.accept(container, element); }
        }).container;
    }

    public OptionalDouble min() { return reduce((a, b) -> Math.min(a, b)); }

    public OptionalDouble max() { return reduce((a, b) -> Math.max(a, b)); }

    public double sum() { return total().ofDoubles(); }

    public OptionalDouble average() {
        Total all = total();
        return all.count > 0 ? OptionalDouble.of(all.averageOfDoubles()) : OptionalDouble.empty();
    }

    private Total total() {
        Total all = new Total();
        forEach(element -> all.add(element));
        return all;
    }

    public DoubleSummaryStatistics summaryStatistics() {
        DoubleSummaryStatistics all = new DoubleSummaryStatistics();
        forEach(all);
        return all;
    }

    public boolean anyMatch(DoublePredicate test) { return search(test, true).isFound; }

    public boolean allMatch(DoublePredicate test) { return !search(test, false).isFound; }

    public boolean noneMatch(DoublePredicate test) { return !search(test, true).isFound; }

    public OptionalDouble findFirst() {
        First first = search(element -> true, true);
        return first.isFound ? OptionalDouble.of(first.found) : OptionalDouble.empty();
    }

    public OptionalDouble findAny() { return findFirst(); }

    private First search(DoublePredicate test, boolean wanted) { return run(new First(test, wanted)); }

    public PrimitiveIterator.OfDouble iterator() { return Spliterators.iterator(spliterator()); }

    public Spliterator.OfDouble spliterator() {
        Flow flow = use();
        if (flow.isBare()) return (Spliterator.OfDouble) flow.source();
        return new Puller.OfDoubles(flow, new Buffer.OfDoubles());
    }

    private static final class Fold extends Sink<Double> {
        private final DoubleBinaryOperator operator;
        boolean hasResult;
        double result;

        Fold(DoubleBinaryOperator operator, boolean hasIdentity, double identity) {
            this.operator = Objects.requireNonNull(operator);
            hasResult = hasIdentity;
            result = identity;
        }

        public void accept(double element) {
            result = hasResult ? operator.applyAsDouble(result, element) : element;
            hasResult = true;
        }
    }

    /** Finds the first element for which a test gives the wanted answer. */
    private static final class First extends Pipeline.Search<Double> {
        private final DoublePredicate test;
        private final boolean wanted;
        double found;

        First(DoublePredicate test, boolean wanted) {
            this.test = Objects.requireNonNull(test);
            this.wanted = wanted;
        }

        public void accept(double element) {
            if (isFound || test.test(element) != wanted) return;
            isFound = true;
            found = element;
        }
    }
}
