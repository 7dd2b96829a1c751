package java.io;

public abstract class Writer {
    public abstract void write(char[] text, int start, int count) throws IOException;

    public abstract void flush() throws IOException;

    public abstract void close() throws IOException;

    public void write(int single) throws IOException { write(new char[] {(char) single}, 0, 1); }

    public void write(char[] text) throws IOException { write(text, 0, text.length); }

    public void write(String text) throws IOException { write(text.toCharArray()); }

    public void write(String text, int start, int count) throws IOException {
        write(text.substring(start, start + count));
    }
}
