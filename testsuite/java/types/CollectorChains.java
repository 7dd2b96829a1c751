// Inference through collectors that are arguments of collectors.
import static java.util.stream.Collectors.collectingAndThen;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.partitioningBy;
import static java.util.stream.Collectors.summingInt;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toMap;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;

class CollectorChains {
    record Sale(String town, String item, int amount) {}

    public static void main(String[] args) {
        List<Sale> sales = List.of(new Sale("Ely", "tea", 3), new Sale("Rye", "jam", 5), new Sale("Ely", "jam", 4));
        Map<String, Long> counts = sales.stream().collect(groupingBy(Sale::town, counting()));
        TreeMap<String, Map<String, Integer>> totals =
                sales.stream().collect(groupingBy(Sale::item, TreeMap::new, groupingBy(s -> s.town(), summingInt(Sale::amount))));
        System.out.println(counts.get("Ely") + " " + totals.firstEntry().getValue().get("Rye"));
        Map<Boolean, TreeSet<String>> items =
                sales.stream().collect(partitioningBy(s -> s.amount() > 3, mapping(Sale::item, toCollection(TreeSet::new))));
        Map<String, Sale> best = sales.stream().collect(toMap(Sale::town, Function.identity(), (a, b) -> a.amount() > b.amount() ? a : b));
        System.out.println(items.get(true).first() + " " + best.get("Ely"));
        int towns = sales.stream().collect(collectingAndThen(groupingBy(Sale::town, mapping(s -> s.item().length(), toList())), Map::size));
        List<String> busy = counts.entrySet().stream().filter(e -> e.getValue() > 1).map(Map.Entry::getKey).collect(toList());
        System.out.println(towns + " " + busy);
    }
}
