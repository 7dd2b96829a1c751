import java.io.*;

public class Input {
    public static void main(String[] args) throws IOException {
        System.out.println(System.in.read());
        BufferedReader reader = new BufferedReader(new InputStreamReader(System.in));
        for (String line; (line = reader.readLine()) != null; ) System.out.println(line.length() + " " + line);
        System.out.println(System.in.read());
        PrintWriter writer = new PrintWriter(new BufferedWriter(new OutputStreamWriter(new BufferedOutputStream(System.out))));
        writer.printf("%s é%n", 1.5);
        writer.println('c');
        writer.flush();
        PrintStream out = args.length == 0 ? System.out : System.err;
        out.write('x');
        out.println(7);
        System.exit(5);
    }
}
