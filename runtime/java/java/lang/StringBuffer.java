package java.lang;

import java.io.Serializable;

/** With one thread, it is a StringBuilder under another name. */
public final class StringBuffer implements Appendable, CharSequence, Comparable<StringBuffer>, Serializable {
    private final StringBuilder builder;

    public StringBuffer() { builder = new StringBuilder(); }
    public StringBuffer(int capacity) { builder = new StringBuilder(capacity); }
    public StringBuffer(String text) { builder = new StringBuilder(text); }
    public StringBuffer(CharSequence text) { builder = new StringBuilder(text); }

    public int length() { return builder.length(); }
    public int capacity() { return builder.capacity(); }
    public void ensureCapacity(int needed) { builder.ensureCapacity(needed); }
    public void trimToSize() { builder.trimToSize(); }
    public int compareTo(StringBuffer other) { return builder.compareTo(other.builder); }
    public String toString() { return builder.toString(); }
    public char charAt(int index) { return builder.charAt(index); }
    public int codePointAt(int index) { return builder.codePointAt(index); }
    public int codePointBefore(int index) { return builder.codePointBefore(index); }
    public int codePointCount(int begin, int end) { return builder.codePointCount(begin, end); }
    public int offsetByCodePoints(int index, int offset) { return builder.offsetByCodePoints(index, offset); }
    public void setCharAt(int index, char single) { builder.setCharAt(index, single); }
    public void setLength(int length) { builder.setLength(length); }
    public String substring(int begin) { return builder.substring(begin); }
    public String substring(int begin, int end) { return builder.substring(begin, end); }
    public CharSequence subSequence(int begin, int end) { return builder.subSequence(begin, end); }
    public void getChars(int begin, int end, char[] into, int at) { builder.getChars(begin, end, into, at); }
    public int indexOf(String part) { return builder.indexOf(part); }
    public int indexOf(String part, int from) { return builder.indexOf(part, from); }
    public int lastIndexOf(String part) { return builder.lastIndexOf(part); }
    public int lastIndexOf(String part, int from) { return builder.lastIndexOf(part, from); }

    public StringBuffer append(char single) { builder.append(single); return this; }
    public StringBuffer append(char[] more) { builder.append(more); return this; }
    public StringBuffer append(long number) { builder.append(number); return this; }
    public StringBuffer append(char[] more, int start, int length) {
        builder.append(more, start, length);
        return this;
    }
    public StringBuffer append(CharSequence text) { builder.append(text); return this; }
    public StringBuffer append(CharSequence text, int begin, int end) {
        builder.append(text, begin, end);
        return this;
    }
    public StringBuffer append(StringBuffer text) { builder.append(text); return this; }
    public StringBuffer append(String text) { builder.append(text); return this; }
    public StringBuffer append(Object object) { builder.append(object); return this; }
    public StringBuffer append(boolean truth) { builder.append(truth); return this; }
    public StringBuffer append(int number) { builder.append(number); return this; }
    public StringBuffer append(float number) { builder.append(number); return this; }
    public StringBuffer append(double number) { builder.append(number); return this; }
    public StringBuffer appendCodePoint(int code) { builder.appendCodePoint(code); return this; }
    public StringBuffer replace(int start, int end, String text) { builder.replace(start, end, text); return this; }
    public StringBuffer delete(int start, int end) { builder.delete(start, end); return this; }
    public StringBuffer deleteCharAt(int index) { builder.deleteCharAt(index); return this; }
    public StringBuffer insert(int at, String text) { builder.insert(at, text); return this; }
    public StringBuffer insert(int at, Object object) { builder.insert(at, object); return this; }
    public StringBuffer insert(int at, char[] more) { builder.insert(at, more); return this; }
    public StringBuffer insert(int at, char[] more, int start, int length) {
        builder.insert(at, more, start, length);
        return this;
    }
    public StringBuffer insert(int at, CharSequence text) { builder.insert(at, text); return this; }
    public StringBuffer insert(int at, CharSequence text, int begin, int end) {
        builder.insert(at, text, begin, end);
        return this;
    }
    public StringBuffer insert(int at, int number) { builder.insert(at, number); return this; }
    public StringBuffer insert(int at, boolean truth) { builder.insert(at, truth); return this; }
    public StringBuffer insert(int at, char single) { builder.insert(at, single); return this; }
    public StringBuffer insert(int at, long number) { builder.insert(at, number); return this; }
    public StringBuffer insert(int at, float number) { builder.insert(at, number); return this; }
    public StringBuffer insert(int at, double number) { builder.insert(at, number); return this; }
    public StringBuffer reverse() { builder.reverse(); return this; }
}
