import java.util.*;

// A program can see which elements a sort, a heap or a tree compares.
public class SortComparisons {
    static int trace;

    static int compare(Integer a, Integer b) {
        trace = 31 * trace + 1000 * a + b;
        return a / 2 - b / 2;
    }

    public static void main(String[] args) {
        Random random = new Random(2);
        for (int size : new int[] {5, 31, 32, 65, 300, 700}) {
            List<Integer> list = new ArrayList<>();
            while (list.size() < size) {
                // Runs that go up and down, so that merges gallop.
                int value = random.nextInt(900), step = random.nextInt(5) - 2;
                for (int left = random.nextInt(1 + size / 4); left >= 0; left--) list.add(value += step);
            }
            Queue<Integer> heap = new PriorityQueue<>(SortComparisons::compare);
            Set<Integer> tree = new TreeSet<>(SortComparisons::compare);
            for (Integer value : list.subList(0, Math.min(size, 100))) {
                heap.add(value);
                if (!tree.add(value)) tree.remove(heap.poll());
            }
            list.sort(SortComparisons::compare);
            System.out.println(trace + " " + list.hashCode() + " " + heap.peek() + " " + tree.size());
        }
        double[] numbers = new double[40];
        for (int i = 0; i < numbers.length; i++) numbers[i] = (random.nextInt(5) - 2) / (double) (random.nextInt(3) - 1);
        Arrays.sort(numbers);
        for (double number : numbers) System.out.print(Long.toHexString(Double.doubleToLongBits(number) >>> 51) + " ");
        System.out.println();
    }
}
