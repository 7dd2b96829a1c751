// A raw type erases all its members, and an unchecked call erases its result.
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

@SuppressWarnings({"unchecked", "rawtypes"})
class RawTypes {
    static class Shelf<T extends Number> {
        T item;
        List<String> labels = new ArrayList<>();
        static List<String> shared = new ArrayList<>();
        <U> U echo(U value) { return value; }
        void put(T item) { this.item = item; }
        class Slot { T peek() { return item; } }
    }
    static class Old extends Shelf {
        @Override
        void put(Number item) { super.put(item.intValue() + 1); }
    }
    static class Version implements Comparable {
        final int number;
        Version(int number) { this.number = number; }
        public int compareTo(Object other) { return number - ((Version) other).number; }
    }
    interface Picker { <T> T pick(List<T> from); }
    static class First implements Picker {
        public Object pick(List from) { return from.get(0); }
    }

    static <T> T first(List<T> list) { return list.get(0); }
    static <T extends Comparable<? super T>> T larger(T one, T other) { return one.compareTo(other) > 0 ? one : other; }
    static String which(Object value) { return "object"; }
    static String which(String value) { return "string"; }
    static String which(Number value) { return "number"; }

    public static void main(String[] args) {
        Shelf<Integer> typed = new Shelf<>();
        Shelf raw = typed;
        raw.put(2.5);
        raw.labels.add("label");
        Shelf.shared.add("static");
        Number item = raw.item;
        System.out.println(item + which(raw.item) + which(raw.labels.get(0)) + which(typed.labels.get(0)));
        System.out.println(which(raw.echo("x")) + which(typed.echo("x")) + which(raw.shared.get(0)));
        Shelf.Slot slot = raw.new Slot();
        System.out.println(slot.peek().intValue());
        List list = new ArrayList();
        list.add("one");
        List<String> strings = list;
        List<?> unknown = list;
        System.out.println(which(first(list)) + which(first(strings)) + which(first(unknown)));
        for (Iterator it = strings.iterator(); it.hasNext(); ) System.out.println(((String) it.next()).length());
        Shelf<Integer> old = new Old();
        old.put(4);
        System.out.println(old.item + larger(new Version(1), new Version(2)).number);
        Picker picker = new First();
        System.out.println(picker.pick(strings).toUpperCase());
        List<String>[] buckets = new List[2];
        buckets[1] = new ArrayList(strings);
        System.out.println(buckets[1].get(0).charAt(0));
    }
}
