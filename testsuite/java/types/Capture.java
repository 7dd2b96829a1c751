// A wildcard is captured afresh in each expression, and a generic method can name the capture.
import java.util.function.Function;
import java.util.function.Supplier;

class Capture {
    static class Cell<T> {
        T value;
        Cell<T> next;
        Cell(T value, Cell<T> next) { this.value = value; this.next = next; }
        Cell<T> self() { return this; }
        <R> Cell<R> map(Function<? super T, ? extends R> f) {
            return new Cell<R>(f.apply(value), next == null ? null : next.<R>map(f));
        }
    }
    static class Range<N extends Number, M extends N> {
        N low;
        M high;
        Range(N low, M high) { this.low = low; this.high = high; }
    }
    interface Source<T extends CharSequence> extends Supplier<T> {}

    static <T> void swap(Cell<T> cell) {
        T first = cell.value;
        cell.value = cell.next.value;
        cell.next.value = first;
    }
    static <T> Cell<T> repeat(Cell<T> cell) { return new Cell<>(cell.value, cell); }
    static <T extends Number> T larger(Cell<T> cell) {
        return cell.value.intValue() > cell.next.value.intValue() ? cell.value : cell.next.value;
    }
    static <T> T pick(Cell<? extends T> one, Cell<? extends T> other) { return other.value == null ? one.value : other.value; }
    static String show(Cell<?> cell) { return cell == null ? "." : cell.value + " " + show(cell.next); }

    public static void main(String[] args) {
        Cell<?> unknown = new Cell<String>("a", new Cell<>("b", null));
        swap(unknown);
        swap(repeat(unknown.self()).next);
        System.out.println(show(repeat(repeat(unknown))));
        Cell<? extends Number> numbers = new Cell<Integer>(3, new Cell<>(8, null));
        Number top = larger(numbers);
        System.out.println(top.intValue() + larger(repeat(numbers)).intValue());
        Cell<? extends Integer> integers = new Cell<>(5, null);
        int unboxed = integers.value + 1;
        Cell<? super Integer> sink = new Cell<Number>(1.5, null);
        sink.value = unboxed;
        System.out.println(sink.value + " " + pick(numbers, integers).longValue());
        Cell<String> texts = numbers.map(n -> "#" + n.intValue());
        Cell<Object> objects = sink.map(o -> o);
        System.out.println(show(texts) + show(objects));
        Range<? extends Integer, ?> range = new Range<Integer, Integer>(1, 4);
        System.out.println(range.high.compareTo(range.low));
        Source<?> source = () -> "four";
        System.out.println(source.get().length());
        var projected = numbers.self();
        projected = integers;
        System.out.println(projected.value.doubleValue());
        Cell<? extends Number> either = args.length == 0 ? integers : numbers;
        System.out.println((args.length == 0 ? numbers : either).value.intValue());
    }
}
