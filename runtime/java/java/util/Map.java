package java.util;

public interface Map {
    interface Entry {
        Object getKey();
        Object getValue();
        Object setValue(Object value);
    }

    int size();
    boolean isEmpty();
    boolean containsKey(Object key);
    boolean containsValue(Object value);
    Object get(Object key);
    Object put(Object key, Object value);
    void putAll(Map others);
    Object remove(Object key);
    void clear();
    Set keySet();
    Collection values();
    Set entrySet();
}
