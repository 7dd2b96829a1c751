package java.nio;

import aliasc.Ranges;

/** What a Readable fills: an array, of which the part from the position to the limit is in play. */
public final class CharBuffer implements Appendable, CharSequence {
    private final char[] chars;
    private int position, limit;

    private CharBuffer(char[] chars, int position, int limit) {
        this.chars = chars;
        this.position = position;
        this.limit = limit;
    }

    public static CharBuffer allocate(int capacity) {
        if (capacity < 0) throw new IllegalArgumentException("capacity < 0: (" + capacity + " < 0)");
        return wrap(new char[capacity]);
    }

    public static CharBuffer wrap(char[] chars) { return wrap(chars, 0, chars.length); }

    public static CharBuffer wrap(char[] chars, int start, int count) {
        Ranges.check(start, count, chars.length);
        return new CharBuffer(chars, start, start + count);
    }

    /** It holds a copy, where Java's is a view that cannot be written. */
    public static CharBuffer wrap(CharSequence text) { return wrap(text.toString().toCharArray()); }

    public char[] array() { return chars; }
    public int capacity() { return chars.length; }
    public int position() { return position; }
    public int limit() { return limit; }
    public int remaining() { return limit - position; }
    public boolean hasRemaining() { return position < limit; }
    public CharBuffer flip() { return limit(position).rewind(); }
    public CharBuffer rewind() { return position(0); }
    public CharBuffer clear() { return limit(chars.length).rewind(); }

    public CharBuffer position(int position) {
        if (position < 0 || position > limit) throw new IllegalArgumentException();
        this.position = position;
        return this;
    }

    public CharBuffer limit(int limit) {
        if (limit < 0 || limit > chars.length) throw new IllegalArgumentException();
        this.limit = limit;
        return position(Math.min(position, limit));
    }

    public char get() {
        if (position == limit) throw new BufferUnderflowException();
        return chars[position++];
    }

    public char get(int index) {
        Ranges.check(index, 1, limit);
        return chars[index];
    }

    public CharBuffer put(char single) {
        if (position == limit) throw new BufferOverflowException();
        chars[position++] = single;
        return this;
    }

    public CharBuffer put(String text) {
        if (text.length() > remaining()) throw new BufferOverflowException();
        text.getChars(0, text.length(), chars, position);
        return position(position + text.length());
    }

    public CharBuffer put(char[] text) { return put(new String(text)); }
    public CharBuffer put(char[] text, int start, int count) {
        Ranges.check(start, count, text.length);
        return put(new String(text, start, count));
    }

    public CharBuffer append(char single) { return put(single); }
    public CharBuffer append(CharSequence text) { return put(String.valueOf(text)); }

    public CharBuffer append(CharSequence text, int begin, int end) {
        return put(String.valueOf(text).substring(begin, end));
    }

    public int length() { return remaining(); }
    public char charAt(int index) { return get(index < 0 ? index : position + index); }
    public String toString() { return new String(chars, position, remaining()); }

    public CharBuffer subSequence(int begin, int end) {
        Ranges.check(begin, end - begin, remaining());
        return new CharBuffer(chars, position + begin, position + end);
    }

    public boolean equals(Object other) { return other instanceof CharBuffer && toString().equals(other.toString()); }

    public int hashCode() {
        int hash = 1;
        for (int i = limit - 1; i >= position; i--) hash = 31 * hash + chars[i];
        return hash;
    }
}
