package java.io;

/** Only the standard streams have one. */
public final class FileDescriptor {
    public static final FileDescriptor in = new FileDescriptor(0), out = new FileDescriptor(1),
            err = new FileDescriptor(2);

    final int handle;

    private FileDescriptor(int handle) { this.handle = handle; }

    public boolean valid() { return true; }
}
