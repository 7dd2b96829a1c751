// Inference through the library's comparators and maps.
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

class ComparatorChains {
    record Person(String name, int age) {}

    static <K, V extends Comparable<? super V>> K keyOfLargest(Map<K, V> map) {
        return Collections.max(map.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    public static void main(String[] args) {
        List<Person> people = new ArrayList<>(List.of(new Person("Bo", 30), new Person("Al", 30), new Person("Cyd", 20)));
        people.sort(Comparator.comparing(Person::age).thenComparing(Person::name));
        System.out.println(people);
        people.sort(Comparator.comparingInt((Person p) -> p.name().length()).reversed().thenComparing(p -> p.name(), Comparator.reverseOrder()));
        System.out.println(people);
        Comparator<Person> byName = Comparator.comparing(p -> p.name(), Comparator.nullsFirst(Comparator.<String>naturalOrder()));
        Comparator<? super Person> byText = Comparator.comparing(Object::toString);
        System.out.println(Collections.min(people, byName).age() + Collections.max(people, byText).name());
        Map<Integer, List<String>> byAge = new HashMap<>();
        Map<String, Integer> letters = new HashMap<>();
        for (Person person : people) {
            byAge.computeIfAbsent(person.age(), age -> new ArrayList<>()).add(person.name());
            letters.merge(person.name(), person.name().length(), Integer::sum);
        }
        List<Map.Entry<String, Integer>> entries = new ArrayList<>(letters.entrySet());
        entries.sort(Map.Entry.<String, Integer>comparingByValue().reversed().thenComparing(Map.Entry::getKey));
        byAge.forEach((age, names) -> System.out.println(age + 1 + names.get(0)));
        System.out.println(entries + keyOfLargest(letters).toLowerCase());
    }
}
