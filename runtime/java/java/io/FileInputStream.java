package java.io;

import aliasc.FileSystem;
import aliasc.Ranges;

public class FileInputStream extends InputStream {
    /** Negative once it is closed. */
    private int handle;

    public FileInputStream(String path) throws FileNotFoundException {
        handle = FileSystem.openOrThrow(FileSystem.tidy(path), FileSystem.TO_READ);
    }

    public FileInputStream(File file) throws FileNotFoundException { this(file.getPath()); }

    public FileInputStream(FileDescriptor descriptor) { handle = descriptor.handle; }

    boolean isStandardInput() { return handle == 0; }

    private int handle() throws IOException {
        int open = handle;
        if (open < 0) throw new IOException("Stream Closed");
        return open;
    }

    public int read() throws IOException { return FileSystem.read(handle()); }

    public int read(byte[] into, int start, int most) throws IOException {
        Ranges.check(start, most, into.length);
        if (most == 0) return 0;
        int from = handle(), count = 0;
        for (int next; count < most && (next = FileSystem.read(from)) >= 0; ) into[start + count++] = (byte) next;
        return count == 0 ? -1 : count;
    }

    public int available() throws IOException { return FileSystem.available(handle()); }

    public void close() throws IOException {
        FileSystem.close(handle);
        handle = -1;
    }
}
