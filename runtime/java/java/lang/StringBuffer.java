package java.lang;

/** With one thread, it is a StringBuilder under another name. */
public final class StringBuffer implements CharSequence {
    private final StringBuilder text;

    public StringBuffer() { text = new StringBuilder(); }

    public StringBuffer(int capacity) { text = new StringBuilder(capacity); }

    public StringBuffer(String start) { text = new StringBuilder(start); }

    public int length() { return text.length(); }
    public int capacity() { return text.capacity(); }
    public String toString() { return text.toString(); }
    public char charAt(int index) { return text.charAt(index); }
    public String substring(int begin) { return text.substring(begin); }
    public String substring(int begin, int end) { return text.substring(begin, end); }
    public int indexOf(String part) { return text.indexOf(part); }
    public int indexOf(String part, int from) { return text.indexOf(part, from); }
    public int lastIndexOf(String part) { return text.lastIndexOf(part); }
    public void ensureCapacity(int needed) { text.ensureCapacity(needed); }
    public void setLength(int length) { text.setLength(length); }
    public void setCharAt(int index, char single) { text.setCharAt(index, single); }
    public void getChars(int begin, int end, char[] into, int at) {
        text.getChars(begin, end, into, at);
    }

    public StringBuffer append(Object value) { text.append(value); return this; }
    public StringBuffer append(String value) { text.append(value); return this; }
    public StringBuffer append(char[] value) { text.append(value); return this; }
    public StringBuffer append(boolean value) { text.append(value); return this; }
    public StringBuffer append(char value) { text.append(value); return this; }
    public StringBuffer append(int value) { text.append(value); return this; }
    public StringBuffer append(long value) { text.append(value); return this; }
    public StringBuffer append(float value) { text.append(value); return this; }
    public StringBuffer append(double value) { text.append(value); return this; }
    public StringBuffer append(char[] value, int start, int count) {
        text.append(value, start, count); return this;
    }
    public StringBuffer insert(int at, Object value) { text.insert(at, value); return this; }
    public StringBuffer insert(int at, String value) { text.insert(at, value); return this; }
    public StringBuffer insert(int at, char[] value) { text.insert(at, value); return this; }
    public StringBuffer insert(int at, boolean value) { text.insert(at, value); return this; }
    public StringBuffer insert(int at, char value) { text.insert(at, value); return this; }
    public StringBuffer insert(int at, long value) { text.insert(at, value); return this; }
    public StringBuffer insert(int at, float value) { text.insert(at, value); return this; }
    public StringBuffer insert(int at, double value) { text.insert(at, value); return this; }
    public StringBuffer replace(int start, int end, String with) {
        text.replace(start, end, with); return this;
    }
    public StringBuffer delete(int start, int end) { text.delete(start, end); return this; }
    public StringBuffer deleteCharAt(int index) { text.deleteCharAt(index); return this; }
    public StringBuffer reverse() { text.reverse(); return this; }
}
