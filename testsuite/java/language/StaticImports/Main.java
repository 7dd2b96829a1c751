import static tools.Narrow.*;
import static tools.Wide.*;
import static tools.Wide.named;
import static tools.Wide.LIMIT;
import static tools.Wide.Part;

// Static imports of one name from several classes.
public class Main {
    public static void main(String[] args) {
        System.out.println(pick(1) + " " + pick(1L) + " " + pick("s") + " " + pick(args));
        System.out.println(named(1));
        System.out.println(LIMIT + " " + secret + " " + hidden() + " " + new Part().size);
    }
}
