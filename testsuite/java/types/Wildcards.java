// What can be read from, written to and assigned among types with wildcards.
import java.util.ArrayList;
import java.util.List;

class Wildcards {
    static class Animal { String name() { return "animal"; } }
    static class Cat extends Animal { String name() { return "cat"; } int lives() { return 9; } }
    static class Kitten extends Cat { String name() { return "kitten"; } }
    static class Cage<A extends Animal> {
        A inmate;
        Cage(A inmate) { this.inmate = inmate; }
    }

    static String names(List<? extends Animal> animals) {
        String all = "";
        for (Animal animal : animals) all += animal.name() + " ";
        return all;
    }
    static void breed(List<? super Cat> home) {
        home.add(new Cat());
        home.add(new Kitten());
    }
    static <T> void copy(List<? super T> to, List<? extends T> from) {
        for (T item : from) to.add(item);
    }
    static int count(List<? extends List<?>> lists) {
        int count = 0;
        for (List<?> list : lists) count += list.size();
        return count;
    }

    public static void main(String[] args) {
        List<Cat> cats = new ArrayList<>();
        List<Animal> animals = new ArrayList<>();
        List<Object> things = new ArrayList<>();
        breed(cats);
        breed(animals);
        copy(animals, cats);
        copy(things, animals);
        System.out.println(names(cats) + names(animals) + things.size());
        List<? extends Cat> some = cats;
        List<? extends Animal> fewer = some;
        List<? super Kitten> sink = animals;
        sink.add(new Kitten());
        Object first = sink.get(0);
        System.out.println(some.get(1).lives() + fewer.get(1).name() + (first instanceof Cat));
        List<List<? extends Animal>> groups = new ArrayList<>();
        groups.add(cats);
        groups.add(animals);
        List<? extends List<? extends Animal>> view = groups;
        System.out.println(count(view) + view.get(1).get(4).name());
        Cage<?> any = new Cage<Cat>(new Kitten());
        Cage<? super Kitten> roomy = new Cage<Animal>(new Animal());
        Cage<? extends Animal> bounded = any;
        roomy.inmate = new Kitten();
        System.out.println(any.inmate.name() + roomy.inmate.name() + bounded.inmate.name());
        List<?>[] table = new List<?>[] {cats, things};
        table[0].add(null);
        System.out.println(table[0].size() + table[1].size());
    }
}
