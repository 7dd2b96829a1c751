import java.util.*;
import java.util.stream.*;

// Which functions a stream calls, and in what order.
public class StreamLaziness {
    static void show(Object value) { System.out.print(value + " "); }

    public static void main(String[] args) {
        List<Integer> list = List.of(3, 1, 4, 1, 5);
        System.out.println(list.stream().peek(StreamLaziness::show).filter(n -> n > 3).findFirst());
        System.out.println(list.stream().peek(StreamLaziness::show).skip(1).count());
        System.out.println(list.stream().peek(StreamLaziness::show).sorted().limit(2).toList());
        System.out.println(IntStream.range(0, 9).peek(StreamLaziness::show).sorted().anyMatch(n -> n == 2));
        System.out.println(list.stream().flatMap(n -> Stream.iterate(n, m -> m * 2)).limit(3).toList());
        Iterator<Integer> pulled = list.stream().peek(StreamLaziness::show).distinct().iterator();
        while (pulled.hasNext()) show("<" + pulled.next() + ">");
        System.out.println(list.stream().collect(Collectors.partitioningBy(n -> n > 2, Collectors.counting())));
        System.out.println(DoubleStream.generate(() -> 0.1).limit(10).sum() == 1);
        Stream<Integer> once = list.stream().onClose(() -> show("closed"));
        try (once) {
            once.count();
            once.count();
        } catch (IllegalStateException used) {
            System.out.println(used.getMessage());
        }
    }
}
