// Reports on a shop's orders, written with records, streams and collectors.
//
// Each report is computed twice, by a stream and by plain loops, and the two must agree. The optional
// argument multiplies the number of orders.

import java.util.*;
import java.util.function.*;
import java.util.stream.*;

public class Orders {
    enum Region { NORTH, SOUTH, EAST, WEST }

    enum Category {
        BOOKS(0), FOOD(5), TOOLS(20), TOYS(20), CLOTHES(10);

        private final int taxPercent;

        Category(int taxPercent) { this.taxPercent = taxPercent; }

        long withTax(long cents) { return cents + cents * taxPercent / 100; }
    }

    record Product(int id, String name, Category category, int cents) {}

    record Customer(int id, String name, Region region) {}

    record Line(Product product, int quantity) {
        Line {
            require(quantity > 0, "a line has no quantity");
        }

        long cents() { return product.category().withTax((long) product.cents() * quantity); }
    }

    record Order(int day, Customer customer, List<Line> lines) {
        long cents() { return lines.stream().mapToLong(Line::cents).sum(); }

        int week() { return day / 7; }
    }

    record Pair(int first, int second) implements Comparable<Pair> {
        private static final Comparator<Pair> ORDER =
                Comparator.comparingInt(Pair::first).thenComparingInt(Pair::second);

        public int compareTo(Pair other) { return ORDER.compare(this, other); }
    }

    public static void main(String[] args) {
        int scale = args.length > 0 ? Integer.parseInt(args[0]) : 1;
        List<Order> orders = generate(new Random(7), 600 * scale);
        System.out.println("by region: " + revenueByRegion(orders));
        System.out.println("by category: " + unitsByCategory(orders));
        System.out.println("best customers: " + bestCustomers(orders, 3));
        System.out.println("bought together: " + commonestPair(orders));
        System.out.println("best month: " + bestWindow(orders, 4));
        System.out.println(
                "large orders with food: " + count(orders, has(Category.FOOD).and(order -> order.cents() > 20000)));
    }

    static void require(boolean holds, String otherwise) {
        if (!holds) throw new IllegalStateException(otherwise);
    }

    static <T> T pick(Random random, List<T> choices) {
        // The smaller of two draws, so that some choices are popular.
        return choices.get(Math.min(random.nextInt(choices.size()), random.nextInt(choices.size())));
    }

    static List<Order> generate(Random random, int count) {
        List<Category> categories = List.of(Category.values());
        List<Region> regions = List.of(Region.values());
        List<Product> products = IntStream.range(0, 40)
                .mapToObj(id -> new Product(id, "product " + id, pick(random, categories), 99 + random.nextInt(4000)))
                .toList();
        List<Customer> customers = IntStream.range(0, 60)
                .mapToObj(id -> new Customer(id, "customer " + id, pick(random, regions)))
                .toList();
        Supplier<Line> line = () -> new Line(pick(random, products), 1 + random.nextInt(4));
        List<Order> orders = new ArrayList<>();
        while (orders.size() < count) {
            List<Line> lines = Stream.generate(line).limit(1 + random.nextInt(5)).collect(Collectors.toList());
            orders.add(new Order(random.nextInt(364), pick(random, customers), lines));
        }
        return orders;
    }

    static <K> Map<K, Long> totalsByLoop(List<Order> orders, Function<Order, K> key) {
        Map<K, Long> totals = new HashMap<>();
        for (Order order : orders) {
            for (Line line : order.lines()) totals.merge(key.apply(order), line.cents(), Long::sum);
        }
        return totals;
    }

    static Map<Region, Long> revenueByRegion(List<Order> orders) {
        Function<Order, Region> region = order -> order.customer().region();
        Map<Region, Long> revenue = orders.stream().collect(
                Collectors.groupingBy(region, () -> new EnumMap<>(Region.class), Collectors.summingLong(Order::cents)));
        require(revenue.equals(totalsByLoop(orders, region)), "the regions' revenues differ");
        return revenue;
    }

    static Map<Category, Integer> unitsByCategory(List<Order> orders) {
        Map<Category, Integer> units = orders.stream()
                .flatMap(order -> order.lines().stream())
                .collect(Collectors.toMap(
                        line -> line.product().category(), Line::quantity, Integer::sum, TreeMap::new));
        int[] expected = new int[Category.values().length];
        for (Order order : orders) {
            for (Line line : order.lines()) expected[line.product().category().ordinal()] += line.quantity();
        }
        units.forEach((category, count) -> require(count == expected[category.ordinal()], "the units differ"));
        return units;
    }

    static String bestCustomers(List<Order> orders, int count) {
        Map<Integer, Long> totals = totalsByLoop(orders, order -> order.customer().id());
        Comparator<Customer> bySpending = Comparator.comparing(customer -> totals.get(customer.id()));
        List<Customer> best = orders.stream()
                .map(Order::customer)
                .distinct()
                .sorted(bySpending.reversed().thenComparing(Customer::name))
                .limit(count)
                .toList();
        require(totals.get(best.get(0).id()).equals(Collections.max(totals.values())), "a better customer was missed");
        return best.stream().map(Customer::name).collect(Collectors.joining(", "));
    }

    static Stream<Pair> pairsIn(Order order) {
        List<Integer> ids = order.lines().stream().map(line -> line.product().id()).distinct().toList();
        return ids.stream().flatMap(a -> ids.stream().filter(b -> a < b).map(b -> new Pair(a, b)));
    }

    static Map.Entry<Pair, Long> commonestPair(List<Order> orders) {
        Map.Entry<Pair, Long> best = orders.stream()
                .flatMap(Orders::pairsIn)
                .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()))
                .entrySet().stream()
                .max(Map.Entry.<Pair, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .orElseThrow();
        Predicate<Order> hasBoth = has(best.getKey().first()).and(has(best.getKey().second()));
        require(count(orders, hasBoth) == best.getValue(), "the pair's count is wrong");
        return best;
    }

    /** The first week of the run of weeks with the most revenue, and that revenue. */
    static String bestWindow(List<Order> orders, int weeks) {
        NavigableMap<Integer, Long> weekly = new TreeMap<>(totalsByLoop(orders, Order::week));
        ToLongFunction<Integer> revenue =
                first -> weekly.subMap(first, first + weeks).values().stream().reduce(0L, Long::sum);
        int best = Collections.max(weekly.keySet(), Comparator.comparingLong(revenue));
        long direct = orders.stream()
                .filter(order -> order.week() >= best && order.week() < best + weeks)
                .mapToLong(Order::cents)
                .sum();
        require(direct == revenue.applyAsLong(best), "the weeks' revenues differ");
        return "from week " + best + ", " + direct;
    }

    static Predicate<Order> has(Category category) {
        return order -> order.lines().stream().anyMatch(line -> line.product().category() == category);
    }

    static Predicate<Order> has(int product) {
        return order -> order.lines().stream().anyMatch(line -> line.product().id() == product);
    }

    static int count(List<Order> orders, Predicate<Order> test) {
        int count = 0;
        for (Order order : orders) if (test.test(order)) count++;
        return count;
    }
}
