package aliasc;

import java.io.IOException;
import java.io.InputStream;

/** The class of System.in. It is final so that reading a byte is a direct call. */
public final class StandardInput extends InputStream {
    public int read() throws IOException { return Host.getByte(); }
}
