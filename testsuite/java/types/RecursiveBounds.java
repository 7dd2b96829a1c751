// Type parameters that occur in their own bounds, and in each other's.
class RecursiveBounds {
    interface Ordered<T> { int against(T other); }

    static class Money implements Ordered<Money> {
        final int cents;
        Money(int cents) { this.cents = cents; }
        public int against(Money other) { return cents - other.cents; }
    }
    static class Tip extends Money {
        Tip(int cents) { super(cents); }
        String thanks() { return "thanks for " + cents; }
    }

    static <T extends Ordered<? super T>> T max(T one, T other) { return one.against(other) >= 0 ? one : other; }
    static <T extends Comparable<T>> T min(T one, T other) { return one.compareTo(other) <= 0 ? one : other; }

    static abstract class Builder<B extends Builder<B>> {
        String text = "";
        abstract B self();
        B add(String word) { text += word; return self(); }
    }
    static class Loud extends Builder<Loud> {
        Loud self() { return this; }
        Loud shout() { return add("!"); }
    }
    static <B extends Builder<B>> B greet(B builder) { return builder.add("hello").add(" you"); }

    static abstract class Vertex<V extends Vertex<V, E>, E extends Edge<V, E>> { E out; }
    static abstract class Edge<V extends Vertex<V, E>, E extends Edge<V, E>> { V to; }
    static class Town extends Vertex<Town, Road> { String name; }
    static class Road extends Edge<Town, Road> { int miles = 12; }
    static <V extends Vertex<V, E>, E extends Edge<V, E>> V follow(V start) { return start.out.to; }

    static class Tree<K extends Comparable<? super K>> {
        K key;
        Tree<K> left, right;
        static <K extends Comparable<? super K>> Tree<K> insert(Tree<K> tree, K key) {
            if (tree == null) {
                tree = new Tree<>();
                tree.key = key;
            } else if (key.compareTo(tree.key) < 0) tree.left = insert(tree.left, key);
            else tree.right = insert(tree.right, key);
            return tree;
        }
        K least() { return left == null ? key : left.least(); }
    }

    public static void main(String[] args) {
        System.out.println(max(new Tip(5), new Tip(8)).thanks());
        Money most = max(new Money(9), new Tip(2));
        System.out.println(most.cents + min("pear", "apple") + min(3, 2));
        System.out.println(greet(new Loud()).shout().add("?").shout().text);
        Builder<?> unknown = new Loud();
        System.out.println(unknown.add("a").add("b").self().text);
        Town town = new Town();
        town.name = "Ely";
        town.out = new Road();
        town.out.to = town;
        Vertex<?, ?> vertex = town;
        System.out.println(follow(follow(town)).name + follow(town).out.miles + (vertex.out.to.out == town.out));
        Tree<String> words = Tree.insert(Tree.insert(Tree.insert(null, "m"), "c"), "x");
        System.out.println(words.least().concat("!"));
    }
}
