import java.util.*;

// Views write through to their collections, and notice changes behind their backs.
public class Views {
    enum Day { MON, TUE, WED, THU }

    static void attempt(Runnable action) {
        try {
            action.run();
            System.out.println("accepted");
        } catch (RuntimeException refusal) {
            System.out.println(refusal);
        }
    }

    public static void main(String[] args) {
        List<Integer> list = new ArrayList<>(List.of(1, 2, 3, 4, 5, 6)), middle = list.subList(1, 5);
        middle.subList(1, 3).clear();
        Collections.reverse(middle);
        System.out.println(list + " " + middle);
        list.add(7);
        attempt(middle::size);
        attempt(() -> List.of(1, 2).get(2));
        attempt(() -> Set.of(1, 2, 1));
        attempt(() -> Collections.unmodifiableList(list).remove(0));

        TreeMap<Integer, String> tree = new TreeMap<>();
        for (int i = 0; i < 10; i++) tree.put(i, "v" + i);
        NavigableMap<Integer, String> down = tree.subMap(2, true, 8, false).descendingMap();
        down.keySet().removeIf(key -> key % 3 == 0);
        System.out.println(down + " " + down.higherKey(4) + " " + down.pollFirstEntry() + " " + tree.keySet());
        attempt(() -> down.put(8, "out"));

        Map<String, Integer> recent = new LinkedHashMap<>(4, 0.75f, true) {
            protected boolean removeEldestEntry(Map.Entry<String, Integer> eldest) { return size() > 3; }
        };
        for (char c : "abcabda".toCharArray()) recent.merge("" + c, 1, Integer::sum);
        System.out.println(recent);
        attempt(() -> recent.keySet().forEach(recent::get));

        Deque<Integer> deque = new ArrayDeque<>(2);
        for (int i = 0; i < 9; i++) addAtEitherEnd(deque, i);
        deque.removeIf(i -> i % 3 == 1);
        Map<Day, Set<Day>> later = new EnumMap<>(Day.class);
        for (Day day : EnumSet.complementOf(EnumSet.of(Day.TUE))) later.put(day, EnumSet.range(day, Day.THU));
        System.out.println(deque + " " + later);
    }

    static void addAtEitherEnd(Deque<Integer> deque, int i) {
        if (i % 2 == 0) deque.addFirst(i);
        else deque.addLast(i);
    }
}
