package aliasc;

import java.io.InputStream;
import java.io.PrintStream;

/** In a program that may replace a standard stream, the compiler reads these in place of System's fields. */
public final class Redirected {
    public static InputStream in = System.in;
    public static PrintStream out = System.out, err = System.err;
}
