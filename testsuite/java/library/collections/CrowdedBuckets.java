import java.util.*;

// A bucket with many keys gets a search tree, which decides the order of iteration.
public class CrowdedBuckets {
    public static void main(String[] args) {
        Random random = new Random(1);
        Map<Long, Integer> map = new HashMap<>();
        int hash = 0;
        for (int step = 0; step < 1500; step++) {
            // The high half makes different keys with one hash.
            long half = random.nextInt(3), key = half << 32 | (random.nextInt(50) * 32 ^ half);
            switch (random.nextInt(step < 900 ? 6 : 12)) {
                case 0, 1 -> map.put(key, step);
                case 2 -> map.merge(key, 1, Integer::sum);
                case 3 -> map.computeIfAbsent(key, unused -> 0);
                case 4 -> map.keySet().removeIf(other -> other == key);
                default -> map.remove(key);
            }
            if (step % 10 == 0) hash = 31 * hash + new ArrayList<>(map.keySet()).hashCode();
            if (step % 300 == 0) System.out.println(map.size() + " " + hash);
        }
        System.out.println(map);
    }
}
