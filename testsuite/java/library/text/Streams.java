import java.io.*;

// The streams, readers and writers that need no file.
public class Streams {
    static void show(Object... values) {
        for (Object value : values) System.out.print(value + " | ");
        System.out.println();
    }

    interface Action { void run() throws Exception; }

    static void refuse(Action action) {
        try {
            action.run();
            show("accepted");
        } catch (Exception refusal) {
            show(refusal);
        }
    }

    public static void main(String[] args) throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream data = new DataOutputStream(new BufferedOutputStream(bytes));
        data.writeInt(-2);
        data.writeUTF("\u00e9\0");
        show(bytes.size(), data.size());
        data.close();
        DataInputStream back = new DataInputStream(new BufferedInputStream(new ByteArrayInputStream(bytes.toByteArray()), 2));
        back.mark(8);
        show(back.readShort());
        back.reset();
        show(back.readInt(), back.readUTF().length());
        refuse(() -> back.readByte());

        bytes.reset();
        PrintStream printer = new PrintStream(bytes, true, "UTF-16BE");
        printer.printf("%d", 1).append('\u20ac').close();
        printer.print("lost");
        show(bytes.toString("UTF-16BE"), printer.checkError());
        for (PrintStream either : new PrintStream[] {printer, System.out}) either.println(5);

        LineNumberReader lines = new LineNumberReader(new FilterReader(new StringReader("one\r\ntwo\rthree")) {
            public int read(char[] into, int start, int most) throws IOException {
                int count = super.read(into, start, most);
                for (int i = 0; i < count; i++) into[start + i] = Character.toUpperCase(into[start + i]);
                return count;
            }
        });
        show(lines.readLine(), lines.read(), lines.readLine(), lines.getLineNumber(), lines.ready());
        lines.close();
        refuse(() -> lines.read());
        PushbackReader pushback = new PushbackReader(new CharArrayReader(new char[] {'a', 'b'}));
        pushback.unread('z');
        refuse(() -> pushback.unread('y'));
        CharArrayWriter chars = new CharArrayWriter();
        show(pushback.transferTo(chars), chars);

        StreamTokenizer tokens = new StreamTokenizer(new StringReader("x1 = -2.5 /* no */ 'a\\tb' // no\n+"));
        tokens.slashStarComments(true);
        while (tokens.nextToken() != StreamTokenizer.TT_EOF) show(tokens);
    }
}
