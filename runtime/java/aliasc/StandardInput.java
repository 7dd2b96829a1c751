package aliasc;

import java.io.IOException;
import java.io.InputStream;

/** The class of System.in. It is final so that reading a byte is a direct call. */
public final class StandardInput extends InputStream {
    public int read() throws IOException { return Host.getByte(); }

    /** It waits to learn whether there is one more byte, so that the answer never depends on timing. */
    public int available() throws IOException { return FileSystem.available(0); }

    public void close() throws IOException { FileSystem.close(0); }
}
