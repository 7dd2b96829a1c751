package java.io;

import aliasc.FileSystem;
import aliasc.Host;
import aliasc.Ranges;

public class FileOutputStream extends OutputStream {
    /** Negative once it is closed. */
    private int handle;

    public FileOutputStream(String path) throws FileNotFoundException { this(path, false); }

    public FileOutputStream(String path, boolean appends) throws FileNotFoundException {
        handle = FileSystem.openOrThrow(FileSystem.tidy(path), appends ? FileSystem.TO_APPEND : FileSystem.TO_REPLACE);
    }

    public FileOutputStream(File file) throws FileNotFoundException { this(file.getPath(), false); }

    public FileOutputStream(File file, boolean appends) throws FileNotFoundException { this(file.getPath(), appends); }

    public FileOutputStream(FileDescriptor descriptor) { handle = descriptor.handle; }

    private int handle() throws IOException {
        int open = handle;
        if (open <= 0) throw new IOException("Stream Closed");
        return open;
    }

    public void write(int value) throws IOException { Host.putByte(handle(), value); }

    public void write(byte[] bytes, int start, int count) throws IOException {
        Ranges.check(start, count, bytes.length);
        int to = count == 0 ? 0 : handle();
        for (int i = 0; i < count; i++) Host.putByte(to, bytes[start + i]);
    }

    public void close() throws IOException {
        FileSystem.close(handle);
        handle = -1;
    }
}
