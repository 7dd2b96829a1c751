// Type arguments do not keep two references apart: each pair here is one object.
class ErasedAliases {
    static class Box<T> {
        T value;
        int uses;
    }
    static class Stack<T> {
        @SuppressWarnings("unchecked")
        T[] items = (T[]) new Object[4];
        int size;
        void push(T item) { items[size++] = item; }
        T top() { return items[size - 1]; }
    }

    static int interleave(Box<String> words, Box<Integer> numbers, int rounds) {
        int sum = 0;
        for (int i = 0; i < rounds; i++) {
            words.value = "word";
            words.uses = 1;
            numbers.value = i;
            numbers.uses += i;
            Object seen = words.value;
            sum += words.uses + (seen instanceof Integer ? 100 : 0);
        }
        return sum;
    }
    static <T> int overwrite(T[] generic, Object[] plain, T item) {
        int changes = 0;
        for (int i = 0; i < plain.length; i++) {
            T before = generic[0];
            plain[i] = item;
            if (generic[0] != before) changes++;
        }
        return changes;
    }
    static <T extends Comparable<T>> T replaceFirst(T[] items, String[] words) {
        T old = items[0];
        words[0] = "new";
        return old.compareTo(items[0]) > 0 ? items[0] : old;
    }
    @SafeVarargs
    static <T> T[] gather(T... items) { return items; }
    static <T> T[] pair(T one, T other) { return gather(one, other); }

    @SuppressWarnings("unchecked")
    public static void main(String[] args) {
        Box<String> words = new Box<>();
        Box<Integer> numbers = (Box<Integer>) (Object) words;
        System.out.println(interleave(words, numbers, 4 + args.length) + " " + interleave(words, new Box<>(), 4));
        String[] names = {"old", "older"};
        System.out.println(replaceFirst(names, names) + overwrite(names, names, "same"));
        try {
            ErasedAliases.<Object>overwrite(names, names, 5);
        } catch (ArrayStoreException e) {
            System.out.println("a String[] takes no Integer");
        }
        Stack<String> stack = new Stack<>();
        stack.push("first");
        Object[] inside = ((Stack<?>) stack).items;
        String before = stack.top();
        inside[0] = "second";
        System.out.println(before + stack.top());
        try {
            String[] exposed = stack.items;
            System.out.println(exposed.length);
        } catch (ClassCastException e) {
            System.out.println("the T[] is an Object[]");
        }
        Object direct = gather("a", "b"), indirect = pair("a", "b"), mixed = gather(1, 2.5);
        System.out.println((direct instanceof String[]) + " " + (indirect instanceof String[]) + " " + (mixed instanceof Number[]));
    }
}
