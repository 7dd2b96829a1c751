package java.util.stream;

import java.util.Objects;
import java.util.Spliterator;
import java.util.function.Supplier;

/** Makes streams of spliterators. */
public final class StreamSupport {
    private StreamSupport() {}

    public static <T> Stream<T> stream(Spliterator<T> source, boolean isParallel) {
        return new ObjectPipeline<T>(new Flow(source, false, isParallel));
    }

    public static <T> Stream<T> stream(
            Supplier<? extends Spliterator<T>> source, int characteristics, boolean isParallel) {
        Objects.requireNonNull(source);
        return new ObjectPipeline<T>(new Flow(source, characteristics, false, isParallel));
    }

    public static IntStream intStream(Spliterator.OfInt source, boolean isParallel) {
        return new IntPipeline(new Flow(source, true, isParallel));
    }

    public static IntStream intStream(
            Supplier<? extends Spliterator.OfInt> source, int characteristics, boolean isParallel) {
        return new IntPipeline(new Flow(source, characteristics, true, isParallel));
    }

    public static LongStream longStream(Spliterator.OfLong source, boolean isParallel) {
        return new LongPipeline(new Flow(source, true, isParallel));
    }

    public static LongStream longStream(
            Supplier<? extends Spliterator.OfLong> source, int characteristics, boolean isParallel) {
        return new LongPipeline(new Flow(source, characteristics, true, isParallel));
    }

    public static DoubleStream doubleStream(Spliterator.OfDouble source, boolean isParallel) {
        return new DoublePipeline(new Flow(source, true, isParallel));
    }

    public static DoubleStream doubleStream(
            Supplier<? extends Spliterator.OfDouble> source, int characteristics, boolean isParallel) {
        return new DoublePipeline(new Flow(source, characteristics, true, isParallel));
    }
}
