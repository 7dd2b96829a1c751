// Inference through the library's streams.
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

class StreamChains {
    record Point(int x, int y) {}

    static <T extends Comparable<? super T>> Optional<T> largest(List<? extends T> items) {
        return items.stream().<T>map(item -> item).reduce((a, b) -> a.compareTo(b) >= 0 ? a : b);
    }

    public static void main(String[] args) {
        List<String> words = List.of("to", "be", "or", "not");
        List<Integer> lengths = words.stream().filter(w -> !w.isEmpty()).map(String::length).collect(Collectors.toList());
        List<Object> objects = words.stream().map(w -> w.charAt(0)).collect(Collectors.toList());
        System.out.println(lengths + " " + objects);
        List<Point> points = IntStream.range(0, 2).boxed()
                .flatMap(x -> IntStream.rangeClosed(1, 2).mapToObj(y -> new Point(x, y)))
                .toList();
        int area = points.stream().mapToInt(p -> p.x() * p.y()).sum();
        long count = Stream.of(points, points).flatMap(List::stream).map(Point::y).distinct().count();
        System.out.println(points.get(3) + " " + area + " " + count);
        int letters = words.stream().reduce(0, (n, w) -> n + w.length(), Integer::sum);
        ArrayList<String> copy = words.stream().collect(ArrayList::new, ArrayList::add, ArrayList::addAll);
        String[] array = copy.stream().map(String::toUpperCase).toArray(String[]::new);
        System.out.println(letters + array[3]);
        Optional<Number> half = largest(lengths).filter(n -> n > 2).flatMap(n -> Optional.of(n / 2.0));
        System.out.println(half.map(Number::intValue).orElseGet(() -> -1) + largest(words).orElse("none"));
        System.out.println(Stream.iterate(1L, n -> n * 3).limit(4).map(Object::toString).collect(Collectors.joining("<")));
    }
}
