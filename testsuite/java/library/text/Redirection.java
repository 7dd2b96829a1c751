import java.io.*;
import java.util.*;

// The standard streams can be replaced, and a reference to an old one still leads where it did.
public class Redirection {
    static void show(Object... values) {
        for (Object value : values) System.out.print(value + " | ");
        System.out.println();
    }

    public static void main(String[] args) throws Exception {
        PrintStream original = System.out;
        ByteArrayOutputStream captured = new ByteArrayOutputStream();
        System.setOut(new PrintStream(captured));
        System.setIn(new ByteArrayInputStream("20 22".getBytes()));
        System.out.println(new Scanner(System.in).nextInt());
        original.println(1);
        System.setErr(System.out);
        System.err.print('e');
        System.setOut(original);
        show(captured, System.out == original);
    }
}
