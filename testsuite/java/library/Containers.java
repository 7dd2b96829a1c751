import java.util.*;

// The maps must also visit their entries in the JDK's order.
public class Containers {
    static void exercise(List list) {
        for (int i = 0; i < 12; i++) list.add("e" + i);
        list.add(3, null);
        System.out.println(list.remove(0) + " " + list.remove("e5") + " " + list.set(1, "x") + " " + list.indexOf(null) + " " + list.contains("e9"));
        for (Iterator each = list.iterator(); each.hasNext(); ) {
            if (String.valueOf(each.next()).length() > 2) each.remove();
        }
        ListIterator cursor = list.listIterator(2);
        cursor.add("added");
        System.out.println(cursor.previous() + " " + cursor.previous() + " " + cursor.nextIndex());
        cursor.set("set");
        Collections.reverse(list);
        String[] array = (String[]) list.toArray(new String[0]);
        System.out.println(list + " " + list.hashCode() + " " + array.length + " " + list.equals(Arrays.asList(array)));
        try { list.get(50); } catch (IndexOutOfBoundsException e) { System.out.println(e); }
        try { for (Object element : list) list.add(element); } catch (ConcurrentModificationException e) { System.out.println(e); }
    }

    static void exercise(Map map) {
        for (int i = 0; i < 30; i++) map.put(i % 3 == 0 ? (Object) ("k" + i) : (Object) (i * -70), i);
        System.out.println(map.put("k3", "new") + " " + map.remove("k6") + " " + map.get("k7") + " " + map.containsValue(29) + " " + map.size());
        for (Object entry : map.entrySet()) ((Map.Entry) entry).setValue(((Map.Entry) entry).getValue() + "!");
        System.out.println(map + "\n" + new HashSet(map.keySet()) + " " + map.equals(new HashMap(map)));
    }

    public static void main(String[] args) {
        exercise(new ArrayList());
        exercise(new Vector(1));
        exercise(new LinkedList());
        exercise(new HashMap());
        exercise(new Hashtable());

        Stack stack = new Stack();
        Hashtable table = new Hashtable(3);
        for (char c = 'a'; c < 'f'; c++) table.put(stack.push(c), stack.size());
        Vector before = (Vector) stack.clone();
        System.out.println(stack.pop() + " " + stack.peek() + stack.search('a') + before.lastElement() + before.elementAt(1));
        for (Enumeration keys = table.keys(), all = stack.elements(); all.hasMoreElements(); ) {
            System.out.println(keys.nextElement() + " " + all.nextElement());
        }
        stack.removeAllElements();
        try { stack.pop(); } catch (EmptyStackException e) { System.out.println(e); }

        BitSet bits = new BitSet(), others = new BitSet(200);
        for (int i = 0; i < 200; i += 21) bits.set(i);
        for (int i = 0; i < 100; i += 7) others.flip(i);
        bits.clear(42);
        others.and(bits);
        bits.xor(others);
        System.out.println(bits + " " + others + others.cardinality() + " " + bits.length() + " " + bits.nextSetBit(106) + bits.get(999));

        int[] numbers = {5, -1, 9, 3, 3, 0, 7};
        Arrays.sort(numbers);
        Arrays.fill(numbers, 5, 7, 8);
        System.arraycopy(numbers, 0, numbers, 1, 3);
        System.arraycopy((Object) numbers, 4, numbers, 3, 3);
        System.out.println(Arrays.toString(Arrays.copyOf(numbers, 8)) + Arrays.binarySearch(numbers, 4));
        String[] words = {"pear", "fig", "plum", "yam", "apple"};
        Arrays.sort(words, new Comparator() {
            public int compare(Object a, Object b) { return ((String) a).length() - ((String) b).length(); }
        });
        try { System.arraycopy(new Object[] {"a", 1}, 0, words, 0, 2); } catch (ArrayStoreException e) { System.out.println(Arrays.toString(words)); }
        try { System.arraycopy(numbers, 5, numbers, 0, 3); } catch (IndexOutOfBoundsException e) { System.out.println(e.getClass()); }
    }
}
