import java.util.*;

// Scanner, on standard input and on strings.
public class Scanning {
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
        Scanner input = new Scanner(System.in);
        show(input.nextInt(), input.nextLong(), input.hasNextInt(), input.nextDouble(), input.nextLine(),
                input.nextLine());
        refuse(() -> input.nextInt());
        show(input.next(), input.nextBoolean(), input.nextInt(16), input.hasNext(), input.hasNextLine());
        refuse(() -> input.next());
        input.close();
        refuse(() -> input.hasNext());
        Scanner fields = new Scanner("a, b,,3,5;x=12\nrest").useDelimiter("\\s*[,;]\\s*");
        show(fields.next(), fields.next("[a-z]"), fields.next(), fields.nextByte(), fields.findInLine("(\\w)=(\\d+)"),
                fields.match().group(2));
        show(fields.useDelimiter("\\A").next(), new Scanner("1.234,5").useLocale(Locale.GERMANY).nextDouble());
        refuse(() -> new Scanner("3000000000").nextInt());
    }
}
