package java.util;

/** Equality, hashing and printing as the Map interface defines them. */
final class Entries {
    private Entries() {}

    static boolean isEntryOf(Object other, Object key, Object value) {
        if (!(other instanceof Map.Entry)) return false;
        Map.Entry<?, ?> entry = (Map.Entry<?, ?>) other;
        return Objects.equals(key, entry.getKey()) && Objects.equals(value, entry.getValue());
    }

    static <K, V> boolean mapsAreEqual(Map<K, V> map, Object other) {
        if (other == map) return true;
        if (!(other instanceof Map) || ((Map<?, ?>) other).size() != map.size()) return false;
        Map<?, ?> theirs = (Map<?, ?>) other;
        try {
            for (Map.Entry<K, V> entry : map.entrySet()) {
                Object key = entry.getKey(), value = entry.getValue();
                if (!ObjectArrays.matches(value, theirs.get(key))) return false;
                if (value == null && !theirs.containsKey(key)) return false;
            }
            return true;
        } catch (ClassCastException | NullPointerException cannotBeKey) {
            return false;
        }
    }

    static <K, V> int hashOfMap(Map<K, V> map) {
        int hash = 0;
        for (Map.Entry<K, V> entry : map.entrySet()) hash += entry.hashCode();
        return hash;
    }

    static <K, V> String describeMap(Map<K, V> map) {
        StringBuilder text = new StringBuilder("{");
        for (Map.Entry<K, V> entry : map.entrySet()) {
            Object key = entry.getKey(), value = entry.getValue();
            if (text.length() > 1) text.append(", ");
            text.append(key == map ? "(this Map)" : key).append('=').append(value == map ? "(this Map)" : value);
        }
        return text.append('}').toString();
    }
}
